//! `export_dir`: writes the automaton to files, as drawings or as a certificate.

use std::fs;
use std::path::{Path, PathBuf};

use lexgen_runtime::compile::Compiled;
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::model::Model;

pub(crate) fn write(model: &Model<'_>, compiled: &Compiled, errors: &mut Errors) {
    let Some(target) = &model.options.export_dir else {
        return;
    };
    let written = files(model, compiled, Path::new(&target.value())).and_then(|files| {
        files.iter().try_for_each(|(path, text)| {
            let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
            folder
                .and_then(|()| fs::write(path, text))
                .map_err(|error| format!("cannot write `{}`: {error}", path.display()))
        })
    });
    if let Err(message) = written {
        errors.add(target.span(), message);
    }
}

/// A path that ends in `.cert`, `.dot` or `.mmd` is the file. Any other is a folder, and gets both drawings.
fn files(
    model: &Model<'_>,
    compiled: &Compiled,
    path: &Path,
) -> Result<Vec<(PathBuf, String)>, String> {
    let extension = path.extension().and_then(|extension| extension.to_str());
    if extension == Some("cert") {
        let rules: Vec<_> = model.rules.iter().map(|rule| &rule.spec).collect();
        let certificate = compiled.certificate(&rules).ok_or(
            "a certificate is for tables, and this enum has none\nhelp: remove `engine = derivatives`",
        )?;
        return Ok(vec![(path.into(), certificate)]);
    }
    let [graphviz, mermaid] = compiled
        .drawings()
        .ok_or("the automaton is too large to draw")?;
    let name = model.input.ident.unraw().to_string().to_lowercase();
    Ok(match extension {
        Some("dot") => vec![(path.into(), graphviz)],
        Some("mmd") => vec![(path.into(), mermaid)],
        _ => vec![
            (path.join(format!("{name}.dot")), graphviz),
            (path.join(format!("{name}.mmd")), mermaid),
        ],
    })
}
