//! Input for flex, and the Rust that calls its scanner.

use crate::{rules, spell};

pub fn source(grammar: &str) -> String {
    let actions = rules(grammar).into_iter().enumerate().map(|(index, rule)| {
        let action = if rule.skip {
            ";".into()
        } else {
            format!("return {index} + 1;")
        };
        format!(
            "{} {action}\n",
            spell::regex(&rule.hir(), false, &spell::bytes, "")
        )
    });
    format!(
        "%option noyywrap nounput noinput never-interactive 8bit prefix=\"{grammar}_\"\n%%\n{}.|\\n return 0x10000;\n%%
void {grammar}_start(char *text, size_t size) {{ yylex_destroy(); yy_scan_buffer(text, size); }}\n",
        actions.collect::<String>()
    )
}

/// flex writes into its input, so it gets a copy, as it would when reading a file.
pub fn lexer(grammar: &str) -> String {
    format!(
        "unsafe extern \"C\" {{
            static {grammar}_text: *const u8;
            static {grammar}_leng: i32;
            fn {grammar}_start(text: *mut u8, size: usize);
            fn {grammar}_lex() -> i32;
        }}
        static COPY: std::sync::Mutex<Vec<u8>> = std::sync::Mutex::new(Vec::new());

        #[inline(never)]
        pub fn run<S: harness::Sink>(input: &str) -> S {{
            let mut copy = COPY.lock().unwrap();
            let mut sink = S::default();
            copy.clear();
            copy.extend_from_slice(input.as_bytes());
            copy.extend([0, 0]);
            // SAFETY: the lock guards the scanner's globals, and the copy ends in the two NULs that it needs.
            unsafe {{
                {grammar}_start(copy.as_mut_ptr(), copy.len());
                while let kind @ 1.. = {grammar}_lex() {{
                    let start = {grammar}_text.addr() - copy.as_ptr().addr();
                    sink.token((kind - 1) as u16, start, start + {grammar}_leng as usize);
                }}
            }}
            sink
        }}"
    )
}
