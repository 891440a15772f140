//! The methods that make a token of a rule's match.

use lexgen_runtime::compile::{self as spec, Compiled, Payload};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Fields, Variant};

use super::fields::{self, construct, label_count};
use super::{Expansion, allow_closures, near};
use crate::model::{Callback, FieldOption, is_unit};

pub(super) fn expand(expansion: &Expansion<'_>, compiled: &Compiled) -> TokenStream {
    let Expansion {
        model,
        lexgen,
        private,
        generics,
    } = expansion;
    let rules = model
        .rules
        .iter()
        .map(|rule| (rule.variant, rule.callback.as_ref(), Some(&rule.spec)));
    let eofs = model.eofs.iter().map(|eof| Some(eof.variant));
    let special = [model.unknown].into_iter().chain(eofs);
    let special = special.map(|variant| (variant, None, None));
    let [mut units, mut slices, mut converted, mut called] = [const { Vec::new() }; 4];
    for ((variant, callback, spec), rule) in rules
        .chain(special)
        .zip(compiled.rules.iter().chain(&compiled.special))
    {
        let skip = spec.is_some_and(|spec| spec.skip);

        let (arms, token) = match (variant, callback, rule.payload) {
            (_, Some(callback), _) => (&mut called, call(expansion, variant, spec, callback)),
            (Some(variant), _, Payload::Unit) => (&mut units, unit(variant)),
            (Some(variant), _, Payload::Slice) => (
                &mut slices,
                construct(
                    variant,
                    [quote_spanned!(Span::mixed_site()=> __text)].into_iter(),
                ),
            ),
            // A skipped variant is named too, so that it does not count as dead code.
            (Some(variant), ..) if is_unit(variant) => (&mut converted, unit(variant)),
            (Some(variant), ..) if !skip => (
                &mut converted,
                fields::expand(expansion, variant, spec, rule),
            ),
            _ => continue,
        };
        let id = Literal::u16_unsuffixed(rule.id);
        arms.push((quote!(#id), token));
    }
    // With no case left over, a match on the rule can become a table.
    for (rule, _) in [&mut units, &mut slices]
        .into_iter()
        .filter_map(|arms| arms.last_mut())
    {
        *rule = quote!(_);
    }
    let converts = !converted.is_empty();
    let is_plain = !converts && called.is_empty();
    let unit_count = units.len();
    let slice_count = slices.len();
    let [units, slices, converted, called] = [units, slices, converted, called].map(|arms| {
        arms.into_iter()
            .map(|(rule, token)| quote!(#rule => #token,))
            .collect::<Vec<_>>()
    });

    let lifetime = &generics.source;
    let lexer = expansion.lexer_type();
    let source = expansion.associated(quote!(Source));
    let error = expansion.associated(quote!(Error));
    let has_records = compiled
        .rules
        .iter()
        .any(|rule| label_count(rule) > 0)
        .then(|| quote!(mut));
    let allowed = allow_closures(model.rules.iter().filter_map(|rule| rule.callback.as_ref()));
    let allowed_in_fields = allow_closures(model.field_options.iter().filter_map(
        |(.., option)| match option {
            FieldOption::With(function) => Some(function),
            FieldOption::Unescape(_) => None,
        },
    ));
    let unit_method = quote_spanned! {Span::mixed_site()=>
        const __UNITS: #private::usize = #unit_count;

        #[inline(always)]
        fn __unit(__rule: #private::usize) -> #private::Option<Self> {
            #private::Some(match __rule { #(#units)* })
        }
    };
    let slice_method = quote_spanned! {Span::mixed_site()=>
        const __SLICES: #private::usize = #slice_count;

        #[inline(always)]
        fn __slice(__rule: #private::usize, __text: <#source as #lexgen::Source>::Slice<#lifetime>) -> #private::Option<Self> {
            #private::Some(match __rule { #(#slices)* })
        }
    };
    // The notes stay in the walk's registers and frame only if the fields are filled there.
    let has_notes = compiled.rules.iter().any(|rule| !rule.masks.is_empty());
    let inlining = if has_notes {
        quote!(inline(always))
    } else {
        quote!(inline)
    };
    let convert_method = quote_spanned! {Span::mixed_site()=>
        #[#inlining]
        #allowed_in_fields
        fn __convert(
            __rule: #private::u16,
            #has_records __found: #private::Found<'_, #lifetime, Self>,
        ) -> #private::Result<#private::Option<Self>, #private::Fault<#error>> {
            #private::Ok(#private::Some(match __rule { #(#converted)* _ => return #private::Ok(#private::None) }))
        }
    };
    let call_method = quote_spanned! {Span::mixed_site()=>
        #[inline]
        #allowed
        fn __call(__rule: #private::u16, __lexer: #lexer) -> #private::Outcome<Self, #error> {
            match __rule { #(#called)* _ => #private::Outcome::Skip }
        }
    };
    let methods = [
        (units, unit_method),
        (slices, slice_method),
        (converted, convert_method),
        (called, call_method),
    ];
    let methods = methods
        .into_iter()
        .filter(|(arms, _)| !arms.is_empty())
        .map(|(_, method)| method);
    quote! {
        const __IS_PLAIN: #private::bool = #is_plain;
        const __CONVERTS: #private::bool = #converts;
        #(#methods)*
    }
}

fn unit(variant: &Variant) -> TokenStream {
    construct(variant, variant.fields.iter().map(|_| quote!(())))
}

fn call(
    expansion: &Expansion<'_>,
    variant: Option<&Variant>,
    rule: Option<&spec::Rule>,
    callback: &Callback,
) -> TokenStream {
    let private = &expansion.private;
    let returned = expansion.call(callback);
    let finish = match variant {
        None if rule.is_some_and(|rule| rule.rejection.is_some()) => quote!(#private::rejected),
        None => quote!(#private::skipped),
        Some(variant) if is_unit(variant) => {
            let token = unit(variant);
            quote!(#private::WithoutValue(#token).outcome)
        }
        Some(variant) => {
            let constructor = constructor(variant);
            quote!(#private::WithValue(#constructor).outcome)
        }
    };
    let policy = expansion.policy();
    quote_spanned!(near(callback.span)=> { let __returned = #returned; #finish(#policy, __returned) })
}

/// The function from a callback's value to the variant. Several fields come as a tuple.
fn constructor(variant: &Variant) -> TokenStream {
    let values: Vec<_> = (0..variant.fields.len())
        .map(|index| format_ident!("__value{index}", span = Span::mixed_site()))
        .collect();
    let token = construct(variant, values.iter().map(|value| quote!(#value)));
    match (&variant.fields, &variant.ident, values.as_slice()) {
        (Fields::Unnamed(_), name, [_]) => quote!(Self::#name),
        (_, _, [only]) => quote!(|#only| #token),
        _ => quote!(|(#(#values),*)| #token),
    }
}
