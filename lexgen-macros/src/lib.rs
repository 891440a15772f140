//! The derive macro of `lexgen-posix` and `lexgen-core`. Depend on one of those, which re-export it.
//!
//! `attributes` reads the enum into a `model`, `validate` has the runtime check and compile it,
//! and `expand` writes the impl. Every stage goes on after a mistake, so that all come at once.

mod attributes;
mod errors;
mod expand;
mod export;
mod model;
mod validate;

// The links come first, and so replace those of the page. `lexgen` tests its samples.
#[doc = include_str!("links.md")]
#[cfg_attr(not(doctest), doc = include_str!("attributes.md"))]
#[proc_macro_derive(Lex, attributes(lexgen, token, regex))]
pub fn derive_lex(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input, false)
}

/// Derives a lexer that needs no allocator. It takes the attributes of `lexgen-posix`, and `allow_rescan`.
#[proc_macro_derive(HeaplessLex, attributes(lexgen, token, regex))]
pub fn derive_heapless_lex(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input, true)
}

fn derive(input: proc_macro::TokenStream, is_heapless: bool) -> proc_macro::TokenStream {
    let input = syn::parse_macro_input!(input as syn::DeriveInput);
    let mut errors = errors::Errors::default();
    let model = attributes::read(&input, is_heapless, &mut errors);
    let compiled = validate::compile(&model, &mut errors);
    if let Some(compiled) = &compiled {
        export::write(&model, compiled, &mut errors);
    }
    let mut output = expand::expand(&model, compiled.as_ref());
    output.extend(errors.into_tokens());
    output.into()
}
