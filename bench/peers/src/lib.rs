//! The other generators' lexers. They are a crate of their own, so that tuning never rebuilds them.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
