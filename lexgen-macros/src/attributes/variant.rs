//! `#[lexgen(...)]` on a variant.

use lexgen_runtime::compile::Arity;
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Ident, Variant};

use super::fields;
use super::list::{self, Seen, unknown_option};
use super::names;
use crate::model::{Eof, Model, is_unit};

pub(super) struct Reader<'a> {
    variant: &'a Variant,
    seen: Seen,
    eof: Option<Span>,
    /// The first `after` or `not_after`, and the names in both.
    condition: Option<Ident>,
    after: Vec<(Ident, bool)>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(variant: &'a Variant) -> Self {
        Self {
            variant,
            seen: Seen::default(),
            eof: None,
            condition: None,
            after: Vec::new(),
        }
    }

    /// Reads one option.
    pub(super) fn read(
        &mut self,
        input: ParseStream<'_>,
        model: &mut Model<'a>,
    ) -> syn::Result<()> {
        let name = &input.call(Ident::parse_any)?;
        let word = name.to_string();
        let is_condition = word == "after" || word == "not_after";
        if !is_condition && !names::ON_VARIANT.contains(&word.as_str()) {
            return Err(misplaced(name));
        }
        self.seen.once(name)?;
        let ident = &self.variant.ident;
        match word.as_str() {
            "name" => model.titles.push((ident, list::title(name, input)?)),
            "trivia" => model.options.spec.trivia.push(ident.unraw().to_string()),
            "unknown" => self.unknown(name, model)?,
            "eof" if is_unit(self.variant) => self.eof = Some(name.span()),
            "eof" => return Err(self.misshapen(name, "no fields")),
            _ => {
                self.condition.get_or_insert_with(|| name.clone());
                for variant in list::one_or_more(name, input)? {
                    self.after.push((variant, word == "after"));
                }
            }
        }
        Ok(())
    }

    /// Adds the `eof` token, whose condition may stand before it or after it.
    pub(super) fn finish(self, model: &mut Model<'a>) -> syn::Result<()> {
        if let Some(name) = self.condition.filter(|_| !self.seen.has("eof")) {
            return Err(names::misplaced(&name));
        }
        model.eofs.extend(self.eof.map(|span| Eof {
            variant: self.variant,
            span,
            after: self.after,
        }));
        Ok(())
    }

    fn unknown(&self, name: &Ident, model: &mut Model<'a>) -> syn::Result<()> {
        if let Some(first) = model.unknown {
            let message = format!("`{}` is already the `unknown` variant", first.ident);
            return Err(syn::Error::new(name.span(), message));
        }
        let fields = fields::read(self.variant, model, true);
        let takes_text = matches!(fields.as_slice(), [only] if only.arity != Arity::Many);
        if !is_unit(self.variant) && !takes_text {
            return Err(self.misshapen(name, "at most one field, for the text"));
        }
        model.unknown = Some(self.variant);
        model.options.spec.unknown_field = fields.into_iter().next().map(|field| {
            [
                self.variant.ident.unraw().to_string(),
                field.name.unwrap_or("0".into()),
                field.ty,
                String::new(),
            ]
        });
        Ok(())
    }

    fn misshapen(&self, name: &Ident, shape: &str) -> syn::Error {
        let message = format!("the `{name}` variant can have {shape}");
        syn::Error::new(self.variant.fields.span(), message)
    }
}

/// The mistake of an option that no variant takes.
fn misplaced(name: &Ident) -> syn::Error {
    let is_among = |names: &[&str]| names.iter().any(|known| name == known);
    let message = if is_among(names::ON_RULE) {
        return names::misplaced(name);
    } else if is_among(names::ON_FIELD) {
        format!("`{name}` belongs on a field, not on the variant")
    } else if is_among(names::ON_ENUM) {
        format!("`{name}` belongs on the enum, not on a variant")
    } else {
        return unknown_option(name, names::ON_VARIANT);
    };
    syn::Error::new(name.span(), message)
}
