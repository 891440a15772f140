//! `token_name` and `token_text`.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Data;
use syn::ext::IdentExt;

use super::Context;

pub(super) fn expand(context: &Context<'_>) -> TokenStream {
    let Context { private, model, .. } = context;
    let mut texts: BTreeMap<&str, Option<&str>> = BTreeMap::new();
    for rule in model.rules.iter().filter(|rule| rule.variant.is_some()).map(|rule| &rule.spec) {
        let text = rule.pattern.literal_text().filter(|_| rule.nested.is_none());
        texts.entry(&rule.name).and_modify(|first| *first = text.and(*first)).or_insert(text);
    }
    let (name, text) = match &model.input.data {
        Data::Enum(data) => {
            let variants: Vec<_> = data
                .variants
                .iter()
                .map(|variant| (&variant.ident, variant.ident.unraw().to_string()))
                .collect();
            let names = variants.iter().map(|(variant, name)| quote!(Self::#variant { .. } => #name,));
            let texts = variants.iter().map(|(variant, name)| {
                let text = texts.get(name.as_str()).copied().flatten().unwrap_or_default();
                quote!(Self::#variant { .. } => #text,)
            });
            (quote!(match *self { #(#names)* }), quote!(match *self { #(#texts)* }))
        }
        _ => (quote!(""), quote!("")),
    };
    let is_empty = matches!(&model.input.data, Data::Enum(data) if data.variants.is_empty());
    let text = if is_empty { text } else { quote!(#private::non_empty(#text)) };
    quote! {
        #[inline]
        fn token_name(&self) -> &'static #private::str { #name }

        #[inline]
        fn token_text(&self) -> #private::Option<&'static #private::str> { #text }
    }
}
