//! Reads an enum and its attributes into a model.

mod callback;
mod fields;
mod list;
mod literal;
mod names;
mod options;
mod rule;
mod variant;

use syn::{Attribute, Data, DeriveInput, Ident, Variant};

use crate::errors::Errors;
use crate::model::Model;
use list::for_each_item;
use rule::Kind;

pub(crate) fn read<'a>(
    input: &'a DeriveInput,
    is_heapless: bool,
    errors: &mut Errors,
) -> Model<'a> {
    let (mut options, own_rules) = options::read(input, errors);
    options.spec.is_heapless = is_heapless;
    let mut model = Model {
        input,
        options,
        rules: Vec::new(),
        eofs: Vec::new(),
        unknown: None,
        titles: Vec::new(),
        field_options: Vec::new(),
        lost_rules: false,
    };
    refuse(&input.attrs, &["token", "regex"], "on a variant", errors);
    match &input.data {
        Data::Enum(data) => data
            .variants
            .iter()
            .for_each(|variant| read_variant(variant, &mut model, errors)),
        _ => errors.add(
            input.ident.span(),
            "`Lex` can only be derived for an enum, with a variant for each kind of token",
        ),
    }
    for (kind, arguments) in own_rules {
        let rule = rule::read(kind, arguments, None, &model, errors);
        model.lost_rules |= rule.is_none();
        model.rules.extend(rule);
    }
    check_escapes(&model, errors);
    model
}

fn read_variant<'a>(variant: &'a Variant, model: &mut Model<'a>, errors: &mut Errors) {
    let earlier_options = model.field_options.len();
    let earlier_rules = model.rules.len();
    for field in &variant.fields {
        refuse(
            &field.attrs,
            &["token", "regex"],
            "on the variant, not on its field",
            errors,
        );
        fields::read_option(field, model, errors);
    }
    let mut own = variant::Reader::new(variant);
    for attribute in &variant.attrs {
        let kind = match attribute
            .path()
            .get_ident()
            .map(Ident::to_string)
            .as_deref()
        {
            Some("token") => Kind::Token,
            Some("regex") => Kind::Regex,
            Some("lexgen") => {
                if let Some((_, tokens)) = list::arguments(attribute, "eof", errors) {
                    for_each_item(tokens, errors, |input, _| own.read(input, model));
                }
                continue;
            }
            _ => continue,
        };
        let arguments = list::arguments(attribute, "\"...\"", errors);
        let rule = arguments
            .and_then(|arguments| rule::read(kind, arguments, Some(variant), model, errors));
        model.lost_rules |= rule.is_none();
        model.rules.extend(rule);
    }
    errors.keep(own.finish(model));
    if !model.lost_rules
        && model.rules[earlier_rules..]
            .iter()
            .all(|rule| rule.spec.fields.is_empty())
    {
        for &(_, span, _) in &model.field_options[earlier_options..] {
            let message = "this option is never used: no rule of the variant fills its fields\nhelp: remove it, or give the variant a rule without a callback";
            errors.add(span, message);
        }
    }
}

/// Each token of an enum that is marked `escapes` must stand for one piece of text.
fn check_escapes(model: &Model<'_>, errors: &mut Errors) {
    let Some(span) = model.options.escapes else {
        return;
    };
    if model.options.spec.is_heapless {
        errors.add(span, "`escapes` needs a heap, which `lexgen-core` lacks\nhelp: remove it, or depend on `lexgen-posix`");
    }
    for variant in model.variants() {
        let mut rules = model
            .rules
            .iter()
            .filter(|rule| rule.variant.is_some_and(|own| std::ptr::eq(own, variant)))
            .peekable();
        let is_skipped = rules.peek().is_some() && rules.all(|rule| rule.spec.skip);
        if variant.fields.len() != 1 && !(is_skipped && variant.fields.is_empty()) {
            let message = "in an enum of escapes, a variant holds the one value that it stands for\nhelp: give it one field of type `&str`, `char`, `u8` or `u16`, or skip its text";
            errors.add(variant.ident.span(), message);
        }
    }
}

fn refuse(attributes: &[Attribute], names: &[&str], proper_place: &str, errors: &mut Errors) {
    let found = attributes
        .iter()
        .filter_map(|attribute| attribute.path().get_ident());
    for name in found.filter(|name| names.iter().any(|known| name == known)) {
        errors.add(name.span(), format!("`#[{name}]` belongs {proper_place}"));
    }
}

pub(crate) use fields::shape;
