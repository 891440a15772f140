//! One enum for each language. A line may end in LF, CRLF or CR, even where the language has only LF.

pub mod c;
pub mod go;
pub mod javascript;
pub mod json;
pub mod lua;
pub mod markdown;
pub mod python;
pub mod rust;
pub mod shell;
pub mod sql;
pub mod toml;
