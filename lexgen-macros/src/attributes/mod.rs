//! Reads an enum and its attributes into a model.

mod callback;
mod fields;
mod list;
mod literal;
mod options;
mod rule;

use lexgen_runtime::compile::Arity;
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Ident, Variant};

use crate::errors::Errors;
use crate::model::{Model, is_unit};
use list::{Seen, for_each_item, unknown_option};
use rule::Kind;

pub(crate) fn read<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Model<'a> {
    let (options, skips) = options::read(input, errors);
    let mut model = Model {
        input,
        options,
        rules: Vec::new(),
        eof: None,
        unknown: None,
        titles: Vec::new(),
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
    for (span, tokens) in skips {
        let rule = rule::read(Kind::Skip, (span, tokens), None, &model.options, errors);
        model.lost_rules |= rule.is_none();
        model.rules.extend(rule);
    }
    model
}

fn read_variant<'a>(variant: &'a Variant, model: &mut Model<'a>, errors: &mut Errors) {
    let mut seen = Seen::default();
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
                if let Some(arguments) = list::arguments(attribute, "eof", errors) {
                    for_each_item(arguments.1, errors, |input, _| {
                        let name = &input.call(Ident::parse_any)?;
                        if name != "name" {
                            return read_role(name, variant, model, &mut seen);
                        }
                        seen.once(name)?;
                        model
                            .titles
                            .push((&variant.ident, list::title(name, input)?));
                        Ok(())
                    });
                }
                continue;
            }
            _ => continue,
        };
        let arguments = list::arguments(attribute, "\"...\"", errors);
        let rule = arguments.and_then(|arguments| {
            rule::read(kind, arguments, Some(variant), &model.options, errors)
        });
        model.lost_rules |= rule.is_none();
        model.rules.extend(rule);
    }
    for field in &variant.fields {
        refuse(
            &field.attrs,
            &["token", "regex", "lexgen"],
            "on the variant, not on its field",
            errors,
        );
    }
}

/// Reads `eof` or `unknown`.
fn read_role<'a>(
    name: &Ident,
    variant: &'a Variant,
    model: &mut Model<'a>,
    seen: &mut Seen,
) -> syn::Result<()> {
    let fail = |span: Span, message: String| Err(syn::Error::new(span, message));
    let fields = fields::read(variant, true);
    let (holder, fits, shape) = match name.to_string().as_str() {
        "eof" => (&mut model.eof, is_unit(variant), "no fields"),
        "unknown" => {
            let takes_text = matches!(fields.as_slice(), [only] if only.arity != Arity::Many);
            (
                &mut model.unknown,
                is_unit(variant) || takes_text,
                "at most one field, for the text",
            )
        }
        other if rule::NAMES.contains(&other) => return Err(rule::misplaced(name)),
        other if options::NAMES.contains(&other) => {
            return fail(
                name.span(),
                format!("`{other}` belongs on the enum, not on a variant"),
            );
        }
        _ => return Err(unknown_option(name, &["eof", "unknown", "name"])),
    };
    seen.once(name)?;
    if let Some(first) = holder {
        return fail(
            name.span(),
            format!("`{}` is already the `{name}` variant", first.ident),
        );
    }
    if !fits {
        return fail(
            variant.fields.span(),
            format!("the `{name}` variant can have {shape}"),
        );
    }
    *holder = Some(variant);
    if let Some(field) = fields.into_iter().next().filter(|_| name == "unknown") {
        model.options.spec.unknown_field = Some([
            variant.ident.unraw().to_string(),
            field.name.unwrap_or("0".into()),
            field.ty,
        ]);
    }
    Ok(())
}

fn refuse(attributes: &[Attribute], names: &[&str], proper_place: &str, errors: &mut Errors) {
    let found = attributes
        .iter()
        .filter_map(|attribute| attribute.path().get_ident());
    for name in found.filter(|name| names.iter().any(|known| name == known)) {
        errors.add(name.span(), format!("`#[{name}]` belongs {proper_place}"));
    }
}

pub(crate) use fields::arity;
