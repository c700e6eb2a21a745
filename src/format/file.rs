//! Replacing a file so that a failure leaves the old one whole.
//!
//! The new text goes to a file with no name, which the system removes however the program ends.
//! Only when it is whole does it get a name beside the old one, and a rename puts it in its place.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

/// The longest chain of symbolic links that is followed.
const LINKS: usize = 40;
/// Waiting for the disk guards against a power cut. A file larger than this was made by a program,
/// can be made again, and would spend a third of its time in that wait.
const MOST_BYTES_SYNCED: u64 = 4 << 20;
pub(super) const HELD: &str = "another program has it open; close it there and try again";

/// Replaces the file at `path` by what `fill` writes. The file keeps its permissions, and a
/// symbolic link keeps pointing at it. A device or a pipe is written to directly.
pub(crate) fn replace_file<E: From<io::Error>>(
    path: impl AsRef<Path>,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let path = path.as_ref();
    // Opened afresh, it would not share its position with whoever writes there after us.
    if path == Path::new("/dev/stdout") {
        return buffered(io::stdout().lock(), fill);
    }
    if cfg!(windows) && path.as_os_str().eq_ignore_ascii_case("NUL") {
        return buffered(io::sink(), fill);
    }
    let old = match fs::metadata(path) {
        Ok(old) if old.is_dir() => return Err(io::Error::from(io::ErrorKind::IsADirectory).into()),
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    let chain = links_from(path);
    // `/dev/fd/3` leads to a regular file when the shell redirects it, and that file is open.
    let is_stream =
        chain.iter().any(|link| link.starts_with("/proc") || link.starts_with("/dev/fd"));
    if is_stream || old.as_ref().is_some_and(|old| !old.is_file()) {
        return buffered(File::options().append(true).open(path)?, fill);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only").into());
    }

    let target = chain.last().map_or(path, PathBuf::as_path);
    let folder = folder_of(target);
    let nameless = tempfile::tempfile_in(folder)?;
    buffered(&nameless, fill)?;
    // Only an old file can be lost to a rename that reaches the disk before the data does.
    let is_synced = old.is_some() && nameless.metadata()?.len() <= MOST_BYTES_SYNCED;
    let prepare = |file: &File| {
        old.iter().try_for_each(|old| file.set_permissions(old.permissions()))?;
        if is_synced { file.sync_data() } else { Ok(()) }
    };
    let mut names = tempfile::Builder::new();
    names.prefix(".nerode-");
    let mut temporary = match prepare(&nameless)
        .and_then(|()| names.make_in(folder, |path| link(&nameless, path)))
    {
        Ok(linked) => linked.into_temp_path(),
        Err(_) => {
            // Opened by us, it gets the mode of any new file, where `tempfile` would make it private.
            let copy = names.make_in(folder, |path| File::create_new(path))?;
            (&nameless).rewind()?;
            io::copy(&mut &nameless, &mut copy.as_file())?;
            prepare(copy.as_file())?;
            copy.into_temp_path()
        }
    };
    // Unlike `persist`, this replaces a file that is only being read on Windows too.
    fs::rename(&temporary, target).map_err(|error| {
        // The folder took a new file and the old one is not read-only, so this is what is left.
        let is_denied = cfg!(windows) && error.kind() == io::ErrorKind::PermissionDenied;
        if is_denied || is_held(&error) { io::Error::other(HELD) } else { error }
    })?;
    temporary.disable_cleanup(true);
    Ok(())
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether Windows refused a file because a program, such as a spreadsheet, keeps it to itself.
pub(super) fn is_held(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION)
}

/// Gives a nameless file a name. Where the system cannot, the file is copied instead.
#[cfg(all(target_os = "linux", feature = "terminal"))]
fn link(file: &File, path: &Path) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, linkat};
    let open = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file));
    Ok(linkat(CWD, open, CWD, path, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(not(all(target_os = "linux", feature = "terminal")))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

fn buffered<E: From<io::Error>>(
    file: impl Write,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let mut out = BufWriter::with_capacity(1 << 16, file);
    fill(&mut out)?;
    Ok(out.flush()?)
}

/// The path, then each path that its symbolic links lead to. The last need not exist.
fn links_from(path: &Path) -> Vec<PathBuf> {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(LINKS + 1).collect()
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn put(path: &Path, text: &str) -> io::Result<()> {
        replace_file(path, |out| out.write_all(text.as_bytes()))
    }

    fn mode(path: &Path) -> u32 {
        fs::metadata(path).unwrap().permissions().mode() & 0o777
    }

    #[test]
    fn a_failure_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.ron");
        put(&path, "old").unwrap();
        let failed = replace_file(&path, |out| {
            out.write_all(&vec![b'x'; 1 << 20])?;
            Err(io::Error::other("the disk is full"))
        });
        assert_eq!(failed.unwrap_err().to_string(), "the disk is full");
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }

    #[test]
    fn an_interruption_finds_no_file_to_leave_behind() {
        let folder = tempfile::tempdir().unwrap();
        let written = replace_file(folder.path().join("a.att"), |out| {
            out.write_all(&vec![b'x'; 1 << 20])?;
            assert_eq!(folder.path().read_dir().unwrap().count(), 0);
            io::Result::Ok(())
        });
        assert!(written.is_ok());
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }

    #[test]
    fn modes_are_kept_and_a_read_only_file_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let (ours, usual) = (folder.path().join("ours"), folder.path().join("usual"));
        put(&ours, "one").unwrap();
        fs::write(&usual, "").unwrap();
        assert_eq!(mode(&ours), mode(&usual));
        fs::set_permissions(&ours, fs::Permissions::from_mode(0o660)).unwrap();
        put(&ours, "two").unwrap();
        assert_eq!(mode(&ours), 0o660);
        fs::set_permissions(&ours, fs::Permissions::from_mode(0o444)).unwrap();
        assert_eq!(put(&ours, "three").unwrap_err().kind(), io::ErrorKind::PermissionDenied);
        assert_eq!(fs::read_to_string(&ours).unwrap(), "two");
    }

    #[test]
    fn a_link_stays_a_link_even_if_its_target_is_new() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        symlink("target", &link).unwrap();
        for text in ["one", "two"] {
            put(&link, text).unwrap();
            assert!(link.is_symlink());
            assert_eq!(fs::read_to_string(folder.path().join("target")).unwrap(), text);
        }
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_pipe_is_written_to_directly() {
        use std::os::fd::AsRawFd;
        let (reader, writer) = io::pipe().unwrap();
        put(format!("/dev/fd/{}", writer.as_raw_fd()).as_ref(), "through").unwrap();
        drop(writer);
        assert_eq!(io::read_to_string(reader).unwrap(), "through");
    }
}
