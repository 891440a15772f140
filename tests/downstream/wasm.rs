//! Lexes a text whose runs end at every place of a vector. As wasm it exports the digest, and natively it prints it.

#![cfg_attr(target_family = "wasm", no_std, no_main)]

mod json;

#[unsafe(no_mangle)]
extern "C" fn digest() -> u32 {
    let letters = [b'a'; 70];
    let mut text = [0; 40_000];
    let mut len = 0;
    for count in 0..letters.len() {
        for end in ["\",12.5e3", "é\\n\":true", "\t\" ?"] {
            for piece in [b"  \"", &letters[..count], end.as_bytes(), b"\n"] {
                text[len..][..piece.len()].copy_from_slice(piece);
                len += piece.len();
            }
        }
    }
    // Each cut leaves another tail that is shorter than a vector.
    let texts = (len - 80..=len).filter_map(|end| core::str::from_utf8(&text[..end]).ok());
    texts.map(json::digest).fold(0, u32::wrapping_add)
}

#[cfg(target_family = "wasm")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}

#[cfg(not(target_family = "wasm"))]
fn main() {
    println!("{}", digest());
}
