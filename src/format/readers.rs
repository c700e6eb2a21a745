//! The reader of each format.

use super::diagnostic::span_of;
use super::{
    Diagnostic, Format, ReadOptions, Reading, att, data, davis, definition, equations, jflap, json,
    mata, noam, picture, plain, ron, table, words,
};

/// Reads a slice of a text. Its lines keep their numbers.
pub(super) fn read_part(
    format: Format,
    text: &str,
    part: &str,
    options: &ReadOptions,
) -> Result<Reading, Diagnostic> {
    if matches!(format, Format::Dot | Format::Tikz | Format::Mermaid) {
        return picture::read(format, text, part);
    }
    let above = &text[..span_of(text, part).start];
    read_as(format, &("\n".repeat(above.matches('\n').count()) + part), options)
}

pub(super) fn read_as(
    format: Format,
    text: &str,
    options: &ReadOptions,
) -> Result<Reading, Diagnostic> {
    match format {
        Format::Ron => ron::read(text, options),
        Format::Json => json::read(text, options),
        Format::Regex if options.programmer => plain::read_pattern(text, options),
        Format::Regex => plain::read_regex(text, options),
        Format::Grammar => plain::read_grammar(text),
        Format::Jff => jflap::read(text, options),
        Format::Att => att::read(text),
        Format::Table | Format::Csv => table::read(text),
        Format::Dot | Format::Svg | Format::Tikz | Format::Mermaid | Format::Diagram => {
            picture::read(format, text, text)
        }
        Format::Tuple => definition::read(text, options),
        Format::Equations => equations::read(text),
        Format::Words => words::read(text),
        Format::Yaml | Format::Python => data::read(text, format, options),
        Format::Noam => noam::read(text),
        Format::Mata => mata::read(text, options),
        Format::Davis => davis::read(text),
    }
}
