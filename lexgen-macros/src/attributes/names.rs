//! The names of the options, by where each stands.

use syn::Ident;

/// The options of the enum.
pub(super) const ON_ENUM: &[&str] = &[
    "skip",
    "subpattern",
    "extras",
    "error",
    "modes",
    "engine",
    "ties",
    "utf8",
    "source",
    "allow_unreachable",
    "allow_rescan",
    "logos_compat",
    "crate",
    "type",
    "lifetime",
    "export_dir",
    "kind",
    "same_discriminants",
    "reject",
    "escapes",
    "set",
];

/// The options that stand nowhere else. `after` and `not_after` may stand beside `eof`.
pub(super) const ON_VARIANT: &[&str] = &["eof", "unknown", "name", "trivia"];

/// The options of a rule. A new one goes at the end, where it joins `MAY_BE_CALLED`.
pub(super) const ON_RULE: &[&str] = &[
    "callback",
    "priority",
    "ignore",
    "allow_greedy",
    "followed_by",
    "not_followed_by",
    "except",
    "nested",
    "mode",
    "push",
    "pop",
    "switch",
    "until",
    "until_line",
    "closer_prefix",
    "closer_suffix",
    "or_end",
    "after",
    "not_after",
    "name",
    "allow_unreachable",
    "radix",
    "separator",
    "message",
];

/// The options from `until` on. Users' functions may have these names, so a call of one is a callback,
/// unless its arguments are all names.
pub(super) const MAY_BE_CALLED: &[&str] = ON_RULE.split_at(12).1;
const _: () = assert!(matches!(MAY_BE_CALLED[0].as_bytes(), b"until"));

/// The options of a field.
pub(super) const ON_FIELD: &[&str] = &["with", "unescape"];

/// The mistake of writing a rule's option elsewhere.
pub(super) fn misplaced(name: &Ident) -> syn::Error {
    let message = format!(
        "`{name}` is an option of one rule\nhelp: write it after the pattern, inside `#[token(...)]`, `#[regex(...)]` or `skip(...)`"
    );
    syn::Error::new(name.span(), message)
}
