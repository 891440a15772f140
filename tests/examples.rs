//! The examples, run as their users run them.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// Builds the examples, so that this test can also run alone, and gives their folder.
static EXAMPLES: LazyLock<PathBuf> = LazyLock::new(|| {
    let arguments = [
        "build",
        "--quiet",
        "--workspace",
        "--all-features",
        "--examples",
        "--message-format=json",
    ];
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    let mut messages = serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter::<serde_json::Value>()
        .flatten();
    messages
        .find_map(|message| Some(Path::new(message["executable"].as_str()?).parent()?.into()))
        .unwrap()
});

/// The exit code, the output and the error output.
fn run(example: &str, arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let piped = Stdio::piped;
    let mut child = Command::new(EXAMPLES.join(example))
        .args(arguments)
        .stdin(piped())
        .stdout(piped())
        .stderr(piped())
        .spawn()
        .unwrap();
    // An example that refuses its arguments may be gone before this is written.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn kinds(language: &str, source: &str) -> String {
    let (code, out, errors) = run("tokens", &["--lang", language, "-"], source.as_bytes());
    assert_eq!((code, errors.as_str()), (0, ""));
    out.lines()
        .map(|line| line.split('\t').nth(1).unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn tokens_prints_positions_kinds_and_texts() {
    let expected = (
        1,
        "1:1\tLBracket\t\"[\"\n2:2\tStr\t\"\\\"é\\\"\"\n2:6\tRBracket\t\"]\"\n".into(),
        "-:2:5: error: unexpected character '?'\n".into(),
    );
    assert_eq!(
        run("tokens", &["--lang", "json", "-"], "[\n \"é\"?]".as_bytes()),
        expected
    );
    assert!(
        run("tokens", &["--count", "--lang=sql", "-"], b"SELECT 1")
            .1
            .starts_with("2 tokens, 0 errors, 8 bytes, ")
    );
    assert_eq!(
        run("tokens", &["--lang", "c", "-"], b""),
        (0, String::new(), String::new())
    );
    assert_eq!(run("tokens", &[], b"").0, 0);
}

#[test]
fn tokens_knows_rusts_harder_cases() {
    let source = r###"1..2 1.max(2) 3. 1e-3 /* /* */ */ r##"a"#b"## 'a' 'a r#if"###;
    assert_eq!(
        kinds("rust", source),
        "Int DotDot Int Int Dot Ident LParen Int RParen Float Float RawStr Char Lifetime Ident"
    );
}

#[test]
fn tokens_knows_repeated_delimiters_and_regex_literals() {
    assert_eq!(
        kinds("sql", "$f$ $$ ' $f$ $$a$$ $1"),
        "DollarStr DollarStr Dollar Number"
    );
    assert_eq!(
        kinds("lua", "--[==[ ]]\n]==] a --[[ b ]] [=[]]]=] -- c"),
        "Ident LongStr"
    );
    assert_eq!(kinds("c", "sys$open"), "Ident");
    assert_eq!(
        kinds("js", "a.return / 2 / b; return /[/]/g /* c */ `$${{}}`"),
        "Ident Dot Ident Operator Number Operator Ident Punctuation Keyword Regex \
         TemplateStart TemplateText LBrace LBrace RBrace RBrace TemplateEnd"
    );
}

#[test]
fn tokens_knows_pythons_f_strings_and_layout() {
    assert_eq!(
        kinds("py", "if a:\n\n  f'{{{f'{b[1:]}':=^{c}}' # d"),
        "KwIf Ident Colon Newline LineBreak Indent FStringStart FStringText Open \
         FStringStart Open Ident Open Number Colon Close Close FStringEnd \
         Colon FStringText Open Ident Close Close FStringEnd Comment Newline Dedent"
    );
}

#[test]
fn tokens_knows_gos_semicolons() {
    assert_eq!(
        kinds("go", "a + // b\nc // d\n\ne /*\n*/ return /**/"),
        "Ident Operator Comment Ident Comment Semicolon Ident CommentAndSemicolon Jump Comment Semicolon"
    );
}

#[test]
fn tokens_gives_the_values_of_toml_shell_and_markdown() {
    let values = |language: &str, source: &str| {
        let (code, out, _) = run(
            "tokens",
            &["--values", "--lang", language, "-"],
            source.as_bytes(),
        );
        assert_eq!(code, 0);
        let values = out.lines().map(|line| line.split_once('\t').unwrap().1);
        values.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        values("toml", r#"1.5 = [1.5, {"\u00e9" = 0xf_f}]"#),
        r#"BareKey("1") Dot BareKey("5") Equals LBracket Float(1.5) Comma LBrace Basic("é") Equals Integer(255) RBrace RBracket"#
    );
    assert_eq!(
        values("sh", "\"$(a \")\")\"#b <<-E |c\n\td\n\tE"),
        r##"QuoteStart OpenCommands Text("a") Space QuoteStart Text(")") QuoteEnd Close QuoteEnd Text("#b") Space IndentedDocument { rest: " |c", body: "\td\n" }"##
    );
    assert_eq!(
        values("md", " ````a\n```\n  ````` \nb"),
        r#"Code { indent: 1, info: "a", body: "```\n" } LineBreak Line"#
    );
}

#[test]
fn tokens_reads_files_as_people_save_them() {
    let samples = [
        ("C", "// é\n#define A \\\n  \"b\\\nc\" /* d\n */ e\n"),
        ("PY", "# é\nx = 'a\\\nb' \\\n  + \"\"\"c\nd\"\"\"\n"),
        ("RS", "// é\nlet s = \"a\\\n b\";\n"),
        ("SQL", "-- é\nselect 'a\nb'\n"),
        ("JS", "// é\nlet s = 'a\\\nb' + `c\nd`;\n"),
        ("LUA", "-- é\ns = 'a\\\nb' .. [[c\nd]]\n"),
        ("GO", "// é\nx := `a\nb` /* c\n */ y // d\n"),
        ("TOML", "# é\na = [\n'''\nb''',\n]\n"),
        ("SH", "# é\ncat \\\n <<-E\n\ta\n\tE\necho \"b\nc\"\n"),
        ("MD", "é\n```\na\n```\nb\n"),
        ("JSON", "[\n\"é\"\n]\n"),
    ];
    for (extension, text) in samples {
        let path = format!("{}/sample.{extension}", env!("CARGO_TARGET_TMPDIR"));
        let lex = |bytes: &[u8]| {
            std::fs::write(&path, bytes).unwrap();
            run("tokens", &[&path], b"")
        };
        let clean = lex(text.as_bytes());
        let marked = format!("\u{FEFF}{text}");
        assert_eq!(clean.0, 0, "{clean:?}");
        assert!(
            clean.1.lines().any(|line| line.starts_with("2:")),
            "{clean:?}"
        );
        let wide = [u16::to_le_bytes, u16::to_be_bytes]
            .map(|bytes| marked.encode_utf16().flat_map(bytes).collect::<Vec<u8>>());
        for saved in [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            marked.clone(),
        ]
        .map(String::into_bytes)
        .iter()
        .chain(&wide)
        {
            assert_eq!(lex(saved), clean);
        }
        assert!(
            lex(&wide[0][2..]).2.contains("UTF-16 without a mark")
                && lex(b"\xE9").2.contains("legacy code page")
        );
    }
}

#[test]
fn tokens_exits_cleanly_when_it_cannot_go_on() {
    for (arguments, message) in [
        (&["missing.c"][..], "cannot read missing.c"),
        (&["Cargo.lock"], "no grammar for `lock`"),
        (&["-"], "--lang"),
        (&["--what"], "usage"),
    ] {
        let (code, out, errors) = run("tokens", arguments, b"");
        assert!(
            code == 2 && out.is_empty() && errors.contains(message),
            "{errors}"
        );
    }
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(EXAMPLES.join("tokens"))
        .stdout(writer)
        .output()
        .unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn while_runs_a_program_or_reports_all_its_lexical_errors() {
    assert_eq!(
        run("while", &[], b"").1,
        "2 reaches 1 in 1 step\n6 reaches 1 in 8 steps\n18 reaches 1 in 20 steps\n"
    );
    let (code, _, errors) = run("while", &["examples/while_lang/mistakes.while"], b"");
    assert_eq!((code, errors.matches("error: ").count()), (1, 6));
    let deep = format!("print {}1;", "(".repeat(5000));
    for (program, message) in [
        ("print (1;", "expected `)`, found `;`"),
        ("fn f(+) {}", "expected `)` or identifier, found `+`"),
        ("print 1 / 0;", "no 64-bit result"),
        ("fn f() { f(); } f();", "too deep"),
        (&deep, "too deep"),
    ] {
        let (code, _, errors) = run("while", &["-"], program.as_bytes());
        assert!(code == 1 && errors.contains(message), "{errors}");
    }
}

#[test]
fn the_log_reader_the_figure_and_the_templates() {
    assert!(
        run("log", &[], b"")
            .1
            .ends_with("status 200: 5120 bytes\nstatus 302: 0 bytes\nstatus 404: 153 bytes\n")
    );
    let bad_address = br#"1.2.3.999 - - [21/Dec/2026:06:25:24 +0000] "GET / HTTP/1.1" 200 5"#;
    assert_eq!(
        run("log", &["-"], bad_address).2,
        "1:1: error: invalid `IpAddr` for field `address` of `Request`\n"
    );
    assert!(
        run("figure", &["(a|ab)(b|)", "ab"], b"")
            .1
            .ends_with("v1 = inj r1 a = Seq (Right (Seq a b)) (Right ())\n")
    );
    assert_eq!(
        (
            run("figure", &["a", "b"], b"").0,
            run("figure", &["(", "b"], b"").0
        ),
        (1, 2)
    );
    assert!(
        run("templates", &[], b"")
            .1
            .contains("Text\tText          \"cat\"\n")
    );
}

#[test]
fn the_json_grammar_gives_values() {
    let (code, output, _) = run(
        "tokens",
        &["--values", "--lang=json", "-"],
        br#"-1.5e1 "\ud83e\udd80\/\n""#,
    );
    assert_eq!(
        (code, &*output),
        (0, "1:1\tNumber(-15.0)\n1:8\tStr(\"\u{1F980}/\\n\")\n")
    );
}

#[test]
fn tokens_counts_a_large_file_on_all_cores() {
    let text = "[1, \"two\", ?]\n".repeat(50_000);
    let (code, output, _) = run(
        "tokens",
        &["--parallel", "--lang=json", "-"],
        text.as_bytes(),
    );
    assert_eq!(code, 1);
    assert!(
        output.starts_with("300000 tokens, 50000 errors, "),
        "{output}"
    );
}
