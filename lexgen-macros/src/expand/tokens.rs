//! The methods that make a token of a rule's match.

use lexgen_runtime::spec::{Arity, Binding, Compiled, CompiledRule, Origin};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Fields, Type, Variant};

use super::{Context, allow_closures, near};
use crate::attributes::arity;
use crate::model::{Callback, bare, is_unit};

pub(super) fn expand(context: &Context<'_>, compiled: &Compiled) -> TokenStream {
    let Context { model, lexgen, private, generics } = context;
    let rules = model.rules.iter().map(|rule| (rule.variant, rule.callback.as_ref(), rule.spec.skip));
    let special = [model.eof, model.unknown].map(|variant| (variant, None, false));
    let (mut plain, mut converted, mut called) = (Vec::new(), Vec::new(), Vec::new());
    let mut needs_text = false;
    for ((variant, callback, skip), rule) in
        rules.chain(special).zip(compiled.rules.iter().chain(&compiled.special))
    {
        let (arms, token) = match (variant, callback) {
            (_, Some(callback)) => (&mut called, call(context, variant, callback, rule)),
            // A skipped variant is named too, so that it does not count as dead code.
            (Some(variant), None) if is_unit(variant) => (&mut plain, unit(variant)),
            (Some(variant), None) if !skip && takes_text(context, variant, rule) => {
                needs_text = true;
                (&mut plain, construct(variant, [quote_spanned!(Span::mixed_site()=> text)].into_iter()))
            }
            (Some(variant), None) if !skip => (&mut converted, convert(context, variant, rule)),
            _ => continue,
        };
        let id = Literal::u16_unsuffixed(rule.id);
        arms.push(quote!(#id => #token,));
    }

    let (lifetime, lexer) = (&generics.source, context.lexer_type());
    let (source, error) = (context.associated(quote!(Source)), context.associated(quote!(Error)));
    let has_records = compiled.rules.iter().any(|rule| label_count(rule) > 0).then(|| quote!(mut));
    let allowed = allow_closures(model.rules.iter().filter_map(|rule| rule.callback.as_ref()));
    let text = if needs_text { quote_spanned!(Span::mixed_site()=> text) } else { quote!(_) };
    let unwrap_text = needs_text.then(|| quote!(let #text = #text?;));
    // Inlined, a match becomes a table or merges with the caller's. Unoptimised, it only adds bulk.
    let hot =
        quote!(#[cfg_attr(not(debug_assertions), inline(always))] #[cfg_attr(debug_assertions, inline)]);
    let plain_method = quote_spanned! {Span::mixed_site()=>
        #hot
        fn __plain(
            rule: #private::u16,
            #text: #private::Option<<#source as #lexgen::Source>::Slice<#lifetime>>,
        ) -> #private::Option<Self> {
            #unwrap_text
            #private::Some(match rule { #(#plain)* _ => return #private::None })
        }
    };
    let convert_method = quote_spanned! {Span::mixed_site()=>
        #[inline]
        fn __convert(
            rule: #private::u16,
            #has_records found: #private::Found<'_, #lifetime, #source>,
        ) -> #private::Result<#private::Option<Self>, #lexgen::Error> {
            #private::Ok(#private::Some(match rule { #(#converted)* _ => return #private::Ok(#private::None) }))
        }
    };
    let call_method = quote_spanned! {Span::mixed_site()=>
        #[inline]
        #allowed
        fn __call(rule: #private::u16, lexer: #lexer) -> #private::Outcome<Self, #error> {
            match rule { #(#called)* _ => #private::Outcome::Skip }
        }
    };
    let methods = [(plain, plain_method), (converted, convert_method), (called, call_method)];
    methods.into_iter().filter(|(arms, _)| !arms.is_empty()).map(|(_, method)| method).collect()
}

/// Whether the variant's one field is spelt as the source's slice, and takes the whole match.
fn takes_text(context: &Context<'_>, variant: &Variant, rule: &CompiledRule) -> bool {
    let is_slice = |field: &syn::Field| match (bare(&field.ty), context.model.options.spec.bytes) {
        (Type::Reference(reference), false) => {
            matches!(bare(&reference.elem), Type::Path(path) if path.path.is_ident("str"))
        }
        (Type::Reference(reference), true) => matches!(bare(&reference.elem), Type::Slice(_)),
        _ => false,
    };
    matches!(rule.bindings[..], [Binding { origin: Origin::Whole, .. }])
        && variant.fields.iter().all(is_slice)
}

/// One more than the greatest label that fills a field, or 0.
fn label_count(rule: &CompiledRule) -> usize {
    let count =
        |binding: &Binding| if let Origin::Group(label) = binding.origin { label as usize + 1 } else { 0 };
    rule.bindings.iter().map(count).max().unwrap_or(0)
}

fn construct(variant: &Variant, values: impl Iterator<Item = TokenStream>) -> TokenStream {
    let (name, members) = (&variant.ident, variant.fields.members());
    match variant.fields {
        Fields::Unit => quote!(Self::#name),
        Fields::Unnamed(_) => quote!(Self::#name(#(#values),*)),
        Fields::Named(_) => quote!(Self::#name { #(#members: #values),* }),
    }
}

fn unit(variant: &Variant) -> TokenStream {
    construct(variant, variant.fields.iter().map(|_| quote!(())))
}

fn convert(context: &Context<'_>, variant: &Variant, rule: &CompiledRule) -> TokenStream {
    let private = &context.private;
    let has_vec = variant.fields.iter().any(|field| arity(&field.ty).0 == Arity::Many);
    let value = |(field, &Binding { origin, names }): (&syn::Field, &Binding)| {
        let (arity, element) = arity(&field.ty);
        let span = near(element.span());
        let group = |label: u32| match (has_vec, label as usize) {
            (true, _) => quote_spanned!(span=> groups.span(#label)),
            (false, index) => quote_spanned!(span=> groups[#index]),
        };
        let (method, arguments) = match (origin, arity) {
            (Origin::Whole, Arity::Optional) => {
                return quote_spanned!(span=> #private::Some(found.whole(#names)?));
            }
            (Origin::Whole, _) => return quote_spanned!(near(field.ty.span())=> found.whole(#names)?),
            (Origin::Absent, Arity::Many) => return quote!(#private::Vec::new()),
            (Origin::Absent, _) => return quote!(#private::None),
            (Origin::Group(label), Arity::One) => ("one", group(label)),
            (Origin::Group(label), Arity::Optional) => ("optional", group(label)),
            (Origin::Group(label), Arity::Many) => ("many", quote_spanned!(span=> &groups, #label)),
        };
        let method = Ident::new(method, span);
        quote_spanned!(span=> found.#method(#arguments, #names)?)
    };
    let (token, id) = (construct(variant, variant.fields.iter().zip(&rule.bindings).map(value)), rule.id);
    match label_count(rule) {
        0 => token,
        _ if has_vec => quote_spanned!(Span::mixed_site()=> { let groups = found.records(#id); #token }),
        count => quote_spanned!(Span::mixed_site()=> { let groups = found.spans::<#count>(#id); #token }),
    }
}

fn call(
    context: &Context<'_>,
    variant: Option<&Variant>,
    callback: &Callback,
    rule: &CompiledRule,
) -> TokenStream {
    let (private, returned) = (&context.private, context.call(callback));
    let policy = if context.model.options.error.is_some() { quote!(Converting) } else { quote!(Refusing) };
    let finish = match variant {
        None => quote!(#private::skipped::<_, _, #private::#policy>),
        Some(variant) if is_unit(variant) => {
            let token = unit(variant);
            quote!(#private::WithoutValue(#token).outcome::<_, #private::#policy>)
        }
        Some(variant) => {
            let constructor = constructor(variant);
            quote!(#private::WithValue(#constructor).outcome::<_, #private::#policy>)
        }
    };
    let (outcome, id) =
        (quote_spanned!(near(callback.span)=> { let returned = #returned; #finish(returned) }), rule.id);
    if rule.has_groups {
        quote_spanned!(Span::mixed_site()=> #private::with_groups(lexer, #id, |lexer| #outcome))
    } else {
        outcome
    }
}

/// The function from a callback's value to the variant. Several fields come as a tuple.
fn constructor(variant: &Variant) -> TokenStream {
    let values: Vec<_> = (0..variant.fields.len())
        .map(|index| format_ident!("value{index}", span = Span::mixed_site()))
        .collect();
    let token = construct(variant, values.iter().map(|value| quote!(#value)));
    match (&variant.fields, &variant.ident, values.as_slice()) {
        (Fields::Unnamed(_), name, [_]) => quote!(Self::#name),
        (_, _, [only]) => quote!(|#only| #token),
        _ => quote!(|(#(#values),*)| #token),
    }
}
