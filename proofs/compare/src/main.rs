//! Compares `posix` and the two engines with the proved lexer. Its argument is the executable of `answer.ml`.

mod cases;
mod notation;

use std::io::{BufRead, BufReader, BufWriter, Write};
use std::process::{Command, ExitCode, Stdio};

use lexgen_runtime::DynLexer;
use lexgen_runtime::dynamic::{Engine, Rule};
use lexgen_runtime::posix::{self, Regex, Value};

/// A regex, the rules whose record regex it is, if any, and strings for it.
struct Case {
    regex: Regex,
    rules: Vec<Regex>,
    strings: Vec<String>,
}

fn rule_label(index: usize) -> String {
    format!("g{}", 10 + index)
}

fn lexer_case(rules: Vec<Regex>, strings: Vec<String>) -> Case {
    let records = rules
        .iter()
        .enumerate()
        .map(|(index, r)| Regex::record(rule_label(index), r.clone()));
    let choice = records
        .rev()
        .reduce(|rest, first| Regex::alt(first, rest))
        .expect("there is a rule");
    Case {
        regex: Regex::star(choice),
        rules,
        strings,
    }
}

fn all_cases() -> Vec<Case> {
    let (mut all, rng) = (Vec::new(), &mut fastrand::Rng::with_seed(1));
    for regex in cases::small_regexes() {
        all.extend(
            (!posix::nullable(&regex))
                .then(|| lexer_case(vec![regex.clone()], cases::small_strings())),
        );
        all.push(Case {
            regex,
            rules: Vec::new(),
            strings: cases::small_strings(),
        });
    }
    for _ in 0..2500 {
        let [some, more] = [(); 2].map(|()| (0..20).map(|_| cases::string(rng)).collect());
        all.push(Case {
            regex: cases::regex(rng, 4),
            rules: Vec::new(),
            strings: some,
        });
        all.push(lexer_case(cases::rules(rng), more));
    }
    all
}

/// What `answer.ml` prints, if `posix` is right.
fn answer(r: &Regex, s: &str, value: Option<&Value>) -> String {
    let show = |value: Option<&Value>| value.map(notation::value).unwrap_or_default();
    let mut line = format!(
        "{} | {}| {}| ",
        posix::matches(r, s),
        show(posix::lexer(r, s).as_ref()),
        show(value)
    );
    s.chars().fold(r.clone(), |r, c| {
        let next = posix::simp(&posix::derivative(&r, c)).0;
        line += &(notation::regex(&next) + "| ");
        next
    });
    line
}

fn engines(rules: &[Regex]) -> Vec<DynLexer> {
    let build = |engine: Engine| {
        let rules = rules
            .iter()
            .enumerate()
            .map(|(index, r)| Rule::regex(&rule_label(index), &notation::pattern(r)));
        let builder = DynLexer::builder().engine(engine).allow_unreachable();
        rules
            .fold(builder, |builder, rule| builder.rule(rule))
            .build()
            .expect("the rules are valid")
    };
    if rules.is_empty() {
        Vec::new()
    } else {
        [Engine::Tables, Engine::Derivatives].map(build).into()
    }
}

/// Each token, followed by its groups.
fn labelled_strings<'a>(lexer: &'a DynLexer, s: &'a str) -> Option<Vec<(&'a str, String)>> {
    let mut all = Vec::new();
    for token in lexer.tokenize(s).ok()? {
        all.push((token.name, s[token.span.clone()].into()));
        all.extend(
            lexer
                .groups(s, &token)
                .iter()
                .map(|(name, span)| (name, s[span].into())),
        );
    }
    Some(all)
}

fn compare(cases: &[Case], mut proved: impl Iterator<Item = String>) -> Result<String, String> {
    let (mut pairs, mut matched, mut on_engines) = (0, 0, 0);
    for Case {
        regex,
        rules,
        strings,
    } in cases
    {
        let lexers = engines(rules);
        for s in strings {
            let value = posix::simplifying_lexer(regex, s);
            let (ours, theirs) = (
                answer(regex, s, value.as_ref()),
                proved.next().ok_or("the proved lexer has stopped")?,
            );
            if ours != theirs {
                return Err(format!(
                    "`posix` differs for {regex} on {s:?}:\n{ours}\n{theirs}"
                ));
            }
            // The value has just been shown to be the proved one.
            let expected = value.as_ref().map(Value::labelled_strings);
            if let Some(found) = lexers
                .iter()
                .map(|lexer| labelled_strings(lexer, s))
                .find(|found| *found != expected)
            {
                return Err(format!(
                    "an engine differs for {regex} on {s:?}:\n{found:?}\n{expected:?}"
                ));
            }
            pairs += 1;
            matched += usize::from(value.is_some());
            on_engines += usize::from(!lexers.is_empty());
        }
    }
    Ok(format!(
        "{pairs} pairs agree with the proved lexer. {matched} of them match, and {on_engines} ran on both engines too."
    ))
}

fn main() -> ExitCode {
    let (executable, cases) = (
        std::env::args().nth(1).expect("the proved lexer is named"),
        all_cases(),
    );
    let mut child = Command::new(executable)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("it runs");
    let (input, output) = child
        .stdin
        .take()
        .zip(child.stdout.take())
        .expect("they are piped");
    let outcome = std::thread::scope(|scope| {
        scope.spawn(|| {
            let mut input = BufWriter::new(input);
            let mut pairs = cases
                .iter()
                .flat_map(|case| case.strings.iter().map(|s| (&case.regex, s)));
            // It fails once the comparison has found a difference, and has stopped reading.
            pairs.try_for_each(|(r, s)| {
                writeln!(
                    input,
                    "{}{}",
                    notation::regex(r),
                    s.chars()
                        .map(|c| format!("{} ", c as u32))
                        .collect::<String>()
                )
            })
        });
        compare(&cases, BufReader::new(output).lines().map_while(Result::ok))
    });
    child.wait().expect("it was started");
    println!(
        "{}",
        outcome.as_ref().unwrap_or_else(|difference| difference)
    );
    ExitCode::from(u8::from(outcome.is_err()))
}
