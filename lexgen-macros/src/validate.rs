//! Has the runtime check and compile the spec, and puts each mistake at its attribute.

use lexgen_runtime::compile::{Compiled, Mistake, MistakeKind, Place, Spec};
use proc_macro2::Span;
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::model::Model;

/// Gives `None` if there is any mistake, here or earlier.
pub(crate) fn compile(model: &Model<'_>, errors: &mut Errors) -> Option<Compiled> {
    let spec = Spec {
        has_eof: model.eof.is_some(),
        has_unknown: model.unknown.is_some(),
        modes: model.options.modes.iter().map(|mode| mode.unraw().to_string()).collect(),
        rules: model.rules.iter().map(|rule| rule.spec.clone()).collect(),
        ..model.options.spec.clone()
    };
    let report = |mistakes: Vec<Mistake>| {
        for mistake in mistakes.iter().filter(|mistake| !(model.lost_rules && is_unentered_mode(mistake))) {
            errors.add(span(model, mistake.place()), mistake);
        }
    };
    spec.compile().map_err(report).ok().filter(|_| errors.len() == 0)
}

fn span(model: &Model<'_>, place: Place) -> Span {
    match place {
        Place::Spec => model.input.ident.span(),
        Place::Mode(index) => model.options.modes[index].span(),
        Place::Subpattern(index) => model.options.subpattern_spans[index],
        Place::Rule(index, part) => {
            let spans = &model.rules[index].spans;
            spans.iter().find(|(known, _)| *known == part).unwrap_or(&spans[0]).1
        }
    }
}

fn is_unentered_mode(mistake: &Mistake) -> bool {
    mistake.kind() == MistakeKind::Unreachable && matches!(mistake.place(), Place::Mode(_))
}
