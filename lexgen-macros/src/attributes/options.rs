//! `#[lexgen(...)]` on the enum.

use lexgen_runtime::compile::Engine;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{DeriveInput, Ident, Lifetime, LitBool, Token, Type};

use super::list::{self, Seen, choice, equals, for_each_item, unknown_option, value};
use super::names;
use super::rule::Kind;
use super::{callback, literal};
use crate::errors::Errors;
use crate::model::{Options, SourceLifetime};

/// The arguments of each `skip` and `reject` rule. They are read once all other options are known.
type OwnRules = Vec<(Kind, (Span, TokenStream))>;

struct Reader<'a> {
    input: &'a DeriveInput,
    options: Options,
    rules: OwnRules,
    seen: Seen,
}

pub(super) fn read(input: &DeriveInput, errors: &mut Errors) -> (Options, OwnRules) {
    let mut reader = Reader {
        input,
        options: Options::default(),
        rules: Vec::new(),
        seen: Seen::default(),
    };
    for attribute in input
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("lexgen"))
    {
        if let Some((_, tokens)) = list::arguments(attribute, "skip \"...\"", errors) {
            for_each_item(tokens, errors, |input, errors| reader.option(input, errors));
        }
    }
    let mut options = reader.options;
    if let (Some(span), None) = (options.same_discriminants, &options.kind) {
        errors.add(
            span,
            "`same_discriminants` numbers the kinds, and there are none\nhelp: add `kind = Kind`",
        );
    }
    if options.logos_compat {
        options.spec.ties_specific = true;
        options.spec.allow_unreachable = true;
        options.spec.keeps_mark = true;
    }
    if let (SourceLifetime::Implicit, Some(second)) =
        (&options.lifetime, input.generics.lifetimes().nth(1))
    {
        let first = input
            .generics
            .lifetimes()
            .next()
            .map_or(&second.lifetime, |first| &first.lifetime);
        let message = format!(
            "with several lifetimes, the source's must be named\nhelp: add `#[lexgen(lifetime = {first})]`, or `lifetime = none`"
        );
        errors.add(second.span(), message);
        options.lifetime = SourceLifetime::Named(first.clone());
    }
    (options, reader.rules)
}

impl Reader<'_> {
    fn option(&mut self, input: ParseStream<'_>, errors: &mut Errors) -> syn::Result<()> {
        let name = &input
            .call(Ident::parse_any)
            .map_err(|error| syn::Error::new(error.span(), "expected the name of an option"))?;
        let word = name.to_string();
        let options = &mut self.options;
        if names::ON_ENUM.contains(&word.as_str())
            && ![
                "skip",
                "reject",
                "subpattern",
                "set",
                "type",
                "allow_unreachable",
            ]
            .contains(&word.as_str())
        {
            self.seen.once(name)?;
        }
        match word.as_str() {
            "skip" if input.peek(syn::token::Paren) => self
                .rules
                .push((Kind::Skip, list::parenthesised(name, input)?)),
            "skip" => {
                input.parse::<Option<Token![=]>>()?;
                let pattern = match input.fork().parse::<syn::Macro>() {
                    Ok(_) => input.parse::<syn::Macro>()?.into_token_stream(),
                    Err(_) => {
                        let token = input.parse::<TokenTree>().ok();
                        token
                            .filter(|token| !matches!(token, TokenTree::Punct(_)))
                            .into_token_stream()
                    }
                };
                self.rules.push((Kind::Skip, (name.span(), pattern)));
            }
            "reject" => self
                .rules
                .push((Kind::Reject, list::parenthesised(name, input)?)),
            "escapes" => {
                options.escapes = Some(name.span());
                // Its input is the inside of a token, where a byte-order mark is text.
                options.spec.keeps_mark = true;
            }
            "subpattern" => {
                let expected = |_| {
                    syn::Error::new(
                        name.span(),
                        "expected a name, as in `subpattern digit = \"[0-9]\"`",
                    )
                };
                let name = input.call(Ident::parse_any).map_err(expected)?;
                equals(&name, input)?;
                let (pattern, span) = literal::pattern(input, false)?;
                options
                    .spec
                    .subpatterns
                    .push((name.unraw().to_string(), pattern));
                options.subpattern_spans.push(span);
            }
            "extras" => options.extras = Some(value(name, input)?),
            "error" if input.peek(syn::token::Paren) => {
                self.error(list::parenthesised(name, input)?, errors)
            }
            "error" => options.error = Some(value(name, input)?),
            "modes" => self.modes(name, input)?,
            "set" => options.sets.push(set(name, input)?),
            "engine" => {
                let engine = choice(name, &value(name, input)?, &["tables", "derivatives"])?;
                options.spec.engine = [Engine::Tables, Engine::Derivatives][engine];
            }
            "ties" => {
                options.spec.ties_specific = choice(name, &value(name, input)?, &["specific"])? == 0
            }
            "utf8" | "source" => self.source(name, input)?,
            "allow_unreachable" if input.peek(syn::token::Paren) => {
                options.unentered_modes.extend(list::names(name, input)?)
            }
            "allow_unreachable" => {
                self.seen.once(name)?;
                options.spec.allow_unreachable = true;
            }
            "kind" => options.kind = Some(value(name, input)?),
            "same_discriminants" => options.same_discriminants = Some(name.span()),
            "allow_rescan" => options.spec.allow_rescan = true,
            "logos_compat" => options.logos_compat = true,
            "crate" => {
                options.crate_path =
                    Some(equals(name, input).and_then(|()| syn::Path::parse_mod_style(input))?)
            }
            "type" => self.concrete_type(input)?,
            "lifetime" => self.lifetime(name, input)?,
            "export_dir" => options.export_dir = Some(value(name, input)?),
            other if names::ON_VARIANT.contains(&other) => {
                return Err(syn::Error::new(
                    name.span(),
                    format!("`{name}` belongs on a variant, not on the enum"),
                ));
            }
            other if other != "mode" && names::ON_RULE.contains(&other) => {
                return Err(names::misplaced(name));
            }
            _ => return Err(unknown_option(name, names::ON_ENUM)),
        }
        Ok(())
    }

    /// Reads `(A, B: A)`.
    fn modes(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        let mode = |input: ParseStream<'_>| {
            let mode: Ident = input.parse()?;
            let colon = input.parse::<Option<Token![:]>>()?;
            let parent = colon.map(|_| input.parse::<Ident>()).transpose()?;
            if parent.is_some() && input.peek(Token![+]) {
                return Err(input
                    .error("a mode has one parent\nhelp: let one of them inherit from the other"));
            }
            Ok((mode, parent))
        };
        let options = &mut self.options;
        for (mode, parent) in list::items(name, input, mode)? {
            if let Some(parent) = parent {
                let inheritance = (options.modes.len(), parent.unraw().to_string());
                options.spec.parents.push(inheritance);
                options.parent_spans.push(parent.span());
            }
            options.modes.push(mode);
        }
        Ok(())
    }

    /// Reads `E`, `E, f` or `E, callback = f`.
    fn error(&mut self, (span, tokens): (Span, TokenStream), errors: &mut Errors) {
        if tokens.is_empty() {
            errors.add(
                span,
                "expected a type, as in `error(MyError, callback = my_function)`",
            );
        }
        let options = &mut self.options;
        let mut seen = Seen::default();
        for_each_item(tokens, errors, |input, _| {
            if seen.once_as("type", span).is_ok() {
                options.error = Some(input.parse()?);
                return Ok(());
            }
            if input.peek(Ident) && input.peek2(Token![=]) {
                let name: Ident = input.parse()?;
                if name != "callback" {
                    return Err(unknown_option(&name, &["callback"]));
                }
                equals(&name, input)?;
            }
            let callback = callback::read(input)?;
            seen.once_as("callback", callback.span)?;
            options.error_callback = Some(callback);
            Ok(())
        });
    }

    fn source(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        let bytes = if name == "utf8" {
            !value::<LitBool>(name, input)?.value
        } else {
            let source: Type = value(name, input)?;
            match source
                .to_token_stream()
                .to_string()
                .replace(' ', "")
                .as_str()
            {
                "str" => false,
                "[u8]" => true,
                _ => {
                    return Err(syn::Error::new(
                        source.span(),
                        "the source can only be `str` or `[u8]`",
                    ));
                }
            }
        };
        if self.seen.has("utf8") && self.seen.has("source") && bytes != self.options.spec.bytes {
            return Err(syn::Error::new(
                name.span(),
                "`utf8` and `source` contradict each other",
            ));
        }
        self.options.spec.bytes = bytes;
        Ok(())
    }

    fn concrete_type(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let parameter: Ident = input.parse()?;
        let concrete = value(&parameter, input)?;
        if self
            .input
            .generics
            .type_params()
            .all(|known| known.ident != parameter)
        {
            return Err(syn::Error::new(
                parameter.span(),
                format!("`{}` has no type parameter `{parameter}`", self.input.ident),
            ));
        }
        self.seen
            .once_as(&format!("type {parameter}"), parameter.span())?;
        self.options.types.push((parameter, concrete));
        Ok(())
    }

    fn lifetime(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        equals(name, input)?;
        self.options.lifetime = SourceLifetime::None;
        if !input.peek(Lifetime) {
            let none = input.parse::<Ident>().ok().filter(|word| word == "none");
            return none.map(drop).ok_or_else(|| {
                syn::Error::new(name.span(), "expected `lifetime = 'a` or `lifetime = none`")
            });
        }
        let lifetime: Lifetime = input.parse()?;
        if self
            .input
            .generics
            .lifetimes()
            .all(|known| known.lifetime != lifetime)
        {
            return Err(syn::Error::new(
                lifetime.span(),
                format!("`{}` has no lifetime `{lifetime}`", self.input.ident),
            ));
        }
        self.options.lifetime = SourceLifetime::Named(lifetime);
        Ok(())
    }
}

/// Reads `Name = [A, B]`.
fn set(option: &Ident, input: ParseStream<'_>) -> syn::Result<(Ident, Vec<Ident>)> {
    let name = input.parse::<Ident>();
    let has_list = input.parse::<Token![=]>().is_ok() && input.peek(syn::token::Bracket);
    let (Ok(name), true) = (name, has_list) else {
        let message = "expected a name and variants, as in `set Operand = [Name, Number]`";
        return Err(syn::Error::new(option.span(), message));
    };
    let members;
    syn::bracketed!(members in input);
    let members = members.parse_terminated(|input| input.parse::<Ident>(), Token![,])?;
    Ok((name, members.into_iter().collect()))
}
