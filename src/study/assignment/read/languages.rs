//! The languages that a problem names: in its own text, as an example, or in a file beside it.

use super::{Reader, beside};
use crate::format::{self, Diagnostic, ReadOptions, Reading, Source};
use crate::model::text::{and, clip};
use crate::model::{Alphabet, Language};
use crate::study::assignment::write::TEXT;
use crate::study::judge::interpret;
use crate::study::queries::foreign_symbols;

impl Reader<'_> {
    /// The language that `field` is written to be, within the alphabet if one is listed.
    pub(super) fn language(
        &self,
        field: &str,
        written: &str,
        listed: Option<&Alphabet>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Language, Diagnostic> {
        let read = self.context.read;
        let alphabet = listed.map_or(read.alphabet.clone(), |own| own.union(&read.alphabet));
        // `--from` and `--block` are about the students' files.
        let options = ReadOptions { from: None, block: None, alphabet, ..read.clone() };
        let reading = match (written.strip_prefix(TEXT), Source::parse(written.as_ref())) {
            (Some(text), _) => {
                self.placed(field, written, text, format::read(text.as_bytes(), &options))
            }
            (None, Source::Expression(text)) => {
                let reading = Source::Expression(text.clone()).load(&options);
                self.placed(field, written, &text, reading)
            }
            (None, example @ Source::Example(_)) => {
                self.placed(field, written, written, example.load(&options))
            }
            (None, Source::File(_) | Source::Stdin) => self.file(field, written, &options),
        }?;
        warnings.extend(reading.warnings);
        let language = reading.document.language;
        if listed.is_none() {
            return Ok(language);
        }
        let (language, _) = interpret(&language, &options.alphabet);
        let foreign = foreign_symbols(language.alphabet(), &options.alphabet);
        if foreign.is_empty() {
            return Ok(language.over(&options.alphabet));
        }
        let cause = format!("this uses {}, which the alphabet does not list", and(foreign));
        Err(self.refusal(field, cause, "add to `alphabet`, or mend the language"))
    }

    /// Moves what was found in `part`, the end of a field's string, to its place in the assignment.
    fn placed(
        &self,
        field: &str,
        written: &str,
        part: &str,
        reading: Result<Reading, Diagnostic>,
    ) -> Result<Reading, Diagnostic> {
        let place = |found: &Diagnostic| {
            self.fields().relocated(found, field, written, part).with_origin(self.context.origin)
        };
        let reading = reading.and_then(Reading::finished).map_err(|mistake| place(&mistake))?;
        let warnings = reading.warnings.iter().map(|found| place(found).into_warning()).collect();
        Ok(Reading { warnings, ..reading })
    }

    fn file(&self, field: &str, name: &str, options: &ReadOptions) -> Result<Reading, Diagnostic> {
        let Some(folder) = self.context.folder else {
            let hint = "`nerode assignment copy` puts the files into the assignment";
            return Err(self.refusal(field, "this copy may not name another file", hint));
        };
        let source = beside(folder, name);
        if source.file().is_some_and(|(path, _)| path.is_file()) {
            return source.load(options)?.finished();
        }
        let name = clip(name, 60);
        let hint = match name.contains(['*', '|', '+', '(']) || !name.contains('.') {
            true => format!("for an expression, write \"re:{name}\""),
            false => "keep it beside the assignment; `nerode assignment copy` makes a copy that \
                      needs no other file"
                .to_owned(),
        };
        Err(self.refusal(field, format!("there is no file called `{name}`"), &hint))
    }
}
