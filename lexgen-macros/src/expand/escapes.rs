//! What an enum that is marked `escapes` gives to `unescape`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Variant;
use syn::spanned::Spanned;

use super::generics::as_generated;
use super::{Expansion, inherited, near};

pub(super) fn expand(expansion: &Expansion<'_>) -> Option<TokenStream> {
    let Expansion {
        private,
        model,
        generics,
        ..
    } = expansion;
    model
        .options
        .escapes
        .filter(|_| !model.options.spec.is_heapless)?;
    let arm = |variant: &Variant| {
        let name = &variant.ident;
        match (
            variant.fields.iter().next(),
            variant.fields.members().next(),
        ) {
            (Some(field), Some(member)) => quote_spanned! {near(field.ty.span())=>
                Self::#name { #member: __piece, .. } => #private::IntoPiece::into_piece(__piece),
            },
            // It is skipped, or has been reported.
            _ => quote!(Self::#name { .. } => #private::Piece::Text(""),),
        }
    };
    let arms = model.variants().into_iter().map(arm);
    let parameters = generics.parameters.iter().map(as_generated);
    let lifetime = &generics.source;
    let own_type = &generics.own_type;
    let where_clause = &generics.where_clause;
    let lints = inherited::for_impl(model);
    Some(quote! {
        #[automatically_derived]
        #lints
        impl<#(#parameters),*> #private::Escapes<#lifetime> for #own_type #where_clause {
            #[inline]
            fn piece(self) -> #private::Piece<#lifetime> {
                match self { #(#arms)* }
            }
        }
    })
}
