//! The race on real files.

use std::hint::black_box;

use generate::{GRAMMARS, VARIANTS, grammar_of};
use harness::{Contender, ERROR};

use crate::corpus::{File, files_of};
use crate::measure::{geometric_mean, heap, race};

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

pub const TOOLS: [&str; 7] = [
    "logos",
    "tables",
    "re2c",
    "re2c in C",
    "flex",
    "lexgen crate",
    "derivatives",
];
const ROUNDS: usize = if cfg!(debug_assertions) { 1 } else { 31 };

/// One file's speeds, as multiples of logos's.
pub struct Row {
    pub name: String,
    logos_speed: f64,
    /// Each of `TOOLS` after logos, then the plain pass, the branching consumer and the lines.
    ratios: Vec<Option<f64>>,
    allocations: usize,
}

impl Row {
    pub fn ours(&self) -> f64 {
        self.ratios[0].unwrap_or_default()
    }

    /// re2c's C output, which is the faster.
    pub fn re2c(&self) -> Option<f64> {
        self.ratios[2]
    }
}

pub fn contender(tool: &str, spec: &str) -> Option<Contender> {
    CONTENDERS
        .iter()
        .chain(peers::CONTENDERS)
        .find(|found| (found.tool, found.spec) == (tool, spec))
        .copied()
}

/// Prints the table, and gives the rows of the files.
pub fn run(tools: &[&str]) -> Vec<Row> {
    println!(
        "| file | logos, MB/s | **lexgen** | re2c | re2c in C | flex | lexgen crate | derivatives | plain pass | **branching** | **per line** | allocations |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    let mut all = Vec::new();
    for (group, specs) in [("all files", GRAMMARS.as_slice()), ("variants", &VARIANTS)] {
        let files = specs.iter().flat_map(|&spec| {
            files_of(grammar_of(spec))
                .into_iter()
                .map(move |file| (spec, file))
        });
        let rows: Vec<Row> = files
            .map(|(spec, file)| measure(spec, &file, tools))
            .inspect(print)
            .collect();
        let mean = |column: usize| {
            rows.iter()
                .map(|row| row.ratios[column])
                .collect::<Option<Vec<_>>>()
                .map(geometric_mean)
        };
        print(&Row {
            name: format!("**mean of {group}**"),
            logos_speed: geometric_mean(rows.iter().map(|row| row.logos_speed)),
            ratios: (0..rows[0].ratios.len()).map(mean).collect(),
            allocations: rows.iter().map(|row| row.allocations).sum(),
        });
        all.extend(rows.into_iter().filter(|row| !row.name.contains('+')));
    }
    all
}

/// Runs only our lexer for `spec`, for a profiler. `way` is `sum`, `branch` or `lines`.
pub fn profile(spec: &str, way: &str) {
    let ours = contender("tables", spec).expect("there is such a spec");
    for file in files_of(grammar_of(spec)) {
        let pieces = if way == "lines" {
            file.text().lines().collect()
        } else {
            vec![file.text()]
        };
        for piece in pieces
            .iter()
            .cycle()
            .take(pieces.len() * (500_000_000 / file.text().len()))
        {
            black_box(if way == "branch" {
                (ours.branch)(piece).0
            } else {
                (ours.sum)(piece).0
            });
        }
    }
}

fn print(row: &Row) {
    let cells: Vec<String> = row
        .ratios
        .iter()
        .map(|ratio| ratio.map_or(String::new(), |ratio| format!("{ratio:.2}")))
        .collect();
    println!(
        "| {} | {:.0} | {} | {} |",
        row.name,
        row.logos_speed,
        cells.join(" | "),
        row.allocations
    );
}

fn measure(spec: &str, file: &File, tools: &[&str]) -> Row {
    let entrants = TOOLS.map(|tool| contender(tool, spec).filter(|_| tools.contains(&tool)));
    let (Some(logos), Some(ours)) = (entrants[0], entrants[1]) else {
        panic!("the peers are not built; use bench/run")
    };
    check_tokens(file, ours, entrants.iter().flatten());
    let text = file.text();
    let lines = &file.text().lines().collect::<Vec<_>>();
    let mut runs: Vec<Box<dyn Fn()>> = Vec::new();
    for contender in entrants.into_iter().flatten() {
        runs.push(Box::new(move || {
            _ = black_box((contender.sum)(black_box(text)))
        }));
    }
    runs.push(Box::new(|| {
        _ = black_box(black_box(text).bytes().fold(0, u8::wrapping_add))
    }));
    for contender in [logos, ours] {
        runs.push(Box::new(move || {
            _ = black_box((contender.branch)(black_box(text)))
        }));
        runs.push(Box::new(move || {
            lines
                .iter()
                .for_each(|line| _ = black_box((contender.sum)(line)))
        }));
    }
    let times = race(ROUNDS, &runs.iter().map(Box::as_ref).collect::<Vec<_>>());
    let [
        base,
        ref others @ ..,
        pass,
        logos_branch,
        logos_lines,
        our_branch,
        our_lines,
    ] = times[..]
    else {
        unreachable!()
    };
    let mut others = others.iter();
    let mut ratios: Vec<_> = entrants[1..]
        .iter()
        .map(|entrant| entrant.and_then(|_| others.next()).map(|time| base / time))
        .collect();
    ratios.extend(
        [
            base / pass,
            logos_branch / our_branch,
            logos_lines / our_lines,
        ]
        .map(Some),
    );
    let name = file.name.clone() + &spec[file.grammar().len()..];
    Row {
        name,
        logos_speed: text.len() as f64 / 1e6 / base,
        ratios,
        allocations: heap(&runs[1]).0,
    }
}

/// Tools differ in where they go on after an error. So all but logos and our own engines are
/// compared on a copy of the file in which the errors are blanked out.
fn check_tokens<'a>(file: &File, ours: Contender, others: impl Iterator<Item = &'a Contender>) {
    let mut clean = File::new(&file.name, file.text());
    let raw_tokens = (ours.tokens)(file.text());
    let mut clean_tokens = (ours.tokens)(file.text());
    while clean_tokens.iter().any(|(kind, _)| *kind == ERROR) {
        let mut bytes = clean.text().as_bytes().to_vec();
        clean_tokens
            .into_iter()
            .filter(|(kind, _)| *kind == ERROR)
            .for_each(|(_, span)| bytes[span].fill(b' '));
        clean = File::new(
            &file.name,
            str::from_utf8(&bytes).expect("errors cover whole characters"),
        );
        clean_tokens = (ours.tokens)(clean.text());
    }
    for other in others {
        let (file, expected) = if ["logos", "derivatives"].contains(&other.tool) {
            (file, &raw_tokens)
        } else {
            (&clean, &clean_tokens)
        };
        let found = (other.tokens)(file.text());
        let difference = found
            .iter()
            .zip(expected)
            .find(|(found, expected)| found != expected);
        assert!(
            found == *expected,
            "{} differs on {}: {difference:?}",
            other.tool,
            file.name
        );
    }
}
