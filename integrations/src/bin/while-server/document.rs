//! An open file: its text, its tokens, and what the editor is told about them.

use lexgen::Span;
use lexgen::edit::Tokens;
use lsp_types::{Diagnostic, DiagnosticSeverity, Position, Range, TextDocumentContentChangeEvent};
use serde_json::{Value, json};

use crate::lines::Lines;
use crate::token::Token;

pub struct Document {
    /// As the client spelt it when it opened the file.
    pub uri: String,
    text: String,
    tokens: Tokens<Token>,
    /// The semantic tokens that were sent last, and how many results there have been.
    sent: Vec<[u32; 5]>,
    results: u64,
}

impl Document {
    pub fn new(uri: String, text: String) -> Self {
        Self {
            uri,
            tokens: Tokens::new(&text),
            text,
            sent: Vec::new(),
            results: 0,
        }
    }

    fn lines(&self) -> Lines<'_> {
        Lines::new(&self.text)
    }

    pub fn change(&mut self, change: TextDocumentContentChangeEvent) {
        let lines = self.lines();
        let replaced = change.range.map_or(0..self.text.len(), |range| {
            lines.offset(range.start.min(range.end))..lines.offset(range.end.max(range.start))
        });
        self.text.replace_range(replaced.clone(), &change.text);
        self.tokens.edit(&self.text, replaced);
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let lines = self.lines();
        let report = |span: Span, message: String| Diagnostic {
            severity: Some(DiagnosticSeverity::ERROR),
            ..Diagnostic::new_simple(
                Range::new(lines.position(span.start), lines.position(span.end)),
                message,
            )
        };
        let problem = |(item, span): (Result<Token, lexgen::Error>, Span)| match item {
            Ok(Token::UnclosedString) => Some(report(
                span.start..span.start,
                "the line ends inside a string".into(),
            )),
            Ok(_) => None,
            Err(error) => Some(match error.opened_at() {
                Some(opener) => report(opener, "this is never closed".into()),
                None => report(error.span(), format!("{error:#}")),
            }),
        };
        self.tokens.iter().filter_map(problem).collect()
    }

    /// The protocol's five numbers for each token. A token of several lines is given line by line.
    fn encode(&self) -> Vec<[u32; 5]> {
        let lines = self.lines();
        let mut last = Position::default();
        let mut encoded = Vec::new();
        for (item, span) in self.tokens.iter() {
            let Some(kind) = item.ok().and_then(Token::semantic_type) else {
                continue;
            };
            let mut start = span.start;
            for piece in self.text[span].split(['\r', '\n']) {
                if !piece.is_empty() {
                    let at = lines.position(start);
                    let column = at.character
                        - if at.line == last.line {
                            last.character
                        } else {
                            0
                        };
                    encoded.push([
                        at.line - last.line,
                        column,
                        piece.encode_utf16().count() as u32,
                        kind,
                        0,
                    ]);
                    last = at;
                }
                start += piece.len() + 1;
            }
        }
        encoded
    }

    /// All semantic tokens, or only what has changed if the editor has the `previous` result.
    pub fn semantic_tokens(&mut self, previous: Option<&str>) -> Value {
        let new = self.encode();
        let is_known = previous == Some(&self.results.to_string());
        let old = std::mem::replace(&mut self.sent, new);
        let new = &self.sent;
        self.results += 1;
        if !is_known {
            return json!({ "resultId": self.results.to_string(), "data": new.as_flattened() });
        }
        let same = |(old, new): &(&[u32; 5], &[u32; 5])| old == new;
        let prefix = old.iter().zip(new).take_while(same).count();
        let suffix = old[prefix..]
            .iter()
            .rev()
            .zip(new[prefix..].iter().rev())
            .take_while(same)
            .count();
        let deleted = old.len() - prefix - suffix;
        let data = new[prefix..new.len() - suffix].as_flattened();
        let edit = json!({ "start": 5 * prefix, "deleteCount": 5 * deleted, "data": data });
        json!({ "resultId": self.results.to_string(), "edits": [edit] })
    }
}
