//! What the derive would write for a generated spec. Each token holds its rule's number.

use std::cell::Cell;

use lexgen::__private::{ByValue, Fault, Found, Outcome, Program, Starred};
use lexgen::dynamic::{Builder, DynLexer};
use lexgen::{Error, Lex, Lexer, Source};

/// A compiled spec, which lives as long as a derive's would.
#[derive(Clone, Copy)]
pub struct Compiled {
    program: &'static Program<'static>,
    starred: Option<Starred<'static>>,
}

thread_local!(static INSTALLED: Cell<Option<Compiled>> = const { Cell::new(None) });

impl Compiled {
    pub fn new(builder: Builder, is_for_bytes: bool) -> Self {
        if is_for_bytes {
            Self::leaking(builder.build_bytes().unwrap())
        } else {
            Self::leaking(builder.build().unwrap())
        }
    }

    fn leaking<S: Source + ?Sized + 'static>(lexer: DynLexer<S>) -> Self {
        let lexer = Box::leak(Box::new(lexer));
        Self {
            program: Box::leak(Box::new(lexer.program())),
            starred: lexer.starred(),
        }
    }

    /// Makes it the spec of the tokens below, on this thread.
    pub fn install(self) {
        INSTALLED.set(Some(self));
    }
}

macro_rules! token {
    ($name:ident, $source:ty, { $($item:item)* }) => {
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name(u16);

        impl<'s> Lex<'s> for $name {
            type Extras = ();
            type Source = $source;
            type Error = Error;
            type Mode = ();
            type __Borrowing<'b> = Self;
            type __Lending = ByValue;

            fn token_name(&self) -> &'static str {
                stringify!($name)
            }
            fn token_text(&self) -> Option<&'static str> {
                None
            }
            fn __program_as(_: bool) -> &'static Program<'static> {
                INSTALLED.get().unwrap().program
            }
            fn __starred() -> Option<Starred<'static>> {
                INSTALLED.get().unwrap().starred
            }
            fn __error(_: &mut Lexer<'s, Self>, error: Error) -> Error {
                error
            }
            fn __built_in(error: &mut Error) -> Option<&mut Error> {
                Some(error)
            }
            $($item)*
        }
    };
}

token!(InText, str, {
    fn __convert(rule: u16, _: Found<'_, 's, Self>) -> Result<Option<Self>, Fault<Error>> {
        Ok(Some(Self(rule)))
    }
});

token!(InBytes, [u8], {
    fn __convert(rule: u16, _: Found<'_, 's, Self>) -> Result<Option<Self>, Fault<Error>> {
        Ok(Some(Self(rule)))
    }
});

token!(Plain, str, {
    const __IS_PLAIN: bool = true;

    fn __unit(rule: usize) -> Option<Self> {
        Some(Self(rule as u16))
    }
});

// Its first rule is plain, and the callback of the others does something else at each offset.
token!(Calling, str, {
    const __UNITS: usize = 1;

    fn __unit(rule: usize) -> Option<Self> {
        Some(Self(rule as u16))
    }

    fn __call(rule: u16, lexer: &mut Lexer<'s, Self>) -> Outcome<Self, Error> {
        let next_len = lexer.remainder().chars().next().map_or(0, char::len_utf8);
        match lexer.span().end % 23 {
            0 => return Outcome::Skip,
            1 => return Outcome::Error(None),
            2 => lexer.bump(next_len),
            3 => drop(lexer.peek()),
            4 => {
                let start = lexer.last_error().map_or(0, |error| error.span().start);
                return Outcome::Emit(Self(start as u16));
            }
            _ => {}
        }
        Outcome::Emit(Self(rule))
    }
});
