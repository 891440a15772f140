//! `radix`, `separator`, `with`, and the field types that need no parsing.

use std::borrow::Cow;
use std::num::NonZeroU8;
use std::rc::Rc;
use std::sync::Arc;

use lexgen::edit::Tokens;
use lexgen::{ErrorKind, Lex, Span};

/// Holds the integers of one type against `from_str_radix`, around its edges and at random.
macro_rules! check_integers {
    ($($type:ident)*) => {$({
        lexer! {
            #[lexgen(utf8 = false)]
            enum Token {
                #[regex("b(?<n>.*)", radix = 2, separator = "_")]
                #[regex("o(?<n>.*)", radix = 8, separator = "_")]
                #[regex("d(?<n>.*)", separator = "_")]
                #[regex("x(?<n>.*)", radix = 16, separator = "_")]
                #[regex("z(?<n>.*)", radix = 36, separator = "_")]
                Number($type),
            }
        }
        let mut rng = fastrand::Rng::with_seed($type::BITS.into());
        for _ in 0..3000 {
            let (letter, radix) = [('b', 2), ('o', 8), ('d', 10), ('x', 16), ('z', 36)][rng.usize(..5)];
            let edges = [0, $type::MAX as u128, rng.u128(..) >> rng.u32(..128)];
            let mut digits = spell(edges[rng.usize(..3)].wrapping_add(rng.u128(..5)).wrapping_sub(2), radix);
            match rng.usize(..12) {
                0 => digits.clear(),
                1 => digits.push(['0', 'Z', '-', 'é'][rng.usize(..4)]),
                _ => {}
            }
            let sign = ["", "-", "+"][rng.usize(..3)];
            let has_prefix = "box".contains(letter) && !digits.starts_with('-') && rng.bool();
            let prefix = if has_prefix { format!("0{}", [letter, letter.to_ascii_uppercase()][rng.usize(..2)]) } else { String::new() };
            let mut source = String::from(letter);
            for c in format!("{sign}{prefix}{digits}").chars() {
                source.extend([c].into_iter().chain((rng.usize(..6) == 0).then_some('_')));
            }
            let expected = $type::from_str_radix(&format!("{sign}{digits}"), radix).map(Token::Number).map_err(|_| (ErrorKind::Conversion, 1..source.len()));
            let found = Token::lexer(source.as_bytes()).next().unwrap().map_err(|error| (error.kind(), error.span()));
            assert_eq!(found, expected, "{source}");
        }
    })*};
}

fn spell(number: u128, radix: u32) -> String {
    let last = char::from_digit((number % u128::from(radix)) as u32, radix).unwrap();
    match number / u128::from(radix) {
        0 => last.into(),
        rest => format!("{}{last}", spell(rest, radix)),
    }
}

#[test]
fn integers_are_the_standard_librarys_at_the_edges_of_every_width() {
    check_integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

#[test]
fn floats_are_the_standard_librarys_at_any_length() {
    lexer! {
        enum Token {
            #[regex(".+", separator = "\u{202F}")]
            Number(f64),
        }
    }
    // Exactly between two floats, so the last digit decides, however far away it is.
    let tie = "9007199254740993";
    let zeros = "0".repeat(900);
    let pieces = [
        tie,
        &zeros,
        &zeros[..70],
        ".",
        ".",
        "1",
        "5",
        "e",
        "e-",
        "E+3",
        "e-900",
        "e99999999999999999999",
        "-",
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    let random = (0..3000).map(|_| {
        (0..rng.usize(1..6))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect()
    });
    for text in [format!("{tie}.{zeros}1"), format!("{tie}.{zeros}")]
        .into_iter()
        .chain(random)
    {
        let source = format!("{}\u{202F}{}", &text[..1], &text[1..]);
        let found = Token::lexer(&source)
            .next()
            .unwrap()
            .map(|Token::Number(value)| value.to_bits());
        assert_eq!(found.ok(), text.parse().map(f64::to_bits).ok(), "{text}");
    }
}

type Id = u8;

lexer! {
    #[lexgen(skip " ")]
    enum Number {
        #[regex("-?0x[0-9a-f_]+", radix = 16, separator = "_")]
        #[regex("-?[0-9]+")]
        #[lexgen(name = "an integer")]
        Int(i8),
        #[regex("#(?<parts>[0-9a-f]{2})+(/(?<alpha>[0-9a-f]+))?", radix = 16)]
        #[lexgen(name = "a colour")]
        Colour { parts: Vec<u8>, alpha: Option<u8> },
        #[regex(r"U\+(?<code>[0-9A-F]+)", radix = 16)]
        #[lexgen(name = "code point")]
        Char(char),
        #[regex("@(?<id>[0-7]+)(:(?<count>[0-7]+))?", radix = 8)]
        Aliased { id: Id, count: Option<NonZeroU8> },
    }
}

#[test]
fn a_radix_holds_for_every_kind_of_number_field() {
    let expected = [
        Number::Int(-128),
        Number::Colour {
            parts: vec![255, 10],
            alpha: Some(16),
        },
        Number::Char('é'),
        Number::Aliased {
            id: 8,
            count: NonZeroU8::new(9),
        },
    ];
    assert_eq!(tokens!(Number, "-0x8_0 #ff0a/10 U+E9 @10:11"), expected);
}

#[test]
fn a_failed_number_says_why() {
    for (source, message) in [
        ("128", "invalid integer: too large at 0..3"),
        ("-0x81", "invalid integer: too small at 0..5"),
        ("0x_", "invalid integer: it has no digits at 0..3"),
        ("#00/100", "invalid `alpha` in a colour: too large at 4..7"),
        (
            "U+D800",
            "invalid code point: no character has this number at 2..6",
        ),
        (
            "@1:0",
            "invalid `NonZeroU8` for field `count` of `Aliased`: it cannot be zero at 3..4",
        ),
    ] {
        assert_eq!(
            items!(Number, source)[0].clone().unwrap_err().to_string(),
            message
        );
    }
}

fn halve(text: &str) -> Result<usize, &'static str> {
    text.len()
        .is_multiple_of(2)
        .then_some(text.len() / 2)
        .ok_or("odd")
}

#[test]
fn with_converts_one_field_and_each_of_its_elements() {
    lexer! {
        #[lexgen(error = String, skip " ")]
        enum Token<'s> {
            #[regex(r"(?<count>[0-9]+)(?<halves>,a+)*(?<first>![a-z]?)?")]
            Mixed {
                count: u8,
                #[lexgen(with = halve)]
                halves: Vec<usize>,
                #[lexgen(with = |text| text.chars().nth(1))]
                first: Option<char>,
            },
            #[regex(r"\.+[a-z]")]
            #[token("-", |_| "from the callback")]
            Trimmed(#[lexgen(with = |text| text.trim_start_matches('.'))] &'s str),
        }
    }
    let expected = [
        Ok(Token::Mixed {
            count: 1,
            halves: vec![1, 2],
            first: Some('x'),
        }),
        Err("odd".into()),
        Err(String::new()),
        Ok(Token::Trimmed("a")),
        Ok(Token::Trimmed("from the callback")),
    ];
    assert_eq!(items!(Token, "1,a,aaa!x 2,aa 3! ..a -"), expected);
}

#[test]
fn on_bytes_a_function_takes_bytes_or_text() {
    lexer! {
        #[lexgen(utf8 = false)]
        enum Token {
            #[regex(b"(?<text>[^:]*):(?<bytes>.*)")]
            Pair(#[lexgen(with = halve)] usize, #[lexgen(with = |bytes| bytes.first().copied())] u8),
        }
    }
    assert_eq!(tokens!(Token, b"abcd:\xFF"), [Token::Pair(2, 255)]);
    assert_eq!(
        errors!(Token, b"\xFF\xFF:a"),
        [(ErrorKind::Conversion, 0..2)]
    );
}

lexer! {
    #[lexgen(skip " ")]
    enum Placed {
        #[regex("(?<negative>-)?(?<digits>[0-9]+)(?<suffix>[a-z])?")]
        #[regex("_(?<digits>[0-9]+)")]
        Number { negative: bool, digits: Span, suffix: bool },
        #[regex("=(?<value>true|false|x)")]
        Parsed(bool),
    }
}

#[test]
fn a_bool_says_whether_its_group_is_there_and_a_span_where() {
    let number = |negative, digits, suffix| {
        Ok(Placed::Number {
            negative,
            digits,
            suffix,
        })
    };
    let expected = [
        number(true, 1..3, false),
        number(false, 4..5, true),
        number(false, 8..9, false),
        Ok(Placed::Parsed(false)),
    ];
    assert_eq!(items!(Placed, "-12 3t _4 =false"), expected);
    assert_eq!(errors!(Placed, "=x"), [(ErrorKind::Conversion, 1..2)]);
}

#[test]
fn a_span_follows_an_edit_before_it() {
    let mut text = "=true ".repeat(500) + "12";
    let mut tokens = Tokens::<Placed>::new(&text);
    text.insert(0, ' ');
    assert!(tokens.edit(&text, 0..0).new.contains(&500));
    assert!(tokens.iter().eq(Placed::lexer(&text).spanned()));
}

#[test]
fn every_owner_of_text_is_a_field() {
    lexer! {
        enum Token<'s> {
            #[regex("(?<a>.)(?<b>.)(?<c>.)(?<d>.)")]
            All(Cow<'s, str>, Box<str>, Rc<str>, Option<Arc<str>>),
        }
    }
    let [Token::All(Cow::Borrowed(a), b, c, Some(d))] = &tokens!(Token, "wxyz")[..] else {
        panic!()
    };
    assert_eq!([*a, b, c, d], ["w", "x", "y", "z"]);
}

#[test]
fn short_floats_are_the_standard_librarys_to_the_bit() {
    lexer! {
        enum Token {
            #[regex("(?<narrow>[^ ]*) (?<wide>[^ ]*)")]
            Pair { narrow: f32, wide: f64 },
        }
    }
    for text in [
        "0", "-0", "007", "-9999999", "16777217", "+1", "1.", "1e2", "-", "", "--1", "1-", "1:",
    ] {
        let found = Token::lexer(&format!("{text} {text}")).next().unwrap();
        let found = found
            .ok()
            .map(|Token::Pair { narrow, wide }| (narrow.to_bits(), wide.to_bits()));
        let narrow = text.parse().ok().map(f32::to_bits);
        assert_eq!(
            found,
            narrow.zip(text.parse().ok().map(f64::to_bits)),
            "{text}"
        );
    }
}
