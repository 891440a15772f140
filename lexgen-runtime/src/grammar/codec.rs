//! A grammar as bytes, so that the macro can hand it to the runtime in one literal.
//!
//! Numbers are LEB128. The macro and the runtime are pinned to one version, so the format is free
//! to change.

use alloc::string::String;
use alloc::vec::Vec;
use core::array;

use super::{Expr, Grammar, Look, Rule, RuleId};

impl Grammar {
    #[cfg(feature = "syntax")]
    pub(crate) fn encode(&self) -> Vec<u8> {
        let mut out = Writer(Vec::new());
        out.number(self.text);
        out.number(self.last_precedent);
        out.list(0..self.exprs.sets.len() as u32, |out, set| {
            let mut previous = 0;
            out.list(self.exprs.sets.get(set), |out, &boundary| {
                out.number(boundary - core::mem::replace(&mut previous, boundary));
            });
        });
        out.list(0..self.exprs.len(), |out, id| {
            self.exprs
                .get(id)
                .to_words()
                .into_iter()
                .for_each(|word| out.number(word));
        });
        out.list(&self.rules, |out, rule| {
            out.number(rule.expr);
            out.number(rule.except.map_or(0, |except| except + 1));
            out.number(rule.ordered);
        });
        out.list(&self.roots, |out, rules| {
            out.list(rules, |out, &rule| out.number(rule.0))
        });
        out.list(&self.looks, |out, look| out.number(look.to_bits()));
        out.number(self.word_set.map_or(0, |set| set + 1));
        for names in [&self.rule_names, &self.mode_names, &self.labels] {
            out.list(names, |out, name| out.list(name.bytes(), Writer::number));
        }
        out.0
    }

    pub(crate) fn decode(bytes: &[u8]) -> Self {
        let mut input = Reader(bytes);
        let mut grammar = Self {
            text: input.word() != 0,
            last_precedent: input.word(),
            ..Self::default()
        };
        input.list(|input| {
            let mut boundary = 0;
            grammar.exprs.sets.intern(&input.list(|input| {
                boundary += input.word();
                boundary
            }));
        });
        input.list(|input| {
            grammar
                .exprs
                .add(Expr::from_words(array::from_fn(|_| input.word())))
        });
        grammar.rules = input.list(|input| Rule {
            expr: input.word(),
            except: input.word().checked_sub(1),
            ordered: input.word() != 0,
        });
        grammar.roots = input.list(|input| input.list(|input| RuleId(input.word())));
        grammar.looks = input.list(|input| Look::from_bits(input.number()));
        grammar.word_set = input.word().checked_sub(1);
        for names in [
            &mut grammar.rule_names,
            &mut grammar.mode_names,
            &mut grammar.labels,
        ] {
            *names = input.list(|input| {
                String::from_utf8_lossy(&input.list(|input| input.word() as u8)).into()
            });
        }
        grammar
    }
}

#[cfg(feature = "syntax")]
struct Writer(Vec<u8>);

#[cfg(feature = "syntax")]
impl Writer {
    fn number(&mut self, number: impl Into<u64>) {
        let mut number = number.into();
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    fn list<I: IntoIterator<IntoIter: ExactSizeIterator>>(
        &mut self,
        items: I,
        mut write: impl FnMut(&mut Self, I::Item),
    ) {
        let items = items.into_iter();
        self.number(items.len() as u64);
        items.for_each(|item| write(self, item));
    }
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn number(&mut self) -> u64 {
        let mut number = 0;
        let mut shift = 0;
        while let Some(byte) = self.0.split_off_first() {
            number |= u64::from(byte & 0x7F).wrapping_shl(shift);
            shift += 7;
            if *byte < 0x80 {
                break;
            }
        }
        number
    }

    fn word(&mut self) -> u32 {
        self.number() as u32
    }

    fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let len = (self.word() as usize).min(self.0.len());
        (0..len).map(|_| read(self)).collect()
    }
}
