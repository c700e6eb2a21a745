//! Judging a typed answer by what it means.
//!
//! A wrong answer is told what it lacks or has too many, and why. One that cannot be read is not
//! wrong: it gets advice on how to write it.

use std::sync::Arc;

use num_bigint::BigUint;

use super::ask::Evidence;
use super::example::ExampleKey;
use super::marking::{
    A_WORD, EMPTY_WORD, Marking, belonging, has_numbers, is_yes_or_no, mark_choice, mark_number,
    mark_partition, mark_set, mark_words, number, stopped, unchecked, word,
};
use super::names;
use crate::algorithm::queries::Engine;
use crate::model::expression::signs::Edition;
use crate::model::text::{capitalized, clip};
use crate::model::{Alphabet, Expr, Language, Notation, Regex, Word};
use crate::scene::{Answer, Candidate, Question};
use crate::study::judge::{Difference, Requirements, Shortfall, interpret, judge};
use crate::study::practice::counterexample::{Example, Sort};
use crate::study::queries::foreign_symbols;

/// What is made of an answer.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Judgement {
    Right,
    /// It is right, as far as these sentences say that it was checked.
    Checked(String),
    Wrong(String),
    /// It could not be judged, so it does not count.
    Unreadable(String),
}

/// A question, ready to be put and marked.
#[derive(Clone)]
pub(crate) struct Quiz {
    pub(crate) prompt: String,
    pub(crate) hint: String,
    /// Why the right answer is right, where no step of an algorithm is there to say so.
    pub(crate) reason: String,
    pub(super) key: Key,
    /// What `Σ` means in an answer.
    pub(super) alphabet: Alphabet,
    /// Classic wrong answers, each with the author's note.
    pub(super) mistakes: Vec<(String, String)>,
}

/// What an answer is held against.
#[derive(Clone)]
pub(super) enum Key {
    Scene(Answer),
    /// A number, with what to tell somebody who says less, and somebody who says more.
    Count {
        value: BigUint,
        too_few: String,
        too_many: String,
    },
    /// All the words of a finite language, and the prefix that they follow, if any.
    Words {
        words: Vec<Word>,
        prefix: Word,
        evidence: Evidence,
    },
    /// A document for this language, made in the editor.
    Document {
        language: Expr,
        is_deterministic: bool,
    },
    /// Whatever `mark` lets through, such as `solution`.
    Rule {
        form: &'static str,
        solution: String,
        mark: Marker,
    },
    /// One language of a counterexample.
    Example(ExampleKey),
}

type Marker = Arc<dyn Fn(&str, Engine<'_>) -> Marking + Send + Sync>;

impl Quiz {
    /// The question of an algorithm that works over this alphabet.
    pub(crate) fn of(Question { prompt, hint, answer, .. }: Question, alphabet: Alphabet) -> Self {
        let (key, reason) = (Key::Scene(answer), String::new());
        Self { prompt, hint, reason, key, alphabet, mistakes: Vec::new() }
    }

    /// Whether the answer is made in the editor, as opposed to typed on a line.
    pub(crate) fn needs_editor(&self) -> bool {
        matches!(self.key, Key::Document { .. })
            || self.wanted().is_some_and(|wanted| wanted.sort == Sort::Automaton)
    }

    #[cfg(test)]
    pub(crate) fn classic_mistakes(&self) -> impl Iterator<Item = String> {
        self.mistakes.iter().map(|(typed, _)| typed.clone())
    }

    /// How to write the answer.
    pub(crate) fn form(&self) -> String {
        match &self.key {
            Key::Scene(Answer::Set(_)) => {
                "type one or more with spaces between, or {} for none".into()
            }
            Key::Scene(Answer::Choice(candidates)) if is_yes_or_no(candidates) => {
                format!("type {} or {}", candidates[0].name, candidates[1].name)
            }
            Key::Scene(Answer::Choice(_)) => "type one of these, or its number".into(),
            Key::Scene(Answer::Partition(_)) => {
                "type the groups with | between, or no if all stay together".into()
            }
            Key::Scene(Answer::Expression(_)) => {
                "type an expression: | is union, () is ε, {} is ∅".into()
            }
            Key::Scene(Answer::Word { .. }) => A_WORD.into(),
            Key::Scene(Answer::Number(_)) | Key::Count { .. } => "type a number".into(),
            Key::Words { .. } => "type words with commas between: () is ε, {} is none".into(),
            Key::Document { .. } => "answer in the editor".into(),
            Key::Rule { form, .. } => (*form).into(),
            Key::Example(key) => key.form().into(),
        }
    }

    /// Whether the answer is picked, as opposed to worked out.
    pub(crate) fn is_choice(&self) -> bool {
        matches!(self.key, Key::Scene(Answer::Choice(_)))
    }

    /// What there is to choose from, each after the mark that picks it.
    pub(crate) fn choices(&self) -> Vec<String> {
        let Key::Scene(Answer::Choice(candidates)) = &self.key else { return Vec::new() };
        let is_numbered = has_numbers(candidates);
        let offer = |(index, candidate): (usize, &Candidate)| match is_numbered {
            true => format!("{}) {}", index + 1, candidate.name),
            false => candidate.name.clone(),
        };
        candidates.iter().enumerate().filter(|_| !is_yes_or_no(candidates)).map(offer).collect()
    }

    /// A right answer, as it could be typed.
    pub(crate) fn solution(&self, notation: Notation) -> String {
        let listed = |names: Vec<String>| format!("{{{}}}", names.join(", "));
        match &self.key {
            Key::Scene(Answer::Set(candidates)) => {
                listed(belonging(candidates).map(|member| member.name.clone()).collect())
            }
            Key::Scene(Answer::Choice(candidates)) => {
                belonging(candidates).next().map(|right| right.name.clone()).unwrap_or_default()
            }
            Key::Scene(Answer::Partition(groups)) => {
                groups.iter().map(|group| group.members.join(", ")).collect::<Vec<_>>().join(" | ")
            }
            Key::Scene(Answer::Expression(expr)) | Key::Document { language: expr, .. } => {
                notation.print_up_to(expr, 4000)
            }
            Key::Scene(Answer::Word { example, .. }) => example.to_string(),
            Key::Scene(Answer::Number(number)) => number.clone(),
            Key::Count { value, .. } => value.to_string(),
            Key::Words { words, .. } => listed(words.iter().map(Word::to_string).collect()),
            Key::Rule { solution, .. } => solution.clone(),
            Key::Example(key) => key.wanted().solution.clone(),
        }
    }

    pub(crate) fn judge(&self, typed: &str, engine: Engine<'_>) -> Judgement {
        if let Key::Example(key) = &self.key
            && !typed.trim().is_empty()
        {
            return key.judge(Example::Typed(typed.trim().to_owned()), engine);
        }
        let fault = match self.mark(typed, engine) {
            Ok(Some(fault)) => fault,
            other => return judgement(other),
        };
        // Two answers are the same mistake if they mean the same, however they are written.
        let is_same = |classic: &str| match &self.key {
            Key::Scene(Answer::Expression(_)) => self.regex(classic).is_ok_and(|classic| {
                self.mark_expression(typed, classic.expr(), engine) == Ok(None)
            }),
            _ => self.mark(classic, engine).is_ok_and(|other| other.as_ref() == Some(&fault)),
        };
        match self.mistakes.iter().find(|(classic, _)| is_same(classic)) {
            Some((_, note)) => Judgement::Wrong(format!("{fault} {note}")),
            None => Judgement::Wrong(fault),
        }
    }

    /// Judges what was made in the editor.
    pub(crate) fn judge_document(&self, made: &Language, engine: Engine<'_>) -> Judgement {
        match &self.key {
            Key::Document { language, is_deterministic } => {
                let dfa = *is_deterministic && matches!(made, Language::Automaton(_));
                let requirements = Requirements { dfa, ..Requirements::default() };
                judgement(self.compare(made, language, requirements, engine))
            }
            Key::Example(key) => key.judge(Example::Built(made.clone()), engine),
            _ => Judgement::Unreadable(sentence(&self.form())),
        }
    }

    fn mark(&self, typed: &str, engine: Engine<'_>) -> Marking {
        let typed = typed.trim();
        if typed.is_empty() {
            return Err(sentence(&self.form()));
        }
        match &self.key {
            Key::Scene(Answer::Set(candidates)) => mark_set(typed, candidates),
            Key::Scene(Answer::Choice(candidates)) => mark_choice(typed, candidates),
            Key::Scene(Answer::Partition(groups)) => mark_partition(typed, groups),
            Key::Scene(Answer::Expression(wanted)) | Key::Document { language: wanted, .. } => {
                self.mark_expression(typed, wanted, engine)
            }
            Key::Scene(Answer::Word { alphabet, judge: check, .. }) => {
                Ok(check(&word(typed, alphabet)?).err().map(|fault| stopped(&fault)))
            }
            Key::Scene(Answer::Number(value)) => {
                mark_number(typed, &number(value)?, &self.hint, &self.hint)
            }
            Key::Count { value, too_few, too_many } => mark_number(typed, value, too_few, too_many),
            Key::Rule { mark, .. } => mark(typed, engine),
            Key::Example(_) => Err(sentence(&self.form())),
            Key::Words { words, prefix, evidence } => {
                mark_words(typed, words, &self.alphabet, |word, belongs| {
                    let whole = super::ask::joined(prefix, word, &self.alphabet);
                    let not = if belongs { "" } else { "not " };
                    match prefix.symbols() {
                        [] => evidence.about(word, engine).ok().flatten(),
                        _ => None,
                    }
                    .unwrap_or_else(|| format!("{whole} is {not}in the language"))
                })
            }
        }
    }

    fn regex(&self, typed: &str) -> Result<Regex, String> {
        let is_spelt_out = typed.chars().any(|c| self.alphabet.id(&c.to_string()).is_none());
        let typed = match typed {
            _ if is_spelt_out && names::is_nothing(typed) => "∅",
            _ if is_spelt_out && EMPTY_WORD.contains(&typed) => "ε",
            _ => typed,
        };
        // A new operator that lacks its operands may be a symbol of the question.
        let read = |edition| Regex::read(typed, None, edition, &self.alphabet);
        let is_known = |regex: &Regex| *regex.alphabet() == self.alphabet;
        read(Edition::Second)
            .or_else(|error| read(Edition::First).ok().filter(is_known).ok_or(error))
            .map_err(|error| sentence(&error.fault.to_string()))
    }

    fn mark_expression(&self, typed: &str, wanted: &Expr, engine: Engine<'_>) -> Marking {
        let given = Language::Regex(self.regex(typed)?);
        let known = self.alphabet.union(&wanted.alphabet());
        let (meant, _) = interpret(&given, &known);
        if let Some(foreign) = foreign_symbols(meant.alphabet(), &known).first() {
            return Err(format!("{foreign} is not in the alphabet {known}. Type () for ε."));
        }
        // What + and . mean depends on the dialect, and that may be the whole mistake.
        let reading = match &meant {
            Language::Regex(regex) if typed.contains(['+', '.']) => {
                format!(" It was read as {}.", Notation::default().show(regex.expr()))
            }
            _ => String::new(),
        };
        let fault = self.compare(&given, wanted, Requirements::default(), engine)?;
        Ok(fault.map(|fault| fault + &reading))
    }

    fn compare(
        &self,
        given: &Language,
        wanted: &Expr,
        requirements: Requirements,
        engine: Engine<'_>,
    ) -> Marking {
        let wanted = Language::Regex(Regex::new(wanted.clone(), &self.alphabet));
        let findings = judge(&wanted, given, requirements, engine).map_err(unchecked)?;
        if let Some(Shortfall::NotDfa(why)) = findings.shortfall {
            return Ok(Some(format!("This is not a DFA: {why}.")));
        }
        Ok(findings.difference.map(|Difference { word, is_in_reference }| {
            let word = clip(&word.to_string(), 60).into_owned();
            let fault = match is_in_reference {
                true => format!("Yours lacks the word {word}, which belongs."),
                false => format!("Yours has the word {word}, which does not belong."),
            };
            findings.notes.iter().fold(fault, |told, note| format!("{told} Here {note}."))
        }))
    }
}

fn judgement(marking: Marking) -> Judgement {
    match marking {
        Ok(None) => Judgement::Right,
        Ok(Some(fault)) => Judgement::Wrong(fault),
        Err(advice) => Judgement::Unreadable(advice),
    }
}

/// A clause that begins with a word of ours, and not with a name, as a sentence.
pub(super) fn sentence(clause: &str) -> String {
    capitalized(&stopped(clause))
}
