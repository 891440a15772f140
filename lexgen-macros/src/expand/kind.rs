//! The enum of kinds: the tokens' variants, without their fields.

use lexgen_runtime::compile::quoted;
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::{Context, inherited, names};

pub(super) fn expand(context: &Context<'_>) -> Option<TokenStream> {
    let Context { private, model, .. } = context;
    let kind = model.options.kind.as_ref()?;
    let (owner, visibility, variants) = (&model.input.ident, &model.input.vis, model.variants());
    let names: Vec<_> = variants.iter().map(|variant| &variant.ident).collect();
    let titles = variants
        .iter()
        .zip(names::texts(model))
        .map(|(variant, text)| {
            model
                .title(variant)
                .map(String::from)
                .or(text.map(quoted))
                .unwrap_or(variant.ident.unraw().to_string())
        });
    let declarations = variants.iter().map(|variant| {
        let (name, attributes) = (&variant.ident, inherited::for_item(&variant.attrs));
        let doc = format!("The kind of `{}::{}`.", owner.unraw(), name.unraw());
        quote!(#[doc = #doc] #attributes #name,)
    });
    let doc = format!("The variants of `{}`, without their fields.", owner.unraw());
    let (attributes, lints) = (
        inherited::for_item(&model.input.attrs),
        inherited::for_impl(model),
    );
    let may_grow = model
        .input
        .attrs
        .iter()
        .find(|attribute| attribute.path().is_ident("non_exhaustive"));
    // An enum without variants can have no representation.
    let representation = (!names.is_empty()).then(|| quote!(#[repr(u16)]));
    let (parameters, arguments, where_clause) = model.input.generics.split_for_impl();
    let count = names.len();
    Some(quote! {
        #[doc = #doc]
        #attributes
        #may_grow
        #representation
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #visibility enum #kind { #(#declarations)* }

        #lints
        impl #kind {
            /// Every kind, in order: `kind as u16` is its index.
            #visibility const ALL: [Self; #count] = [#(Self::#names),*];
        }

        #[automatically_derived]
        #lints
        impl #private::TryFrom<#private::u16> for #kind {
            /// The number that is no kind's.
            type Error = #private::u16;

            #[inline]
            fn try_from(__number: #private::u16) -> #private::Result<Self, #private::u16> {
                static __ALL: [#kind; #count] = [#(#kind::#names),*];
                __ALL.get(__number as #private::usize).copied().ok_or(__number)
            }
        }

        #[automatically_derived]
        #lints
        impl #private::fmt::Display for #kind {
            fn fmt(&self, __out: &mut #private::fmt::Formatter<'_>) -> #private::fmt::Result {
                let __title: &#private::str = match *self { #(Self::#names => #titles,)* };
                __out.pad(__title)
            }
        }

        #lints
        impl #parameters #owner #arguments #where_clause {
            /// This token's variant, without its fields.
            #[inline]
            #visibility const fn kind(&self) -> #kind {
                match *self { #(Self::#names { .. } => #kind::#names,)* }
            }
        }
    })
}
