//! The enum of kinds: the tokens' variants, without their fields.

use lexgen_runtime::compile::{INTEGERS, quoted};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;

use super::generics::as_generated;
use super::{Expansion, inherited, names};

pub(super) fn expand(expansion: &Expansion<'_>) -> Option<TokenStream> {
    let Expansion { private, model, .. } = expansion;
    let kind = model.options.kind.as_ref()?;
    let owner = &model.input.ident;
    let visibility = &model.input.vis;
    let variants = model.variants();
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
    let has_own_numbers = model.options.same_discriminants.is_some();
    let declarations = variants.iter().map(|variant| {
        let name = &variant.ident;
        let attributes = inherited::for_item(&variant.attrs);
        let doc = format!("The kind of `{}::{}`.", owner.unraw(), name.unraw());
        let number = variant
            .discriminant
            .as_ref()
            .filter(|_| has_own_numbers)
            .map(|(_, number)| quote!(= #number));
        quote!(#[doc = #doc] #attributes #name #number,)
    });
    let doc = format!("The variants of `{}`, without their fields.", owner.unraw());
    let attributes = inherited::for_item(&model.input.attrs);
    let lints = inherited::for_impl(model);
    let may_grow = model
        .input
        .attrs
        .iter()
        .find(|attribute| attribute.path().is_ident("non_exhaustive"));
    let Numbering {
        representation,
        number,
        lookup,
        order,
    } = if has_own_numbers {
        Numbering::like_tokens(expansion)
    } else {
        Numbering::by_index(expansion, kind)
    };
    // An enum without variants can have no representation.
    let representation = representation
        .filter(|_| !names.is_empty())
        .map(|name| quote!(#[repr(#name)]));
    let (parameters, arguments, where_clause) = model.input.generics.split_for_impl();
    let parameters = as_generated(parameters);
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
            #[doc = #order]
            #visibility const ALL: [Self; #count] = [#(Self::#names),*];
        }

        #[automatically_derived]
        #lints
        impl #private::TryFrom<#private::#number> for #kind {
            /// The number that is no kind's.
            type Error = #private::#number;

            #[inline]
            fn try_from(__number: #private::#number) -> #private::Result<Self, #private::#number> {
                #lookup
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

/// Which number each kind has.
struct Numbering {
    representation: Option<Ident>,
    /// The type that a kind is made from, and the code that does that with `__number`.
    number: Ident,
    lookup: TokenStream,
    /// The documentation of `ALL`.
    order: &'static str,
}

impl Numbering {
    fn by_index(expansion: &Expansion<'_>, kind: &Ident) -> Self {
        let private = &expansion.private;
        let variants = expansion.model.variants();
        let names = variants.iter().map(|variant| &variant.ident);
        let count = variants.len();
        let number = Ident::new("u16", Span::call_site());
        Self {
            representation: Some(number.clone()),
            number,
            lookup: quote! {
                static __ALL: [#kind; #count] = [#(#kind::#names),*];
                __ALL.get(__number as #private::usize).copied().ok_or(__number)
            },
            order: "Every kind, in order: `kind as u16` is its index.",
        }
    }

    /// The variants' own discriminants. They have the type of the enum's `repr`, so the kinds need that too.
    fn like_tokens(expansion: &Expansion<'_>) -> Self {
        let Expansion { private, model, .. } = expansion;
        let lists = model
            .input
            .attrs
            .iter()
            .filter_map(|attribute| attribute.meta.require_list().ok());
        let hints: Vec<Ident> = lists
            .filter(|list| list.path.is_ident("repr"))
            .flat_map(|list| list.tokens.clone())
            .filter_map(|token| {
                if let TokenTree::Ident(hint) = token {
                    Some(hint)
                } else {
                    None
                }
            })
            .collect();
        let hint_among = |names: &[&str]| {
            hints
                .iter()
                .find(|hint| names.iter().any(|name| *hint == name))
                .cloned()
        };
        let integer = hint_among(&INTEGERS);
        let or_named = |name: &str| {
            integer
                .clone()
                .unwrap_or_else(|| Ident::new(name, Span::call_site()))
        };
        let number = or_named("u16");
        let compared = or_named("i128");
        let variants = model.variants();
        let names = variants.iter().map(|variant| &variant.ident);
        Self {
            representation: integer.or_else(|| hint_among(&["C"])),
            number,
            lookup: quote! {
                #(if Self::#names as #private::#compared == __number as #private::#compared {
                    return #private::Ok(Self::#names);
                })*
                #private::Err(__number)
            },
            order: "Every kind, in the order of the variants.",
        }
    }
}
