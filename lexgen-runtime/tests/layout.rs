//! The folders import in one direction, and only a few files lie outside them.

use std::fs;
use std::path::{Path, PathBuf};

/// Each may import only from those before it.
const LAYERS: [&str; 13] = [
    "macros",
    "counts",
    "intern",
    "shared",
    "posix",
    "text",
    "grammar",
    "derivatives",
    "tables",
    "scan",
    "compile",
    "dynamic",
    "lexer",
];

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect()
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() {
        entries(&path).into_iter().flat_map(files).collect()
    } else {
        vec![path]
    }
}

#[test]
fn imports_point_one_way_and_never_through_the_root() {
    let mut imports = 0;
    for top in entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let name = top.file_stem().unwrap().to_str().unwrap().to_owned();
        if name == "lib" {
            continue;
        }
        let layer = LAYERS
            .iter()
            .position(|known| *known == name)
            .unwrap_or_else(|| panic!("{name} has no layer"));
        for file in files(top) {
            let source = fs::read_to_string(&file).unwrap();
            for line in source
                .lines()
                .filter(|line| !line.trim_start().starts_with("//"))
            {
                for path in line.split("crate::").skip(1) {
                    let imported = path.split(|c: char| !c.is_alphanumeric()).next().unwrap();
                    assert!(
                        LAYERS[..=layer].contains(&imported),
                        "{} has `{line}`",
                        file.display()
                    );
                    imports += 1;
                }
            }
        }
    }
    assert!(imports > 100);
}
