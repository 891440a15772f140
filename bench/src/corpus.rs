//! The files that `gather-corpus` has fetched.

use std::fs;
use std::path::{Path, PathBuf};

pub struct File {
    /// `grammar-origin`
    pub name: String,
    /// The text and a NUL.
    terminated: String,
}

impl File {
    pub fn new(name: &str, text: &str) -> Self {
        Self {
            name: name.into(),
            terminated: format!("{text}\0"),
        }
    }

    pub fn grammar(&self) -> &str {
        self.name.split('-').next().unwrap_or_default()
    }

    pub fn text(&self) -> &str {
        &self.terminated[..self.terminated.len() - 1]
    }
}

/// Where downloads and scratch crates go.
pub fn data_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("data")
}

pub fn files_of(grammar: &str) -> Vec<File> {
    let entries = fs::read_dir(data_folder().join("corpus"))
        .expect("the corpus is there; bench/run fetches it");
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    let read = |path: &PathBuf| {
        let name = path
            .file_stem()?
            .to_str()
            .filter(|name| name.starts_with(&format!("{grammar}-")))?;
        Some(File::new(
            name,
            &lexgen::decode(&fs::read(path).ok()?).expect("the corpus is text"),
        ))
    };
    let files: Vec<File> = paths.iter().filter_map(read).collect();
    assert!(!files.is_empty(), "the corpus has no file for {grammar}");
    files
}

pub fn file_named(name: &str) -> File {
    let files = files_of(name.split('-').next().unwrap_or_default());
    files
        .into_iter()
        .find(|file| file.name == name)
        .expect("the corpus has the file")
}

/// The path and the text of each single file that has this extension.
pub fn documents(extension: &str) -> Vec<(PathBuf, String)> {
    let entries = fs::read_dir(data_folder().join("corpus/documents"))
        .expect("the corpus is there; bench/run fetches it");
    let paths = entries.map(|entry| entry.expect("the folder can be read").path());
    let mut documents: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .map(|path| (path.clone(), fs::read_to_string(path).expect("it is text")))
        .collect();
    assert!(!documents.is_empty(), "the corpus has no {extension} file");
    documents.sort();
    documents
}
