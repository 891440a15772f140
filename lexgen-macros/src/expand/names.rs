//! `token_name` and `token_text`.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Data;
use syn::ext::IdentExt;

use super::Expansion;
use crate::model::Model;

/// The text of each variant whose rules are all exact texts: that of the first.
pub(super) fn texts<'a>(model: &'a Model<'_>) -> Vec<Option<&'a str>> {
    let mut texts: BTreeMap<&str, Option<&str>> = BTreeMap::new();
    for rule in model
        .rules
        .iter()
        .filter(|rule| rule.variant.is_some())
        .map(|rule| &rule.spec)
    {
        let text = rule
            .pattern
            .literal_text()
            .filter(|_| rule.nested.is_none() && rule.until.is_none());
        texts
            .entry(&rule.name)
            .and_modify(|first| *first = text.and(*first))
            .or_insert(text);
    }
    let text = |variant: &syn::Variant| *texts.get(variant.ident.unraw().to_string().as_str())?;
    model.variants().into_iter().map(text).collect()
}

pub(super) fn expand(expansion: &Expansion<'_>) -> TokenStream {
    let Expansion { private, model, .. } = expansion;
    let variants: Vec<_> = model
        .variants()
        .into_iter()
        .map(|variant| &variant.ident)
        .collect();
    let names = variants.iter().map(|variant| variant.unraw().to_string());
    let texts = texts(model).into_iter().map(Option::unwrap_or_default);
    let (name, text) = match &model.input.data {
        Data::Enum(_) if variants.is_empty() => (quote!(match *self {}), quote!(match *self {})),
        Data::Enum(_) => (
            quote!(match *self { #(Self::#variants { .. } => #names,)* }),
            quote!(#private::non_empty(match *self { #(Self::#variants { .. } => #texts,)* })),
        ),
        _ => (quote!(""), quote!(#private::None)),
    };
    quote! {
        #[inline]
        fn token_name(&self) -> &'static #private::str { #name }

        #[inline]
        fn token_text(&self) -> #private::Option<&'static #private::str> { #text }
    }
}
