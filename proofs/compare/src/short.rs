//! Compares `posix` and the engines with the proved lexer, on many small regexes and short strings.

use lexgen::DynLexer;
use lexgen::dynamic::{Engine, Rule};
use lexgen::posix::{self, Regex, RegexKind, Value};

use crate::model::Model;
use crate::{cases, notation};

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
    let mut all = Vec::new();
    let rng = &mut fastrand::Rng::with_seed(1);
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
        [Engine::Tables, Engine::Derivatives, Engine::Heapless]
            .map(build)
            .into()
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

/// How often the label `name` can match in one match of `r`, where 2 stands for any more.
fn most_matches(r: &Regex, name: &str) -> usize {
    let of = |r: &Regex| most_matches(r, name);
    let count = match r.kind() {
        RegexKind::Alt(r1, r2) => of(r1).max(of(r2)),
        RegexKind::Seq(r1, r2) => of(r1) + of(r2),
        RegexKind::Repeat { body, .. } => 2 * of(body),
        RegexKind::Record(label, r) => usize::from(**label == *name) + of(r),
        _ => 0,
    };
    count.min(2)
}

/// Whether fields would get what `groups` gives. They find their groups in one pass where they can,
/// and else by `inj`, or without a heap by terms.
fn fields_agree(lexer: &DynLexer, rules: &[Regex], s: &str) -> bool {
    lexer.tokenize(s).unwrap_or_default().iter().all(|token| {
        let is_single = |(name, _): &(String, _)| most_matches(&rules[token.rule], name) == 1;
        let groups = lexer.groups(s, token);
        let all = groups.iter().map(|(name, span)| (name.to_string(), span));
        let expected: Vec<_> = all.filter(is_single).collect();
        let mut found = lexer.located(s, token);
        found.retain(is_single);
        found.len() == expected.len() && found.iter().all(|group| expected.contains(group))
    })
}

pub fn compare(model: &mut Model) -> Result<String, String> {
    let mut pairs = 0;
    let mut matched = 0;
    let mut on_engines = 0;
    for Case {
        regex,
        rules,
        strings,
    } in &all_cases()
    {
        let lexers = engines(rules);
        for s in strings {
            let value = posix::simplifying_lexer(regex, s);
            let ours = answer(regex, s, value.as_ref());
            let theirs = model.ask("all", regex, s);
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
            if !lexers.iter().all(|lexer| fields_agree(lexer, rules, s)) {
                return Err(format!("a field differs for {regex} on {s:?}"));
            }
            pairs += 1;
            matched += usize::from(value.is_some());
            on_engines += usize::from(!lexers.is_empty());
        }
    }
    Ok(format!(
        "{pairs} pairs agree with the proved lexer. {matched} of them match, and {on_engines} ran on the engines too."
    ))
}
