//! Has the runtime check and compile the spec, and puts each mistake at its attribute.

use lexgen_runtime::compile::{Compiled, Eof, Lanes, Mistake, MistakeKind, Part, Place, Spec};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Ident, Variant};

use crate::errors::Errors;
use crate::model::{self, Model, Rule, is_unit};

/// Gives `None` if there is any mistake, here or earlier.
pub(crate) fn compile(model: &Model<'_>, errors: &mut Errors) -> Option<Compiled> {
    let spell = |name: &Ident| name.unraw().to_string();
    let has_no_rule = |variant: &&Variant| {
        !model
            .rules
            .iter()
            .any(|rule| rule.variant.is_some_and(|own| std::ptr::eq(own, *variant)))
    };
    let with_title = |rule: &Rule<'_>| {
        let mut spec = rule.spec.clone();
        spec.title = rule
            .variant
            .and_then(|variant| model.title(variant))
            .map(String::from)
            .or(spec.title);
        spec
    };
    let eof = |eof: &model::Eof<'_>| Eof {
        name: spell(&eof.variant.ident),
        after: (eof.after.iter())
            .map(|(name, is_wanted)| (spell(name), *is_wanted))
            .collect(),
    };
    let set =
        |(name, members): &(Ident, Vec<Ident>)| (spell(name), members.iter().map(spell).collect());
    let spec = Spec {
        eofs: model.eofs.iter().map(eof).collect(),
        sets: model.options.sets.iter().map(set).collect(),
        unknown: model.unknown.map(|variant| spell(&variant.ident)),
        has_error_callback: model.options.error_callback.is_some(),
        callbacks_choose: model
            .rules
            .iter()
            .any(|rule| rule.callback.is_some() && rule.variant.is_some_and(is_unit)),
        lanes: if model.options.spec.is_heapless {
            Lanes::Never
        } else {
            Lanes::WherePaying
        },
        modes: model.options.modes.iter().map(spell).collect(),
        unentered_modes: model.options.unentered_modes.iter().map(spell).collect(),
        may_be_ported: !model.options.logos_compat,
        other_names: model
            .variants()
            .into_iter()
            .filter(has_no_rule)
            .map(|variant| spell(&variant.ident))
            .collect(),
        rules: model.rules.iter().map(with_title).collect(),
        ..model.options.spec.clone()
    };
    let report = |mistakes: Vec<Mistake>| {
        for mistake in mistakes
            .iter()
            .filter(|mistake| !(model.lost_rules && may_follow_from_lost_rule(mistake)))
        {
            errors.add(span(model, mistake.place()), mistake);
        }
    };
    spec.compile()
        .map_err(report)
        .ok()
        .filter(|_| errors.len() == 0)
}

pub(crate) fn span(model: &Model<'_>, place: Place) -> Span {
    match place {
        Place::Spec => model.input.ident.span(),
        Place::Mode(index) => model.options.modes[index].span(),
        Place::Unentered(index) => model.options.unentered_modes[index].span(),
        Place::Parent(index) => model.options.parent_spans[index],
        Place::Set(index, None) => model.options.sets[index].0.span(),
        Place::Set(index, Some(position)) => model.options.sets[index].1[position].span(),
        Place::Eof(index, None) => model.eofs[index].span,
        Place::Eof(index, Some(position)) => model.eofs[index].after[position].0.span(),
        Place::Subpattern(index) => model.options.subpattern_spans[index],
        Place::Rule(index, part) => {
            let spans = &model.rules[index].spans;
            spans
                .iter()
                .find(|(known, _)| *known == part)
                .unwrap_or(&spans[0])
                .1
        }
    }
}

fn may_follow_from_lost_rule(mistake: &Mistake) -> bool {
    mistake.kind() == MistakeKind::Unreachable && matches!(mistake.place(), Place::Mode(_))
        || matches!(
            mistake.place(),
            Place::Rule(_, Part::After(_)) | Place::Set(..) | Place::Eof(..)
        )
}
