//! Comparing programmers' patterns: a witness that can be typed, and what the alphabet leaves out.

use super::Engine;
use crate::algorithm::decision::compare::{EQUIV, INCLUDED, Relation};
use crate::algorithm::{AlgorithmError, Entry, Options, Outcome, Verdict};
use crate::model::expression::Pattern;
use crate::model::{Language, Word, text};

impl Engine<'_> {
    /// As [`Self::apply`]. Where a pattern is compared, the witness is shown as a string, and unless a
    /// method is named it is the shortlex-least of the printable ones, if any is.
    pub(crate) fn answer(
        self,
        entry: &'static Entry,
        operands: Vec<Language>,
        options: Options,
    ) -> Result<Outcome, AlgorithmError> {
        if !operands.iter().any(|operand| operand.pattern().is_some()) || relation(entry).is_none()
        {
            return self.apply(entry, operands, options);
        }
        self.compare_strings(entry, &operands, options).map(Outcome::Verdict)
    }

    /// As [`Self::answer`], for `equiv` or `included` on patterns or on what they were converted to.
    pub(crate) fn compare_strings(
        self,
        entry: &'static Entry,
        operands: &[Language],
        options: Options,
    ) -> Result<Verdict, AlgorithmError> {
        let compare = |options| self.apply(entry, operands.to_vec(), options)?.into_verdict();
        let mut verdict = compare(options.clone())?;
        if options.method.is_none()
            && verdict.witness.as_ref().is_some_and(|word| !is_printable(word))
        {
            match compare(Options { printable_only: true, ..options }) {
                Ok(printable) if !printable.holds => verdict = printable,
                Err(AlgorithmError::Cancelled) => return Err(AlgorithmError::Cancelled),
                // The answer is known already, so a limit here costs only the better witness.
                _ => {}
            }
        }
        let witness = verdict.witness.map(Word::into_string).zip(verdict.accepted_by);
        Ok(Verdict::unless_refuted(relation(entry).unwrap_or(Relation::Equal).claim(), witness))
    }

    /// As [`Self::first_words`], but those of a pattern are printable, if it has that many.
    pub(crate) fn examples(
        self,
        language: &Language,
        n: usize,
    ) -> Result<Vec<Word>, AlgorithmError> {
        let words = self.first_words(language, n)?;
        if language.pattern().is_none() || words.iter().all(is_printable) {
            return Ok(words);
        }
        let automaton = self.recognizer(language)?;
        let is_legible = |id| automaton.alphabet().symbol(id).chars().all(text::is_legible);
        let printable = Language::Automaton(automaton.filtered(|t| t.label.is_none_or(is_legible)));
        Ok(self.first_words(&printable, n).ok().filter(|found| found.len() == n).unwrap_or(words))
    }

    /// Clauses about what a comparison of patterns would give with characters outside ASCII.
    pub(crate) fn caveats(
        self,
        entry: &'static Entry,
        operands: &[Language],
        holds: bool,
    ) -> Vec<String> {
        let ([first, second], Some(_)) = (operands, relation(entry)) else { return Vec::new() };
        let (patterns, mut caveats) = ([first, second].map(Language::pattern), Vec::new());
        let alphabet = first.alphabet().union(second.alphabet());
        if let Some(c) = patterns.iter().flatten().find_map(|pattern| pattern.disputed(&alphabet)) {
            caveats.push(format!(
                "\\d, \\w or \\s matches {}, as in Rust; begin a pattern with (?a) to keep them to ASCII, as in Java and JavaScript",
                Word::parse(&c.to_string(), &alphabet).into_string()
            ));
        }
        if let (true, [Some(one), Some(other)]) = (holds, patterns) {
            let others = Pattern::others([one, other], &alphabet);
            let wider = (!others.is_empty()).then(|| [first.over(&others), second.clone()]);
            let verdict = wider
                .and_then(|wider| self.compare_strings(entry, &wider, Options::default()).ok());
            caveats.extend(verdict.and_then(|verdict| verdict.witness).map(|word| {
                format!(
                    "this holds over ASCII and the characters that the patterns name; over all of Unicode, Rust's classes tell them apart by {word}"
                )
            }));
        }
        caveats
    }
}

fn relation(entry: &Entry) -> Option<Relation> {
    let known = [(EQUIV.name, Relation::Equal), (INCLUDED.name, Relation::Included)];
    known.into_iter().find(|(name, _)| *name == entry.name).map(|(_, relation)| relation)
}

fn is_printable(word: &Word) -> bool {
    word.symbols().iter().flat_map(|symbol| symbol.chars()).all(text::is_legible)
}
