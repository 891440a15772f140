//! The enum of modes.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::{Expansion, inherited};

/// The type of the modes, and the items that define it.
pub(super) fn expand(expansion: &Expansion<'_>) -> (TokenStream, TokenStream) {
    let Expansion {
        lexgen,
        private,
        model,
        ..
    } = expansion;
    let mut modes = Vec::new();
    for mode in &model.options.modes {
        // A repeated name has been reported, and must not be again.
        if !modes.contains(&mode) {
            modes.push(mode);
        }
    }
    if modes.is_empty() {
        return (quote!(()), TokenStream::new());
    }
    let owner = model.input.ident.unraw();
    let visibility = &model.input.vis;
    let name = format_ident!("{owner}Mode", span = owner.span());
    let doc = format!("The modes of the lexer for `{owner}`.");
    let docs = modes.iter().map(|mode| format!("The mode `{mode}`."));
    let attributes = inherited::for_item(&model.input.attrs);
    let lints = inherited::for_impl(model);
    let items = quote! {
        #[doc = #doc]
        #attributes
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #visibility enum #name {
            #(#[doc = #docs] #modes,)*
        }

        #[automatically_derived]
        #lints
        impl #lexgen::Mode for #name {
            const __ALL: &'static [Self] = &[#(Self::#modes),*];

            type __Stack = #private::ModeStack;

            #[inline]
            fn __index(self) -> #private::u8 {
                self as #private::u8
            }
        }
    };
    (quote!(#name), items)
}
