//! The scanner stays inside its input and its tables.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::dynamic::{Builder, DynLexer, Engine, Rule};

const TEXT: &str = "if x1 -42 \"a long string, é and more, to run a vector over it\" else      iffy_and_long_name 7 ";

fn builder(engine: Engine) -> Builder {
    let patterns = ["if", "else", "[a-z_0-9]+", "-[0-9]+", "\"(?<text>[^\"]*)\""];
    let rules = patterns
        .into_iter()
        .map(|pattern| Rule::regex(pattern, pattern))
        .chain([Rule::regex("Space", " +").skip()]);
    rules.fold(DynLexer::builder().engine(engine), Builder::rule)
}

#[cfg(unix)]
#[test]
#[allow(unsafe_code)]
fn no_read_passes_an_end_of_the_input() {
    // SAFETY: the three pages are freshly mapped and never unmapped, and only the middle one is used.
    let page = unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let start = libc::mmap(
            std::ptr::null_mut(),
            3 * size,
            libc::PROT_NONE,
            libc::MAP_PRIVATE | libc::MAP_ANONYMOUS,
            -1,
            0,
        );
        assert_ne!(start, libc::MAP_FAILED);
        assert_eq!(
            libc::mprotect(start.add(size), size, libc::PROT_READ | libc::PROT_WRITE),
            0
        );
        std::slice::from_raw_parts_mut(start.add(size).cast::<u8>(), size)
    };
    let [vector, plain] =
        [Engine::Tables, Engine::Derivatives].map(|engine| builder(engine).build_bytes().unwrap());
    let for_text = builder(Engine::Tables).build().unwrap();
    for filler in [
        TEXT.repeat(3),
        "x".repeat(200),
        " ".repeat(200),
        format!("\"{}", "é".repeat(100)),
    ] {
        for len in 0..=200 {
            for start in [0, page.len() - len] {
                let input = &mut page[start..start + len];
                input.copy_from_slice(&filler.as_bytes()[..len]);
                let expected: Vec<_> = plain.lexer(input).collect();
                assert_eq!(vector.lexer(input).collect::<Vec<_>>(), expected);
                assert!(
                    str::from_utf8(input)
                        .ok()
                        .is_none_or(|text| for_text.lexer(text).eq(expected))
                );
            }
        }
    }
}

/// Wrong tokens and panics are allowed here. A crash, or a report from valgrind, is not.
#[test]
fn damaged_tables_cause_no_undefined_behaviour() {
    let sound = builder(Engine::Tables).build().unwrap();
    let mut rng = fastrand::Rng::with_seed(9);
    let input = TEXT.repeat(3);
    let expected = sound.tokenize(&input).unwrap();
    let mut noticed = 0;
    for _ in 0..200 {
        let mut damaged = sound.clone();
        let image = damaged.image_mut();
        (0..rng.usize(1..200)).for_each(|_| image[rng.usize(..image.len())] = rng.u8(..));
        let lex = || {
            damaged
                .lexer(&input)
                .take(1000)
                .flatten()
                .inspect(|token| drop(damaged.groups(&input, token)))
                .eq(expected.clone())
        };
        noticed += usize::from(!catch_unwind(AssertUnwindSafe(lex)).unwrap_or(false));
    }
    assert!(
        noticed > 50,
        "the damage reached the scanner only {noticed} times"
    );
}
