//! Finds where a callback ends, without parsing Rust expressions.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Path, Token};

use crate::model::Callback;

/// Reads up to the next comma that is not in a closure's head or among generic arguments.
pub(super) fn read(input: ParseStream<'_>) -> syn::Result<Callback> {
    let span = input.span();
    let mut tokens: Vec<TokenTree> = Vec::new();
    let mut in_parameters = false;
    let mut in_return_type = false;
    let mut angles = 0_usize;
    while !input.is_empty()
        && (in_parameters || in_return_type || angles > 0 || !input.peek(Token![,]))
    {
        let token: TokenTree = input.parse()?;
        let previous = tokens.last().map(punctuation);
        let starts_expression = tokens
            .iter()
            .all(|token| matches!(token, TokenTree::Ident(word) if word == "move"));
        match (punctuation(&token), previous) {
            ('|', _) if in_parameters || starts_expression => in_parameters = !in_parameters,
            ('>', Some('-')) => in_return_type = angles == 0 && !in_parameters,
            ('<', None | Some(':' | '|')) => angles += 1,
            ('<', _) if angles > 0 => angles += 1,
            ('>', _) => angles = angles.saturating_sub(1),
            _ => {
                in_return_type &= !matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
            }
        }
        tokens.push(token);
    }
    if tokens.is_empty() {
        return Err(syn::Error::new(
            span,
            "expected a callback: a function's path, or a closure",
        ));
    }
    let tokens = TokenStream::from_iter(tokens);
    Ok(Callback {
        is_path: syn::parse2::<syn::TypePath>(tokens.clone()).is_ok(),
        tokens,
        span,
    })
}

/// The character of a punctuation token, or a space.
fn punctuation(token: &TokenTree) -> char {
    if let TokenTree::Punct(punct) = token {
        punct.as_char()
    } else {
        ' '
    }
}

/// Whether `callback` is this crate's `skip`, which needs no call.
pub(super) fn is_skip(callback: &Callback, crate_path: Option<&Path>) -> bool {
    let words = |path: &Path| {
        path.segments
            .iter()
            .map(|segment| segment.ident.to_string())
            .collect::<Vec<_>>()
    };
    let mut skip = crate_path.map_or(vec!["lexgen".into()], words);
    skip.push("skip".into());
    Path::parse_mod_style
        .parse2(callback.tokens.clone())
        .is_ok_and(|path| words(&path) == skip)
}

/// Whether `callback` is `|lex| lex.slice()`, with any name for `lex`.
pub(super) fn is_slice(callback: &Callback) -> bool {
    let words: Vec<String> = callback
        .tokens
        .clone()
        .into_iter()
        .map(|token| token.to_string())
        .collect();
    words
        .get(1)
        .is_some_and(|name| words == ["|", name, "|", name, ".", "slice", "()"])
}
