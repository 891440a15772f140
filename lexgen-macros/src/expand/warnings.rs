//! Warnings. A macro can give one only by using something deprecated, which `#[allow(deprecated)]` silences.

use lexgen_runtime::compile::{Compiled, Place};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::inherited::waived;
use crate::model::Model;
use crate::validate::span;

pub(super) fn expand(model: &Model<'_>, compiled: &Compiled) -> TokenStream {
    let warn = |&(place, ref message): &(Place, String)| {
        let name = Ident::new("doubtful", span(model, place));
        let on_enum = waived(&model.input.attrs);
        let variant = if let Place::Rule(rule, _) = place {
            model.rules[rule].variant
        } else {
            None
        };
        let on_variant = variant.map(|variant| waived(&variant.attrs));
        quote! {
            #on_enum
            const _: () = {
                #[deprecated(note = #message)]
                const fn doubtful() {}
                #on_variant
                const _: () = #name();
            };
        }
    };
    compiled.warnings.iter().map(warn).collect()
}
