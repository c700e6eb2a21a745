//! The arguments that several commands share, and reading the sources that they name.

use std::ffi::OsStr;
use std::num::{IntErrorKind, ParseIntError};
use std::sync::OnceLock;

use clap::builder::{
    OsStringValueParser, PossibleValue, PossibleValuesParser, StringValueParser, TypedValueParser,
};
use clap::error::ErrorKind;
use clap::{Arg, Args, Command, ValueHint};

use super::{CliError, check_stdin, error};
use crate::algorithm::queries::Engine;
use crate::algorithm::{
    self, AlgorithmError, Book, Entry, Naming, Need, Options, Parameter, Topic,
};
use crate::format::{Diagnostic, Format, ReadOptions, Reading, Source, WriteOptions};
use crate::model::{Alphabet, Language, Limits, Notation};
use crate::workspace::Home;
use crate::workspace::settings::{Settings, Syntax};

/// Options that every command takes, anywhere on the line.
#[derive(Args)]
#[command(next_help_heading = "Reading and limits")]
pub(super) struct Common {
    /// Read files in this format, instead of telling it by their content
    #[arg(long, global = true, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = one_of(Format::readable(), Format::name))]
    from: Option<Format>,
    /// Whether + is union (textbook) or one-or-more (unix), or expressions are as in Python and Java (programmer)
    #[arg(long, global = true, value_name = "DIALECT", ignore_case = true)]
    #[arg(value_parser = one_of(Syntax::ALL, Syntax::name))]
    syntax: Option<Syntax>,
    /// Add these symbols to the alphabet
    #[arg(long, global = true, value_name = "a,b", allow_hyphen_values = true)]
    alphabet: Vec<String>,
    /// Read the JFLAP label a,b as a or b
    #[arg(long, global = true)]
    split_commas: bool,
    /// Read the Nth block of a file that holds several; FILE#N says it for one file
    #[arg(long, global = true, value_name = "N", value_parser = state_count)]
    block: Option<usize>,
    /// Follow this textbook's constructions, names and signs
    #[arg(long, global = true, value_name = "BOOK", ignore_case = true)]
    #[arg(value_parser = one_of(BookChoice::all(), BookChoice::name))]
    book: Option<BookChoice>,
    /// Give up past this many states
    #[arg(long, global = true, value_name = "N", allow_negative_numbers = true, value_parser = state_count)]
    #[arg(default_value_t = Limits::default().max_states())]
    max_states: usize,
    #[arg(skip)]
    notation: OnceLock<Notation>,
    #[arg(skip)]
    settings: OnceLock<Result<Settings, Diagnostic>>,
}

/// A book, or `none` to set aside the one in the settings.
#[derive(Clone, Copy)]
struct BookChoice(Option<Book>);

impl BookChoice {
    fn all() -> impl Iterator<Item = Self> {
        Book::ALL.iter().copied().map(Some).chain([None]).map(Self)
    }

    fn name(self) -> &'static str {
        self.0.map_or("none", Book::name)
    }
}

impl Common {
    pub(super) fn read_options(&self) -> ReadOptions {
        let symbols = self.alphabet.iter().flat_map(|list| list.split(',')).map(str::trim);
        let preferred = || self.settings().as_ref().ok()?.syntax;
        ReadOptions {
            from: self.from,
            dialect: self.syntax.and_then(Syntax::dialect),
            programmer: self.syntax == Some(Syntax::Programmer),
            programmer_if_typed: Some(self.syntax.or_else(preferred) == Some(Syntax::Programmer)),
            alphabet: Alphabet::new(symbols),
            split_commas: self.split_commas,
            block: self.block,
            edition: None,
        }
    }

    pub(super) fn write_options(&self) -> WriteOptions {
        let programmer = self.syntax == Some(Syntax::Programmer);
        WriteOptions { limits: self.limits(), notation: self.notation(), programmer }
    }

    fn settings(&self) -> &Result<Settings, Diagnostic> {
        let load = || Home::find().map_or(Ok(Settings::default()), |home| Settings::load(&home));
        self.settings.get_or_init(load)
    }

    /// The book that the command names, or else the one in the user's settings.
    pub(super) fn book(&self) -> Option<Book> {
        self.book.map_or_else(|| self.settings().as_ref().ok()?.book?, |choice| choice.0)
    }

    /// The signs that the book or the settings ask for. A mistake in those is only a warning.
    pub(super) fn notation(&self) -> Notation {
        *self.notation.get_or_init(|| {
            let settings = self.settings().clone();
            let settings = settings.map_err(|mistake| error::tell(&mistake.into_warning()));
            settings.unwrap_or_default().notation_for(self.book())
        })
    }

    pub(super) fn limits(&self) -> Limits {
        Limits::with_max_states(self.max_states)
    }

    pub(super) fn engine(&self) -> Engine<'static> {
        Engine::new(self.limits())
    }

    /// Reads a finished document, and shows its warnings.
    pub(super) fn load(&self, source: &Source) -> Result<Reading, CliError> {
        let reading = source.load(&self.read_options())?;
        reading.warnings.iter().for_each(error::tell);
        Ok(reading.finished()?)
    }

    pub(super) fn language(&self, source: &Source) -> Result<Language, CliError> {
        Ok(self.load(source)?.document.language)
    }
}

/// An algorithm with its sources and options.
#[derive(Args)]
pub(super) struct Task {
    /// The algorithm: `nerode list algorithms` names them all
    #[arg(value_parser = AlgorithmName, hide_possible_values = true)]
    algorithm: String,
    /// A file, - for standard input, re:EXPRESSION or example:NAME
    #[arg(value_name = "SOURCE", value_parser = source(), value_hint = ValueHint::FilePath)]
    pub(super) sources: Vec<Source>,
    #[command(flatten)]
    pub(super) parameters: Parameters,
}

impl Task {
    /// The algorithm, unless it was given too many sources. The screen asks for missing ones.
    pub(super) fn entry(&self) -> Result<&'static Entry, CliError> {
        check_stdin(&self.sources)?;
        let entry = algorithm::find(&self.algorithm)?;
        let (takes, given) = (entry.operands(), self.sources.len());
        if given > takes {
            return Err(AlgorithmError::Operands { algorithm: entry.name(), takes, given }.into());
        }
        self.parameters.warn_of_unused(entry);
        Ok(entry)
    }

    pub(super) fn options(&self, common: &Common) -> Options {
        Options { notation: common.notation(), ..self.parameters.options(common) }
    }

    pub(super) fn operands(&self, common: &Common) -> Result<Vec<Language>, CliError> {
        self.sources.iter().map(|source| common.language(source)).collect()
    }
}

/// What an algorithm may be told besides its sources.
#[derive(Args, Default)]
pub(super) struct Parameters {
    /// The word to work on; '' or ε is the empty word. `classes` compares two
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    word: Vec<String>,
    /// The homomorphism
    #[arg(long, value_name = "a=01,b=", allow_hyphen_values = true)]
    map: Option<String>,
    /// The exponent, count or length
    #[arg(long, short, value_name = "K", allow_negative_numbers = true, value_parser = natural)]
    n: Option<usize>,
    /// The order in which to take the states
    #[arg(long, value_name = "q1,q2")]
    order: Vec<String>,
    /// The method, for an algorithm that has several
    #[arg(long, value_name = "NAME")]
    method: Option<String>,
    /// Leave the dead state out of a resulting DFA
    #[arg(long)]
    partial: bool,
    /// Call the result's states A, B, C; or q0, q1, q2; or by what they stand for
    #[arg(long, value_name = "NAMES", ignore_case = true)]
    #[arg(value_parser = one_of(Naming::ALL.iter().copied(), Naming::name))]
    names: Option<Naming>,
    /// Take only ∅ and ε out of the expressions of eliminate, arden and k-path
    #[arg(long)]
    no_simplify: bool,
    /// Convert an expression with one state for each class such as [a-z], and step class by class
    #[arg(long)]
    classes: bool,
}

impl Parameters {
    fn warn_of_unused(&self, entry: &Entry) {
        let warn =
            |name| error::warn(&format!("{} does not take {name}, so it is ignored", entry.name()));
        let option = |parameter: &Parameter| match parameter {
            Parameter::Word(_) | Parameter::OptionalWord(_) => "--word",
            Parameter::Map(_) => "--map",
            Parameter::Number(..) | Parameter::OptionalNumber(_) => "--n",
            Parameter::Order(_) => "--order",
        };
        for (name, is_given) in [
            ("--word", !self.word.is_empty()),
            ("--map", self.map.is_some()),
            ("--n", self.n.is_some()),
            ("--order", !self.order.is_empty()),
        ] {
            if is_given && entry.parameters.iter().all(|taken| option(taken) != name) {
                warn(name);
            }
        }
        if self.names.is_some() && !names_states(entry) {
            warn("--names");
        }
        let needs_expression = |need: &Need| matches!(need, Need::Regex | Need::PlainRegex);
        let eliminates = ["eliminate", "arden", "k-path"].contains(&entry.name())
            || entry.methods.iter().flat_map(|method| method.needs).any(needs_expression);
        if self.no_simplify && !eliminates {
            warn("--no-simplify");
        }
    }

    pub(super) fn options(&self, common: &Common) -> Options {
        Options {
            words: self.word.clone(),
            map: self.map.clone(),
            n: self.n,
            order: self.order.iter().flat_map(|list| state_names(list)).collect(),
            method: self.method.clone(),
            partial: self.partial,
            names: self.names,
            book: common.book(),
            no_simplify: self.no_simplify,
            by_classes: self.classes || common.syntax == Some(Syntax::Programmer),
            limits: common.limits(),
            ..Options::default()
        }
    }
}

/// Whether an algorithm gives an automaton, or makes a DFA on its way.
fn names_states(entry: &Entry) -> bool {
    let needs_dfa = |need: &Need| matches!(need, Need::Deterministic | Need::CompleteDfa);
    let gives_automaton = match (entry.topic(), entry.name()) {
        (_, "trie" | "from-grammar") => true,
        (Topic::Words | Topic::Grammars | Topic::Decisions, _)
        | (_, "eliminate" | "arden" | "k-path" | "simplify" | "law" | "epsilon-closure") => false,
        _ => true,
    };
    gives_automaton || entry.methods.iter().flat_map(|method| method.needs).any(needs_dfa)
}

/// The names in a list. A comma inside brackets is part of a name, as in `{q0,q1}`.
fn state_names(list: &str) -> Vec<String> {
    let mut depth = 0_usize;
    let ends_name = |c| {
        match c {
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0
    };
    list.split(ends_name).map(str::trim).filter(|name| !name.is_empty()).map(Into::into).collect()
}

/// A count, a length or an exponent.
pub(super) fn natural(typed: &str) -> Result<usize, &'static str> {
    typed.parse().map_err(|error: ParseIntError| match error.kind() {
        _ if typed.starts_with('-') => "the number cannot be negative",
        IntErrorKind::PosOverflow => "the number is too large",
        _ => "it must be a whole number",
    })
}

/// A number above zero, which may be typed as messages print it: `8,000,000`.
fn state_count(typed: &str) -> Result<usize, &'static str> {
    let number = typed.replace([',', '_'], "").parse().ok();
    number.filter(|&number| number > 0).ok_or("it must be a whole number above 0")
}

pub(super) fn source() -> impl TypedValueParser<Value = Source> {
    OsStringValueParser::new().map(|argument| Source::parse(&argument))
}

pub(super) fn format() -> impl TypedValueParser<Value = Format> {
    one_of(Format::ALL.iter().copied(), Format::name)
}

/// Parses the name of one of these values. The help and the completions list the names.
pub(super) fn one_of<T: Copy + Send + Sync + 'static>(
    values: impl IntoIterator<Item = T>,
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let values: Vec<T> = values.into_iter().collect();
    PossibleValuesParser::new(values.iter().copied().map(name)).try_map(move |typed| {
        let found = values.iter().copied().find(|&value| name(value).eq_ignore_ascii_case(&typed));
        found.ok_or(clap::Error::new(ErrorKind::InvalidValue))
    })
}

/// Offers the catalogue to the shell's completion, but takes any name: the catalogue knows the
/// other names of each algorithm, so it answers a wrong one better than clap can.
#[derive(Clone)]
struct AlgorithmName;

impl TypedValueParser for AlgorithmName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        argument: Option<&Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(algorithm::catalogue().iter().map(|entry| entry.name().into())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_order_may_name_subsets_and_pairs() {
        assert_eq!(state_names("{q0,q1}, q2,(p,q),"), ["{q0,q1}", "q2", "(p,q)"]);
    }

    #[test]
    fn a_state_limit_may_have_separators() {
        assert_eq!(state_count("8,000,000"), Ok(8_000_000));
        assert!(state_count("0").is_err() && state_count("many").is_err());
    }
}
