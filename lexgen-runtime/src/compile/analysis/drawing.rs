//! The automaton as a picture.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::compile::automaton::{BUILD_BUDGET, Machines, OverBudget};
use crate::derivatives::{DEAD, State, Status};
use crate::grammar::ordered::Map;
use crate::grammar::{Grammar, Look};

/// A label shows this many ranges, and counts the rest.
const SHOWN_RANGES: usize = 6;

enum Shape {
    Start,
    Plain,
    Accepting,
    Question,
}

pub(crate) struct Drawing {
    nodes: Vec<(String, Shape, String)>,
    edges: Vec<(String, String, String)>,
}

impl Machines {
    pub(crate) fn drawing(&mut self) -> Result<Drawing, OverBudget> {
        let dfa = self.matcher_dfa(BUILD_BUDGET)?;
        let grammar = &self.grammar;
        let mut drawing = Drawing {
            nodes: Vec::new(),
            edges: Vec::new(),
        };
        let root_name = |root: usize| {
            let mode = &grammar.mode_names[root % grammar.mode_names.len()];
            let class = root / grammar.mode_names.len();
            let mode = if mode.is_empty() { "start" } else { mode };
            match root.checked_sub(grammar.start_count()) {
                Some(probe) => format!("probe {}", probe + 1),
                None if class > 0 => format!("{mode}, after class {class}"),
                None => mode.into(),
            }
        };
        let mut link = |from: String, to: State, label: String| {
            drawing
                .edges
                .extend((to != DEAD).then(|| (from, format!("s{}", to.0), label)))
        };
        for (root, &start) in dfa.starts.iter().enumerate() {
            drawing
                .nodes
                .push((format!("r{root}"), Shape::Start, root_name(root)));
            link(format!("r{root}"), start, String::new());
        }
        for state in dfa.states().skip(1) {
            let id = format!("s{}", state.0);
            let row = dfa.row(state);
            let (shape, label) = match dfa.statuses[state] {
                Status::Pending { .. } => (Shape::Plain, String::new()),
                Status::Accepts { value, .. } => (
                    Shape::Accepting,
                    grammar
                        .rule_names
                        .get(value as usize)
                        .map_or("match", String::as_str)
                        .into(),
                ),
                Status::Asks(look) => match grammar.looks[look as usize] {
                    Look::Ahead(root) => (Shape::Question, root_name(root.index()) + "?"),
                    Look::Sides(_) => (Shape::Question, "anchor?".into()),
                },
            };
            if matches!(shape, Shape::Question) {
                link(id.clone(), row[0], "no".into());
                link(id.clone(), row[1], "yes".into());
            } else {
                let mut ranges = Map::<State, Vec<u32>>::default();
                for (first, end, class) in self.alphabet.intervals() {
                    let bounds = ranges.get_or(row[class], Default::default);
                    if bounds.pop_if(|last| *last == first).is_none() {
                        bounds.push(first);
                    }
                    bounds.push(end);
                }
                ranges.into_sorted().into_iter().for_each(|(next, bounds)| {
                    link(id.clone(), next, class_label(&bounds, grammar))
                });
            }
            drawing.nodes.push((id, shape, label));
        }
        Ok(drawing)
    }
}

/// The set with these boundaries, as a pattern would spell it.
fn class_label(bounds: &[u32], grammar: &Grammar) -> String {
    let show = |symbol: u32| match char::from_u32(symbol) {
        Some(' ') => "\u{2423}".into(),
        Some(c @ ('\t' | '\n' | '\r')) => c.escape_default().to_string(),
        Some(c) if c.is_ascii_graphic() || grammar.text && c.is_alphanumeric() => c.into(),
        _ if symbol < 256 => format!("\\x{symbol:02X}"),
        _ => format!("\\u{{{symbol:X}}}"),
    };
    let (negation, bounds) = match *bounds {
        [first, end] if first + 1 == end => return show(first),
        [0, end] if end == grammar.symbol_count() => return "any".into(),
        [0, ref gaps @ .., end] if end == grammar.symbol_count() => ("^", gaps),
        _ => ("", bounds),
    };
    let ranges = bounds.as_chunks().0;
    let shown = ranges
        .iter()
        .take(SHOWN_RANGES)
        .map(|&[first, end]| match end - first {
            1 => show(first),
            2 => show(first) + &show(first + 1),
            _ => format!("{}-{}", show(first), show(end - 1)),
        });
    let more = if ranges.len() > SHOWN_RANGES {
        format!(" and {} more", ranges.len() - SHOWN_RANGES)
    } else {
        String::new()
    };
    format!("[{negation}{}{more}]", shown.collect::<String>())
}

impl Drawing {
    pub(crate) fn graphviz(&self) -> String {
        let quote = |label: &str| {
            label
                .replace('\\', "\\\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;")
        };
        let nodes = self.nodes.iter().map(|(id, shape, label)| {
            let shape = match shape {
                Shape::Start => "plaintext",
                Shape::Plain => "circle, width=0.25",
                Shape::Accepting => "box, style=\"rounded,bold\"",
                Shape::Question => "diamond",
            };
            format!("  {id} [label=\"{}\", shape={shape}];\n", quote(label))
        });
        let edges = self
            .edges
            .iter()
            .map(|(from, to, label)| format!("  {from} -> {to} [label=\"{}\"];\n", quote(label)));
        let style = "  rankdir=LR;\n  node [fontname=sans];\n  edge [fontname=monospace];\n";
        format!(
            "digraph lexer {{\n{style}{}}}\n",
            nodes.chain(edges).collect::<String>()
        )
    }

    pub(crate) fn mermaid(&self) -> String {
        let escape = |c: char| {
            if c.is_ascii_punctuation() {
                format!("#{};", u32::from(c))
            } else {
                c.into()
            }
        };
        let quote = |label: &str| format!("\"{} \"", label.chars().map(escape).collect::<String>());
        let nodes = self.nodes.iter().map(|(id, shape, label)| {
            let (open, close) = match shape {
                Shape::Start => (">", "]"),
                Shape::Plain => ("((", "))"),
                Shape::Accepting => ("([", "])"),
                Shape::Question => ("{", "}"),
            };
            format!("  {id}{open}{}{close}\n", quote(label))
        });
        let edges = self
            .edges
            .iter()
            .map(|(from, to, label)| format!("  {from} -->|{}| {to}\n", quote(label)));
        format!("flowchart LR\n{}", nodes.chain(edges).collect::<String>())
    }
}
