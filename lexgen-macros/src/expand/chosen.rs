//! What the runtime asks about a token that a callback has made, since its rule does not tell.

use lexgen_runtime::compile::Compiled;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Variant;
use syn::ext::IdentExt;

use super::Expansion;

pub(super) fn expand(expansion: &Expansion<'_>, compiled: &Compiled) -> TokenStream {
    let model = expansion.model;
    if model.rules.iter().all(|rule| rule.callback.is_none())
        && model.options.error_callback.is_none()
    {
        return TokenStream::new();
    }
    let precedent = (!compiled.precedents.is_empty()).then(|| precedent(expansion, compiled));
    // Only `edit::Tokens` compares tokens, and it takes none that borrows the source.
    let equals = (!expansion.generics.borrows()).then(|| equals(expansion));
    quote!(#precedent #equals)
}

fn precedent(expansion: &Expansion<'_>, compiled: &Compiled) -> TokenStream {
    let private = &expansion.private;
    let arms = expansion.model.variants().into_iter().map(|variant| {
        let name = &variant.ident;
        let spelt = name.unraw().to_string();
        let found = compiled
            .precedents
            .binary_search_by(|(known, _)| known.cmp(&spelt));
        let precedent = found.map_or(0, |index| compiled.precedents[index].1);
        quote!(Self::#name { .. } => #precedent,)
    });
    quote! {
        #[inline]
        fn __precedent(&self) -> #private::Precedent {
            #private::Precedent(match *self { #(#arms)* })
        }
    }
}

fn equals(expansion: &Expansion<'_>) -> TokenStream {
    let private = &expansion.private;
    let compare = |variant: &Variant| {
        let name = &variant.ident;
        let members: Vec<_> = variant.fields.members().collect();
        let [own, other] = ["__own", "__other"].map(|side| {
            let binding = |index: usize| format_ident!("{side}{index}", span = Span::mixed_site());
            (0..members.len()).map(binding).collect::<Vec<_>>()
        });
        quote_spanned! {Span::mixed_site()=>
            (Self::#name { #(#members: #own),* }, Self::#name { #(#members: #other),* }) => {
                #(#private::Field(#own).equals(#other))&&*
            }
        }
    };
    let with_fields = expansion
        .model
        .variants()
        .into_iter()
        .filter(|variant| !variant.fields.is_empty());
    let comparisons = with_fields.map(compare);
    quote_spanned! {Span::mixed_site()=>
        #[inline]
        fn __equals(&self, __other: &Self) -> #private::bool {
            match (self, __other) {
                #(#comparisons)*
                _ => #private::discriminant(self) == #private::discriminant(__other),
            }
        }
    }
}
