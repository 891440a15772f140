//! `DynLexer`, `Pattern` and the inspector.

mod inspect;
mod lexer;
mod limits;
mod pattern;
mod safety;
