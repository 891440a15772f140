//! Runs a spec on every engine, and holds the items against the oracle.

use std::io::{self, Read};

use lexgen::dynamic::{DynError, DynLexer, DynToken, DynTokens, Engine};
use lexgen::{ErrorKind, Source, Span};

use crate::generate::Dice;
use crate::oracle::Oracle;
use crate::spec::{Change, TestSpec, holds};

pub const ENGINES: [Engine; 4] = [
    Engine::Tables,
    Engine::Portable,
    Engine::Derivatives,
    Engine::FewDerivatives,
];

type Item = (Result<usize, (ErrorKind, Option<String>)>, Span);

fn plain(item: Result<DynToken<'_>, DynError>) -> Item {
    match item {
        Ok(token) => (Ok(token.rule), token.span),
        Err(error) => (
            Err((error.kind(), error.rule().map(String::from))),
            error.span(),
        ),
    }
}

pub fn items<S: Source + ?Sized>(mut lexer: DynTokens<'_, S>, on_lanes: bool) -> Vec<Item> {
    if !on_lanes {
        return lexer.map(plain).collect();
    }
    let mut items = Vec::new();
    let mut tokens = Vec::new();
    loop {
        let ending = lexer.collect_until_error(&mut tokens);
        items.extend(tokens.drain(..).map(Ok).map(plain));
        let Err(error) = ending else { return items };
        items.push(plain(Err(error)));
    }
}

fn lex(spec: &TestSpec, engine: Engine, inputs: &[String]) -> Vec<Vec<Item>> {
    let builder = spec.builder(engine);
    if spec.bytes {
        let lexer = builder.build_bytes().unwrap();
        inputs
            .iter()
            .map(|input| items(lexer.lexer(input.as_bytes()), engine == Engine::TinyLanes))
            .collect()
    } else {
        let lexer = builder.build().unwrap();
        inputs
            .iter()
            .map(|input| items(lexer.lexer(input), engine == Engine::TinyLanes))
            .collect()
    }
}

pub fn check_tokens(spec: &TestSpec, inputs: &[String]) {
    let oracle = Oracle::new(spec);
    let first = lex(spec, ENGINES[0], inputs);
    for (input, items) in inputs.iter().zip(&first) {
        let bodies = check_items(spec, &oracle, input, items);
        if !bodies.is_empty() && !spec.bytes {
            check_bodies(spec, input, &bodies);
        }
    }
    for engine in &ENGINES[1..] {
        assert_eq!(
            lex(spec, *engine, inputs),
            first,
            "{engine:?} differs for {spec:?} on {inputs:?}"
        );
    }
    // Without a heap, the items are the same until the mode stack is full.
    for (found, expected) in lex(spec, Engine::Heapless, inputs).iter().zip(&first) {
        let is_full = |item: &Item| matches!(item.0, Err((ErrorKind::TooDeep, _)));
        let until_full = |items: &[Item]| {
            items
                .iter()
                .take(found.iter().position(is_full).unwrap_or(usize::MAX))
                .cloned()
                .collect::<Vec<_>>()
        };
        assert_eq!(
            until_full(found),
            until_full(expected),
            "without a heap, for {spec:?} on {inputs:?}"
        );
    }
    assert_eq!(
        lex(spec, Engine::TinyLanes, inputs),
        first,
        "the lanes differ for {spec:?} on {inputs:?}"
    );
}

fn check_bodies(spec: &TestSpec, input: &str, expected: &[Span]) {
    for engine in [Engine::Tables, Engine::FewDerivatives] {
        let lexer = spec.builder(engine).build().unwrap();
        let tokens = lexer.lexer(input).filter_map(Result::ok);
        let groups = tokens
            .filter(|token| token.rule < spec.rules.len())
            .flat_map(|token| lexer.located(input, &token));
        let bodies: Vec<Span> = groups
            .filter_map(|(name, span)| (name == "body").then_some(span))
            .collect();
        assert_eq!(bodies, expected, "{engine:?} for {spec:?} on {input:?}");
    }
}

/// Gives the bodies that the tokens must have.
fn check_items(spec: &TestSpec, oracle: &Oracle<'_>, input: &str, items: &[Item]) -> Vec<Span> {
    // With assertions, a rule may have had to look before it could give up. Then an error's end
    // is taken from the lexer, and only has to lie within what the patterns could read.
    let has_assertion = |pattern: &str| {
        ["$", "\\A", ":^", "\\b", "\\B", "\\>"]
            .iter()
            .any(|mark| pattern.contains(mark))
    };
    let is_exact = spec.rules.iter().all(|rule| {
        rule.except.is_none() && rule.context.is_none() && !has_assertion(&rule.pattern)
    });
    let mut items = items.iter();
    let mut at = 0;
    let mut modes = vec![0];
    let mut last = None;
    let mut bodies = Vec::new();
    let mut next = |at: usize| {
        let (item, span) = items
            .next()
            .unwrap_or_else(|| panic!("no item at {at} for {spec:?} on {input:?}"));
        (item.clone().map_err(|(kind, _)| kind), span.clone())
    };
    while at < input.len() {
        let longest = if input.is_char_boundary(at) {
            oracle.longest_after(last, input, at, *modes.last().unwrap())
        } else {
            Err(at)
        };
        let (rule, opened) = match longest {
            Ok(found) => found,
            Err(furthest) => {
                let (item, span) = next(at);
                let rounded = input.find_boundary(furthest + 1);
                let least = if spec.bytes {
                    at + 1
                } else {
                    input.find_boundary(at + 1)
                };
                let ends = match (is_exact, spec.bytes) {
                    (true, false) => furthest.max(least)..=furthest.max(least),
                    (true, true) => furthest.max(least)..=(rounded - 1).max(least),
                    (false, _) => least..=rounded,
                };
                assert!(
                    item.is_err() && span.start == at && ends.contains(&span.end),
                    "{item:?} {span:?} at {at} for {spec:?} on {input:?}"
                );
                if is_exact && !spec.bytes {
                    assert_eq!(
                        item,
                        Err(if furthest > at {
                            ErrorKind::Unfinished
                        } else {
                            ErrorKind::Unexpected
                        })
                    );
                }
                at = span.end;
                last = None;
                continue;
            }
        };
        let closer = oracle.close(rule, *modes.last().unwrap(), input, at..opened);
        let end = closer.as_ref().map(|closer| closer.end);
        let mut expected = end.map(|_| rule).ok_or(ErrorKind::Unfinished);
        match spec.rules[rule].change {
            _ if end.is_none() => {}
            Change::Stay => {}
            Change::Push(mode) => modes.push(mode),
            Change::Switch(mode) => *modes.last_mut().unwrap() = mode,
            Change::SwitchAndPush(first, second) => {
                drop(modes.splice(modes.len() - 1.., [first, second]))
            }
            Change::Pop if modes.len() == 1 => expected = Err(ErrorKind::NothingToPop),
            Change::Pop => drop(modes.pop()),
        }
        if spec.rules[rule].rejects {
            expected = expected.and(Err(ErrorKind::Refused));
        }
        let end = end.unwrap_or(input.len());
        if expected.is_err() || !spec.rules[rule].skip {
            last = expected.ok().and_then(|rule| spec.last_after(rule, last));
            let written = &spec.rules[rule];
            if expected.is_ok() && (written.closer.is_some() || written.until.is_some()) {
                bodies.push(opened..closer.unwrap().start);
            }
            assert_eq!(next(at), (expected, at..end), "{spec:?} on {input:?}");
        }
        at = end;
    }
    if modes.len() > 1 {
        assert_eq!(next(at), (Err(ErrorKind::UnclosedMode), at..at));
    }
    for (index, eof) in spec.eofs.iter().enumerate() {
        if holds(&eof.after, last) {
            // The number after the first `eof` token's is for `unknown`.
            let number = spec.rules.len() + index + usize::from(index > 0);
            assert_eq!(next(at), (Ok(number), at..at), "{spec:?} on {input:?}");
            last = spec.last_after(eof.rule, last);
        }
    }
    assert_eq!(items.next(), None, "{spec:?} on {input:?}");
    bodies
}

/// Holds `tokenize` against the paper's value, and counts the inputs on which it had to search.
pub fn check_split(spec: &TestSpec, dice: &mut Dice) -> usize {
    let mut searched = 0;
    for engine in [Engine::Tables, Engine::FewDerivatives] {
        let lexer = spec.builder(engine).build().unwrap();
        for len in [3, 5, 9, 40] {
            let input = dice.string(&["a", "b", "ab", "é"], len);
            let value = lexgen::posix::simplifying_lexer(&lexer.regex(), &input);
            let expected = value.as_ref().map(|value| value.labelled_strings());
            let tokens = lexer.tokenize(&input);
            let found = tokens.as_ref().ok().map(|all| {
                all.iter()
                    .map(|t| (t.name, input[t.span.clone()].to_string()))
                    .collect()
            });
            assert_eq!(found, expected, "{spec:?} on {input:?}");
            let first_error = lexer.lexer(&input).find_map(Result::err);
            searched += usize::from(first_error.is_some() && tokens.is_ok());
            assert!(tokens.is_ok() || tokens.err() == first_error);
        }
    }
    searched
}

/// Gives its input in pieces of random lengths, with interruptions.
struct Cutter<'a> {
    rest: &'a [u8],
    longest: usize,
    dice: &'a mut Dice,
}

impl Read for Cutter<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.dice.below(9) == 8 {
            return Err(io::ErrorKind::Interrupted.into());
        }
        Read::read(
            &mut self.rest,
            &mut buffer[..1 + self.dice.below(self.longest)],
        )
    }
}

pub fn check_stream(spec: &TestSpec, input: &str, dice: &mut Dice) {
    fn streamed<S: Source + ?Sized>(lexer: &DynLexer<S>, reader: Cutter<'_>) -> Vec<Item> {
        lexer
            .stream(reader)
            .map(|item| plain(item.unwrap()))
            .collect()
    }
    let input = if dice.one_in(8) {
        format!("\u{FEFF}{input}")
    } else {
        input.into()
    };
    let expected = lex(spec, Engine::Tables, std::slice::from_ref(&input)).remove(0);
    for (engine, longest) in [
        (Engine::Tables, 1),
        (Engine::Tables, 150),
        (Engine::Portable, 9),
        (Engine::FewDerivatives, 4),
    ] {
        let builder = spec.builder(engine);
        let reader = Cutter {
            rest: input.as_bytes(),
            longest,
            dice,
        };
        let found = if spec.bytes {
            streamed(&builder.build_bytes().unwrap(), reader)
        } else {
            streamed(&builder.build().unwrap(), reader)
        };
        assert_eq!(
            found, expected,
            "{engine:?} in pieces of up to {longest} for {spec:?} on {input:?}"
        );
    }
}
