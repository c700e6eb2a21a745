//! Unsaved work, kept on disk so that a kill or a closed terminal loses nothing.
//!
//! Each running copy has a recovery file of its own and holds a lock beside it. The system lets go
//! of the lock however the program ends, so a file whose lock is free is an orphan to offer back.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Sender, channel};
use std::thread::JoinHandle;

use super::file::write_text;
use super::stored::{self, Purpose, WorkspaceError};
use super::{Home, SaveError, Workspace};

const FOLDER: &str = "recovery";

/// Keeps the recovery file in step with the workspace, on a thread of its own.
pub(crate) struct Journal {
    records: Option<Sender<Record>>,
    writer: Option<JoinHandle<()>>,
}

struct Record {
    workspace: Workspace,
    /// Files whose work is now in the workspace. They go once it is written.
    absorbed: Vec<Orphan>,
    /// Hears whether it was written.
    receipt: Option<Sender<bool>>,
}

impl Journal {
    /// `failed` hears of the first write that fails, and of the first after each that succeeds.
    pub(crate) fn start(
        home: &Home,
        failed: impl Fn(SaveError) + Send + 'static,
    ) -> io::Result<Self> {
        let (folder, (records, queue)) = (home.data(FOLDER), channel::<Record>());
        let write_all = move || {
            let (mut own, mut absorbed, mut was_failing) = (None, Vec::new(), false);
            while let Ok(mut record) = queue.recv() {
                for newer in queue.try_iter() {
                    absorbed.append(&mut std::mem::replace(&mut record, newer).absorbed);
                }
                absorbed.append(&mut record.absorbed);
                let written = write(&folder, &mut own, &record.workspace);
                record.receipt.map(|receipt| receipt.send(written.is_ok()));
                if written.is_ok() {
                    absorbed.drain(..).for_each(Orphan::discard);
                }
                let is_news = !std::mem::replace(&mut was_failing, written.is_err());
                written.err().filter(|_| is_news).into_iter().for_each(&failed);
            }
        };
        Ok(Self {
            records: Some(records),
            writer: Some(std::thread::Builder::new().spawn(write_all)?),
        })
    }

    /// Records the unsaved documents. With none, the recovery file goes.
    pub(crate) fn record(&self, workspace: &Workspace, absorbed: Vec<Orphan>) {
        self.send(Record { workspace: workspace.clone(), absorbed, receipt: None });
    }

    /// Records the unsaved documents, and waits to say whether they reached the disk.
    pub(crate) fn is_safe(&self, workspace: &Workspace) -> bool {
        let (receipt, written) = channel();
        self.send(Record {
            workspace: workspace.clone(),
            absorbed: Vec::new(),
            receipt: Some(receipt),
        });
        written.recv().unwrap_or(false)
    }

    fn send(&self, record: Record) {
        // The writer ends only after the sender is dropped.
        self.records.as_ref().map(|records| records.send(record));
    }
}

/// Waits for the last record to reach the disk.
impl Drop for Journal {
    fn drop(&mut self) {
        self.records = None;
        self.writer.take().map(JoinHandle::join);
    }
}

fn write(folder: &Path, own: &mut Option<Orphan>, workspace: &Workspace) -> Result<(), SaveError> {
    if workspace.unsaved().next().is_none() {
        own.take().into_iter().for_each(Orphan::discard);
        return Ok(());
    }
    let file = match own {
        Some(file) => file,
        None => {
            fs::create_dir_all(folder)?;
            own.insert(Orphan::claim(folder.join(format!(
                "{}-{:08x}.ron",
                std::process::id(),
                fastrand::u32(..)
            )))?)
        }
    };
    Ok(write_text(&file.path, &stored::write(workspace, Purpose::Recovery)?)?)
}

/// A recovery file that no other running copy has a hold on.
pub(crate) struct Orphan {
    path: PathBuf,
    _lock: File,
}

impl Orphan {
    /// Takes hold of every recovery file whose program has ended.
    pub(crate) fn claim_all(home: &Home) -> Vec<Self> {
        let entries = fs::read_dir(home.data(FOLDER)).into_iter().flatten().flatten();
        let mut paths: Vec<PathBuf> = entries
            .map(|entry| entry.path())
            .filter(|path| path.extension() == Some("ron".as_ref()))
            .collect();
        paths.sort();
        paths.into_iter().filter_map(|path| Self::claim(path).ok()).collect()
    }

    fn claim(path: PathBuf) -> io::Result<Self> {
        let lock = File::options().create(true).append(true).open(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, _lock: lock })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn read(&self) -> Result<Workspace, WorkspaceError> {
        stored::read(&crate::format::Source::File(self.path.clone()).bytes()?, Purpose::Recovery)
    }

    pub(crate) fn discard(self) {
        // A file that cannot be removed is offered once more, which does no harm.
        let _ = fs::remove_file(&self.path)
            .and_then(|()| fs::remove_file(self.path.with_extension("lock")));
    }
}
