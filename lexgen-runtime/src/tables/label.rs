//! Labels: what the walk makes of the text that it has read, when it can go no further.
//!
//! A label is the number of the rule that matches the text, or one of these constants.

pub(crate) type Label = u16;

/// It is added to a rule that pushes, pops, nests, or is skipped and switches.
pub(crate) const ACTS: Label = 0x4000;

/// The text is dropped: its rule is a `skip` that does nothing else.
pub(crate) const SKIP: Label = 0xFFFF;
/// No prefix of the text is a token, so it is an error.
pub(crate) const UNFINISHED: Label = 0xFFFE;
/// The text is no token, but a prefix of it may be one.
pub(crate) const BACK_UP: Label = 0xFFFD;
/// Only the careful scanner can tell.
pub(crate) const CAREFUL: Label = 0xFFFC;

// These are for first bytes alone.

/// The byte can be dropped by itself, whatever follows.
pub(crate) const BLANK: Label = 0xFFFB;
/// No rule starts with the byte, which is a whole symbol.
pub(crate) const UNEXPECTED: Label = 0xFFFA;
/// The automaton must read the byte, from the start state: it starts a longer character, or what it
/// means depends on the last token or on an assertion.
pub(crate) const UNREAD: Label = 0xFFF9;
/// The token may have a second byte.
pub(crate) const LONGER: Label = 0xFFF8;

/// The labels below this one are rules.
pub(crate) const RULES: Label = LONGER;
