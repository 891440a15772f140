//! The code that fills a variant's fields from a match.
//!
//! Each field has two parts: finding its text, which is none, one or many, and converting each, which is
//! then called `__text`.

use lexgen_runtime::compile::{self as spec, Arity, Binding, CompiledRule, Conversion, Origin};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Field, Fields, Type, Variant};

use super::{Expansion, near};
use crate::attributes::shape;
use crate::model::{Callback, FieldOption, bare};

/// One more than the greatest label that fills a field, or 0.
pub(super) fn label_count(rule: &CompiledRule) -> usize {
    let count = |binding: &Binding| match binding.origin {
        Origin::Group(label) => label as usize + 1,
        Origin::Whole | Origin::Absent => 0,
    };
    rule.bindings.iter().map(count).max().unwrap_or(0)
}

struct Filler<'a> {
    expansion: &'a Expansion<'a>,
    /// `None` for the `unknown` token.
    written: Option<&'a spec::Rule>,
    /// Whether `__groups` has every match of each group.
    has_records: bool,
}

/// The token for a match of `rule`.
pub(super) fn expand(
    expansion: &Expansion<'_>,
    variant: &Variant,
    written: Option<&spec::Rule>,
    rule: &CompiledRule,
) -> TokenStream {
    let is_list = |field: &Field| shape(field, expansion.model.option_of(field)).0 == Arity::Many;
    let filler = Filler {
        expansion,
        written,
        has_records: variant.fields.iter().any(is_list),
    };
    let values = variant
        .fields
        .iter()
        .zip(&rule.bindings)
        .map(|(field, binding)| filler.field(field, binding));
    let token = construct(variant, values);
    let id = rule.id;
    match label_count(rule) {
        0 => token,
        _ if filler.has_records => {
            quote_spanned!(Span::mixed_site()=> { let __groups = __found.records(#id); #token })
        }
        count if !rule.masks.is_empty() => {
            let masks = (0..count).map(|label| {
                let [start, end] = rule.masks.get(label).copied().unwrap_or_default();
                quote!([#start, #end])
            });
            quote_spanned!(Span::mixed_site()=> { let __groups = __found.noted(#id, [#(#masks),*]); #token })
        }
        count => {
            quote_spanned!(Span::mixed_site()=> { let __groups = __found.groups::<#count>(#id); #token })
        }
    }
}

impl Filler<'_> {
    fn field(&self, field: &Field, binding: &Binding) -> TokenStream {
        let private = &self.expansion.private;
        let names = binding.names;
        let option = self
            .expansion
            .model
            .option_of(field)
            .filter(|_| self.written.is_some());
        let (arity, element) = shape(field, option);
        let is_one_text =
            arity == Arity::Many && (binding.holds_bytes || binding.origin == Origin::Whole);
        let ty = if is_one_text { &field.ty } else { element };
        let span = near(ty.span());
        let value = self.value(ty, option, binding.conversion);
        let group = |label: u32| match (self.has_records, label as usize) {
            (true, _) => quote_spanned!(span=> __groups.span(#label)),
            (false, index) => quote_spanned!(span=> __groups[#index]),
        };
        let if_present = |label: u32, present: TokenStream, absent: TokenStream| {
            let group = group(label);
            quote_spanned! {span=>
                match __found.optional(#group, #names) { #private::Some(__text) => #present, #private::None => #absent }
            }
        };
        match (binding.origin, arity) {
            (Origin::Group(label), _) if binding.conversion == Conversion::Presence => {
                let group = group(label);
                quote_spanned!(span=> __found.optional(#group, #names).is_some())
            }
            (Origin::Group(label), _) if is_one_text => {
                if_present(label, value, quote!(#private::Vec::new()))
            }
            (Origin::Group(label), Arity::One) => {
                let group = group(label);
                quote_spanned!(span=> { let __text = __found.one(#group, #names); #value })
            }
            (Origin::Group(label), Arity::Optional) => if_present(
                label,
                quote!(#private::Some(#value)),
                quote!(#private::None),
            ),
            (Origin::Group(label), Arity::Many) => quote_spanned! {span=> {
                let mut __values = #private::Vec::new();
                for __text in __found.many(&__groups, #label, #names) {
                    __values.push(#value);
                }
                __values
            }},
            (Origin::Whole, Arity::Optional) => {
                quote_spanned!(span=> { let __text = __found.whole(#names); #private::Some(#value) })
            }
            (Origin::Whole, _) => {
                quote_spanned!(span=> { let __text = __found.whole(#names); #value })
            }
            (Origin::Absent, Arity::One) => quote!(false),
            (Origin::Absent, Arity::Optional) => quote!(#private::None),
            (Origin::Absent, Arity::Many) => quote!(#private::Vec::new()),
        }
    }

    /// The value of type `ty` for `__text`.
    fn value(
        &self,
        ty: &Type,
        option: Option<&FieldOption>,
        conversion: Conversion,
    ) -> TokenStream {
        let private = &self.expansion.private;
        let span = near(ty.span());
        let radix = match self.written.and_then(|rule| rule.radix) {
            Some(radix) => quote!(#private::Some(#radix)),
            None => quote!(#private::None),
        };
        let separator = self
            .written
            .and_then(|rule| rule.separator.as_deref())
            .unwrap_or_default();
        match (option, conversion) {
            (Some(FieldOption::With(function)), _) => self.by_function(ty, function),
            (Some(FieldOption::Unescape(escapes)), _) => self.by_escapes(ty, escapes),
            (None, Conversion::Integer) => {
                quote_spanned!(span=> __text.integer(#radix, #separator)?)
            }
            (None, Conversion::CodePoint) => {
                quote_spanned!(span=> __text.code_point(#radix, #separator)?)
            }
            (None, Conversion::Float) if is_primitive_float(ty) => {
                quote_spanned!(span=> __text.primitive_float(#separator)?)
            }
            (None, Conversion::Float) => quote_spanned!(span=> __text.float(#separator)?),
            (None, Conversion::Other | Conversion::Presence) => self.by_type(ty),
        }
    }

    fn by_type(&self, ty: &Type) -> TokenStream {
        let Expansion {
            private,
            model,
            generics,
            ..
        } = self.expansion;
        let span = near(ty.span());
        let may_keep_words =
            model.options.error.is_some() && model.options.error_callback.is_none();
        if !may_keep_words || matches!(bare(ty), Type::Reference(_)) {
            return quote_spanned!(span=> __text.convert()?);
        }
        let ty = generics.in_impl(model, ty);
        let error_type = self.expansion.error_type();
        quote_spanned! {span=>
            __text.convert_or::<#ty, _>(|__error, __failure| #error_type.explain(__error, #private::Failure(__failure).words()))?
        }
    }

    fn by_function(&self, ty: &Type, function: &Callback) -> TokenStream {
        let Expansion {
            model, generics, ..
        } = self.expansion;
        let span = near(function.span);
        let tokens = generics.rename(&function.tokens);
        // On bytes, a function's own signature says whether it takes them as text.
        let returned = if function.is_path && model.options.spec.bytes {
            quote_spanned!(span=> #tokens(__text.convert()?))
        } else {
            quote_spanned!(span=> __text.pass_to(#tokens))
        };
        let ty = generics.in_impl(model, ty);
        let policy = self.expansion.policy();
        quote_spanned!(span=> __text.returned::<#ty, _>(#policy, #returned)?)
    }

    fn by_escapes(&self, ty: &Type, escapes: &Type) -> TokenStream {
        let Expansion {
            private,
            model,
            generics,
            ..
        } = self.expansion;
        let span = near(ty.span());
        let escapes = generics.rename(escapes);
        let error = self.expansion.associated(quote!(Error));
        let pass = if model.options.error.is_some() {
            quote_spanned!(span=> |__error| #private::ErrorType::into_type::<#error>(&__error).pass(__error))
        } else {
            quote!(|_| #private::None)
        };
        quote_spanned!(span=> __text.unescape::<#escapes, _>(#pass)?)
    }
}

/// Any other name may be an alias for any type that parses.
fn is_primitive_float(ty: &Type) -> bool {
    matches!(bare(ty), Type::Path(path) if path.path.is_ident("f32") || path.path.is_ident("f64"))
}

pub(super) fn construct(
    variant: &Variant,
    values: impl Iterator<Item = TokenStream>,
) -> TokenStream {
    let name = &variant.ident;
    let members = variant.fields.members();
    match variant.fields {
        Fields::Unit => quote!(Self::#name),
        Fields::Unnamed(_) => quote!(Self::#name(#(#values),*)),
        Fields::Named(_) => quote!(Self::#name { #(#members: #values),* }),
    }
}
