//! The values of the example's TOML grammar against the `toml` crate's. A small parser joins the tokens.

use std::iter::Peekable;
use std::vec::IntoIter;

use lexgen::Lex;
use toml::{Table, Value};

use crate::corpus::documents;
use crate::languages::toml::Toml;

/// It takes only valid documents.
struct Parser<'s>(Peekable<IntoIter<Toml<'s>>>);

impl Parser<'_> {
    fn take(&mut self, token: &Toml<'_>) -> bool {
        self.0.next_if(|next| next == token).is_some()
    }

    fn document(&mut self) -> Table {
        let mut root = Table::new();
        let mut header = Vec::new();
        while self.0.peek().is_some() {
            if self.take(&Toml::LBracket) {
                let is_array = self.take(&Toml::LBracket);
                header = self.key();
                if is_array {
                    let (last, parents) = header.split_last().expect("a key has a part");
                    let entry = descend(&mut root, parents).entry(last);
                    let array = entry.or_insert(Value::Array(Vec::new())).as_array_mut();
                    array.expect("it is an array").push(Table::new().into());
                }
                descend(&mut root, &header);
                while self.take(&Toml::RBracket) {}
            } else if !self.take(&Toml::LineBreak) {
                self.pair(descend(&mut root, &header));
            }
        }
        root
    }

    fn key(&mut self) -> Vec<String> {
        let mut parts = Vec::new();
        while parts.is_empty() || self.take(&Toml::Dot) {
            parts.push(match self.0.next() {
                Some(Toml::BareKey(text) | Toml::Literal(text)) => text.into(),
                Some(Toml::Basic(text)) => text.into(),
                other => panic!("{other:?} is no key"),
            });
        }
        parts
    }

    fn pair(&mut self, table: &mut Table) {
        let mut key = self.key();
        assert!(self.take(&Toml::Equals));
        let last = key.pop().expect("a key has a part");
        descend(table, &key).insert(last, self.value());
    }

    fn value(&mut self) -> Value {
        match self.0.next() {
            Some(Toml::Basic(text)) => Value::String(text.into()),
            Some(Toml::Literal(text)) => text.into(),
            Some(Toml::Integer(value)) => value.into(),
            Some(Toml::Float(value)) => value.into(),
            Some(Toml::Bool(value)) => value.into(),
            Some(Toml::DateTime(text)) => Value::Datetime(text.parse().expect("it is a date")),
            Some(Toml::LBracket) => {
                let mut array = Vec::new();
                while self.has_item_before(&Toml::RBracket) {
                    array.push(self.value());
                }
                array.into()
            }
            Some(Toml::LBrace) => {
                let mut table = Table::new();
                while self.has_item_before(&Toml::RBrace) {
                    self.pair(&mut table);
                }
                table.into()
            }
            other => panic!("{other:?} is no value"),
        }
    }

    fn has_item_before(&mut self, closer: &Toml<'_>) -> bool {
        while self.take(&Toml::Comma) || self.take(&Toml::LineBreak) {}
        !self.take(closer)
    }
}

/// The table at `path`, which is made if need be. An array stands for its last table.
fn descend<'t>(mut table: &'t mut Table, path: &[String]) -> &'t mut Table {
    for key in path {
        let value = match table.entry(key).or_insert(Table::new().into()) {
            Value::Array(tables) => tables.last_mut().expect("it has a table"),
            value => value,
        };
        table = value.as_table_mut().expect("it is a table");
    }
    table
}

pub fn run() {
    let documents = documents("toml");
    for (path, text) in &documents {
        let expected: Table = text.parse().expect("the corpus is valid TOML");
        let tokens: Result<Vec<_>, _> = Toml::lexer(text).collect();
        let tokens = tokens.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let found = Parser(tokens.into_iter().peekable()).document();
        // A NaN equals nothing, but prints as another does.
        assert_eq!(
            format!("{found:?}"),
            format!("{expected:?}"),
            "{}",
            path.display()
        );
    }
    println!(
        "- The `toml` crate: all keys and values of {} files are equal.",
        documents.len()
    );
}
