//! `DynLexer`, `Pattern` and the inspector.

mod findings;
mod inspect;
mod lexer;
mod limits;
mod options;
mod pattern;
mod safety;
