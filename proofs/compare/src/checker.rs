//! Tries the proved checker. It must accept the tables of generated specs, and refuse each kind of damage.

use std::io::Write;
use std::process::{Command, Stdio};

use lexgen::dynamic::{DynLexer, Engine, Rule};

use crate::generate::Dice;

/// The sections of an image, as `Specification.v` and `Shortcuts.v` number them.
const TRIE: usize = 11;
const COLUMNS: usize = 12;
const CELLS: usize = 14;
const STATUSES: usize = 16;
const VERDICTS: usize = 17;
const ROOTS: usize = 18;
const RUNS: usize = 20;
const LOOPS: usize = 21;
const ROWS: usize = 23;

/// The last line of the report.
fn verdict(checker: &str, certificate: &str) -> String {
    let mut command = Command::new(checker);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut process = command.spawn().expect("it runs");
    let input = process.stdin.as_mut().expect("it is piped");
    input.write_all(certificate.as_bytes()).expect("it reads");
    let output = process.wait_with_output().expect("it was started");
    let report = String::from_utf8_lossy(&output.stdout);
    let verdict = report.lines().last().unwrap_or_default();
    assert_eq!(output.status.success(), verdict.starts_with("certified"));
    verdict.into()
}

#[derive(Clone)]
struct Image(Vec<u8>);

impl Image {
    fn number(&self, at: usize, width: usize) -> usize {
        let bytes = self.0[at..at + width].iter().rev();
        bytes.fold(0, |number, &byte| number * 256 + usize::from(byte))
    }

    /// Where the bytes of a section start.
    fn section(&self, index: usize) -> usize {
        (0..index).fold(4, |at, _| {
            at + self.number(at - 4, 4).next_multiple_of(4) + 4
        })
    }

    fn get(&self, section: usize, width: usize, index: usize) -> usize {
        self.number(self.section(section) + width * index, width)
    }

    fn with(&self, section: usize, width: usize, index: usize, number: usize) -> Self {
        assert_ne!(self.get(section, width, index), number);
        let mut changed = self.clone();
        let at = self.section(section) + width * index;
        changed.0[at..at + width].copy_from_slice(&number.to_le_bytes()[..width]);
        changed
    }

    fn cell_index(&self, state: usize, byte: u8) -> usize {
        self.get(COLUMNS, 4, byte.into()) + state
    }

    fn state_after(&self, text: &str) -> usize {
        let step = |state, byte| self.get(CELLS, 1, self.cell_index(state, byte));
        text.bytes().fold(self.get(ROOTS, 2, 0), step)
    }

    /// The index of the trie's entry that has the class of `c`.
    fn class_index(&self, c: char) -> usize {
        let text = c.to_string();
        let low_bits = text.bytes().map(|byte| usize::from(byte) % 64);
        let index = low_bits.reduce(|index, bits| self.get(TRIE, 2, index) * 64 + bits);
        index.expect("a character has a byte")
    }
}

/// Each changes one number, and has a word of the complaint that it must get.
fn damaged(image: &Image) -> [(&'static str, Image, &'static str); 11] {
    const BLANK: usize = 0xFFFB;
    const UNFINISHED: usize = 0xFFFE;
    let [partial, keyword, name, dot] = ["i", "if", "a", "1."].map(|text| image.state_after(text));
    let status = |state| image.get(STATUSES, 4, state);
    let class = |c| image.get(TRIE, 2, image.class_index(c));
    let row = |byte: u8| usize::from(byte);
    let with_status = |state, status| image.with(STATUSES, 4, state, status);
    let any_string = "on some string";
    [
        (
            "a transition",
            image.with(CELLS, 1, image.cell_index(partial, b'f'), name),
            any_string,
        ),
        (
            "a state's rule",
            with_status(keyword, status(name)),
            any_string,
        ),
        (
            "the class of a byte",
            image.with(COLUMNS, 4, row(b'q'), image.get(COLUMNS, 4, row(b'7'))),
            any_string,
        ),
        (
            "the class of a letter",
            image.with(TRIE, 2, image.class_index('𐐀'), class('€')),
            any_string,
        ),
        (
            "a verdict",
            image.with(VERDICTS, 2, keyword, image.get(VERDICTS, 2, name)),
            "a verdict",
        ),
        (
            "the verdict after a match",
            image.with(VERDICTS, 2, dot, UNFINISHED),
            "a verdict",
        ),
        (
            "the mark of a stuck state",
            with_status(name, status(name) | 4),
            "stuck",
        ),
        (
            "the state after a first byte",
            image.with(ROWS, 2, 256 + row(b'i'), name),
            "first byte",
        ),
        (
            "a blank",
            image.with(ROWS, 2, row(b'#'), BLANK),
            "first byte",
        ),
        (
            "a loop's exit",
            image.with(LOOPS, 1, row(b'\n'), 0xFF),
            "a loop",
        ),
        (
            "a vector of a run",
            image.with(RUNS, 1, 128 + 21, 0x55),
            "a loop",
        ),
    ]
}

fn refuses_damage(checker: &str) -> Result<usize, String> {
    let builder = DynLexer::builder()
        .rule(Rule::token("If", "if"))
        .rule(Rule::regex("Name", r"\p{L}+"))
        .rule(Rule::regex("Number", r"[0-9]+(\.[0-9]+)?"))
        .rule(Rule::regex("Space", " +|#.*").skip());
    let certificate = builder.certificate(false).expect("the rules are valid");
    let (first_line, rules) = certificate.split_once('\n').expect("the image comes first");
    let byte = |at: usize| u8::from_str_radix(&first_line[at..at + 2], 16).expect("it is hex");
    let image = Image(
        ("image ".len()..first_line.len())
            .step_by(2)
            .map(byte)
            .collect(),
    );
    let intact = ("nothing", image.clone(), "certified");
    let cases = damaged(&image);
    for (what, Image(bytes), expected) in cases.iter().chain([&intact]) {
        let digits: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        let verdict = verdict(checker, &format!("image {digits}\n{rules}"));
        if !verdict.contains(expected) {
            return Err(format!("after a change to {what}: {verdict}"));
        }
    }
    Ok(cases.len())
}

pub fn run(checker: &str) -> Result<String, String> {
    let damage_count = refuses_damage(checker)?;
    let spec_count =
        std::env::var("LEXGEN_SPECS").map_or(150, |count| count.parse().expect("it is a number"));
    for seed in 0..spec_count {
        let (spec, _) = Dice::seeded(seed).any_case();
        // Bytes are quick to check, since there are only 256.
        let certificate = spec.builder(Engine::Tables).certificate(seed % 30 != 0);
        let verdict = verdict(checker, &certificate.expect("the spec is valid"));
        if !verdict.starts_with("certified") {
            return Err(format!("{verdict}, for {spec:?}"));
        }
    }
    Ok(format!(
        "The checker refuses {damage_count} kinds of damage, and accepts {spec_count} generated specs."
    ))
}
