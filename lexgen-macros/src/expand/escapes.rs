//! What an enum that is marked `escapes` gives to `unescape`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Variant;
use syn::spanned::Spanned;

use super::generics::as_generated;
use super::{Context, inherited, near};

pub(super) fn expand(context: &Context<'_>) -> Option<TokenStream> {
    let Context {
        private,
        model,
        generics,
        ..
    } = context;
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
    let (lifetime, own_type, where_clause) =
        (&generics.source, &generics.own_type, &generics.where_clause);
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
