//! Where results go: standard output, or a file that is replaced whole.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::{CliError, error};
use crate::format::{Format, WriteError, replace_file};
use crate::model::text::{printable, width};

/// A column is padded up to this width. One long cell is no reason to pad all the others.
const WIDEST_PADDING: usize = 60;

/// Extensions that promise a kind of file that no command writes.
const UNWRITTEN: [&str; 13] = [
    "pdf", "png", "jpg", "jpeg", "gif", "webp", "xlsx", "xls", "ods", "docx", "doc", "odt", "pptx",
];

#[derive(Args)]
pub(super) struct Destination {
    /// Write to this file, which a failure leaves as it was
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Destination {
    /// The file to write, or `None` for standard output.
    pub(super) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != "-")
    }

    /// The format that the extension of the file suggests.
    pub(super) fn format(&self) -> Option<Format> {
        Format::of_path(self.path()?)
    }

    /// Refuses to write over one of these files, which the message calls `what`.
    pub(super) fn check_is_not<'a>(
        &self,
        what: &str,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<(), CliError> {
        let Some(written) = self.path().and_then(|path| path.canonicalize().ok()) else {
            return Ok(());
        };
        if inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|it| it == written)) {
            return Err(CliError::Usage(format!("-o names {what}; choose another file")));
        }
        Ok(())
    }

    /// Writes what `fill` gives, which is in the format with this name.
    pub(super) fn write(
        &self,
        format: &str,
        fill: impl FnOnce(&mut dyn Write) -> Result<(), WriteError>,
    ) -> Result<(), CliError> {
        let Some(path) = self.path() else { return print(|out| fill(out)) };
        write_file(path, fill)?;
        let extension = path.extension().unwrap_or_default();
        let is_promised = |kind: &&&str| **kind != format && extension.eq_ignore_ascii_case(kind);
        if let Some(promised) = UNWRITTEN.iter().find(is_promised) {
            let path = path.display();
            error::warn(&format!("{path} was written as {format}; nerode cannot write {promised}"));
        }
        Ok(())
    }
}

/// Replaces a file whole, or leaves it as it was.
pub(super) fn write_file(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), WriteError>,
) -> Result<(), CliError> {
    replace_file(path, fill).or_else(|error| match error {
        WriteError::Io(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        WriteError::Io(error) => Err(CliError::File { path: path.into(), reason: reason(&error) }),
        other => Err(CliError::Write(other)),
    })
}

/// The system's own message may name the temporary file, which the user never asked for.
fn reason(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "its folder does not exist".to_owned(),
        ErrorKind::PermissionDenied => "it or its folder is read-only".to_owned(),
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        ErrorKind::StorageFull => "the disk is full".to_owned(),
        _ => error.to_string(),
    }
}

/// Standard output, buffered. The type is concrete so that short writes cost only a copy.
pub(super) type Out = BufWriter<Box<dyn Write>>;

/// Writes to standard output. A reader that has had enough and closed the pipe is no error.
pub(super) fn print<E: Into<WriteError>>(
    fill: impl FnOnce(&mut Out) -> Result<(), E>,
) -> Result<(), CliError> {
    let stdout = io::stdout().lock();
    let sink: Box<dyn Write> = if stdout.is_terminal() {
        Box::new(Escaping { terminal: stdout, line: Vec::new() })
    } else {
        Box::new(stdout)
    };
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    match fill(&mut out).map_err(Into::into).and_then(|()| Ok(out.flush()?)) {
        Ok(()) => Ok(()),
        Err(WriteError::Io(error)) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        Err(WriteError::Io(error)) => Err(CliError::Stdout(error)),
        Err(other) => Err(CliError::Write(other)),
    }
}

pub(super) fn write_lines(lines: &[String], out: &mut dyn Write) -> io::Result<()> {
    lines.iter().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

/// Writes rows of cells in aligned columns.
pub(super) fn write_columns(rows: &[Vec<String>], out: &mut dyn Write) -> io::Result<()> {
    let widest = |column| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell: &String| width(&printable(cell)).min(WIDEST_PADDING)).max()
    };
    let widths: Vec<usize> = (0..).map_while(widest).collect();
    for row in rows {
        let mut line = String::new();
        for (cell, room) in row.iter().map(|cell| printable(cell)).zip(&widths) {
            line += &cell;
            line += &" ".repeat(room.saturating_sub(width(&cell)) + 2);
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// Spells out the control characters that a data format has kept, on their way to a terminal.
struct Escaping<W> {
    terminal: W,
    /// The unfinished line, which may end in half a character.
    line: Vec<u8>,
}

impl<W: Write> Escaping<W> {
    fn show_line(&mut self) -> io::Result<()> {
        let line = std::mem::take(&mut self.line);
        for piece in String::from_utf8_lossy(&line).split_inclusive(['\t', '\n']) {
            let (text, layout) = piece.split_at(piece.trim_end_matches(['\t', '\n']).len());
            write!(self.terminal, "{}{layout}", printable(text))?;
        }
        Ok(())
    }
}

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(piece);
            if piece.ends_with(b"\n") {
                self.show_line()?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.show_line()?;
        self.terminal.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_terminal_gets_tabs_and_line_ends_but_no_other_control_character() {
        let mut out = Escaping { terminal: Vec::new(), line: Vec::new() };
        for byte in "ε\t\x1b[2J\u{9b}\r\nend".bytes() {
            out.write_all(&[byte]).unwrap();
        }
        out.flush().unwrap();
        assert_eq!(String::from_utf8(out.terminal).unwrap(), "ε\t\\u{1b}[2J\\u{9b}\\r\nend");
    }

    #[test]
    fn columns_are_aligned_by_cells() {
        let mut out = Vec::new();
        let rows = [["状態", "x"], ["e\u{301}", "y"]].map(|row| row.map(str::to_owned).to_vec());
        write_columns(&rows, &mut out).unwrap();
        assert_eq!(String::from_utf8(out).unwrap(), "状態  x\ne\u{301}     y\n");
    }
}
