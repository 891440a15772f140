//! The same enums under both derives, on real files and on damaged ones.

use std::ops::Range;

use crate::corpus::files_of;

/// An item as text, its span, and the extras after it.
type Item = (String, Range<usize>, usize);

macro_rules! lexers {
    ($krate:ident, $derive:ident, $($option:tt)*) => {
        use ::$krate::{$derive, Filter, FilterResult, Lexer};

        #[derive(Clone, Debug, Default, PartialEq)]
        enum Problem {
            #[default]
            Other,
            Number,
            At(usize),
        }

        impl From<std::num::ParseIntError> for Problem {
            fn from(_: std::num::ParseIntError) -> Self {
                Self::Number
            }
        }

        #[derive($derive, Clone, Debug, PartialEq)]
        #[$krate($($option)* extras = usize, error(Problem, callback = |lex| Problem::At(lex.span().start)))]
        #[$krate(skip r"[ \t\r]+", skip("\n", |lex| lex.extras += 1))]
        #[$krate(subpattern word = r"[\p{XID_Start}_]\p{XID_Continue}*")]
        enum Code<'a> {
            #[token("if")]
            #[token("else", ignore(case))]
            Keyword,
            #[regex("(?&word)")]
            Name(&'a str),
            #[regex("[a-z]+_t", priority = 20)]
            Type,
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Number(u16),
            #[regex(r"[0-9]+\.[0-9]+e[0-9]", |lex| lex.slice().parse::<f32>().ok())]
            Float(f32),
            #[regex("[-+*/<>=!&|]=?", |lex| if lex.slice() == "!" { Filter::Skip } else { Filter::Emit(lex.slice().len()) })]
            Operator(usize),
            #[regex(r"[(){}\[\],;:.]", |lex| lex.slice() != ":")]
            Mark,
            #[regex("'[ -&(-~]'")]
            Char,
            #[token("/*", comment)]
            Comment,
            #[token("\"", string)]
            Str(usize),
        }

        #[derive($derive, Clone, Debug, PartialEq)]
        #[$krate($($option)* extras = usize)]
        enum Text {
            #[regex(r#"[^"\\\n]+|\\."#, |lex| lex.extras += 1000)]
            Piece,
            #[regex("[\"\n]")]
            End,
        }

        #[derive($derive, Debug, PartialEq)]
        #[$krate($($option)* extras = usize, utf8 = false, skip(b"[\x00- ]+", |lex| lex.extras += lex.slice().len()))]
        enum Bytes<'a> {
            #[regex(b"[\xC2-\xDF][\x80-\xBF]|[a-zA-Z]+")]
            Word(&'a [u8]),
            #[regex(r"\p{Cyrillic}{2,}")]
            Cyrillic,
            #[regex(b"#[0-9]", |lex| lex.bump(lex.remainder().len().min(3)))]
            Bump,
            #[regex(b"[(-@]")]
            Mark,
        }

        fn comment<'a>(lex: &mut Lexer<'a, Code<'a>>) -> FilterResult<(), Problem> {
            let Some(end) = lex.remainder().find("*/") else { return FilterResult::Error(Problem::Other) };
            lex.bump(end + 2);
            if end % 2 == 0 { FilterResult::Skip } else { FilterResult::Emit(()) }
        }

        fn string<'a>(lex: &mut Lexer<'a, Code<'a>>) -> usize {
            let mut text = lex.clone().morph::<Text>();
            let pieces = text.by_ref().take_while(|item| *item == Ok(Text::Piece)).count();
            *lex = text.morph();
            pieces
        }

        pub fn text(source: &str) -> impl Iterator<Item = super::Item> {
            let mut lexer = Code::lexer(source);
            std::iter::from_fn(move || Some((format!("{:?}", lexer.next()?), lexer.span(), lexer.extras)))
        }

        pub fn bytes(source: &[u8]) -> impl Iterator<Item = super::Item> {
            let mut lexer = Bytes::lexer(source);
            std::iter::from_fn(move || Some((format!("{:?}", lexer.next()?), lexer.span(), lexer.extras)))
        }
    };
}

mod theirs {
    lexers!(logos, Logos,);
}

mod tables {
    lexers!(lexgen, Lex, logos_compat,);
}

mod derivatives {
    lexers!(lexgen, Lex, logos_compat, engine = derivatives,);
}

/// Compares to the end, or to the one deliberate difference: an error of logos's may take in the
/// multi-byte character at which it stopped. Gives the number of equal items.
fn compare(
    source: &[u8],
    theirs: impl Iterator<Item = Item>,
    mut ours: impl Iterator<Item = Item>,
) -> usize {
    let mut equal = 0;
    for expected in theirs {
        let found = ours.next().expect("our items end early");
        let swallowed = source
            .get(found.1.end..expected.1.end)
            .and_then(|bytes| str::from_utf8(bytes).ok());
        let swallows = swallowed.is_some_and(|text| text.chars().count() == 1 && text.len() > 1);
        if swallows
            && found.0.starts_with("Err")
            && (&found.0, found.1.start) == (&expected.0, expected.1.start)
        {
            return equal;
        }
        assert_eq!(
            found,
            expected,
            "near {:?}",
            String::from_utf8_lossy(&source[expected.1.clone()])
        );
        equal += 1;
    }
    assert_eq!(ours.next(), None);
    equal
}

pub fn run() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut equal = 0;
    for file in generate::GRAMMARS.into_iter().flat_map(files_of) {
        for piece in file.text().as_bytes().chunks(20_000) {
            let mut damaged = piece.to_vec();
            (0..40).for_each(|_| damaged[rng.usize(..piece.len())] = rng.u8(..));
            for bytes in [piece, &damaged] {
                let text = &String::from_utf8_lossy(bytes);
                equal += compare(text.as_bytes(), theirs::text(text), tables::text(text));
                equal += compare(bytes, theirs::bytes(bytes), tables::bytes(bytes));
                assert!(
                    tables::text(text).eq(derivatives::text(text))
                        && tables::bytes(bytes).eq(derivatives::bytes(bytes))
                );
            }
        }
    }
    println!(
        "- logos: {equal} items with equal spans and extras, on the corpus and on damaged copies."
    );
}
