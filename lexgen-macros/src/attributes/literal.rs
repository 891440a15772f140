//! The literals that patterns are written as.

use lexgen_runtime::compile::PatternText;
use proc_macro2::Span;
use syn::parse::{ParseStream, Parser};
use syn::{Lit, LitStr, Macro, Token};

/// Reads a literal, or works out a `stringify!` or a `concat!` of literals.
pub(super) fn read(input: ParseStream<'_>) -> syn::Result<Lit> {
    if input.peek(Lit) {
        return input.parse();
    }
    let span = input.span();
    let call: Macro = input.parse()?;
    let text = match call
        .path
        .segments
        .last()
        .map(|last| last.ident.to_string())
        .as_deref()
    {
        Some("stringify") => call.tokens.to_string(),
        Some("concat") => concatenate.parse2(call.tokens)?,
        _ => return Err(syn::Error::new(span, "expected a literal")),
    };
    Ok(Lit::Str(LitStr::new(&text, span)))
}

fn concatenate(input: ParseStream<'_>) -> syn::Result<String> {
    let spell = |literal: Lit| match literal {
        Lit::Str(text) => Ok(text.value()),
        Lit::Char(character) => Ok(character.value().into()),
        Lit::Int(number) => Ok(number.base10_digits().into()),
        Lit::Float(number) => Ok(number.base10_digits().into()),
        Lit::Bool(truth) => Ok(truth.value.to_string()),
        other => Err(syn::Error::new(other.span(), "expected text")),
    };
    input
        .parse_terminated(read, Token![,])?
        .into_iter()
        .map(spell)
        .collect()
}

/// A string or a byte string.
enum Written {
    Text(String),
    Bytes(Vec<u8>),
}

fn written(input: ParseStream<'_>) -> syn::Result<(Written, Span)> {
    let span = input.span();
    let fail = |why: &str| {
        Err(syn::Error::new(
            span,
            format!("a pattern must be a string literal: {why}"),
        ))
    };
    let (written, literal) = match read(input) {
        Ok(Lit::Str(text)) => (Written::Text(text.value()), Lit::Str(text)),
        Ok(Lit::ByteStr(bytes)) => (Written::Bytes(bytes.value()), Lit::ByteStr(bytes)),
        Ok(Lit::Char(_)) => return fail("write it in double quotes"),
        _ => return fail("the macro cannot see the value of a constant or a call"),
    };
    if !literal.suffix().is_empty() {
        return Err(syn::Error::new(
            span,
            format!("unexpected `{}` after the pattern", literal.suffix()),
        ));
    }
    Ok((written, literal.span()))
}

/// Reads a pattern, as exact text if `is_literal` and else as a regex.
pub(super) fn pattern(
    input: ParseStream<'_>,
    is_literal: bool,
) -> syn::Result<(PatternText, Span)> {
    let (written, span) = written(input)?;
    let pattern = match (written, is_literal) {
        (Written::Text(text), true) => PatternText::literal(&text),
        (Written::Text(text), false) => PatternText::regex(&text),
        (Written::Bytes(bytes), true) => PatternText::byte_literal(&bytes),
        (Written::Bytes(bytes), false) => PatternText::byte_regex(&bytes),
    };
    Ok((pattern, span))
}

/// Reads exact text.
pub(super) fn bytes(input: ParseStream<'_>) -> syn::Result<(Vec<u8>, Span)> {
    Ok(match written(input)? {
        (Written::Text(text), span) => (text.into_bytes(), span),
        (Written::Bytes(bytes), span) => (bytes, span),
    })
}
