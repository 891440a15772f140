//! An enum's lexer as the macro sees it: a spec, the Rust code around it, and the spans of both.

use lexgen_runtime::compile::{self as spec, Part, Spec};
use proc_macro2::{Span, TokenStream};
use syn::{DeriveInput, Ident, Lifetime, LitStr, Path, Type};

pub(crate) struct Model<'a> {
    pub(crate) input: &'a DeriveInput,
    pub(crate) options: Options,
    /// The variants' rules in order, then the enum's `skip` and `reject` rules.
    pub(crate) rules: Vec<Rule<'a>>,
    pub(crate) eofs: Vec<Eof<'a>>,
    pub(crate) unknown: Option<&'a syn::Variant>,
    /// What messages call the variants that have `name = "..."`.
    pub(crate) titles: Vec<(&'a Ident, String)>,
    /// The fields that have an option, with where it stands.
    pub(crate) field_options: Vec<(&'a syn::Field, Span, FieldOption)>,
    /// Some rule could not be read, so what is missing from the others proves nothing.
    pub(crate) lost_rules: bool,
}

impl Model<'_> {
    pub(crate) fn variants(&self) -> Vec<&syn::Variant> {
        match &self.input.data {
            syn::Data::Enum(data) => data.variants.iter().collect(),
            _ => Vec::new(),
        }
    }

    pub(crate) fn option_of(&self, field: &syn::Field) -> Option<&FieldOption> {
        let found = self
            .field_options
            .iter()
            .find(|(own, ..)| std::ptr::eq(*own, field));
        found.map(|(.., option)| option)
    }

    pub(crate) fn title(&self, variant: &syn::Variant) -> Option<&str> {
        self.titles
            .iter()
            .find(|(name, _)| **name == variant.ident)
            .map(|(_, title)| title.as_str())
    }
}

/// What `#[lexgen(...)]` says on the enum.
#[derive(Default)]
pub(crate) struct Options {
    /// It has no rules and no modes yet.
    pub(crate) spec: Spec,
    pub(crate) logos_compat: bool,
    pub(crate) modes: Vec<Ident>,
    /// One for each parent of the spec.
    pub(crate) parent_spans: Vec<Span>,
    /// Each set's name and its members.
    pub(crate) sets: Vec<(Ident, Vec<Ident>)>,
    /// The names in `allow_unreachable(...)`.
    pub(crate) unentered_modes: Vec<Ident>,
    /// The name of the enum without fields.
    pub(crate) kind: Option<Ident>,
    pub(crate) same_discriminants: Option<Span>,
    pub(crate) escapes: Option<Span>,
    /// One for each subpattern of the spec.
    pub(crate) subpattern_spans: Vec<Span>,
    pub(crate) crate_path: Option<Path>,
    pub(crate) extras: Option<Type>,
    pub(crate) error: Option<Type>,
    pub(crate) error_callback: Option<Callback>,
    /// What stands for each type parameter.
    pub(crate) types: Vec<(Ident, Type)>,
    pub(crate) lifetime: SourceLifetime,
    pub(crate) export_dir: Option<LitStr>,
}

/// Which of the enum's lifetimes is the source's.
#[derive(Default)]
pub(crate) enum SourceLifetime {
    /// The only one, if there is one. Options call it `'s`.
    #[default]
    Implicit,
    Named(Lifetime),
    None,
}

pub(crate) struct Rule<'a> {
    pub(crate) spec: spec::Rule,
    /// `None` for a `skip` or `reject` rule of the enum.
    pub(crate) variant: Option<&'a syn::Variant>,
    pub(crate) callback: Option<Callback>,
    /// The pattern's first.
    pub(crate) spans: Vec<(Part, Span)>,
}

pub(crate) struct Eof<'a> {
    pub(crate) variant: &'a syn::Variant,
    pub(crate) span: Span,
    /// Each name in its `after` and `not_after`, and whether it is in the first.
    pub(crate) after: Vec<(Ident, bool)>,
}

/// What `#[lexgen(...)]` says on a field.
pub(crate) enum FieldOption {
    With(Callback),
    /// The enum of the escapes.
    Unescape(Box<Type>),
}

/// An expression, kept as tokens: parsing it would need all of syn.
pub(crate) struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) span: Span,
    pub(crate) is_path: bool,
}

/// Whether a variant has no value: no fields, or just `()`.
pub(crate) fn is_unit(variant: &syn::Variant) -> bool {
    let is_nothing = |field: &syn::Field| {
        field.ident.is_none()
            && matches!(bare(&field.ty), Type::Tuple(tuple) if tuple.elems.is_empty())
    };
    variant.fields.len() <= 1 && variant.fields.iter().all(is_nothing)
}

/// Whether a variant has one unnamed field, which is spelt as the source's slice.
pub(crate) fn holds_slice(variant: &syn::Variant, bytes: bool) -> bool {
    let is_slice = |field: &syn::Field| match bare(&field.ty) {
        Type::Reference(reference) if field.ident.is_none() => match bare(&reference.elem) {
            Type::Path(path) => !bytes && path.path.is_ident("str"),
            element => bytes && matches!(element, Type::Slice(_)),
        },
        _ => false,
    };
    variant.fields.len() == 1 && variant.fields.iter().all(is_slice)
}

/// A type without the parentheses, visible or from a macro, around it.
pub(crate) fn bare(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        }
    }
}
