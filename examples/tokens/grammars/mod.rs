//! One enum for each language. A line may end in LF, CRLF or CR.

pub mod c;
pub mod javascript;
pub mod json;
pub mod lua;
pub mod python;
pub mod rust;
pub mod sql;
