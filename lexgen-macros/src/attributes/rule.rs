//! The arguments of `#[token]`, `#[regex]` and `skip`.

use lexgen_runtime::compile::{self as spec, Case, ModeChange, Part, PatternText, Payload, Until};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, LitBool, LitInt, Token, Variant};

use super::list::{self, Seen, choice, equals, for_each_item, one_or_more, unknown_option, value};
use super::names;
use super::{callback, fields, literal};
use crate::errors::Errors;
use crate::model::{Model, Options, Rule, holds_slice, is_unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Token,
    Regex,
    Skip,
    Reject,
}

struct Reader<'a, 'o> {
    rule: Rule<'a>,
    kind: Kind,
    options: &'o Options,
    seen: Seen,
}

/// Gives `None` after a mistake, since checking half a rule would raise false alarms.
pub(super) fn read<'a>(
    kind: Kind,
    (span, tokens): (Span, TokenStream),
    variant: Option<&'a Variant>,
    model: &Model<'_>,
    errors: &mut Errors,
) -> Option<Rule<'a>> {
    if tokens.is_empty() {
        errors.add(span, "expected a pattern, as a string literal");
        return None;
    }
    let options = &model.options;
    let own_name = if kind == Kind::Reject {
        "reject"
    } else {
        "skip"
    };
    let name = variant.map_or(own_name.into(), |variant| variant.ident.unraw().to_string());
    let spec = spec::Rule {
        pinned_last: variant.is_none(),
        ..spec::Rule::new(&name, PatternText::literal(""))
    };
    let mut reader = Reader {
        rule: Rule {
            spec,
            variant,
            callback: None,
            spans: Vec::new(),
        },
        kind,
        options,
        seen: Seen::default(),
    };
    let known = errors.len();
    let mut position = 0;
    for_each_item(tokens, errors, |input, _| {
        position += 1;
        if position == 1 {
            reader.rule.spec.pattern = reader.pattern(Part::Pattern, input, kind == Kind::Token)?;
            Ok(())
        } else if reader.is_option(input, position == 2) {
            reader.option(&input.call(Ident::parse_any)?, input)
        } else {
            reader.callback(input)
        }
    });
    if kind == Kind::Reject && !reader.seen.has("message") && errors.len() == known {
        errors.add(span, "`reject` needs the words of its error\nhelp: add `message = \"...\"` after the pattern");
    }
    let mut rule = reader.rule;
    let skips = rule
        .callback
        .take_if(|callback| callback::is_skip(callback, options.crate_path.as_ref()))
        .is_some();
    rule.spec.skip = skips || kind == Kind::Skip && rule.callback.is_none();
    let bytes = options.spec.bytes;
    let has_option = |variant: &Variant| {
        variant
            .fields
            .iter()
            .any(|field| model.option_of(field).is_some())
    };
    let takes_text =
        variant.is_some_and(|variant| holds_slice(variant, bytes) && !has_option(variant));
    // The most common callback of all does what the variant would do without it.
    let only_slices = rule
        .callback
        .take_if(|callback| takes_text && callback::is_slice(callback))
        .is_some();
    rule.spec.has_callback = rule.callback.is_some();
    rule.spec.exposes_groups = rule.callback.is_some();
    if let Some(variant) = variant.filter(|_| rule.callback.is_none() && !skips) {
        rule.spec.fields = fields::read(variant, model, options.logos_compat || only_slices);
        rule.spec.payload = if is_unit(variant) {
            Payload::Unit
        } else if takes_text {
            Payload::Slice
        } else {
            Payload::Other
        };
    }
    (errors.len() == known).then_some(rule)
}

impl Reader<'_, '_> {
    /// Whether an option comes next, rather than a callback. A lone name is a callback if `first`.
    fn is_option(&self, input: ParseStream<'_>, first: bool) -> bool {
        let ahead = input.fork();
        let Ok(name) = ahead.call(Ident::parse_any) else {
            return false;
        };
        if ahead.is_empty() || ahead.peek(Token![,]) {
            // A lexer that comes from logos may well have a function of that name.
            let has_own_pop = self.options.logos_compat && self.options.modes.is_empty();
            return !first
                || name == "pop" && !has_own_pop
                || name == "allow_unreachable"
                || name == "or_end" && has_closer(&ahead);
        }
        let is_among = |names: &[&str]| names.iter().any(|known| name == known);
        // The flags of `ignore` and the enum's modes tell a misspelt option from a call.
        let is_value = |word: &Ident| {
            word == "case" || word == "ascii_case" || self.options.modes.contains(word)
        };
        ahead.peek(Token![=])
            || is_among(names::ON_RULE)
                && !is_among(names::MAY_BE_CALLED)
                && !ahead.peek(Token![::])
            || list::names(&name, &ahead).is_ok_and(|words| {
                !first || is_among(&["after", "not_after"]) || words.iter().all(is_value)
            })
    }

    fn callback(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let callback = callback::read(input)?;
        self.seen.once_as("callback", callback.span)?;
        self.rule.callback = Some(callback);
        Ok(())
    }

    fn option(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        let word = name.to_string();
        if word != "callback" && names::ON_RULE.contains(&word.as_str()) {
            self.seen.once(name)?;
        }
        match word.as_str() {
            "callback" => equals(name, input).and_then(|()| self.callback(input))?,
            "priority" => {
                equals(name, input)?;
                let sign = if input.parse::<Option<Token![-]>>()?.is_some() {
                    -1
                } else {
                    1
                };
                self.rule.spec.priority =
                    Some(sign * input.parse::<LitInt>()?.base10_parse::<i64>()?);
            }
            "ignore" => {
                for flag in list::names(name, input)? {
                    let case = [Case::Ignore, Case::IgnoreAscii]
                        [choice(name, &flag, &["case", "ascii_case"])?];
                    if std::mem::replace(&mut self.rule.spec.case, case) != Case::Exact {
                        return Err(syn::Error::new(
                            flag.span(),
                            "`ignore` takes one of `case` and `ascii_case`",
                        ));
                    }
                }
            }
            "allow_greedy" => value::<LitBool>(name, input).map(drop)?,
            "followed_by" | "not_followed_by" => {
                equals(name, input)?;
                let context =
                    self.pattern(Part::Context(self.rule.spec.contexts.len()), input, false)?;
                self.rule
                    .spec
                    .contexts
                    .push((context, word == "followed_by"));
            }
            "except" => {
                self.rule.spec.except = Some(
                    equals(name, input).and_then(|()| self.pattern(Part::Except, input, false))?,
                )
            }
            "nested" => {
                equals(name, input)?;
                self.rule.spec.nested =
                    Some(self.pattern(Part::Closer, input, self.kind == Kind::Token)?);
            }
            "until" | "until_line" => {
                equals(name, input)?;
                let (text, span) = literal::bytes(input)?;
                self.rule.spans.push((Part::Closer, span));
                if self
                    .rule
                    .spec
                    .until
                    .replace(Until {
                        text,
                        whole_line: word == "until_line",
                    })
                    .is_some()
                {
                    let message =
                        "`until` and `until_line` contradict each other: a rule has one closer";
                    return Err(syn::Error::new(name.span(), message));
                }
            }
            "closer_prefix" => {
                equals(name, input)?;
                self.rule.spec.closer_prefix =
                    Some(self.pattern(Part::CloserPrefix, input, false)?);
            }
            "closer_suffix" => {
                equals(name, input)?;
                self.rule.spec.closer_suffix =
                    Some(self.pattern(Part::CloserSuffix, input, false)?);
            }
            "or_end" => {
                self.rule.spans.push((Part::OrEnd, name.span()));
                self.rule.spec.or_end = true;
            }
            "trivia" => {
                let message =
                    "`trivia` belongs to the variant\nhelp: write `#[lexgen(trivia)]` above it";
                return Err(syn::Error::new(name.span(), message));
            }
            "after" | "not_after" => {
                for variant in one_or_more(name, input)? {
                    self.rule
                        .spans
                        .push((Part::After(self.rule.spec.after.len()), variant.span()));
                    self.rule
                        .spec
                        .after
                        .push((variant.unraw().to_string(), word == "after"));
                }
            }
            "radix" => self.radix(name, input)?,
            "separator" => {
                self.rule.spans.push((Part::Separator, name.span()));
                self.rule.spec.separator = Some(list::text(
                    name,
                    input,
                    "the text to drop, as in `separator = \"_\"`",
                )?);
            }
            "message" if self.kind == Kind::Reject => {
                self.rule.spec.rejection = Some(list::text(
                    name,
                    input,
                    "the words of the error, as in `message = \"a digit is missing\"`",
                )?);
            }
            "message" => {
                let message = "`message` belongs to a `reject` rule\nhelp: write `#[lexgen(reject(\"...\", message = \"...\"))]` on the enum";
                return Err(syn::Error::new(name.span(), message));
            }
            "name" if self.rule.variant.is_none() => {
                self.rule.spec.title = Some(list::title(name, input)?)
            }
            "name" => {
                let message = "`name` belongs to the variant\nhelp: write `#[lexgen(name = \"...\")]` above it";
                return Err(syn::Error::new(name.span(), message));
            }
            "allow_unreachable" => self.rule.spec.allow_unreachable = true,
            "mode"
                if list::parenthesised(name, &input.fork())
                    .is_ok_and(|(_, inner)| inner.to_string() == "..") =>
            {
                list::parenthesised(name, input)?;
                self.rule.spec.every_mode = true;
            }
            "preceded_by" | "not_preceded_by" => {
                let option = if word == "preceded_by" {
                    "after"
                } else {
                    "not_after"
                };
                let message = format!(
                    "unknown option `{name}`\nhelp: a rule can depend on the token before it, with `{option}(Variant)`"
                );
                return Err(syn::Error::new(name.span(), message));
            }
            "mode" => {
                let modes = one_or_more(name, input)?;
                self.rule.spans.extend(
                    modes
                        .iter()
                        .enumerate()
                        .map(|(index, mode)| (Part::Mode(index), mode.span())),
                );
                self.rule.spec.modes = modes.iter().map(|mode| mode.unraw().to_string()).collect();
            }
            "push" | "pop" | "switch" => self.change(name, input)?,
            _ => return Err(unknown_option(name, names::ON_RULE)),
        }
        Ok(())
    }

    fn radix(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        let written: LitInt = value(name, input)?;
        let radix = written
            .base10_parse()
            .ok()
            .filter(|radix| (2..=36).contains(radix));
        self.rule.spec.radix =
            Some(radix.ok_or_else(|| syn::Error::new(written.span(), "a radix is from 2 to 36"))?);
        self.rule.spans.push((Part::Radix, name.span()));
        Ok(())
    }

    fn pattern(
        &mut self,
        part: Part,
        input: ParseStream<'_>,
        is_literal: bool,
    ) -> syn::Result<PatternText> {
        let (pattern, span) = literal::pattern(input, is_literal)?;
        self.rule.spans.push((part, span));
        Ok(pattern)
    }

    fn change(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        let other = ["push", "switch"]
            .into_iter()
            .find(|&other| self.seen.has(other));
        if let Some(other) = other.filter(|_| self.seen.has("pop")) {
            let message =
                format!("`{other}` and `pop` contradict each other: `pop` decides the next mode");
            return Err(syn::Error::new(name.span(), message));
        }
        let target = if name == "pop" {
            name.clone()
        } else {
            value(name, input)?
        };
        let span = target.span();
        let target = target.unraw().to_string();
        let (change, part) = match (name.to_string().as_str(), self.rule.spec.change.take()) {
            ("push", Some(ModeChange::Switch(first))) => {
                (ModeChange::SwitchAndPush(first, target), 1)
            }
            ("switch", Some(ModeChange::Push(second))) => {
                for (part, _) in self
                    .rule
                    .spans
                    .iter_mut()
                    .filter(|(part, _)| *part == Part::Change(0))
                {
                    *part = Part::Change(1);
                }
                (ModeChange::SwitchAndPush(target, second), 0)
            }
            ("push", _) => (ModeChange::Push(target), 0),
            ("switch", _) => (ModeChange::Switch(target), 0),
            _ => (ModeChange::Pop, 0),
        };
        self.rule.spans.push((Part::Change(part), span));
        self.rule.spec.change = Some(change);
        Ok(())
    }
}

/// Whether `rest` has the option for a closer.
fn has_closer(rest: ParseStream<'_>) -> bool {
    let is_closer = |token: TokenTree| matches!(token, TokenTree::Ident(word) if word == "until" || word == "until_line" || word == "nested");
    rest.cursor().token_stream().into_iter().any(is_closer)
}
