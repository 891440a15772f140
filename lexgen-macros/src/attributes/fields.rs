//! What a variant's fields ask of a match.

use lexgen_runtime::compile::{Arity, Field};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{GenericArgument, Ident, PathArguments, Type, Variant};

use super::callback;
use super::list::{self, equals, for_each_item, unknown_option, value};
use super::names;
use crate::errors::Errors;
use crate::model::{FieldOption, Model, bare, is_unit};

/// With `whole`, a lone unnamed field takes the whole match, whatever groups the pattern has.
pub(super) fn read(variant: &Variant, model: &Model<'_>, whole: bool) -> Vec<Field> {
    let read = |field: &syn::Field| {
        let option = model.option_of(field);
        let (arity, element) = shape(field, option);
        Field {
            name: field.ident.as_ref().map(|name| name.unraw().to_string()),
            ty: spell(element),
            arity,
            whole,
            has_option: option.is_some(),
        }
    };
    if is_unit(variant) {
        Vec::new()
    } else {
        variant.fields.iter().map(read).collect()
    }
}

/// Reads `with` or `unescape` from the attributes of `field`.
pub(super) fn read_option<'a>(field: &'a syn::Field, model: &mut Model<'a>, errors: &mut Errors) {
    for attribute in field
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("lexgen"))
    {
        let Some((_, tokens)) = list::arguments(attribute, "with = function", errors) else {
            continue;
        };
        for_each_item(tokens, errors, |input, _| {
            let name = &input.call(Ident::parse_any)?;
            let fail = |message: &str| Err(syn::Error::new(name.span(), message));
            let option = match name.to_string().as_str() {
                "with" => {
                    FieldOption::With(equals(name, input).and_then(|()| callback::read(input))?)
                }
                "unescape" if model.options.spec.is_heapless => {
                    return fail(
                        "`unescape` needs a heap, which `lexgen-core` lacks\nhelp: take the text as a slice, or depend on `lexgen-posix`",
                    );
                }
                "unescape" => FieldOption::Unescape(value(name, input)?),
                other if names::ON_VARIANT.contains(&other) => {
                    return fail(&format!(
                        "`{name}` belongs on the variant, not on its field"
                    ));
                }
                other if names::ON_RULE.contains(&other) => return Err(names::misplaced(name)),
                _ => return Err(unknown_option(name, names::ON_FIELD)),
            };
            if model.option_of(field).is_some() {
                return fail(
                    "a field has one way to get its value\nhelp: keep one `with` or `unescape`",
                );
            }
            model.field_options.push((field, name.span(), option));
            Ok(())
        });
    }
}

/// How many matches a field holds, and the type of each. What `unescape` joins is one value, even as bytes.
pub(crate) fn shape<'f>(field: &'f syn::Field, option: Option<&FieldOption>) -> (Arity, &'f Type) {
    match (arity(&field.ty), option) {
        ((Arity::Many, element), Some(FieldOption::Unescape(_))) if spell(element) == "u8" => {
            (Arity::One, &field.ty)
        }
        (shape, _) => shape,
    }
}

/// How many matches a type holds, and the type of each. `Option` and `Vec` go by their names.
fn arity(ty: &Type) -> (Arity, &Type) {
    if let Type::Path(path) = bare(ty)
        && let Some(last) = path.path.segments.last()
        && let PathArguments::AngleBracketed(arguments) = &last.arguments
        && let Some(GenericArgument::Type(element)) = arguments.args.first()
    {
        match last.ident.to_string().as_str() {
            "Option" => return (Arity::Optional, element),
            "Vec" => return (Arity::Many, element),
            _ => {}
        }
    }
    (Arity::One, ty)
}

/// A type as people write it, with no space around its punctuation.
fn spell(ty: &Type) -> String {
    let text = ty.to_token_stream().to_string();
    [
        (" ::", "::"),
        (":: ", "::"),
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        ("& ", "&"),
        (" ,", ","),
    ]
    .into_iter()
    .fold(text, |text, (spaced, tight)| text.replace(spaced, tight))
}
