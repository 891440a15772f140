//! A regex in another tool's syntax. All of them write grouping, choice and repetition alike.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

/// Spells a class. The flag says that it stands within a loop.
type SpellClass<'a> = &'a dyn Fn(&ClassUnicode, bool) -> String;

pub(crate) fn regex(hir: &Hir, in_loop: bool, class: SpellClass<'_>, space: &str) -> String {
    let join = |parts: Vec<String>, between: &str| format!("({})", parts.join(between));
    let all = |items: &[Hir]| {
        items
            .iter()
            .map(|item| regex(item, in_loop, class, space))
            .collect()
    };
    match hir.kind() {
        HirKind::Literal(literal) => {
            let only = |c| class(&ClassUnicode::new([ClassUnicodeRange::new(c, c)]), false);
            join(
                String::from_utf8_lossy(&literal.0)
                    .chars()
                    .map(only)
                    .collect(),
                space,
            )
        }
        HirKind::Class(Class::Unicode(set)) => class(set, in_loop),
        HirKind::Class(Class::Bytes(set)) => class(
            &set.to_unicode_class().expect("the grammars are for text"),
            in_loop,
        ),
        HirKind::Capture(capture) => regex(&capture.sub, in_loop, class, space),
        HirKind::Concat(items) => join(all(items), space),
        HirKind::Alternation(items) => join(all(items), "|"),
        HirKind::Repetition(repetition) => {
            let body = regex(
                &repetition.sub,
                in_loop || repetition.max.is_none(),
                class,
                space,
            );
            let mut parts = vec![body.clone(); repetition.min as usize];
            match repetition.max {
                Some(max) => parts.extend((repetition.min..max).map(|_| format!("({body}?)"))),
                None => {
                    let operator = if parts.pop().is_some() { '+' } else { '*' };
                    parts.push(format!("({body}{operator})"));
                }
            }
            join(parts, space)
        }
        HirKind::Empty | HirKind::Look(_) => unreachable!("the grammars have neither"),
    }
}

/// A class as UTF-8. In a loop, one with everything beyond ASCII takes any high byte, as an author
/// who cares for speed would write it.
pub(crate) fn bytes(class: &ClassUnicode, in_loop: bool) -> String {
    let range = |first: u8, last: u8| format!("\\x{first:02X}-\\x{last:02X}");
    let takes_all = in_loop
        && class
            .ranges()
            .last()
            .is_some_and(|last| last.start() <= '\u{80}' && last.end() == char::MAX);
    let mut single = if takes_all {
        range(0x80, 0xFF)
    } else {
        String::new()
    };
    let mut longer = Vec::new();
    for sequence in class
        .iter()
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
    {
        match sequence.as_slice() {
            [only] => single += &range(only.start, only.end),
            _ if takes_all => {}
            several => longer.push(
                several
                    .iter()
                    .map(|byte| format!("[{}]", range(byte.start, byte.end)))
                    .collect(),
            ),
        }
    }
    longer.extend((!single.is_empty()).then(|| format!("[{single}]")));
    format!("({})", longer.join("|"))
}
