//! Writes the impl. Without a compiled spec it is a stub, so that one mistake is one error.
//!
//! Local names start with `__`, since hygiene does not keep a user's constant from making a binding a
//! pattern. All else goes through the crate's path.

mod chosen;
mod escapes;
mod fields;
mod generics;
mod inherited;
mod kind;
mod modes;
mod names;
mod program;
mod tokens;
mod warnings;

use lexgen_runtime::compile::Compiled;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

use crate::model::{Callback, Model, bare};
use generics::Generics;

/// What all parts of the expansion need.
struct Expansion<'a> {
    model: &'a Model<'a>,
    generics: Generics,
    /// The path of the crate, and of its hidden items.
    lexgen: TokenStream,
    private: TokenStream,
}

pub(crate) fn expand(model: &Model<'_>, compiled: Option<&Compiled>) -> TokenStream {
    let lexgen = model
        .options
        .crate_path
        .as_ref()
        .map_or_else(|| quote!(::lexgen), ToTokens::to_token_stream);
    let expansion = Expansion {
        model,
        generics: Generics::new(model),
        private: quote!(#lexgen::__private),
        lexgen,
    };
    let Expansion {
        generics,
        lexgen,
        private,
        ..
    } = &expansion;
    let options = &model.options;
    let Generics {
        source: lifetime,
        parameters,
        own_type,
        borrowing,
        where_clause,
        ..
    } = generics;

    let extras = options
        .extras
        .as_ref()
        .map_or_else(|| quote!(()), |extras| generics.rename(extras));
    let source = if options.spec.bytes {
        quote!([#private::u8])
    } else {
        quote!(#private::str)
    };
    let error = match &options.error {
        Some(error) => generics.rename(error),
        None if options.logos_compat => quote!(()),
        None => quote!(#lexgen::Error),
    };
    let (mode, mode_items) = modes::expand(&expansion);
    let names = names::expand(&expansion);
    let program = program::expand(&expansion, compiled);
    let of_callbacks = compiled.map(|compiled| chosen::expand(&expansion, compiled));
    let tokens = compiled.map(|compiled| tokens::expand(&expansion, compiled));

    let warnings = compiled.map(|compiled| warnings::expand(model, compiled));
    let parameters = parameters.iter().map(generics::as_generated);
    let escapes = escapes::expand(&expansion);
    let error_method = expansion.error_method();
    let kind_items = kind::expand(&expansion);
    let lending = expansion.lending();
    let lints = inherited::for_impl(model);
    quote! {
        #mode_items
        #kind_items
        #warnings
        #escapes

        #[automatically_derived]
        #lints
        impl<#(#parameters),*> #lexgen::Lex<#lifetime> for #own_type #where_clause {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            type Mode = #mode;
            type __Borrowing<'__borrow> = #borrowing;
            type __Lending = #private::#lending;

            #program
            #names
            #of_callbacks
            #tokens
            #error_method
        }
    }
}

impl Expansion<'_> {
    /// How a stream lends the extras to a callback.
    fn lending(&self) -> TokenStream {
        let source = self.generics.source.to_string();
        match self.model.options.extras.as_ref().map(bare) {
            Some(Type::Reference(extras))
                if self.generics.rename(&extras.lifetime).to_string() == source =>
            {
                if extras.mutability.is_some() {
                    quote!(ByMut)
                } else {
                    quote!(ByRef)
                }
            }
            _ => quote!(ByValue),
        }
    }

    fn error_method(&self) -> Option<TokenStream> {
        let Self {
            lexgen, private, ..
        } = self;
        let options = &self.model.options;
        let lexer = self.lexer_type();
        let error = self.associated(quote!(Error));
        let error_type = self.error_type();
        let (parameters, body) = match &options.error_callback {
            Some(callback) => {
                let call = self.call(callback);
                (
                    quote_spanned!(Span::mixed_site()=> __lexer: #lexer, _),
                    quote_spanned!(near(callback.span)=> #private::Into::into(#call)),
                )
            }
            None if options.error.is_some() => (
                quote_spanned!(Span::mixed_site()=> __lexer: #lexer, __error),
                quote_spanned!(Span::mixed_site()=> #error_type.make(__lexer, __error)),
            ),
            None if options.logos_compat => return None,
            None => (
                quote_spanned!(Span::mixed_site()=> _: #lexer, __error),
                quote_spanned!(Span::mixed_site()=> __error),
            ),
        };
        let allowed = allow_closures(&options.error_callback);
        let has_callback = options.error_callback.is_some();
        let built_in = match options.error {
            Some(_) => quote!(#error_type.built_in(__error)),
            None => quote!(#private::Some(__error)),
        };
        Some(quote! {
            const __HAS_ERROR_CALLBACK: #private::bool = #has_callback;

            #[inline(always)]
            fn __built_in<'__error>(__error: &'__error mut #error) -> #private::Option<&'__error mut #lexgen::Error> { #built_in }

            #[inline]
            #allowed
            fn __error(#parameters: #lexgen::Error) -> #error { #body }
        })
    }

    /// A value whose methods depend on the error type that the enum names.
    fn error_type(&self) -> TokenStream {
        let private = &self.private;
        let error = self.associated(quote!(Error));
        quote!(#private::ErrorType::<#error>::NEW)
    }

    /// How the error of a callback becomes the item.
    fn policy(&self) -> TokenStream {
        let private = &self.private;
        let error_type = self.error_type();
        match self.model.options.error {
            Some(_) => quote!(#error_type.policy()),
            None => quote!(#private::Refusing),
        }
    }

    fn lexer_type(&self) -> TokenStream {
        let lexgen = &self.lexgen;
        let lifetime = &self.generics.source;
        quote!(&mut #lexgen::Lexer<#lifetime, Self>)
    }

    /// `Self::name`, spelt so that a variant of that name does not interfere.
    fn associated(&self, name: TokenStream) -> TokenStream {
        let lexgen = &self.lexgen;
        let lifetime = &self.generics.source;
        quote!(<Self as #lexgen::Lex<#lifetime>>::#name)
    }

    /// Runs `callback` on the local `__lexer`.
    fn call(&self, callback: &Callback) -> TokenStream {
        let private = &self.private;
        let tokens = self.generics.rename(&callback.tokens);
        let span = near(callback.span);
        if callback.is_path {
            quote_spanned!(span=> #tokens(__lexer))
        } else {
            quote_spanned!(span=> #private::call(__lexer, #tokens))
        }
    }
}

/// The macro's hygiene, with errors reported at `span`.
fn near(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// A callback is best written `|lex| lex.slice()`, whatever clippy says of other closures.
fn allow_closures<'a>(callbacks: impl IntoIterator<Item = &'a Callback>) -> Option<TokenStream> {
    let has_closure = callbacks.into_iter().any(|callback| !callback.is_path);
    has_closure.then(
        || quote!(#[allow(clippy::redundant_closure, clippy::redundant_closure_for_method_calls)]),
    )
}
