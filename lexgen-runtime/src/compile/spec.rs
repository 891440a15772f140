//! A lexer as its author wrote it. The derive and `DynLexer` both fill in a [`Spec`].

use alloc::string::String;
use alloc::vec::Vec;

use super::syntax::{Case, PatternText};

/// The rules and the options of a lexer.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    /// The input is bytes, not text.
    pub bytes: bool,
    /// Default priorities come from the patterns.
    pub ties_specific: bool,
    /// Rules that never win and modes that nothing enters are accepted.
    pub allow_unreachable: bool,
    /// These modes are accepted though nothing enters them.
    pub unentered_modes: Vec<String>,
    /// Its author may have come from logos, and forgotten `logos_compat`.
    pub may_be_ported: bool,
    /// The variants that have no rule.
    pub other_names: Vec<String>,
    /// A byte-order mark is a character like any other.
    pub keeps_mark: bool,
    /// Whether the image gets tables.
    pub engine: Engine,
    /// Whether the lanes get tables.
    pub lanes: Lanes,
    /// For tests: the walk notes the groups that no field reads, too.
    pub notes_all_groups: bool,
    /// The lexer must run without an allocator.
    pub is_heapless: bool,
    /// Such a lexer is accepted though it may read text again and again.
    pub allow_rescan: bool,
    /// There is a callback for errors.
    pub has_error_callback: bool,
    /// The tokens for the end of the input, in the order in which they come.
    pub eofs: Vec<Eof>,
    /// The tokens that `after` and `not_after` look past.
    pub trivia: Vec<String>,
    /// Each name that `after` and `not_after` may use for several, with its members.
    pub sets: Vec<(String, Vec<String>)>,
    /// The name of the token for unmatched text, if there is one.
    pub unknown: Option<String>,
    /// Some callback can give any variant, whichever rule has matched.
    pub callbacks_choose: bool,
    /// The names of that token, of its field and of the field's type, if it has one.
    pub unknown_field: Option<[String; 4]>,
    /// The first is the start. With none there is one, which has no name.
    pub modes: Vec<String>,
    /// The index of each mode that inherits, with the name of its parent.
    pub parents: Vec<(usize, String)>,
    /// What `(?&name)` stands for.
    pub subpatterns: Vec<(String, PatternText)>,
    /// Of rules with equal priorities, the earlier one wins.
    pub rules: Vec<Rule>,
}

/// A token for the end of the input.
#[derive(Clone, Debug)]
pub struct Eof {
    /// A rule may give it too.
    pub name: String,
    /// As a rule's.
    pub after: Vec<(String, bool)>,
}

/// What a lexer runs on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Tables. It is a mistake if they are too large.
    #[default]
    Tables,
    /// Derivatives, taken at run time.
    Derivatives,
    /// Tables if they are quick to build, and else derivatives.
    Either,
}

/// When the tables for the lanes are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lanes {
    /// Not at all.
    #[default]
    Never,
    /// Where they are likely to be faster than the walk.
    WherePaying,
    /// Wherever they can be, for tests.
    Always,
}

/// One pattern and its options.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The token's name. Several rules may share it.
    pub name: String,
    /// What messages at run time call it.
    pub title: Option<String>,
    /// What it matches.
    pub pattern: PatternText,
    /// It applies to all of the rule's patterns.
    pub case: Case,
    /// The higher one wins a tie.
    pub priority: Option<i64>,
    /// Its matches are dropped, with no callback.
    pub skip: bool,
    /// What its token holds, if that needs no callback.
    pub payload: Payload,
    /// Its author cannot move it above other rules.
    pub pinned_last: bool,
    /// Something may ask for its groups, besides its fields.
    pub exposes_groups: bool,
    /// It has a callback.
    pub has_callback: bool,
    /// What it does not match.
    pub except: Option<PatternText>,
    /// Each trailing context, and whether it must match or must not.
    pub contexts: Vec<(PatternText, bool)>,
    /// The closer that balances it.
    pub nested: Option<PatternText>,
    /// The text through which it runs on.
    pub until: Option<Until>,
    /// What the closing line may have before the closer.
    pub closer_prefix: Option<PatternText>,
    /// What it may have after it.
    pub closer_suffix: Option<PatternText>,
    /// The end of the input stands in for a missing closer.
    pub or_end: bool,
    /// Each name that the last token must have one of, or must not have.
    pub after: Vec<(String, bool)>,
    /// It is accepted though it never wins.
    pub allow_unreachable: bool,
    /// It applies in every mode.
    pub every_mode: bool,
    /// Where else it applies. None means the first mode.
    pub modes: Vec<String>,
    /// What it does to the mode stack.
    pub change: Option<ModeChange>,
    /// Its match is an error with these words.
    pub rejection: Option<String>,
    /// The base of its integers.
    pub radix: Option<u32>,
    /// What is dropped from its numbers.
    pub separator: Option<String>,
    /// What its match must fill.
    pub fields: Vec<Field>,
}

/// What a rule's token holds. The rules are numbered in this order, so one comparison tells the kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Payload {
    /// Nothing.
    Unit,
    /// The match, as a slice of the source.
    Slice,
    /// Anything else, or there is no token.
    #[default]
    Other,
}

/// The closer of `until` or `until_line`.
#[derive(Clone, Debug)]
pub struct Until {
    /// Exact text, in which `{name}` stands for a group of the opener.
    pub text: Vec<u8>,
    /// It counts only as a whole line.
    pub whole_line: bool,
}

/// What a rule does to the mode stack.
#[derive(Clone, Debug)]
pub enum ModeChange {
    /// Enters a mode, until a `Pop`.
    Push(String),
    /// Returns to the mode before the last `Push`.
    Pop,
    /// Replaces the current mode.
    Switch(String),
    /// A `Switch` to the first, and then a `Push` of the second.
    SwitchAndPush(String, String),
}

impl Rule {
    /// A rule with no options.
    pub fn new(name: &str, pattern: PatternText) -> Self {
        Self {
            name: name.into(),
            pattern,
            case: Case::Exact,
            priority: None,
            skip: false,
            payload: Payload::Other,
            pinned_last: false,
            rejection: None,
            radix: None,
            separator: None,
            exposes_groups: false,
            has_callback: false,
            except: None,
            contexts: Vec::new(),
            nested: None,
            title: None,
            until: None,
            closer_prefix: None,
            closer_suffix: None,
            or_end: false,
            after: Vec::new(),
            allow_unreachable: false,
            every_mode: false,
            modes: Vec::new(),
            change: None,
            fields: Vec::new(),
        }
    }
}

/// A field that a rule's match must fill.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name, unless it is a tuple's.
    pub name: Option<String>,
    /// Its type, without the `Option` or `Vec` around it.
    pub ty: String,
    /// How many matches it holds.
    pub arity: Arity,
    /// It takes the whole match, whatever groups there are.
    pub whole: bool,
    /// It has `with` or `unescape`, which makes its value.
    pub has_option: bool,
}

/// How many matches a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    /// `T`
    One,
    /// `Option<T>`
    Optional,
    /// `Vec<T>`
    Many,
}
