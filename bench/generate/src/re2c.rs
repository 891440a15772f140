//! Input for re2c's Rust back end, in its fastest exact form: unchecked reads and a sentinel.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::{rules, spell};

/// No class may take the sentinel.
fn class(class: &ClassUnicode, in_loop: bool) -> String {
    let mut class = class.clone();
    class.difference(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\0')]));
    spell::bytes(&class, in_loop)
}

pub fn source(grammar: &str) -> String {
    let actions = rules(grammar).into_iter().enumerate().map(|(index, rule)| {
        let emit = if rule.skip { String::new() } else { format!("sink.token({index}, start, yycursor);") };
        format!("{} {{ {emit} continue 'lex; }}\n", spell::regex(&rule.hir(), false, &class, " "))
    });
    format!(
        "#[inline(never)]
        pub fn run<S: harness::Sink>(input: &str) -> S {{
            // SAFETY: the benchmark hands this tool only whole inputs, and a NUL follows each.
            let yyinput = unsafe {{ std::slice::from_raw_parts(input.as_ptr(), input.len() + 1) }};
            let (mut yycursor, mut yymarker, mut sink) = (0, 0, S::default());
            'lex: loop {{
                let start = yycursor;
                /*!re2c
                re2c:api = default;
                re2c:yyfill:enable = 0;
                re2c:define:YYCTYPE = u8;
                {}
                [\\x00] {{ return sink; }}
                * {{ sink.token(harness::ERROR, start, yycursor); continue 'lex; }}
                */
            }}
        }}",
        actions.collect::<String>()
    )
}
