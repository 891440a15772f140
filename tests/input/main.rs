//! From the bytes of a file to positions and layout.

mod decode;
mod indent;
mod positions;
