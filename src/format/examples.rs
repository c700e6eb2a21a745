//! The documents in `examples/`, built into the program so that they open from any folder.

use std::sync::LazyLock;

use include_dir::{Dir, include_dir};

/// The whole folder. Its subfolders hold things other than documents.
pub(crate) static FOLDER: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/examples");

/// A built-in document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Example {
    /// What follows `example:`.
    pub(crate) name: &'static str,
    /// Its RON.
    pub(crate) text: &'static str,
}

/// Every example, ordered by name.
pub(crate) fn all() -> &'static [Example] {
    static ALL: LazyLock<Vec<Example>> = LazyLock::new(|| {
        let examples = FOLDER.files().filter_map(|file| {
            let name = file.path().to_str()?.strip_suffix(".ron")?;
            Some(Example { name, text: file.contents_utf8()? })
        });
        let mut examples: Vec<Example> = examples.collect();
        examples.sort_by_key(|example| example.name);
        examples
    });
    &ALL
}

/// The example with this name, in any case, with or without `.ron`.
pub(crate) fn find(name: &str) -> Option<Example> {
    let name = name.strip_suffix(".ron").unwrap_or(name);
    all().iter().copied().find(|example| example.name.eq_ignore_ascii_case(name))
}
