//! The example's fenced code blocks against those of `pulldown-cmark`.

use lexgen::Lex;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::corpus::documents;
use crate::languages::markdown::Markdown;

/// Its first line's words, and its code.
type Block = (String, String);

/// `text` with its lists, quotes and HTML blocks made blank. The grammar knows none of them.
fn without_containers(text: &str) -> String {
    let mut kept = text.to_string();
    for (event, span) in Parser::new(text).into_offset_iter() {
        if let Event::Start(Tag::List(_) | Tag::BlockQuote(_) | Tag::HtmlBlock) = event {
            kept.replace_range(span.clone(), &"\n".repeat(span.len()));
        }
    }
    kept
}

fn expected(text: &str) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut is_inside = false;
    for event in Parser::new(text) {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                blocks.push((info.into_string(), String::new()));
                is_inside = true;
            }
            Event::End(TagEnd::CodeBlock) => is_inside = false,
            Event::Text(code) if is_inside => blocks.last_mut().expect("one is open").1 += &code,
            _ => {}
        }
    }
    blocks
}

fn found(text: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    for item in Markdown::lexer(text) {
        if let Markdown::Code { indent, info, body } = item.expect("any text is Markdown") {
            let unindent = |line: &str| {
                let spaces = line.bytes().take_while(|&byte| byte == b' ').count();
                line[spaces.min(indent)..].replace("\r\n", "\n")
            };
            let code = body.split_inclusive('\n').map(unindent).collect();
            blocks.push((info.trim().into(), code));
        }
    }
    blocks
}

/// Fences of all lengths and indentations, with what may and may not follow them.
fn generated(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut pick = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
    let mut line = || {
        let indent = pick(&["", "", " ", "   ", "    "]);
        let fence = pick(&["a", "``", "```", "````", "~~~", "~~~~~"]);
        [indent, fence, pick(&["", "", " ", "b", " c`", "~"]), "\n"].concat()
    };
    (0..12).map(|_| line()).collect()
}

pub fn run() {
    let documents = documents("md");
    let mut count = 0;
    for (path, text) in &documents {
        let text = without_containers(text);
        let blocks = found(&text);
        assert_eq!(blocks, expected(&text), "{}", path.display());
        count += blocks.len();
    }
    for text in (0..2000).map(generated) {
        assert_eq!(found(&text), expected(&text), "{text}");
    }
    println!(
        "- `pulldown-cmark`: all {count} fenced blocks of {} files are equal, and those of 2000 generated ones.",
        documents.len()
    );
}
