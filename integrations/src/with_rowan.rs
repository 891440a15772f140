//! A lossless syntax tree, whose kinds are the lexer's.

use lexgen::Lex;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// Nothing is skipped, so that the tree holds all of the text. The variants without a rule are its nodes.
#[derive(Lex)]
#[lexgen(kind = Kind)]
pub enum Syntax {
    #[regex("[0-9]+")]
    Number,
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\s+")]
    Space,
    #[lexgen(unknown)]
    Unknown,
    Group,
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sums {}

impl Language for Sums {
    type Kind = Kind;

    fn kind_from_raw(raw: SyntaxKind) -> Kind {
        Kind::try_from(raw.0).expect("the tree has only our kinds")
    }

    fn kind_to_raw(kind: Kind) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

pub fn tree(source: &str) -> SyntaxNode<Sums> {
    let mut builder = GreenNodeBuilder::new();
    let mut depth = 0;
    builder.start_node(Sums::kind_to_raw(Kind::Root));
    for (item, span) in Syntax::lexer(source).spanned() {
        let kind = item.map_or(Kind::Unknown, |token| token.kind());
        if kind == Kind::Open {
            builder.start_node(Sums::kind_to_raw(Kind::Group));
            depth += 1;
        }
        builder.token(Sums::kind_to_raw(kind), &source[span]);
        if kind == Kind::Close && depth > 0 {
            builder.finish_node();
            depth -= 1;
        }
    }
    (0..=depth).for_each(|_| builder.finish_node());
    SyntaxNode::new_root(builder.finish())
}

#[test]
fn the_tree_keeps_all_text_and_groups_by_parentheses() {
    let root = tree("1 + (2 ? (3)) + (");
    assert_eq!(root.to_string(), "1 + (2 ? (3)) + (");
    let groups = root.descendants().filter(|node| node.kind() == Kind::Group);
    assert_eq!(
        groups.map(|node| node.to_string()).collect::<Vec<_>>(),
        ["(2 ? (3))", "(3)", "("]
    );
}
