//! A user's crate without `std`. Its panic handler would clash with that of `std`, were it linked.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

use alloc::vec::Vec;

use lexgen::Lex;

#[derive(Lex)]
#[lexgen(skip " ")]
pub enum Token {
    #[regex("(?<digit>[0-9])+")]
    Digits(Vec<u8>),
}

#[derive(Lex)]
#[lexgen(engine = derivatives)]
pub enum Derived {
    #[regex("[a-z]+")]
    Word,
}

pub fn count(source: &str) -> usize {
    Token::lexer(source).count() + Derived::lexer(source).count()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
