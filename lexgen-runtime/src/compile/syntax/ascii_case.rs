//! `ignore(ascii_case)`. As in regex-syntax, each item of a class is folded before anything is negated,
//! intersected or subtracted, so `[^x]` matches neither `x` nor `X`.

use alloc::boxed::Box;
use alloc::vec::Vec;

use regex_syntax::ast::{self, Ast, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};

/// The leaf `ast` of the pattern `text`, with the other case of each of its ASCII letters.
pub(super) fn fold(ast: &Ast, unicode: bool, text: &str) -> Ast {
    let mut item = match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
        _ => return ast.clone(),
    };
    Folder { unicode, text }.item(&mut item);
    Ast::class_bracketed(bracket(item, false))
}

fn bracket(item: ClassSetItem, negated: bool) -> ClassBracketed {
    ClassBracketed {
        span: *item.span(),
        negated,
        kind: ClassSet::Item(item),
    }
}

struct Folder<'a> {
    unicode: bool,
    text: &'a str,
}

/// Recursion is as deep as brackets nest, which the parser limits.
impl Folder<'_> {
    fn set(&self, set: &mut ClassSet) {
        match set {
            ClassSet::Item(item) => self.item(item),
            ClassSet::BinaryOp(operation) => [&mut operation.lhs, &mut operation.rhs]
                .into_iter()
                .for_each(|set| self.set(set)),
        }
    }

    fn item(&self, item: &mut ClassSetItem) {
        let negated = match item {
            ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return,
            ClassSetItem::Bracketed(class) => return self.set(&mut class.kind),
            ClassSetItem::Union(union) => {
                return union.items.iter_mut().for_each(|item| self.item(item));
            }
            ClassSetItem::Literal(literal) if !literal.c.is_ascii_alphabetic() => return,
            ClassSetItem::Literal(_) | ClassSetItem::Range(_) => false,
            ClassSetItem::Ascii(class) => core::mem::take(&mut class.negated),
            ClassSetItem::Unicode(class) => {
                let negated = class.is_negated();
                class.negated ^= negated;
                negated
            }
        };
        let span = *item.span();
        let letter = |c: char| {
            ClassSetItem::Literal(ast::Literal {
                span,
                kind: ast::LiteralKind::Verbatim,
                c,
            })
        };
        let items = self
            .letters(item)
            .into_iter()
            .flat_map(|c| [c.to_ascii_lowercase(), c.to_ascii_uppercase()])
            .map(letter);
        let union = ClassSetUnion {
            span,
            items: items.chain([item.clone()]).collect(),
        };
        *item = ClassSetItem::Bracketed(Box::new(bracket(ClassSetItem::Union(union), negated)));
    }

    /// The ASCII letters of `item`. If it is malformed it has none, and the translator will say why.
    fn letters(&self, item: &ClassSetItem) -> Vec<char> {
        let ast = Ast::class_bracketed(bracket(item.clone(), false));
        let hir = TranslatorBuilder::new()
            .utf8(false)
            .unicode(self.unicode)
            .build()
            .translate(self.text, &ast);
        let has = |&byte: &u8| match hir.as_ref().map(|hir| hir.kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => class
                .iter()
                .take(128)
                .any(|range| (range.start()..=range.end()).contains(&byte.into())),
            Ok(HirKind::Class(Class::Bytes(class))) => class
                .iter()
                .any(|range| (range.start()..=range.end()).contains(&byte)),
            Ok(HirKind::Literal(literal)) => *literal.0 == [byte],
            _ => false,
        };
        (b'A'..=b'z')
            .filter(u8::is_ascii_alphabetic)
            .filter(has)
            .map(char::from)
            .collect()
    }
}
