//! Random patterns, specs and inputs.

use crate::oracle::is_nullable;
use crate::spec::{Change, TestEof, TestRule, TestSpec};

/// A source of choices: first those of a script, which a fuzzer writes, and then seeded ones.
pub struct Dice {
    script: std::vec::IntoIter<u8>,
    rng: fastrand::Rng,
}

/// What a generated pattern may use.
#[derive(Clone, Copy)]
pub struct Palette {
    pub leaves: &'static [&'static str],
    pub repeats: &'static [&'static str],
    pub groups: bool,
}

const LETTERS: &[&str] = &["a", "a", "a", "b", "b", "c", "é", " ", "\n", "0", "€"];
const REPEATS: &[&str] = &[
    "*", "+", "?", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}",
];
pub const PLAIN: Palette = Palette {
    leaves: &[
        "a", "a", "b", "b", "c", "é", " ", "\\n", "0", "[ab]", "[a-c0é]", "[^a]", ".", "[ \\n]", "",
    ],
    repeats: REPEATS,
    groups: false,
};
pub const TINY: Palette = Palette {
    leaves: &["a", "a", "b", "b", "é", "[ab]", "[aé]", "ab", ""],
    ..PLAIN
};
const ANCHORED: Palette = Palette {
    leaves: &[
        "a",
        "a",
        "b",
        "é",
        " ",
        "\\n",
        "[ab]",
        "[^a]",
        ".",
        "$",
        "(?m:$)",
        "\\b",
        "\\B",
        "(?-u:\\b)",
        "\\>",
    ],
    ..PLAIN
};

impl Dice {
    pub fn seeded(seed: u64) -> Self {
        Self {
            script: Vec::new().into_iter(),
            rng: fastrand::Rng::with_seed(seed),
        }
    }

    #[allow(dead_code, reason = "the fuzz targets call it")]
    pub fn scripted(script: &[u8]) -> Self {
        Self {
            script: Vec::from(script).into_iter(),
            ..Self::seeded(0)
        }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.script
            .next()
            .map_or_else(|| self.rng.usize(..bound), |byte| usize::from(byte) % bound)
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub fn string(&mut self, pieces: &[&str], longest: usize) -> String {
        (0..self.below(longest + 1))
            .map(|_| self.pick(pieces))
            .collect()
    }

    pub fn text(&mut self, longest: usize) -> String {
        self.string(LETTERS, longest)
    }

    /// Long runs, on which scans go far and back up, so that the memo is used.
    pub fn repetitive_text(&mut self) -> String {
        (0..2)
            .map(|_| self.text(2).repeat(20 + self.below(50)) + &self.text(3))
            .collect()
    }

    pub fn pattern(&mut self, palette: Palette, depth: usize) -> String {
        let choice = if depth == 0 {
            0
        } else {
            self.below(if palette.groups { 12 } else { 9 })
        };
        let mut part = || self.pattern(palette, depth - 1);
        match choice {
            0 | 1 => self.pick(palette.leaves).into(),
            2..=4 => part() + &part(),
            5 | 6 => format!("(?:{}|{})", part(), part()),
            7 | 8 => format!("(?:{}){}", part(), self.pick(palette.repeats)),
            _ => format!("(?<{1}>{0})", part(), self.pick(&["x", "y", "z"])),
        }
    }

    /// A pattern that does not match the empty string.
    pub fn token_pattern(&mut self, palette: Palette, depth: usize) -> String {
        let pattern = self.pattern(palette, depth);
        let letter = self.pick(&["a", "b", "[ab]"]);
        match is_nullable(
            &pattern
                .replace("<x>", ":")
                .replace("<y>", ":")
                .replace("<z>", ":"),
        ) {
            false => pattern,
            true if self.one_in(2) => pattern + letter,
            true => format!("{letter}{pattern}"),
        }
    }

    fn spec_of(&mut self, palette: Palette, depth: usize) -> TestSpec {
        let rules = (0..1 + self.below(5)).map(|_| TestRule {
            priority: self.pick(&[0, 0, 0, 1, -1]),
            ..TestRule::new(self.token_pattern(palette, depth))
        });
        TestSpec {
            rules: rules.collect(),
            ..TestSpec::default()
        }
    }

    pub fn splitting_spec(&mut self) -> TestSpec {
        self.spec_of(TINY, 2)
    }

    pub fn small_spec(&mut self) -> TestSpec {
        let mut spec = self.spec_of(PLAIN, 3);
        spec.rules
            .iter_mut()
            .for_each(|rule| rule.skip = self.one_in(5));
        spec.bytes = self.one_in(4);
        spec
    }

    pub fn rich_spec(&mut self) -> TestSpec {
        let mut spec = self.small_spec();
        if self.one_in(2) {
            spec.rules.extend(self.spec_of(ANCHORED, 3).rules);
        }
        self.enrich(&mut spec, 4);
        spec
    }

    /// Gives each feature beyond regular rules to about one rule in `rarity`.
    pub fn enrich(&mut self, spec: &mut TestSpec, rarity: usize) {
        spec.has_modes = self.one_in(3);
        self.add_parents(spec);
        for rule in &mut spec.rules {
            let palette = if self.one_in(4) { ANCHORED } else { PLAIN };
            if self.one_in(4 * rarity) {
                rule.pattern = self.pick(&["ab", "c", "é"]).into();
                rule.closer = Some(self.pick(&["ba", "b", "c", "0"]).into());
            } else {
                rule.except = self.one_in(rarity).then(|| self.pattern(palette, 2));
                rule.context = self
                    .one_in(rarity)
                    .then(|| (self.pattern(palette, 3), self.one_in(2)));
            }
            if self.one_in(2 * rarity) && rule.closer.is_none() {
                rule.pattern = format!(
                    "{}(?:{})",
                    self.pick(&["\\A", "(?m:^)", "\\b"]),
                    rule.pattern
                );
            }
            if spec.has_modes {
                rule.modes = (0..3).filter(|_| !self.one_in(3)).collect();
                let changes = [
                    Change::Pop,
                    Change::Push(self.below(3)),
                    Change::Switch(self.below(3)),
                ];
                rule.change = if self.one_in(rarity - 1) {
                    self.pick(&changes)
                } else {
                    Change::Stay
                };
            }
        }
    }

    fn add_parents(&mut self, spec: &mut TestSpec) {
        const FORESTS: &[[Option<usize>; 3]] = &[
            [None, Some(0), None],
            [None, Some(0), Some(1)],
            [Some(2), Some(2), None],
            [Some(1), Some(2), None],
        ];
        if spec.has_modes && self.one_in(2) {
            spec.parents = self.pick(FORESTS);
        }
    }

    /// Gives some rules `after`, and makes others trivia. Tokens for the end may name each other too.
    fn add_conditions(&mut self, spec: &mut TestSpec, rarity: usize) {
        for rule in &mut spec.rules {
            rule.is_trivia = self.one_in(5);
        }
        let can_be_last = |rule: &TestRule| !rule.skip && !rule.rejects && !rule.is_trivia;
        let mut lasts: Vec<usize> = (0..spec.rules.len())
            .filter(|&rule| can_be_last(&spec.rules[rule]))
            .collect();
        let condition = |dice: &mut Self, lasts: &[usize], rarity: usize| {
            (!lasts.is_empty() && dice.one_in(rarity))
                .then(|| (vec![dice.pick(lasts), dice.pick(lasts)], dice.one_in(2)))
        };
        for rule in &mut spec.rules {
            rule.after = condition(self, &lasts, rarity);
            rule.uses_sets = self.one_in(2);
        }
        for _ in 0..self.below(4) {
            let rule = self.below(spec.rules.len() + 3);
            let after = condition(self, &lasts, 2);
            spec.eofs.push(TestEof { rule, after });
            lasts.extend((rule >= spec.rules.len()).then_some(rule));
        }
    }

    /// What a closing line may have beside its closer.
    fn affix(&mut self) -> Option<String> {
        const USUAL: &[&str] = &[" *", "[ab ]*", ".*", ".*b", "(?:aa)*", "a{0,3}", "[^c]*\\b"];
        match self.below(5) {
            0 => None,
            1 => Some(self.pattern(ANCHORED, 2)),
            _ => Some(self.pick(USUAL).into()),
        }
    }

    /// A spec with closers that repeat or share their openers, rules that depend on the last token, and
    /// every way to change the mode.
    pub fn delimited_spec(&mut self) -> TestSpec {
        const UNTIL: &[(&str, &str, bool)] = &[
            ("c(?<l>a*)b", "b{l}c", false),
            ("0(?<l>[ab]+) ", "{l}", false),
            ("é(?<l>[a ]*)b", "{l}{l}b", false),
            ("€", "ab", false),
            ("c(?<l>[ab]*)\\n", "{l}", true),
            ("0", "a", true),
            ("0(?<l>a*)[\\r\\n]", "{l}", true),
            ("c", "b\na", true),
            ("c(?<l>a+)?0", "0{l}b", false),
            ("€", "}a", false),
        ];
        let mut spec = self.small_spec();
        for _ in 0..self.below(3) {
            let (opener, closer, whole_line) = self.pick(UNTIL);
            let has_affixes = whole_line && !self.one_in(3);
            spec.rules.push(TestRule {
                until: Some((closer.into(), whole_line)),
                ignores_case: self.one_in(3),
                prefix: self.affix().filter(|_| has_affixes),
                suffix: self.affix().filter(|_| has_affixes),
                or_end: self.one_in(3),
                ..TestRule::new(opener)
            });
        }
        for _ in 0..self.below(4) {
            let closer = Some(self.pick(&["b", "b", "ba"]).into());
            spec.rules.push(TestRule {
                closer,
                ..TestRule::new(self.pick(&["c", "ca", "0", "é+c"]))
            });
        }
        spec.has_modes = self.one_in(2);
        for rule in &mut spec.rules {
            rule.rejects = self.one_in(8);
        }
        self.add_parents(&mut spec);
        self.add_conditions(&mut spec, 3);
        for rule in &mut spec.rules {
            if !rule.ignores_case && (rule.closer.is_some() || rule.until.is_some()) {
                rule.context = self
                    .one_in(4)
                    .then(|| (self.pattern(PLAIN, 1), self.one_in(2)));
                rule.except = self
                    .one_in(6)
                    .then(|| self.pick(&["ca", "cab", "ééc"]).into())
                    .filter(|_| rule.until.is_some());
            }
            if spec.has_modes {
                rule.every_mode = self.one_in(2);
                rule.modes = (0..3)
                    .filter(|_| !rule.every_mode && self.one_in(2))
                    .collect();
                let first = self.below(3);
                let second = self.below(3);
                let changes = [
                    Change::Pop,
                    Change::Switch(first),
                    Change::SwitchAndPush(first, second),
                ];
                rule.change = if self.one_in(3) {
                    self.pick(&changes)
                } else {
                    Change::Stay
                };
            }
        }
        // In several modes, a nested rule with `or_end` could be refused.
        for index in 0..spec.rules.len() {
            let rule = &spec.rules[index];
            let modes = (0..3).filter_map(|mode| spec.distance(rule, mode));
            if rule.closer.is_some() && modes.count() == 1 {
                spec.rules[index].or_end = self.one_in(2);
            }
        }
        spec
    }

    /// Input for such a spec, with long labels and near misses.
    pub fn delimited_text(&mut self) -> String {
        let label = "a".repeat(self.pick(&[0, 1, 2, 31, 40]));
        let pieces = [
            "a", "b", "b", "c", "c", "0", "é", "€", " ", "\n", "\n", "\r", &label, &label, &label,
            "A", "B", "C", "}",
        ];
        self.string(&pieces, 50)
    }

    /// A spec whose closing lines have affixes, and long lines in which the closer stands many times.
    pub fn closing_line_case(&mut self) -> (TestSpec, String) {
        let rule = TestRule {
            until: Some((self.pick(&["{l}", "{l}", "b{l}"]).into(), true)),
            prefix: self.affix(),
            suffix: self.affix(),
            or_end: self.one_in(3),
            ignores_case: self.one_in(4),
            ..TestRule::new("c(?<l>[aé]*)[\\r\\n]")
        };
        let spec = TestSpec {
            rules: vec![rule, TestRule::new("[^c]+")],
            bytes: self.one_in(4),
            ..TestSpec::default()
        };
        let label = self.pick(&["", "a", "aa", "é", &"a".repeat(35)].map(String::from));
        let run = self
            .pick(&["a", "a", "ba", "é", " "])
            .repeat(40 + self.below(99));
        let pieces = [
            &label, &label, &run, "a", "A", "b", " ", "\n", "\n", "\r\n", "\r",
        ];
        let text = (0..2).map(|_| format!("c{label}\n{}\n", self.string(&pieces, 12)));
        let text: String = text.collect();
        (spec, text[..text.len() - self.below(2)].into())
    }

    /// A spec shaped like a programming language's, and pieces of input for it. Each list of
    /// patterns starts with the usual one, and goes on to odd ones.
    pub fn language(&mut self) -> (TestSpec, Vec<String>) {
        const KINDS: &[(bool, &[&str])] = &[
            (
                false,
                &[
                    "[0-9]+",
                    "-?(0|[1-9][0-9]*)(\\.[0-9]+)?(e[0-9]+)?",
                    "\\.?[0-9][0-9a-z.]*",
                    "[0-9]{1,3}",
                    "0x[0-9a-f]+|[0-9]+",
                    "-?[0-9]+",
                    "[0-9]+(a|if)?",
                ],
            ),
            (
                false,
                &[
                    "[a-zA-Z_][a-zA-Z0-9_]*",
                    "[a-z]+",
                    "[a-zé_][a-z0-9é]*",
                    "[a-z][a-z-]*",
                    "[a-z]+[?!]?",
                    "[a-z]{1,9}",
                    "[a-z]+(-[a-z]+)*",
                    "(?i-u)[a-z@`_][a-z0-9@`]*",
                    "[a-z]([a-z0-9][a-z0-9])*",
                    "[^ \\n\"<]+",
                ],
            ),
            (
                false,
                &[
                    "[A-Z][a-z]*",
                    "\\$[a-z]+",
                    "@[a-zA-Z0-9_]+",
                    "[a-z]+:",
                    "[a-z]?\"[^\"]*\"",
                    "\\$[0-9]+",
                    "[@`\\x7F\\x01]",
                    "[$@][a-z][a-z0-9]*",
                    "--[a-z-]+",
                ],
            ),
            (
                false,
                &[
                    "\"([^\"\\\\]|\\\\.)*\"",
                    "\"[^\"\\n]*\"",
                    "\"[a-z ]*\"?",
                    "\"[^\"é]*\"",
                ],
            ),
            (
                true,
                &[
                    "[ \\t\\n]+",
                    "[ \\t]+",
                    " ",
                    "[ \\n\\u{A0}]+",
                    "([ \\t\\n]|\\\\\\n)+",
                    " {1,3}",
                    "  ",
                    "[ \\n]+#?",
                    " +\\n?",
                ],
            ),
            (
                true,
                &[
                    "#[^\\n]*",
                    "/\\*[^*]*\\*+([^/*][^*]*\\*+)*/",
                    "--.*",
                    "rem[^\\n]*",
                    "if",
                ],
            ),
            (false, &["\\n", "\\n[ \\t]*", " +<", "\\n\\n", " a"]),
            (
                false,
                &["[-+*/<=.:(]", "[-+]", "<=?|=+", "\\.\\.?", "[!-/]", "(?s)."],
            ),
        ];
        const KEYWORDS: &[&str] = &[
            "a",
            "i",
            "if",
            "in",
            "int",
            "iF",
            "else",
            "end if",
            "a1",
            "_a",
            "continue",
            "continues",
            "continuez",
            "interface",
            "if-a",
            "é",
            "0",
        ];
        const OTHERS: &[&str] = &[
            " ",
            " ",
            " ",
            " ",
            "  ",
            "\n",
            "\n  ",
            "\t",
            "\u{A0}",
            "\\\n",
            "x",
            "abc",
            "Abc",
            "é",
            "_",
            "0",
            "1",
            "01",
            "42",
            "-7",
            "-0",
            "1.5",
            "1e5",
            "0xf",
            "1234",
            "\"",
            "\"a b\"",
            "\"é\\\"\"",
            "#",
            "--",
            "/*",
            "*/",
            "rem",
            "-",
            "+",
            "<",
            "<=",
            "=",
            ".",
            "..",
            ":",
            "(",
            "?",
            "$",
            "@",
            "`",
            "\x7F",
            "\x01",
            "\0",
            "€",
        ];
        let folded = self.pick(&[0, 0, 0, 1, 2]);
        let mut words: Vec<String> = OTHERS.iter().map(|&word| word.into()).collect();
        let mut rules = Vec::new();
        for _ in 0..self.below(8) {
            let keyword = self.pick(KEYWORDS);
            let flags = if folded == 1 || folded == 2 && self.one_in(2) {
                "(?i)"
            } else {
                ""
            };
            rules.push(TestRule::new(format!("{flags}{keyword}")));
            words.extend([
                keyword.into(),
                keyword.into(),
                keyword.to_uppercase(),
                format!(" {keyword} "),
                keyword.chars().skip(1).collect(),
            ]);
        }
        for _ in 0..self.pick(&[0, 3, 8]) {
            let operator = self.string(&["<", "=", "=", "-", ".", "^", "~", "@", "`"], 2)
                + self.pick(&["=", "<", "^", "~"]);
            let is_whole = !self.one_in(4);
            rules.extend(
                [&operator[..], &operator[..1]][..1 + usize::from(is_whole)]
                    .iter()
                    .map(|text| TestRule::new(regex_syntax::escape(text))),
            );
            words.extend([
                operator.clone(),
                format!(" {operator} "),
                operator.replace('^', "~"),
                operator.replace('@', "`"),
            ]);
        }
        for &(skip, patterns) in KINDS {
            for _ in 0..self.pick(&[1, 1, 1, 1, 0, 2]) {
                let pattern = if self.one_in(3) {
                    patterns[0]
                } else {
                    self.pick(patterns)
                };
                rules.push(TestRule {
                    skip: skip && !self.one_in(4),
                    ..TestRule::new(pattern)
                });
            }
        }
        words.extend([" ", "a", "7"].map(|piece| piece.repeat(55 + self.below(20))));
        (
            TestSpec {
                rules,
                bytes: self.one_in(4),
                ..TestSpec::default()
            },
            words,
        )
    }

    /// A spec of any of these kinds, and an input for it.
    pub fn any_case(&mut self) -> (TestSpec, String) {
        if self.one_in(10) {
            return self.closing_line_case();
        }
        if self.one_in(4) {
            return (self.delimited_spec(), self.delimited_text());
        }
        if self.one_in(2) {
            return (self.rich_spec(), self.text(20) + &self.repetitive_text());
        }
        let (mut spec, words) = self.language();
        if self.one_in(3) {
            self.enrich(&mut spec, 8);
        }
        if self.one_in(4) {
            self.add_conditions(&mut spec, 8);
        }
        (spec, self.prose(&words, 70))
    }

    pub fn prose(&mut self, words: &[String], longest: usize) -> String {
        (0..self.below(longest + 1))
            .map(|_| self.pick(words))
            .collect()
    }
}
