//! From a document to bytes: convert to the kind that the format holds, and hand over to its writer.

use std::io::{BufWriter, Write};

use super::{
    Format, WriteError, WriteOptions, att, decode, definition, detect, jflap, json, picture, plain,
    ron, table,
};
use crate::algorithm::queries::Engine;
use crate::model::Document;

/// Writes a document, converting it first if the format holds another kind.
pub fn write(
    document: &Document,
    format: Format,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    let (engine, language) = (Engine::new(options.limits), &document.language);
    let out = &mut BufWriter::with_capacity(1 << 16, out);
    match format {
        Format::Ron => ron::write(document, options.notation, out)?,
        Format::Json => json::write(document, &engine.automaton(language)?, out)?,
        Format::Jff => jflap::write(&engine.automaton(language)?, out)?,
        Format::Att => att::write(&engine.automaton(language)?, out)?,
        Format::Table => table::write_aligned(&engine.automaton(language)?, options, out)?,
        Format::Csv => table::write_csv(&engine.automaton(language)?, options.notation, out)?,
        Format::Regex if options.programmer => {
            let regex = engine.regex(language)?;
            regex.expr().check()?;
            let what =
                "∩, ¬ or a symbol of several characters in a programmer's pattern".to_owned();
            let pattern = regex.to_pattern().ok_or(WriteError::Inexpressible { format, what })?;
            writeln!(out, "{pattern}")?;
        }
        Format::Regex => {
            let line = plain::escaped(&options.notation.print(engine.regex(language)?.expr())?);
            // `()` is the empty word. It keeps the likes of `S->a` from being taken for something else.
            let mut guarded = ["", "()"].into_iter().map(|guard| format!("{guard}{line}"));
            let guarded = guarded.find(|line| reads_as_expression(line));
            writeln!(out, "{}", guarded.unwrap_or(format!("re:{line}")))?;
        }
        Format::Grammar => plain::write_grammar(&engine.grammar(language)?, out)?,
        Format::Dot | Format::Svg | Format::Tikz | Format::Mermaid | Format::Diagram => {
            picture::write(&engine.automaton(language)?, format, options.notation, out)?;
        }
        Format::Tuple => definition::write(&engine.automaton(language)?, options.notation, out)?,
        Format::Words
        | Format::Equations
        | Format::Yaml
        | Format::Python
        | Format::Noam
        | Format::Mata
        | Format::Davis => return Err(WriteError::ReadOnly(format)),
    }
    Ok(out.flush()?)
}

fn reads_as_expression(line: &str) -> bool {
    detect::format(line, None) == Ok(Format::Regex)
        && !line.starts_with("re:")
        && decode(line.as_bytes()).is_ok()
}
