//! What a variant's fields ask of a match.

use lexgen_runtime::compile::{Arity, Field};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{GenericArgument, PathArguments, Type, Variant};

use crate::model::{bare, is_unit};

/// With `whole`, a lone unnamed field takes the whole match, whatever groups the pattern has.
pub(super) fn read(variant: &Variant, whole: bool) -> Vec<Field> {
    let read = |field: &syn::Field| {
        let (arity, element) = arity(&field.ty);
        Field {
            name: field.ident.as_ref().map(|name| name.unraw().to_string()),
            ty: spell(element),
            arity,
            whole,
        }
    };
    if is_unit(variant) {
        Vec::new()
    } else {
        variant.fields.iter().map(read).collect()
    }
}

/// How many matches a type holds, and the type of each. `Option` and `Vec` go by their names.
pub(crate) fn arity(ty: &Type) -> (Arity, &Type) {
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
