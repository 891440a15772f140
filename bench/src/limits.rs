//! Each documented limit from both sides, through the derive, under a cap on time and memory.

use std::io::{self, Read};

use generate::derive::{Derive, token_enum};
use lexgen::Lex;

use crate::measure::{heap, seconds};
use crate::scratch::Crate;

/// 4 GB of address space for each process, and 15 seconds for all.
const CAPPED_BUILD: &str = "ulimit -v 4000000 && timeout 15 cargo build";

/// A name, the largest size to accept, a size to refuse, the enum for a size, and words of the refusal.
type Limit<'a> = (&'a str, usize, usize, &'a dyn Fn(usize) -> String, &'a str);

fn spec(options: &str, variants: &str) -> String {
    format!("#[derive(lexgen::Lex)] #[lexgen({options})] enum Token {{ {variants} }}")
}

fn rule(pattern: &str) -> String {
    format!("#[regex(r\"{pattern}\")] Rule,")
}

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn characters(count: usize) -> String {
    ('\u{20000}'..).take(count).collect()
}

pub fn run() {
    let scratch = Crate::new(Derive::Tables);
    scratch.write(&token_enum("json", Derive::Tables));
    scratch.build("dev");
    both_sides(&scratch);
    other_specs(&scratch);
    streams();
}

/// The seconds that `spec` takes, if it is accepted, or else refused with the `refusal`.
fn time(scratch: &Crate, spec: &str, refusal: Option<&str>) -> String {
    scratch.write(spec);
    let (time, output) = scratch.shell(CAPPED_BUILD);
    let refused_with = |words| String::from_utf8_lossy(&output.stderr).contains(words);
    match output.status.code() {
        Some(0) if refusal.is_none() => format!("{time:.1}"),
        Some(101) if refusal.is_some_and(refused_with) => format!("{time:.1}"),
        _ => format!("**failed** with {} after {time:.1}", output.status),
    }
}

fn both_sides(scratch: &Crate) {
    let tables = |rules: &str| spec("", rules);
    let derivatives = |rules: &str| spec("engine = derivatives", rules);
    let folded_class = |n: usize| format!(r"(?i:[\x{{{n:X}}}-\x{{10FFFF}}])");
    let limits: &[Limit] = &[
        (
            "nesting",
            250,
            251,
            &|n| tables(&rule(&("(".repeat(n) + "a" + &")".repeat(n)))),
            "too deep",
        ),
        (
            "size of a pattern, on derivatives",
            250_000,
            250_001,
            &|n| derivatives(&rule(&"a".repeat(n))),
            "too large",
        ),
        (
            "size of all patterns, on derivatives",
            1_000_000,
            1_000_001,
            &|n| {
                let long = each(4, |first| {
                    format!("#[token(\"{first}{}\")]", "a".repeat(199_999))
                });
                derivatives(&(long + &rule(&"b".repeat(n - 800_000))))
            },
            "too large together",
        ),
        (
            "bytes of all patterns, on derivatives",
            2_000_000,
            2_000_001,
            &|n| {
                let long = each(3, |first| {
                    format!("#[regex(\"{first}{}a\")]", "()".repeat(249_998))
                });
                derivatives(
                    &(long + &rule(&("()".repeat(240_000) + "(?x)b" + &" ".repeat(n - 1_979_999)))),
                )
            },
            "pattern text",
        ),
        (
            "distinct characters, on derivatives",
            35_742,
            35_743,
            &|n| derivatives(&rule(&characters(n))),
            "distinct characters",
        ),
        (
            "large classes under `(?i)`",
            67,
            68,
            &|n| tables(&rule(&each(n, folded_class))),
            "Unicode classes",
        ),
        (
            "rules",
            10_000,
            10_001,
            &|n| tables(&each(n, |n| format!("#[token(\"k{n}\")] K{n},"))),
            "too many rules",
        ),
        (
            "subpatterns",
            10_000,
            10_001,
            &|n| {
                spec(
                    &each(n, |n| format!("subpattern p{n} = \"{n}\",")),
                    &rule(&each(n, |n| format!("(?&p{n})"))),
                )
            },
            "too many subpatterns",
        ),
        (
            "modes",
            255,
            256,
            &|n| {
                let rules = each(n, |mode| {
                    format!(
                        "#[token(\"{mode}\", mode = M{mode}, push = M{})] K{mode},",
                        (mode + 1) % n
                    )
                });
                spec(
                    &format!("modes({})", each(n, |mode| format!("M{mode},"))),
                    &rules,
                )
            },
            "too many modes",
        ),
        (
            "contexts",
            1000,
            1001,
            &|n| {
                tables(&each(n, |n| {
                    format!("#[token(\"k{n}\", followed_by = \";{n}\")] K{n},")
                }))
            },
            "too many distinct contexts",
        ),
        (
            "states",
            65_000,
            65_001,
            &|n| tables(&rule(&format!("a{{{}}}", n - 2))),
            "budget",
        ),
        (
            "states times classes",
            3_000_000,
            3_000_100,
            &|n| tables(&rule(&format!("{}a{{{}}}", characters(98), n / 100 - 100))),
            "budget",
        ),
        (
            "steps, as the count in `(a?){n}b`",
            3776,
            3777,
            &|n| tables(&rule(&format!("(a?){{{n}}}b"))),
            "budget",
        ),
    ];
    println!("| limit | accepted | seconds | refused | seconds |\n|---|--:|--:|--:|--:|");
    for &(name, within, beyond, spec, refusal) in limits {
        let times = [
            time(scratch, &spec(within), None),
            time(scratch, &spec(beyond), Some(refusal)),
        ];
        println!(
            "| {name} | {within} | {} | {beyond} | {} |",
            times[0], times[1]
        );
    }
}

fn other_specs(scratch: &Crate) {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = |len: usize| (0..len).map(|_| rng.lowercase()).collect::<String>();
    let keywords: String = (0..2000)
        .map(|n| format!("#[token(\"{}\")] K{n},", word(5 + n % 7)))
        .collect();
    let bytes = "utf8 = false";
    let derivatives = "engine = derivatives";
    let budget = Some("budget");
    let specs = [
        (
            "2,000 keywords and a name",
            "",
            keywords + &rule("[a-z]+"),
            None,
        ),
        (r"`\p{L}{1,64}`", "", rule(r"\p{L}{1,64}"), None),
        ("the same on bytes", bytes, rule(r"\p{L}{1,64}"), None),
        ("a literal of 5,000 characters", "", rule(&word(5000)), None),
        ("`[ab]*a[ab]{14}`", "", rule("[ab]*a[ab]{14}"), None),
        ("`[ab]*a[ab]{24}`", "", rule("[ab]*a[ab]{24}"), budget),
        (
            "the same on derivatives",
            derivatives,
            rule("[ab]*a[ab]{24}"),
            None,
        ),
        (
            "`(?<x>a?){5000}b` into a field",
            "",
            "#[regex(\"(?<x>a?){5000}b\")] Rule(String),".into(),
            budget,
        ),
        (
            "30,000 named groups",
            "",
            rule(&each(30_000, |n| format!("(?<g{n}>a)"))),
            None,
        ),
        (
            "`((a{1000}){1000}){1000}`",
            "",
            rule("((a{1000}){1000}){1000}"),
            Some("too large"),
        ),
        (
            "5,000 nested groups",
            "",
            rule(&("(".repeat(5000) + "a" + &")".repeat(5000))),
            Some("too deep"),
        ),
    ];
    println!("\n| spec | outcome | seconds |\n|---|---|--:|");
    for (name, options, variants, refusal) in specs {
        let outcome = if refusal.is_some() {
            "refused"
        } else {
            "accepted"
        };
        println!(
            "| {name} | {outcome} | {} |",
            time(scratch, &spec(options, &variants), refusal)
        );
    }
}

#[derive(Lex)]
enum Run {
    #[regex("a+")]
    Letters,
}

fn streams() {
    println!("\n| a stream's one token, bytes | outcome | seconds | heap, MB |\n|--:|---|--:|--:|");
    for len in [64 << 20, (64 << 20) + 1, 1 << 40] {
        let mut time = 0.0;
        let mut accepted = false;
        let lex = || Run::stream(io::repeat(b'a').take(len)).all(|item| item.is_ok());
        let (_, peak) = heap(|| time = seconds(|| accepted = lex()));
        println!(
            "| {len} | {} | {time:.1} | {} |",
            if accepted { "accepted" } else { "refused" },
            peak / 1_000_000
        );
    }
}
