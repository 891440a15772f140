//! `export_dir`: writes the automaton to files.

use std::fs;
use std::path::PathBuf;

use lexgen_runtime::compile::Compiled;
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::model::Model;

/// A path that ends in `.dot` or `.mmd` is the file. Any other is a folder, and gets one of each.
pub(crate) fn write_drawings(model: &Model<'_>, compiled: &Compiled, errors: &mut Errors) {
    let Some(target) = &model.options.export_dir else {
        return;
    };
    let Some(drawings) = compiled.drawings() else {
        return errors.add(target.span(), "the automaton is too large to draw");
    };
    let (path, extensions) = (PathBuf::from(target.value()), ["dot", "mmd"]);
    let named = extensions.into_iter().find(|known| {
        path.extension()
            .is_some_and(|extension| extension == *known)
    });
    for (extension, drawing) in extensions.into_iter().zip(drawings) {
        let file = match named {
            None => path.join(format!(
                "{}.{extension}",
                model.input.ident.unraw().to_string().to_lowercase()
            )),
            Some(named) if named == extension => path.clone(),
            Some(_) => continue,
        };
        let written = file
            .parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(&file, drawing));
        if let Err(error) = written {
            return errors.add(
                target.span(),
                format!("cannot write `{}`: {error}", file.display()),
            );
        }
    }
}
