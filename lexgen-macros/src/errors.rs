//! The mistakes found so far.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};

#[derive(Default)]
pub(crate) struct Errors(Vec<syn::Error>);

impl Errors {
    pub(crate) fn add(&mut self, span: Span, message: impl Display) {
        self.0.push(syn::Error::new(span, message));
    }

    /// The value, or else `None` and one more mistake.
    pub(crate) fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// The `compile_error!`s, from the top of the enum down.
    pub(crate) fn into_tokens(mut self) -> TokenStream {
        if proc_macro::is_available() {
            self.0.sort_by_key(|error| error.span().unwrap().line());
        }
        self.0
            .into_iter()
            .map(syn::Error::into_compile_error)
            .collect()
    }
}
