//! A whole program for a microcontroller. It has no allocator, so it links only if nothing needs one.

#![no_std]
#![no_main]

use core::fmt::Write;
use core::hint::black_box;

use lexgen::Lex;

#[derive(Lex, Clone)]
#[lexgen(modes(Command), skip " +", skip(r"/\*", nested = r"\*/"))]
enum Token<'s> {
    #[regex("P(?<pin>[0-9]+)=(?<level>[01])")]
    Set { pin: u8, level: u8 },
    #[regex("[a-z]+", |lex| lex.peek().is_some())]
    Name(bool),
    #[regex("@(?<hashes>#*)'", until = "'{hashes}")]
    Raw { body: &'s str },
    #[token("(", push = Command, after(Name))]
    Open,
    #[token(")", pop)]
    Close,
}

struct Serial;

impl Write for Serial {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        black_box(text);
        Ok(())
    }
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        for item in Token::lexer(black_box("run(P13=1)")) {
            _ = match item {
                Ok(Token::Set { pin, level }) => write!(Serial, "{pin} {level}"),
                Ok(Token::Name(is_followed)) => write!(Serial, "{is_followed}"),
                Ok(Token::Raw { body }) => Serial.write_str(body),
                Ok(Token::Open | Token::Close) => Ok(()),
                Err(error) => write!(Serial, "{error}"),
            };
        }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
