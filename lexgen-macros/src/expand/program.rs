//! The tables, as statics. Each lies in the method that reads it, so a program links only those it calls.

use lexgen_runtime::compile::Compiled;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Expansion;

pub(super) fn expand(expansion: &Expansion<'_>, compiled: Option<&Compiled>) -> TokenStream {
    let private = &expansion.private;
    let signature = quote!(fn __program_as(__is_resident: #private::bool) -> &'static #private::Program<'static>);
    let Some(compiled) = compiled else {
        return quote!(#signature { ::core::unreachable!() });
    };
    // The compiler sees through a constant, and a static keeps it from copying the bytes.
    let declare = |name: TokenStream, bytes: &[u8]| {
        let len = bytes.len();
        let bytes = Literal::byte_string(bytes);
        quote!(static #name: #private::Aligned<[#private::u8; #len]> = #private::Aligned(*#bytes);)
    };
    let image = declare(quote!(__IMAGE), &compiled.image);
    let grammar = declare(quote!(__GRAMMAR), &compiled.grammar);
    let program = if compiled.has_tables {
        quote!(#private::Program::on_tables(&__IMAGE.0))
    } else {
        quote!({ #grammar #private::Program::on_derivatives(&__IMAGE.0, &__GRAMMAR.0) })
    };
    let starred = (!compiled.starred.is_empty()).then(|| {
        let starred = declare(quote!(__STARRED), &compiled.starred);
        quote! {
            #[inline(always)]
            fn __starred() -> #private::Option<#private::Starred<'static>> {
                #starred
                const { #private::Starred::read(&__STARRED.0) }
            }
        }
    });
    let uses = compiled.uses.to_bits();
    quote! {
        const __USES: #private::Uses = #private::Uses::from_bits(#uses);

        #[inline(always)]
        #signature {
            #image
            const __CONSTANT: &#private::Program<'static> = &#program;
            static __RESIDENT: #private::Program<'static> = *__CONSTANT;
            if __is_resident { &__RESIDENT } else { __CONSTANT }
        }

        #[inline]
        fn __grammar() -> &'static [#private::u8] {
            #grammar
            &__GRAMMAR.0
        }

        #starred
    }
}
