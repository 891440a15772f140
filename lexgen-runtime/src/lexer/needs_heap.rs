//! Where there is no heap, the methods that need one remain only so that a call names the fix.

use super::lex::Lex;
use super::state::Lexer;

/// No type has it.
#[diagnostic::on_unimplemented(
    message = "this method needs an allocator, which `lexgen-core` does without",
    label = "`lexgen-core` has `lexer()`, and fills fields from groups",
    note = "depend on `lexgen-posix`, with `default-features = false` if there is no `std`"
)]
pub trait NeedsHeap {}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    #[doc(hidden)]
    pub fn groups(&mut self) -> !
    where
        Token: NeedsHeap,
    {
        unreachable!("no call compiles")
    }
}

/// Declares methods of `Lex` whose calls do not compile.
macro_rules! methods_that_need_a_heap {
    ($($name:ident($($parameter:ty)?);)*) => {$(
        #[doc(hidden)]
        fn $name($(_: $parameter)?) -> !
        where
            Self: super::needs_heap::NeedsHeap,
        {
            unreachable!("no call compiles")
        }
    )*};
}

pub(super) use methods_that_need_a_heap;
