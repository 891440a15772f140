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
        let emit = if rule.skip {
            String::new()
        } else {
            format!("sink.token({index}, start, yycursor);")
        };
        format!(
            "{} {{ {emit} continue 'lex; }}\n",
            spell::regex(&rule.hir(), false, &class, " ")
        )
    });
    format!(
        "#[inline(never)]
        pub fn run<S: harness::Sink>(input: &str) -> S {{
            // SAFETY: the benchmark hands this tool only whole inputs, and a NUL follows each.
            let yyinput = unsafe {{ std::slice::from_raw_parts(input.as_ptr(), input.len() + 1) }};
            let mut yycursor = 0;
            let mut yymarker = 0;
            let mut sink = S::default();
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

/// The same for re2c's C back end, which has `goto`. It gives one token a call.
pub fn c_source(grammar: &str) -> String {
    let actions = rules(grammar).into_iter().enumerate().map(|(index, rule)| {
        let action = if rule.skip {
            "continue;".into()
        } else {
            format!("return (Found) {{ YYCURSOR, YYCURSOR - start, {index} }};")
        };
        format!(
            "{} {{ {action} }}\n",
            spell::regex(&rule.hir(), false, &class, " ")
        )
    });
    format!(
        "typedef struct {{ const unsigned char *end; unsigned len, kind; }} Found;
        Found re2c_{grammar}(const unsigned char *YYCURSOR) {{
            for (;;) {{
                const unsigned char *start = YYCURSOR, *YYMARKER;
                /*!re2c
                re2c:yyfill:enable = 0;
                re2c:define:YYCTYPE = \"unsigned char\";
                {}
                [\\x00] {{ return (Found) {{ YYCURSOR, 0, 0 }}; }}
                * {{ return (Found) {{ YYCURSOR, 1, 0xFFFF }}; }}
                */
            }}
        }}",
        actions.collect::<String>()
    )
}

/// The Rust that calls it.
pub fn c_lexer(grammar: &str) -> String {
    format!(
        "#[repr(C)]
        struct Found {{ end: *const u8, len: u32, kind: u32 }}
        unsafe extern \"C\" {{ fn re2c_{grammar}(from: *const u8) -> Found; }}

        #[inline(never)]
        pub fn run<S: harness::Sink>(input: &str) -> S {{
            let mut at = input.as_ptr();
            let mut sink = S::default();
            // SAFETY: the benchmark hands this tool only whole inputs, and a NUL follows each.
            while let Found {{ end, len: len @ 1.., kind }} = unsafe {{ re2c_{grammar}(at) }} {{
                let offset = end.addr() - input.as_ptr().addr();
                sink.token(kind as u16, offset - len as usize, offset);
                at = end;
            }}
            sink
        }}"
    )
}
