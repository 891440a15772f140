//! The derive macro of `lexgen-posix`.
