use lexgen::{Filter, FilterResult, Lex, Lexer, Skip};

#[derive(Clone, Debug, Default, PartialEq)]
struct Oops(u8);

impl From<u8> for Oops {
    fn from(code: u8) -> Self {
        Self(code)
    }
}

/// The digit after a rule's letter picks what its callback does.
fn pick<'s, T: Lex<'s, Source = str>, R>(
    lexer: &Lexer<'s, T>,
    choices: impl IntoIterator<Item = R>,
) -> R {
    choices
        .into_iter()
        .nth(lexer.slice()[1..].parse().unwrap())
        .unwrap()
}

#[test]
fn every_return_type_of_a_variant_without_a_value() {
    lexer! {
        #[lexgen(error = Oops)]
        enum Unit {
            #[regex("a0", |_| ())]
            #[regex("b.", |lex| pick(lex, [true, false]))]
            #[regex("c.", |lex| pick(lex, [Some(()), None]))]
            #[regex("d.", |lex| pick(lex, [Ok(()), Err(1)]))]
            #[regex("e0", |_| Skip)]
            #[regex("f.", |lex| pick(lex, [Ok(Skip), Err(2)]))]
            #[regex("g.", |lex| pick(lex, [Filter::Emit(()), Filter::Skip]))]
            #[regex("h.", |lex| pick(lex, [FilterResult::Emit(()), FilterResult::Skip, FilterResult::Error(3)]))]
            #[regex("i0", |_| Unit::Other)]
            #[regex("j.", |lex| pick(lex, [Ok(Unit::Other), Err(4)]))]
            #[regex("k.", |lex| pick(lex, [Filter::Emit(Unit::Other), Filter::Skip]))]
            #[regex("l.", |lex| pick(lex, [FilterResult::Emit(Unit::Other), FilterResult::Skip, FilterResult::Error(5)]))]
            Own,
            Other,
            #[token("m", |_| true)]
            Nothing(()),
        }
    }
    let own = || Ok(Unit::Own);
    let other = || Ok(Unit::Other);
    let oops = |code| Err(Oops(code));
    assert_eq!(
        items!(Unit, "a0b0b1c0c1d0d1"),
        [own(), own(), oops(0), own(), oops(0), own(), oops(1)]
    );
    assert_eq!(
        items!(Unit, "e0f0f1g0g1h0h1h2"),
        [oops(2), own(), own(), oops(3)]
    );
    assert_eq!(
        items!(Unit, "i0j0j1k0k1l0l1l2m"),
        [
            other(),
            other(),
            oops(4),
            other(),
            other(),
            oops(5),
            Ok(Unit::Nothing(()))
        ]
    );
}

#[test]
fn every_return_type_of_a_variant_with_a_value() {
    lexer! {
        #[lexgen(error = Oops)]
        enum Valued {
            #[regex("a0", |_| 1)]
            #[regex("b.", |lex| pick(lex, [Some(2), None]))]
            #[regex("c.", |lex| pick(lex, [Ok(3), Err(1)]))]
            #[regex("d.", |lex| pick(lex, [Filter::Emit(4), Filter::Skip]))]
            #[regex("e.", |lex| pick(lex, [FilterResult::Emit(5), FilterResult::Skip, FilterResult::Error(2)]))]
            #[token(" ", lexgen::skip)]
            One(i64),
            #[token("f", |_| None::<u8>)]
            Optional(Option<u8>),
            #[token("g", |_| (1, 'g'))]
            Two { number: u8, letter: char },
        }
    }
    let one = |value| Ok(Valued::One(value));
    let oops = |code| Err(Oops(code));
    assert_eq!(
        items!(Valued, "a0 b0b1c0c1d0d1e0e1e2"),
        [
            one(1),
            one(2),
            oops(0),
            one(3),
            oops(1),
            one(4),
            one(5),
            oops(2)
        ]
    );
    assert_eq!(
        items!(Valued, "fg"),
        [
            Ok(Valued::Optional(None)),
            Ok(Valued::Two {
                number: 1,
                letter: 'g'
            })
        ]
    );
}

#[test]
fn skip_rules_take_callbacks_and_all_share_the_extras() {
    lexer! {
        #[lexgen(extras = (usize, usize), error = Oops)]
        #[lexgen(skip("\n", |lex| lex.extras = (lex.extras.0 + 1, lex.span().end)))]
        #[lexgen(skip("a.", callback = |lex| pick(lex, [Ok(()), Err(1)])), skip("b.", |lex| pick(lex, [Ok(Skip), Err(2)])))]
        #[lexgen(skip(" ", |_| Skip))]
        enum Placed {
            #[token("x", |lex| (lex.extras.0, lex.span().start - lex.extras.1))]
            At((usize, usize)),
        }
    }
    let mut lexer = Placed::lexer_with_extras("x\n\n xa0a1b0b1", (1, 0));
    assert_eq!(
        lexer.by_ref().collect::<Vec<_>>(),
        [
            Ok(Placed::At((1, 0))),
            Ok(Placed::At((3, 1))),
            Err(Oops(1)),
            Err(Oops(2))
        ]
    );
    assert_eq!(lexer.extras, (3, 3));
}

#[test]
fn callbacks_may_be_spelt_in_any_way() {
    use lexgen::skip;
    fn lexer(lexer: &Lexer<Spelt>) -> usize {
        lexer.span().end
    }
    fn sum<const A: usize, const B: usize>(_: &mut Lexer<Spelt>) -> usize {
        A + B
    }
    fn constant(value: usize) -> impl Fn(&mut Lexer<Spelt>) -> usize {
        move |_| value
    }
    lexer! {
        enum Spelt {
            #[token("a", lexer)]
            #[token("b", sum::<1, 1>, priority = 1)]
            #[token("c", priority = 1, callback = Self::three,)]
            #[token("d", |_: &mut Lexer<'s, Spelt>| -> Result<usize, ()> { Ok(4) })]
            #[token("e", move |lex| if lex.span().end < 9 { 5 } else { 0 }, priority = 1)]
            #[token("f", |lex| { lex.remainder().strip_prefix("g")?; Some(6) })]
            #[token("g", constant(7))]
            Value(usize),
            #[token(" ", skip)]
            Space,
        }
    }
    impl Spelt {
        fn three(_: &mut Lexer<Self>) -> usize {
            3
        }
    }
    assert_eq!(
        tokens!(Spelt, "abcdefg ", strays),
        (1..=7).map(Spelt::Value).collect::<Vec<_>>()
    );
}
