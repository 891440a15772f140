//! The pieces that option lists are made of.

use lexgen_runtime::compile::nearest;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Ident, Lit, Meta, Token};

use crate::errors::Errors;

/// The span of an attribute's parentheses, and what stands in them. `example` is for the message.
pub(super) fn arguments(
    attribute: &Attribute,
    example: &str,
    errors: &mut Errors,
) -> Option<(Span, TokenStream)> {
    if let Meta::List(list) = &attribute.meta {
        return Some((list.delimiter.span().join(), list.tokens.clone()));
    }
    let name = attribute.path().get_ident()?;
    errors.add(
        name.span(),
        format!("expected parentheses, as in `#[{name}({example})]`"),
    );
    None
}

/// Calls `read` at each item of a list, and goes on at the next comma after a mistake.
pub(super) fn for_each_item(
    tokens: TokenStream,
    errors: &mut Errors,
    mut read: impl FnMut(ParseStream<'_>, &mut Errors) -> syn::Result<()>,
) {
    let items = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let is_over = || input.is_empty() || input.peek(Token![,]);
            let outcome = read(input, errors).and_then(|()| {
                if is_over() {
                    Ok(())
                } else {
                    Err(input.error("expected `,`"))
                }
            });
            errors.keep(outcome);
            while !is_over() {
                input.parse::<TokenTree>()?;
            }
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    };
    let outcome = items.parse2(tokens);
    errors.keep(outcome);
}

/// The options that have been given, each of which may come only once.
#[derive(Default)]
pub(super) struct Seen(Vec<String>);

impl Seen {
    pub(super) fn once(&mut self, name: &Ident) -> syn::Result<()> {
        self.once_as(&name.to_string(), name.span())
    }

    pub(super) fn once_as(&mut self, name: &str, span: Span) -> syn::Result<()> {
        if self.has(name) {
            return Err(syn::Error::new(span, format!("`{name}` is given twice")));
        }
        self.0.push(name.into());
        Ok(())
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|seen| seen == name)
    }
}

pub(super) fn unknown_option(name: &Ident, known: &[&str]) -> syn::Error {
    let help = match nearest(&name.to_string(), known.iter().copied()) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("the options here are `{}`", known.join("`, `")),
    };
    syn::Error::new(
        name.span(),
        format!("unknown option `{name}`\nhelp: {help}"),
    )
}

/// Reads the `=` after the option `name`.
pub(super) fn equals(name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<Token![=]>().map(drop).map_err(|_| {
        syn::Error::new(
            name.span(),
            format!("expected a value, as in `{name} = ...`"),
        )
    })
}

/// Reads `= value`.
pub(super) fn value<T: Parse>(name: &Ident, input: ParseStream<'_>) -> syn::Result<T> {
    equals(name, input)?;
    input.parse()
}

/// Reads `(tokens)` after the option `name`.
pub(super) fn parenthesised(
    name: &Ident,
    input: ParseStream<'_>,
) -> syn::Result<(Span, TokenStream)> {
    match input.peek(syn::token::Paren).then(|| input.parse()) {
        Some(Ok(TokenTree::Group(group))) => Ok((group.span(), group.stream())),
        _ => Err(syn::Error::new(
            name.span(),
            format!("expected parentheses, as in `{name}(...)`"),
        )),
    }
}

/// Reads `(a, b)`, with at least one name.
pub(super) fn names(name: &Ident, input: ParseStream<'_>) -> syn::Result<Vec<Ident>> {
    items(name, input, Ident::parse)
}

/// Reads `= A` or `(A, B)`.
pub(super) fn one_or_more(name: &Ident, input: ParseStream<'_>) -> syn::Result<Vec<Ident>> {
    if input.peek(Token![=]) {
        Ok(vec![value(name, input)?])
    } else {
        names(name, input)
    }
}

/// Reads at least one `item`, in parentheses and between commas.
pub(super) fn items<T>(
    name: &Ident,
    input: ParseStream<'_>,
    item: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    let (span, tokens) = parenthesised(name, input)?;
    if tokens.is_empty() {
        return Err(syn::Error::new(
            span,
            format!("`{name}(...)` needs at least one name"),
        ));
    }
    let all = |input: ParseStream<'_>| input.parse_terminated(item, Token![,]);
    Ok(all.parse2(tokens)?.into_iter().collect())
}

/// The index of `word` among the `choices` of the option `name`.
pub(super) fn choice(name: &Ident, word: &Ident, choices: &[&str]) -> syn::Result<usize> {
    choices
        .iter()
        .position(|choice| word.unraw() == choice)
        .ok_or_else(|| {
            let choices: Vec<_> = choices.iter().map(|choice| format!("`{choice}`")).collect();
            syn::Error::new(
                word.span(),
                format!(
                    "unknown value `{word}` for `{name}`\nhelp: it takes {}",
                    choices.join(" or ")
                ),
            )
        })
}

/// Reads the value of `name = "..."`.
pub(super) fn title(name: &Ident, input: ParseStream<'_>) -> syn::Result<String> {
    text(
        name,
        input,
        "what messages call it, as in `name = \"identifier\"`",
    )
}

/// Reads `=` and a string that is not empty. `expected` says what it stands for.
pub(super) fn text(name: &Ident, input: ParseStream<'_>, expected: &str) -> syn::Result<String> {
    equals(name, input)?;
    let span = input.span();
    match super::literal::read(input) {
        Ok(Lit::Str(text)) if !text.value().is_empty() => Ok(text.value()),
        _ => Err(syn::Error::new(span, format!("expected {expected}"))),
    }
}
