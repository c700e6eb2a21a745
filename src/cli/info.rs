//! `nerode info`: what a source is, and the main facts about its language.

use std::io::Write;

use clap::{Args, ValueHint};
use num_bigint::BigUint;

use super::json::Json;
use super::options;
use super::output::{print, write_columns};
use super::{Answer, CliError, Common};
use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Matcher};
use crate::format::{Format, Reading, Source};
use crate::model::text::{clip, count, thousands};
use crate::model::{Automaton, Dialect, Document, Kind, Language, Notation, Regex, Tests};
use crate::workspace::settings::Syntax;

const EXAMPLES: &str = "\
Examples:
  nerode info example:six-states
  nerode info 're:0(0+1)*1' --json";

/// Describe a source and its language
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Info {
    /// A file, - for standard input, re:EXPRESSION or example:NAME
    #[arg(value_parser = options::source(), value_hint = ValueHint::FilePath)]
    source: Source,
    /// Count the accepted words of each length up to this one
    #[arg(long, short, value_name = "K", allow_negative_numbers = true, value_parser = options::natural, default_value_t = 8)]
    n: usize,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
}

impl Info {
    pub(super) fn execute(self, common: &Common) -> Result<Answer, CliError> {
        let facts = Facts::of(common.load(&self.source)?, self.n, common.engine())?;
        print(|out| match self.json {
            true => writeln!(out, "{}", facts.json()),
            false => write_columns(&facts.rows(), out),
        })?;
        Ok(Answer::Done)
    }
}

struct Facts {
    document: Document,
    format: Format,
    /// The source itself if it is an automaton, or else the one that it converts to.
    automaton: Automaton,
    minimal_states: usize,
    is_empty: bool,
    is_finite: bool,
    /// How many words of each length are accepted.
    counts: Vec<BigUint>,
    tests: Vec<Test>,
}

/// One of a document's test words.
struct Test {
    word: String,
    /// `accept` or `reject`.
    expected: &'static str,
    passes: bool,
}

impl Facts {
    fn of(reading: Reading, longest: usize, engine: Engine<'_>) -> Result<Self, AlgorithmError> {
        let Reading { mut document, format, .. } = reading;
        let words = document.tests.accept.iter().chain(&document.tests.reject);
        document.language = document.language.for_words(words.map(String::as_str));
        let automaton = engine.automaton(&document.language)?;
        let minimal = engine.minimal_partial(&document.language)?;
        let language = Language::Automaton(minimal.clone());
        let is_empty = engine.is_empty(&language)?;
        // The one state that the empty language keeps is its dead state.
        let lacks_dead_state = minimal.kind() == Kind::PartialDfa && !is_empty;
        Ok(Self {
            minimal_states: minimal.state_count() + usize::from(lacks_dead_state),
            is_empty,
            is_finite: engine.is_finite(&language)?,
            counts: engine.counts(&language, longest)?,
            tests: run_tests(&document.tests, minimal),
            document,
            format,
            automaton,
        })
    }

    fn json(&self) -> Json {
        let Document { name, language, .. } = &self.document;
        let mut fields = vec![
            ("kind", Json::text(language.kind())),
            ("states", Json::literal(self.automaton.state_count())),
            ("transitions", Json::literal(self.automaton.transition_count())),
            ("alphabet", Json::texts(language.alphabet().symbols())),
            ("minimal_states", Json::literal(self.minimal_states)),
            ("empty", Json::literal(self.is_empty)),
            ("finite", Json::literal(self.is_finite)),
            ("counts", Json::List(self.counts.iter().map(Json::literal).collect())),
            ("format", Json::text(self.format)),
        ];
        fields.extend(name.as_ref().map(|name| ("name", Json::text(name))));
        if let Language::Regex(regex) = language {
            let printed = || Notation::default().print_up_to(regex.expr(), usize::MAX);
            fields.push(("read_as", Json::text(regex.expanded_pattern().unwrap_or_else(printed))));
            fields.extend(syntax(regex).map(|syntax| ("syntax", Json::text(syntax.name()))));
        }
        if !self.tests.is_empty() {
            fields.push(("tests", Json::List(self.tests.iter().map(Test::json).collect())));
        }
        Json::Object(fields)
    }

    fn rows(&self) -> Vec<Vec<String>> {
        let Document { name, description, language, .. } = &self.document;
        let yes_no = |holds| if holds { "yes" } else { "no" }.to_owned();
        let counts: Vec<String> = self.counts.iter().map(BigUint::to_string).collect();
        let longest = counts.len().saturating_sub(1);
        let mut rows = Vec::new();
        rows.extend(name.clone().map(|name| ("name", name)));
        rows.extend(description.clone().map(|description| ("description", description)));
        rows.extend(self.form());
        rows.extend([
            ("alphabet", language.alphabet().to_string()),
            ("minimal DFA", count(self.minimal_states, "state")),
            ("empty", yes_no(self.is_empty)),
            ("finite", yes_no(self.is_finite)),
            ("counts", format!("{} (words of length 0 to {longest})", counts.join(", "))),
        ]);
        if !self.tests.is_empty() {
            let passing = self.tests.iter().filter(|test| test.passes).count();
            rows.push(("tests", format!("{passing} of {} pass", self.tests.len())));
            rows.extend(self.tests.iter().map(|test| ("", test.line())));
        }
        rows.into_iter().map(|(label, value)| vec![label.to_owned(), value]).collect()
    }

    /// The rows about how the language is written down.
    fn form(&self) -> Vec<(&'static str, String)> {
        let (language, automaton) = (&self.document.language, &self.automaton);
        if let Language::Automaton(_) = language {
            let why = automaton.why_not_dfa().map(|why| format!(" ({why})")).unwrap_or_default();
            return vec![
                ("kind", language.kind() + &why),
                ("states", thousands(automaton.state_count())),
                ("transitions", thousands(automaton.transition_count())),
            ];
        }
        let mut rows = vec![("kind", format!("{} ({})", language.kind(), language.size()))];
        if let Language::Regex(regex) = language {
            let pattern = regex.expanded_pattern().map(|pattern| clip(&pattern, 240).into_owned());
            let shown = pattern.unwrap_or_else(|| Notation::default().show(regex.expr()));
            rows.push(("read as", shown));
            rows.extend(syntax(regex).map(|syntax| ("syntax", explained(syntax).to_owned())));
        }
        let states = thousands(automaton.state_count());
        rows.push(("states", format!("{states} (in its {})", automaton.kind())));
        rows
    }
}

fn syntax(regex: &Regex) -> Option<Syntax> {
    let dialect = regex.source().map(|(_, dialect)| Syntax::Dialect(dialect));
    dialect.or(regex.pattern().map(|_| Syntax::Programmer))
}

fn explained(syntax: Syntax) -> &'static str {
    match syntax {
        Syntax::Programmer => "programmer (spaces count, and the whole string must match)",
        Syntax::Dialect(Dialect::Textbook) => "textbook (+ is union and . is concatenation)",
        Syntax::Dialect(Dialect::Unix) => "unix (+ is one-or-more and . is any symbol)",
    }
}

fn run_tests(tests: &Tests, automaton: Automaton) -> Vec<Test> {
    let accepted = tests.accept.iter().map(|word| (word, true));
    let words = accepted.chain(tests.reject.iter().map(|word| (word, false)));
    let mut matcher = None;
    let test = |(word, should_accept): (&String, bool)| {
        let matcher = matcher.get_or_insert_with(|| Matcher::new(automaton.clone()));
        Test {
            word: word.clone(),
            expected: if should_accept { "accept" } else { "reject" },
            passes: (matcher.accepts(word) == Ok(true)) == should_accept,
        }
    };
    words.map(test).collect()
}

impl Test {
    fn json(&self) -> Json {
        Json::Object(vec![
            ("word", Json::text(&self.word)),
            ("expected", Json::text(self.expected)),
            ("passes", Json::literal(self.passes)),
        ])
    }

    fn line(&self) -> String {
        let word = if self.word.is_empty() { "ε" } else { &self.word };
        if self.passes {
            format!("pass  {}s {word}", self.expected)
        } else {
            format!("FAIL  should {} {word}", self.expected)
        }
    }
}
