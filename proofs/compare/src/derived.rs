//! Compares derived enums with the proved lexer, on texts that are long enough for the vectors and the lanes.

use fastrand::Rng;
use lexgen::posix::{self, Regex};
use lexgen::{Lex, Span, TokenBuffer};
use lexgen_runtime::__private::take_counts;

use crate::model::Model;
use crate::{c::C, json::Json, notation};

/// Each token's name and text, followed by those of its groups.
type Labelled = Vec<(String, String)>;

/// The lanes start after a kilobyte, and take eight at a time.
const TEXT_LEN: usize = 12_000;

/// The same enum for each package, since the two find groups in different ways.
macro_rules! fields {
    ($module:ident, $package:ident) => {
        mod $module {
            use $package::Lex;

            #[derive(Lex)]
            #[lexgen(crate = $package, skip " +")]
            pub enum Fields<'s> {
                // One pass finds these groups.
                #[regex(r"v(?<a>[0-9]+)\.(?<b>[0-9]+)(-(?<c>[a-zé]+))?")]
                // Here only the token's end shows where a group ends.
                #[regex("<(?<a>x|xy)(?<b>(yy)*z*)(?<c>z?w)?>")]
                Groups {
                    a: &'s str,
                    b: &'s str,
                    c: Option<&'s str>,
                },
            }

            pub fn labelled(text: &str) -> super::Labelled {
                let mut all = Vec::new();
                for (item, span) in Fields::lexer(text).spanned() {
                    let Fields::Groups { a, b, c } = item.expect("the text is valid");
                    all.extend([("Groups", &text[span]), ("a", a), ("b", b)]);
                    all.extend(c.map(|c| ("c", c)));
                }
                super::owned(all)
            }
        }
    };
}

fields!(with_heap, lexgen);
fields!(without_heap, lexgen_core);

fn owned<'a>(all: impl IntoIterator<Item = (&'a str, impl Into<String>)>) -> Labelled {
    let own = all
        .into_iter()
        .map(|(name, text)| (name.into(), text.into()));
    own.collect()
}

/// Pieces with a space after each. A `…` stands for the character before it, a random number of times.
fn text_of(pieces: &[&str], rng: &mut Rng) -> String {
    let mut text = String::new();
    while text.len() < TEXT_LEN {
        for c in pieces[rng.usize(..pieces.len())].chars().chain([' ']) {
            match text.chars().next_back().filter(|_| c == '…') {
                Some(last) => text.extend(std::iter::repeat_n(last, rng.usize(..40))),
                None => text.push(c),
            }
        }
    }
    text
}

/// The tokens and groups of the proved value, apart from those named in `hidden`.
fn proved(model: &mut Model, r: &Regex, text: &str, hidden: &[&str]) -> Result<Labelled, String> {
    let value = posix::simplifying_lexer(r, text).expect("the text is valid");
    if notation::value(&value) != model.ask("value", r, text) {
        return Err(format!("`posix` differs for {r} on {text:?}"));
    }
    let mut all = owned(value.labelled_strings());
    all.retain(|(name, _)| !hidden.contains(&name.as_str()));
    Ok(all)
}

fn expect_equal(way: &str, found: &Labelled, expected: &Labelled) -> Result<(), String> {
    let difference = found.iter().zip(expected).find(|(a, b)| a != b);
    (found == expected)
        .then_some(())
        .ok_or(format!("{way} differs: {difference:?}"))
}

fn compare_tokens<'s, T>(model: &mut Model, text: &'s str) -> Result<usize, String>
where
    T: Lex<'s, Source = str, Extras = (), Error = lexgen::Error>,
{
    let expected = proved(model, &T::regex(), text, &["skip", "text"])?;
    let label = |token: &T, span: Span| (token.token_name().to_string(), text[span].to_string());
    let items = T::lexer(text).spanned();
    let walked = items.map(|(item, span)| label(&item.expect("the text is valid"), span));
    expect_equal("`lexer()`", &walked.collect(), &expected)?;

    take_counts();
    let mut buffer = TokenBuffer::<T>::new();
    buffer.lex(text);
    assert!(take_counts().lane_tokens > 0, "the lanes have not run");
    let buffered = buffer.iter().map(|(token, span)| label(token, span));
    expect_equal("`TokenBuffer`", &buffered.collect(), &expected)?;
    Ok(expected.len())
}

fn compare_groups(model: &mut Model, text: &str) -> Result<usize, String> {
    let expected = proved(model, &with_heap::Fields::regex(), text, &["skip"])?;
    let token_count = expected.iter().filter(|(name, _)| name == "Groups").count();
    for labelled in [with_heap::labelled, without_heap::labelled] {
        take_counts();
        expect_equal("a field", &labelled(text), &expected)?;
        let second_passes = take_counts().second_passes;
        assert!(
            (1..token_count).contains(&second_passes),
            "one way of finding groups has not run"
        );
    }
    Ok(token_count)
}

pub fn compare(model: &mut Model) -> Result<String, String> {
    const C_PIECES: &[&str] = &[
        "if(a)",
        "int",
        "inta",
        "x->y++;",
        "a_…",
        "B1…",
        "0x1F",
        "1…",
        "1.5e3",
        "a<<=b",
        "...",
        "{}",
        "p[0]=*q;",
        "'\\n'",
        "\"a …é\\\"\"",
        "/* *…é… */",
        "// a…\n",
        "\n …",
        "a+-b",
        "(a,b)",
    ];
    const JSON_PIECES: &[&str] = &[
        "[1,2]",
        "{\"a\":true}",
        "null,",
        "-0.5…e1",
        "[[]],",
        "false",
        "\"a…\\n\\u00e9\"",
        "\"🦀…\"",
        "7,8,9",
    ];
    const FIELD_PIECES: &[&str] = &[
        "v1.2",
        "v1….2…-a…",
        "v0.0-é…",
        "<x>",
        "<xy…>",
        "<xy…z…>",
        "<xyyz…w>",
        "<xyw>",
    ];
    let rng = &mut Rng::with_seed(1);
    let mut count = 0;
    for _ in 0..2 {
        count += compare_tokens::<C>(model, &text_of(C_PIECES, rng))?;
        count += compare_tokens::<Json<'_>>(model, &text_of(JSON_PIECES, rng))?;
        count += compare_groups(model, &text_of(FIELD_PIECES, rng))?;
    }
    Ok(format!(
        "{count} tokens of derived enums agree with the proved lexer, in texts of {TEXT_LEN} bytes."
    ))
}
