//! `DynLexer`, `Pattern` and the inspector.

mod inspect;
mod lexer;
mod limits;
mod options;
mod pattern;
mod safety;
