//! `nerode run`: which words are accepted.
//!
//! A file may hold millions of words, so a word costs no allocation and no formatting.

use std::io::{self, Write};

use clap::{Args, ValueHint};

use super::options;
use super::output::{Out, print};
use super::{Answer, CliError, Common, check_stdin};
use crate::algorithm::Matcher;
use crate::format::{Source, decode};
use crate::model::Word;
use crate::model::text::printable;

const EXAMPLES: &str = "\
The exit status is 1 if any word is rejected.

Examples:
  nerode run example:even-as abba ab ''
  nerode run 're:(0|1)*01' --words words.txt";

/// Say which words are accepted
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct RunWords {
    /// A file, - for standard input, re:EXPRESSION or example:NAME
    #[arg(value_parser = options::source(), value_hint = ValueHint::FilePath)]
    source: Source,
    /// A word; '' or ε is the empty word. Put spaces between symbols longer than a character
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    typed: Vec<String>,
    /// Another way to give a word, which may begin with -
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    word: Vec<String>,
    /// A file with one word a line, or - for standard input
    #[arg(long, value_name = "FILE")]
    words: Option<std::path::PathBuf>,
}

impl RunWords {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        let file =
            self.words.map(|path| if path == *"-" { Source::Stdin } else { Source::File(path) });
        check_stdin(file.iter().chain([&self.source]))?;
        if file.is_none() && self.typed.is_empty() && self.word.is_empty() {
            return Err(CliError::NoWords);
        }
        let language = common.language(&self.source)?;
        let bytes = file.as_ref().map(Source::bytes).transpose()?.unwrap_or_default();
        let text = decode(&bytes).map_err(|fault| {
            fault.with_origin(file.map(|file| file.label()).unwrap_or_default())
        })?;
        let words = self.typed.iter().chain(&self.word).map(String::as_str).chain([&*text]);
        let automaton = common.engine().recognizer(&language.for_words(words))?;

        let alphabet = automaton.alphabet();
        let shows_spaces = !alphabet.is_spaced() && alphabet.id(" ").is_some();
        let mut judge =
            Judge { matcher: Matcher::new(automaton), shows_spaces, has_rejected: false };
        print(|out| {
            for word in self.typed.iter().chain(&self.word) {
                judge.write_line(word, &printable(word), out)?;
            }
            judge.write_lines(&text, out)
        })?;
        Ok(Answer::yes_if(!judge.has_rejected))
    }
}

struct Judge {
    matcher: Matcher,
    /// Whether a space is a symbol, and so must be seen.
    shows_spaces: bool,
    has_rejected: bool,
}

impl Judge {
    fn write_lines(&mut self, text: &str, out: &mut Out) -> io::Result<()> {
        // One pass with no early exit is vectorized, and spares each word a check of its own.
        let is_plain =
            text.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~' | b'\n'));
        let unfinished = (!text.is_empty() && !text.ends_with('\n')).then_some(text.len());
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain(unfinished) {
            let word = &text[start..end];
            self.write_line(word, &if is_plain { word.into() } else { printable(word) }, out)?;
            start = end + 1;
        }
        Ok(())
    }

    #[inline]
    fn write_line(&mut self, word: &str, shown: &str, out: &mut Out) -> io::Result<()> {
        let verdict = self.matcher.accepts(word);
        let is_accepted = matches!(verdict, Ok(true));
        self.has_rejected |= !is_accepted;
        out.write_all(if is_accepted { b"accept " } else { b"reject " })?;
        let visible = self.shows_spaces.then(|| shown.replace(' ', &Word::show_symbol(" ")));
        let shown = visible.as_deref().unwrap_or(shown);
        out.write_all(if shown.is_empty() { "ε" } else { shown }.as_bytes())?;
        match verdict {
            Ok(_) => out.write_all(b"\n"),
            Err(foreign) => writeln!(
                out,
                ": {} is not in the alphabet",
                printable(&Word::show_symbol(&foreign))
            ),
        }
    }
}
