//! The impl's generics: the source's lifetime, and the enum's parameters that `type` leaves open.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use crate::model::{Model, SourceLifetime};

pub(super) struct Generics {
    pub(super) source: Lifetime,
    pub(super) parameters: Vec<TokenStream>,
    pub(super) own_type: TokenStream,
    /// The enum with `'__borrow` for the source's lifetime.
    pub(super) borrowing: TokenStream,
    pub(super) where_clause: TokenStream,
    /// The enum's own name for the source's lifetime.
    alias: Option<Ident>,
}

impl Generics {
    pub(super) fn new(model: &Model<'_>) -> Self {
        let declared = &model.input.generics;
        let options = &model.options;
        let lifetime = |name: &str| Lifetime::new(name, Span::call_site());
        let has_s = declared
            .lifetimes()
            .any(|known| known.lifetime.ident == "s");
        let (source, alias) = match &options.lifetime {
            SourceLifetime::Implicit => (
                lifetime("'s"),
                declared
                    .lifetimes()
                    .next()
                    .map(|only| only.lifetime.ident.clone()),
            ),
            SourceLifetime::Named(named) => (named.clone(), Some(named.ident.clone())),
            SourceLifetime::None => (lifetime(if has_s { "'__source" } else { "'s" }), None),
        };
        let (own_type, borrowing, where_clause) = Default::default();
        let mut generics = Self {
            source,
            parameters: Vec::new(),
            own_type,
            borrowing,
            where_clause,
            alias,
        };
        if generics.alias.is_none() {
            generics.parameters.push(generics.source.to_token_stream());
        }

        let concrete = |name: &Ident| concrete(model, &generics.source, name);
        let mut parameters = Vec::new();
        let mut arguments = Vec::new();
        for mut parameter in declared.params.iter().cloned() {
            let name = match &mut parameter {
                GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
                GenericParam::Type(parameter) => {
                    if let Some(concrete) = concrete(&parameter.ident) {
                        arguments.push(concrete);
                        continue;
                    }
                    parameter.default = None;
                    parameter.ident.to_token_stream()
                }
                GenericParam::Const(parameter) => {
                    parameter.default = None;
                    parameter.ident.to_token_stream()
                }
            };
            arguments.push(generics.rename(name));
            parameters.push(substitute(generics.rename(parameter), &concrete));
        }
        let name = &model.input.ident;
        let where_clause = substitute(generics.rename(&declared.where_clause), &concrete);
        generics.parameters.extend(parameters);
        generics.own_type = quote!(#name<#(#arguments),*>);
        generics.where_clause = where_clause;

        // If a bound or a field ties another parameter to it, the enum may not exist for every lifetime.
        let is_source = |name: &Ident| *name == generics.source.ident;
        let is_other = |name: &Ident| {
            !is_source(name)
                && (declared
                    .lifetimes()
                    .any(|known| known.lifetime.ident == *name)
                    || declared.type_params().any(|known| known.ident == *name))
        };
        let is_tie =
            |tokens: &TokenStream| mentions(tokens, &is_source) && mentions(tokens, &is_other);
        let fields = model
            .variants()
            .into_iter()
            .flat_map(|variant| &variant.fields);
        let mut fields = fields.map(|field| substitute(generics.rename(&field.ty), &concrete));
        let is_free = declared
            .lifetimes()
            .all(|lifetime| lifetime.bounds.is_empty())
            && !(generics
                .parameters
                .iter()
                .chain([&generics.where_clause])
                .any(is_tie)
                || fields.any(|ty| is_tie(&ty)));
        let lent = |name: &Ident| {
            (is_free && *name == generics.source.ident)
                .then(|| Ident::new("__borrow", Span::call_site()))
        };
        generics.borrowing = map_lifetimes(generics.own_type.clone(), &lent);
        generics
    }

    /// Whether the enum has the source's lifetime as a parameter.
    pub(super) fn borrows(&self) -> bool {
        self.alias.is_some()
    }

    /// The type of a field, as the impl has to spell it.
    pub(super) fn in_impl(&self, model: &Model<'_>, ty: &syn::Type) -> TokenStream {
        substitute(self.rename(ty), &|name| concrete(model, &self.source, name))
    }

    /// `tokens`, with the impl's name for the source's lifetime.
    pub(super) fn rename(&self, tokens: impl ToTokens) -> TokenStream {
        match &self.alias {
            Some(alias) if *alias != self.source.ident => {
                map_lifetimes(tokens.into_token_stream(), &|name| {
                    (name == alias).then(|| self.source.ident.clone())
                })
            }
            _ => tokens.into_token_stream(),
        }
    }
}

/// The type that `type` puts in for the parameter `name`.
fn concrete(model: &Model<'_>, source: &Lifetime, name: &Ident) -> Option<TokenStream> {
    let options = &model.options;
    let (_, concrete) = options
        .types
        .iter()
        .find(|(parameter, _)| parameter == name)?;
    let is_implicit = matches!(options.lifetime, SourceLifetime::Implicit);
    Some(with_lifetime(
        concrete.to_token_stream(),
        source,
        is_implicit,
    ))
}

/// What a token becomes, if it changes, given the one before it and the one after it.
type Rewrite<'a> =
    &'a dyn Fn(Option<&TokenTree>, Option<&TokenTree>, &TokenTree) -> Option<TokenStream>;

/// Rewrites the tokens at any depth.
fn map(tokens: TokenStream, rewrite: Rewrite<'_>) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let rewritten = tokens.iter().enumerate().map(|(index, token)| match token {
        TokenTree::Group(group) => {
            let mut inner = Group::new(group.delimiter(), map(group.stream(), rewrite));
            inner.set_span(group.span());
            inner.into_token_stream()
        }
        _ => rewrite(tokens[..index].last(), tokens.get(index + 1), token)
            .unwrap_or_else(|| token.to_token_stream()),
    });
    rewritten.collect()
}

fn mentions(tokens: &TokenStream, wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(&group.stream(), wanted),
        TokenTree::Ident(name) => wanted(&name),
        _ => false,
    })
}

fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

fn map_lifetimes(tokens: TokenStream, rename: &dyn Fn(&Ident) -> Option<Ident>) -> TokenStream {
    map(tokens, &|previous, _, token| match token {
        TokenTree::Ident(name) if is_punct(previous, '\'') => {
            rename(name).map(ToTokens::into_token_stream)
        }
        _ => None,
    })
}

/// `parameters`, with their lifetimes marked as the macro's own. Lints such as `single_use_lifetimes` then
/// leave an impl alone that its user cannot change.
pub(super) fn as_generated(parameters: impl ToTokens) -> TokenStream {
    map(parameters.into_token_stream(), &|previous, _, token| {
        let mut token = token.clone();
        let is_lifetime = is_punct(Some(&token), '\'') || is_punct(previous, '\'');
        token.set_span(Span::call_site().located_at(token.span()));
        is_lifetime.then(|| token.into())
    })
}

/// Puts in the type that stands for each parameter.
fn substitute(
    tokens: TokenStream,
    concrete: &dyn Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    map(tokens, &|previous, next, token| match token {
        TokenTree::Ident(name) if !is_punct(previous, '\'') => {
            let is_qualifier = matches!(next, Some(TokenTree::Punct(punct)) if punct.spacing() == proc_macro2::Spacing::Joint)
                && is_punct(next, ':');
            concrete(name).map(|concrete| {
                if is_qualifier {
                    quote!(<#concrete>)
                } else {
                    concrete
                }
            })
        }
        _ => None,
    })
}

/// Gives `source` to the references in a type that have no lifetime, and with `all` to the others.
fn with_lifetime(ty: TokenStream, source: &Lifetime, all: bool) -> TokenStream {
    let named = map_lifetimes(ty, &|name| {
        (name == "_" || all && name != "static").then(|| source.ident.clone())
    });
    map(named, &|_, next, token| {
        (is_punct(Some(token), '&') && !is_punct(next, '\'')).then(|| quote!(&#source))
    })
}
