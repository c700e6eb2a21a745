//! The fields of a RON or JSON document, and what they mean.
//!
//! Strings are borrowed from the text, and no places are kept: the one value that turns out to be
//! wrong is looked up afterwards. So a million states read in linear time and modest memory.

mod automaton;
#[cfg(test)]
mod tests;
mod values;
mod version;

use serde::Deserialize;

pub(super) use values::AnyDocument;
use values::{Arrow, Many, Text};

use super::fault::suggestion;
use super::reading::check_memory;
use super::top_level::Size;
use super::{Diagnostic, Fault, Format, ReadOptions, Reading, TopLevel, plain};
use crate::model::expression::PROGRAMMER;
use crate::model::expression::signs::{Edition, Sign};
use crate::model::grammar::{Context, Parsed};
use crate::model::text::and;
use crate::model::{
    Alphabet, Dialect, Document, Grammar, GrammarError, GrammarFault, Language, Regex, Tests, Word,
    Words, WordsBuilder,
};

/// The newest version of the documents. We write the oldest that gives the right meaning.
pub(super) const VERSION: u64 = 2;

/// The fields of all four kinds of document. [`Kind::of`] keeps each kind to its own.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub(super) struct DocumentFields<'a> {
    version: Option<serde::de::IgnoredAny>,
    name: Option<Text<'a>>,
    description: Option<Text<'a>>,
    alphabet: Option<Many<'a>>,
    states: Option<Many<'a>>,
    start: Option<Many<'a>>,
    accept: Option<Many<'a>>,
    transitions: Option<Vec<Arrow<'a>>>,
    expression: Option<Text<'a>>,
    syntax: Option<Text<'a>>,
    rules: Option<Many<'a>>,
    words: Option<Vec<Many<'a>>>,
    tests: Option<TestWords<'a>>,
}

#[derive(Deserialize)]
#[serde(rename = "Tests", deny_unknown_fields, bound(deserialize = "'de: 'a"))]
struct TestWords<'a> {
    accept: Option<Many<'a>>,
    reject: Option<Many<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Automaton,
    Regex,
    Grammar,
    Words,
}

pub(super) const COMMON_FIELDS: [&str; 5] = ["version", "name", "description", "alphabet", "tests"];

/// Each kind with its struct name and its own fields, the most telling first.
pub(super) const KINDS: [(Kind, &str, &[&str]); 4] = [
    (Kind::Automaton, "Automaton", &["transitions", "states", "start", "accept"]),
    (Kind::Regex, "Regex", &["expression", "syntax"]),
    (Kind::Grammar, "Grammar", &["rules", "start"]),
    (Kind::Words, "Words", &["words"]),
];

impl Kind {
    /// The kind that a text names or, failing that, has the fields of. A text whose values would
    /// pass the memory limit is refused here, before they are parsed.
    pub(super) fn of(top_level: &TopLevel<'_>) -> Result<Self, Diagnostic> {
        check_memory(top_level.sizes().map(|(field, size)| bytes_for(field, size)).sum())?;
        let found = match top_level.name {
            Some(name) => {
                KINDS.iter().find(|kind| kind.1.eq_ignore_ascii_case(name)).ok_or_else(|| {
                    let names = KINDS.map(|kind| kind.1);
                    let fault = Fault::Unknown { what: "kind of document", name: name.to_owned() };
                    let all = format!("the kinds are {}", and(names));
                    top_level.at_part(fault, name).with_hint(suggestion(name, names).unwrap_or(all))
                })?
            }
            None => {
                let has = |wanted: &str| {
                    top_level.fields().any(|field| strsim::osa_distance(field, wanted) < 2)
                };
                KINDS.iter().find(|kind| has(kind.2[0])).unwrap_or(&KINDS[0])
            }
        };
        let &(kind, name, own) = found;
        let allowed = [own, &COMMON_FIELDS].concat();
        let is_name = |field: &str| field.chars().all(|c| c.is_alphanumeric() || c == '_');
        match top_level.fields().find(|field| is_name(field) && !allowed.contains(field)) {
            None => Ok(kind),
            Some(field) => {
                let all = format!("the fields of {name} are {}", allowed.join(", "));
                let fault = Fault::Unknown { what: "field", name: field.to_owned() };
                Err(top_level
                    .at_part(fault, field)
                    .with_hint(suggestion(field, allowed).unwrap_or(all)))
            }
        }
    }
}

/// Roughly the memory that a field takes once it is read.
fn bytes_for(field: &str, Size { values, lists, bytes }: Size) -> usize {
    match field {
        // These strings are only borrowed, and the states that they name are counted later.
        "transitions" | "states" | "start" | "accept" => 16 * values + 64 * lists,
        // Each character of a word is a symbol.
        "words" => Words::WORD_BYTES * (values + lists) + Words::SYMBOL_BYTES * bytes,
        // The parsers of these two count for themselves.
        "rules" | "expression" => 32 * values + bytes,
        _ => 128 * (values + lists) + 4 * bytes,
    }
}

/// The symbol that a string stands for in this format: the empty string for ε.
fn unescape(written: &str, format: Format) -> &str {
    if format == Format::Ron { Word::unescape_epsilon(written) } else { written }
}

/// The refusal of `transitions` written as a map, or as a list of maps.
pub(super) fn transitions_as_map(top_level: &TopLevel<'_>) -> Option<Diagnostic> {
    let path = [&[][..], &[0]]
        .into_iter()
        .find(|path| top_level.value("transitions", path) == Some("{"))?;
    let shape = r#"write transitions: [("q0", "a", "q1"), ("q1", "b", "q0")]"#;
    let fault = Fault::syntax("the transitions must be a list of triples, not a map");
    Some(top_level.at(fault, "transitions", path).with_hint(shape))
}

fn listed<'a, 'b>(field: &'b Option<Many<'a>>) -> &'b [Text<'a>] {
    field.as_deref().unwrap_or_default()
}

/// A record with what is needed to make sense of it.
struct Reader<'a> {
    record: &'a DocumentFields<'a>,
    text: &'a str,
    format: Format,
    /// The alphabet that the document lists, if it lists one.
    alphabet: Option<Alphabet>,
    /// The edition of the document's version, if it has one.
    edition: Option<Edition>,
    warnings: Vec<Diagnostic>,
}

impl DocumentFields<'_> {
    pub(super) fn read(
        &self,
        kind: Kind,
        text: &str,
        format: Format,
        options: &ReadOptions,
    ) -> Result<Reading, Diagnostic> {
        let alphabet = self
            .alphabet
            .as_ref()
            .map(|symbols| Alphabet::new(symbols.iter().map(|symbol| unescape(symbol, format))));
        let edition = self.edition(text).or(options.edition);
        let mut reader =
            Reader { record: self, text, format, alphabet, edition, warnings: Vec::new() };
        let language = match kind {
            Kind::Automaton => Language::Automaton(reader.automaton()?),
            Kind::Regex => Language::Regex(reader.regex(options)?),
            Kind::Grammar => Language::Grammar(reader.grammar()?),
            Kind::Words => Language::Words(reader.words()?),
        };
        let owned = |words| listed(words).iter().map(|word| word.to_string()).collect();
        let tests = self.tests.as_ref().map_or_else(Tests::default, |tests| Tests {
            accept: owned(&tests.accept),
            reject: owned(&tests.reject),
        });
        let name = self.name.as_deref().map(str::to_owned);
        let description = self.description.as_deref().map(str::to_owned);
        let document = Document { name, description, language, tests };
        Ok(Reading { warnings: reader.warnings, ..Reading::new(document, format) })
    }
}

impl Reader<'_> {
    fn top_level(&self) -> TopLevel<'_> {
        TopLevel::of(self.text)
    }

    fn regex(&mut self, options: &ReadOptions) -> Result<Regex, Diagnostic> {
        let expression = self.record.expression.as_deref().ok_or(Fault::Missing("expression"))?;
        let named = self.record.syntax.as_deref().map(|name| {
            Dialect::named(name).ok_or_else(|| {
                let fault = Fault::Unknown { what: "syntax", name: name.to_owned() };
                let hint = "write \"textbook\", \"unix\" or \"programmer\"";
                self.top_level().at(fault, "syntax", &[]).with_hint(hint)
            })
        });
        let alphabet = self.alphabet.clone().unwrap_or_default();
        let text = self.text;
        let place =
            |fault, span| TopLevel::of(text).inside(fault, "expression", &[], (expression, span));
        let is_pattern = match self.record.syntax.as_deref() {
            Some(name) => name.eq_ignore_ascii_case(PROGRAMMER),
            None => options.programmer && self.edition.is_none(),
        };
        if is_pattern {
            let (regex, warnings) = plain::parse_pattern(expression, &alphabet, place)?;
            self.warnings.extend(warnings);
            return Ok(regex);
        }
        let dialect = named.transpose()?.or(options.dialect);
        let syntax = (dialect, self.edition.unwrap_or_default());
        let (regex, warnings) = plain::parse_expression(expression, syntax, &alphabet, place)?;
        self.warnings.extend(warnings);
        if self.may_surprise(regex.alphabet())
            && let Some(span) = Regex::first_difference(expression, dialect)
        {
            self.warn_of_version(&expression[span.clone()], |fault| place(fault, span));
        }
        Ok(regex)
    }

    fn grammar(&mut self) -> Result<Grammar, Diagnostic> {
        let rules = self.record.rules.as_deref().ok_or(Fault::Missing("rules"))?;
        let start = match listed(&self.record.start) {
            [] => None,
            [start] => Some(&**start),
            _ => {
                let fault = Fault::syntax("a grammar has only one start variable");
                return Err(self.top_level().at(fault, "start", &[1]));
            }
        };
        let place = |error: GrammarError| {
            let rule = rules.get(error.rule).map_or("", |rule| rule);
            match Fault::Grammar(error.fault) {
                fault @ Fault::Grammar(GrammarFault::IdleStart(_)) => {
                    self.top_level().at(fault, "start", &[])
                }
                fault => self.top_level().inside(fault, "rules", &[error.rule], (rule, error.span)),
            }
        };
        let (more, edition) = (self.alphabet.clone(), self.edition.unwrap_or_default());
        let context =
            Context { start, more: more.unwrap_or_default(), edition, ..Context::default() };
        let (Parsed { grammar, newer, .. }, warnings) = plain::parse_rules(rules, &context, place)?;
        self.warnings.extend(warnings);
        if let Some((index, span)) = newer {
            let (text, rule) = (self.text, &*rules[index]);
            self.warn_of_version(rule[span.clone()].trim(), |fault| {
                TopLevel::of(text).inside(fault, "rules", &[index], (rule, span))
            });
        }
        Ok(grammar)
    }

    fn words(&mut self) -> Result<Words, Diagnostic> {
        let words = self.record.words.as_deref().ok_or(Fault::Missing("words"))?;
        let typed = || words.iter().filter_map(Many::lone);
        // With no alphabet to go by, a space inside any word shows that the symbols are long.
        let edition = self.edition.unwrap_or_default();
        let mut alphabet =
            self.alphabet.clone().unwrap_or_else(|| {
                let is_spaced = typed().any(|word| word.trim().contains(' '));
                let symbols = typed().filter(|_| is_spaced).flat_map(str::split_whitespace);
                Alphabet::new(symbols.filter(|symbol| {
                    !Sign::EmptyWord.is_in(symbol, edition) && !symbol.contains('"')
                }))
            });
        let is_newer = |word: &&str| version::is_newer_sign(word) && alphabet.id(word).is_none();
        let newer = Alphabet::new(typed().map(str::trim).filter(is_newer));
        if let Some(sign) = newer.symbols().first() {
            let text = self.text;
            self.warn_of_version(sign, |fault| TopLevel::of(text).at(fault, "words", &[]));
            if edition == Edition::First {
                alphabet = alphabet.union(&newer);
            }
        }
        let mut builder = WordsBuilder::default();
        for word in words {
            match word.lone() {
                Some(typed) => Word::split(typed, &alphabet, |piece| builder.symbol(piece)),
                None => {
                    word.iter().for_each(|symbol| builder.symbol(unescape(symbol, self.format)))
                }
            }
            builder.end_word();
        }
        Ok(builder.build(&alphabet))
    }
}
