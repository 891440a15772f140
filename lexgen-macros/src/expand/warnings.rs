//! Warnings. A macro can give one only by using something deprecated, which `#[allow(deprecated)]` silences.

use lexgen_runtime::compile::{Compiled, Part, Place};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::inherited::waived;
use crate::model::Model;
use crate::validate::span;

pub(super) fn expand(model: &Model<'_>, compiled: &Compiled) -> TokenStream {
    let warn = |(rule, message): &(usize, String)| {
        let name = Ident::new("closer", span(model, Place::Rule(*rule, Part::Closer)));
        let on_enum = waived(&model.input.attrs);
        let on_variant = model.rules[*rule]
            .variant
            .map(|variant| waived(&variant.attrs));
        quote! {
            #on_enum
            const _: () = {
                #[deprecated(note = #message)]
                const fn closer() {}
                #on_variant
                const _: () = #name();
            };
        }
    };
    compiled.warnings.iter().map(warn).collect()
}
