//! Any tokens in the attributes: the macro does not panic, and what it accepts expands to Rust.
#![no_main]
#![allow(dead_code)]

extern crate proc_macro;

// A macro crate exports nothing else, so its modules are compiled in here.
#[path = "../../lexgen-macros/src/attributes/mod.rs"]
mod attributes;
#[path = "../../lexgen-macros/src/errors.rs"]
mod errors;
#[path = "../../lexgen-macros/src/expand/mod.rs"]
mod expand;
#[path = "../../lexgen-macros/src/model.rs"]
mod model;
#[path = "../../lexgen-macros/src/validate.rs"]
mod validate;

const WORDS: &str = r#", , , , = = = skip subpattern extras error modes engine ties utf8 source allow_unreachable logos_compat
    crate type lifetime callback priority ignore allow_greedy followed_by not_followed_by except nested mode push pop switch eof
    unknown derivatives specific false none A B r#A T 'a 's 'static u8 [u8] &str Vec<T> (A) (A,B) (case) () ("a",pop) (u8,f) ("b",f)
    1 - 99999999999999999999 | |x| < > :: -> {} lexgen::skip "a" "a" "" "[ab]+" "(?<x>a)?b" "(?<x>a)(?<y>b)*" "(?&A)" b"\xFF" "(" 'c'"#;
const FIELDS: [&str; 8] = [
    "",
    "",
    "(u8)",
    "(())",
    "(T, Vec<u8>)",
    "{ x: Option<&'a str> }",
    "{ x: u8, y: Vec<u8> }",
    "()",
];
const GENERICS: [&str; 4] = [
    "",
    "<'a>",
    "<'a, 's: 'a, T: Copy = u8>",
    "<T, const N: usize>",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let words: Vec<&str> = WORDS.split_whitespace().collect();
    let mut head = String::new();
    let mut body = String::new();
    let mut generics = "";
    for (index, piece) in data.split(|&byte| byte >= 240).enumerate() {
        let Some((&shape, piece)) = piece.split_first() else {
            continue;
        };
        let shape = usize::from(shape);
        let arguments = piece
            .iter()
            .map(|&byte| words[usize::from(byte) % words.len()]);
        let arguments = arguments.collect::<Vec<_>>().join(" ");
        match ["", "lexgen", "token", "regex"][shape % 4] {
            "" => {
                (head, generics) = (
                    format!("{head} #[lexgen({arguments})]"),
                    GENERICS[shape / 4 % 4],
                )
            }
            name => body += &format!("#[{name}({arguments})] V{index}{},", FIELDS[shape / 4 % 8]),
        }
    }
    let Ok(input) =
        syn::parse_str::<syn::DeriveInput>(&format!("{head} enum Token{generics} {{ {body} }}"))
    else {
        return;
    };
    let mut errors = errors::Errors::default();
    let model = attributes::read(&input, false, &mut errors);
    let compiled = validate::compile(&model, &mut errors);
    let output = expand::expand(&model, compiled.as_ref());
    assert_eq!(compiled.is_some(), errors.into_tokens().is_empty());
    // A callback is passed on as it was written, and may be no expression.
    let has_callback = model.options.error_callback.is_some()
        || model.rules.iter().any(|rule| rule.callback.is_some());
    assert!(
        has_callback || syn::parse2::<syn::File>(output.clone()).is_ok(),
        "{output}"
    );
});
