//! Writes each generator's source from the same grammars.

pub mod derive;
pub mod flex;
pub mod other;
pub mod re2c;
mod spell;

use std::path::Path;

/// The files in `grammars/`.
pub const GRAMMARS: [&str; 8] = ["asm", "c", "css", "html", "json", "python", "rust", "sql"];
/// Grammars with a twist, as `grammar+twist`. Only the two derives take them.
pub const VARIANTS: [&str; 5] = [
    "c+payloads",
    "c+callbacks",
    "c+bump",
    "c+spaces",
    "json+payloads",
];

pub struct Rule {
    pub name: String,
    pub pattern: String,
    pub is_literal: bool,
    pub skip: bool,
}

impl Rule {
    fn hir(&self) -> regex_syntax::hir::Hir {
        let pattern = if self.is_literal {
            regex_syntax::escape(&self.pattern)
        } else {
            self.pattern.clone()
        };
        regex_syntax::parse(&pattern).expect("the grammars are valid")
    }
}

pub fn grammar_of(spec: &str) -> &str {
    spec.split('+').next().unwrap_or(spec)
}

/// The rules of `spec`, the preferred one first.
pub fn rules(spec: &str) -> Vec<Rule> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join(format!("../grammars/{}.json", grammar_of(spec)));
    let rules: Vec<serde_json::Value> =
        serde_json::from_slice(&std::fs::read(path).expect("the grammar exists"))
            .expect("it is JSON");
    let read = |rule: &serde_json::Value| Rule {
        name: rule["name"].as_str().expect("a rule has a name").into(),
        pattern: rule["token"]
            .as_str()
            .or(rule["regex"].as_str())
            .expect("a rule has a pattern")
            .into(),
        is_literal: rule["token"].is_string(),
        skip: rule["skip"] == true && !spec.ends_with("+spaces"),
    };
    rules.iter().map(read).collect()
}

/// Source that has each of `lexers` in a module, and lists them as `CONTENDERS`. Those of logos and
/// of our tables are in `BULK` too.
pub fn modules(lexers: &[(&str, &str, String)]) -> String {
    let mut source = String::new();
    let mut list = String::new();
    let mut bulk = String::new();
    for (index, (tool, spec, body)) in lexers.iter().enumerate() {
        source += &format!("#[allow(warnings, clippy::all)]\nmod lexer{index} {{\n{body}\n}}\n");
        list += &format!("harness::contender!({tool:?}, {spec:?}, lexer{index}),\n");
        if ["logos", "tables"].contains(tool) {
            bulk += &format!("harness::Bulk {{ spec: {spec:?}, filler: lexer{index}::filler }},\n");
        }
    }
    source += &format!("pub static BULK: &[harness::Bulk] = &[\n{bulk}];\n");
    source + &format!("pub static CONTENDERS: &[harness::Contender] = &[\n{list}];\n")
}
