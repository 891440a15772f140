//! The ways in which parsers use a lexer. Each gives a checksum, which must be the same for both derives.

#![allow(dead_code, reason = "some variants are only counted")]

include!(concat!(env!("OUT_DIR"), "/uses.rs"));
