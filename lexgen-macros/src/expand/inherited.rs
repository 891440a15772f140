//! The user's attributes that also apply to what the derive declares.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Meta};

use crate::model::Model;

/// The lints that `attributes` waive. An `expect` becomes an `allow`, since the lint need not fire again.
pub(super) fn waived(attributes: &[Attribute]) -> TokenStream {
    let waive = |attribute: &Attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            let lints = &list.tokens;
            Some(quote!(#[allow(#lints)]))
        }
        _ => None,
    };
    attributes.iter().filter_map(waive).collect()
}

/// For a type or a variant that mirrors one with `attributes`.
pub(super) fn for_item(attributes: &[Attribute]) -> TokenStream {
    let is_hidden = |attribute: &&Attribute| matches!(&attribute.meta, Meta::List(list) if list.path.is_ident("doc") && list.tokens.to_string() == "hidden");
    let mut tokens = waived(attributes);
    attributes.iter().find(is_hidden).to_tokens(&mut tokens);
    tokens
}

/// For an impl, which names every variant and holds their callbacks.
pub(super) fn for_impl(model: &Model<'_>) -> TokenStream {
    let variants = model.variants();
    let fields = variants
        .iter()
        .flat_map(|variant| &variant.fields)
        .map(|field| &field.attrs);
    let all: Vec<_> = variants
        .iter()
        .map(|variant| &variant.attrs)
        .chain(fields)
        .chain([&model.input.attrs])
        .collect();
    let is_deprecated = all
        .iter()
        .copied()
        .flatten()
        .any(|attribute| attribute.path().is_ident("deprecated"));
    let mut lists: Vec<TokenStream> = all
        .into_iter()
        .map(|attributes| waived(attributes))
        .collect();
    lists.extend(is_deprecated.then(|| quote!(#[allow(deprecated)])));
    lists.retain(|list| !list.is_empty());
    if lists.len() > 1 {
        lists.push(quote!(#[allow(clippy::duplicated_attributes)]));
    }
    lists.into_iter().collect()
}
