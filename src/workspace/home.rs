//! Where settings, progress and recovery files are kept.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

/// The user's folders. They are made only when something is first written to them.
#[derive(Clone, Debug)]
pub(crate) struct Home {
    config: PathBuf,
    data: PathBuf,
}

impl Home {
    /// `NERODE_HOME`, or else the usual places of the platform, if it has any.
    pub(crate) fn find() -> Option<Self> {
        if let Some(folder) = std::env::var_os("NERODE_HOME").filter(|folder| !folder.is_empty()) {
            return Some(Self::at(Path::new(&folder)));
        }
        let base = etcetera::choose_base_strategy().ok()?;
        Some(Self {
            config: base.config_dir().join("nerode"),
            data: base.data_dir().join("nerode"),
        })
    }

    /// Everything in one folder.
    pub(crate) fn at(folder: &Path) -> Self {
        Self { config: folder.to_owned(), data: folder.to_owned() }
    }

    pub(crate) fn settings(&self) -> PathBuf {
        self.config.join("settings.ron")
    }

    /// A file or folder among the user's data.
    pub(crate) fn data(&self, name: &str) -> PathBuf {
        self.data.join(name)
    }
}
