//! The questions that a page can ask, and how the engine answers and explains each.

use std::sync::Arc;

use serde::Deserialize;
use thiserror::Error;

use super::Quiz;
use super::marking::stopped;
use super::quiz::Key;
use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Verdict};
use crate::model::expression::signs::Edition;
use crate::model::text::and;
use crate::model::{Alphabet, Automaton, Language, Regex, RegexError, Word};
use crate::scene::{Answer, Candidate, Question};
use crate::study::judge::{Difference, Requirements, judge};
use crate::study::queries::accepts;

mod choices;
mod classes;
mod counting;
mod evidence;
mod states;
mod witnesses;
mod words;

use choices::Offer;
pub(super) use evidence::Evidence;
use witnesses::Member;

/// A question about a language.
#[derive(Clone, Debug, Deserialize)]
pub(super) enum Ask {
    /// The algorithm's own question about its next step.
    NextStep,
    /// Is this word in it?
    Accepts(String),
    /// Which of these words are in it?
    WhichWords(Vec<String>),
    /// List its words.
    AllWords,
    /// List the words that may follow this prefix.
    Remainder(String),
    /// Which word has this place in shortlex order, from 1?
    WordNumber(usize),
    /// Give a word that just one of two languages has.
    Difference,
    /// Give a suffix that tells these two prefixes apart.
    SeparatePrefixes(String, String),
    /// Give a word that tells these two states apart.
    SeparateStates(String, String),
    /// Which states does this word lead to?
    StatesAfter(String),
    /// Which states are in the ε-closure of this one?
    Closure(String),
    /// How many words have this length?
    Count(usize),
    /// How many states has its complete minimal DFA?
    MinimalStates,
    /// Write an expression for it.
    Expression,
    /// Which of these expressions describes it?
    WhichExpression(Vec<String>),
    /// Make a document for it in the editor.
    Build,
    /// Make a DFA for it there.
    BuildDfa,
    /// Does the decision procedure say yes?
    Holds,
    /// The same, but the evidence is not told, because a later question asks for it.
    Decision,
    /// Give any of its words.
    AnyWord,
    ShortestWord,
    LongestWord,
    /// Give x, y and z with every xyⁱz in it.
    Loop,
    /// Which states can be reached?
    Reachable,
    /// Give a prefix from each class.
    Representatives,
    /// Which of these prefixes are in the class of that one?
    SameClass(String, Vec<String>),
    /// Write an expression for what may follow this prefix.
    RemainderExpression(String),
    /// What is its least pumping length?
    PumpingLength,
    /// Is the claim in the text true? With the clause for somebody who gets it wrong.
    Claim(bool, String),
    /// Which of these is right?
    Choice(Vec<Offer>),
}

impl Ask {
    /// The question, if it is one that is about no language.
    pub(super) fn on_its_own(&self) -> Option<Asked> {
        match self {
            Self::Claim(is_true, reason) => Some(Ok(choices::claim(*is_true, reason))),
            Self::Choice(offers) => Some(choices::choice(offers)),
            _ => None,
        }
    }
}

/// Why a question cannot be asked.
#[derive(Debug, Error)]
pub(crate) enum AskError {
    #[error("this question has no answer: {0}")]
    NoAnswer(&'static str),
    #[error("this question needs {0}")]
    Needs(&'static str),
    #[error("there is no state called `{0}`")]
    UnknownState(String),
    #[error("`{0}` has a symbol that is not in the alphabet")]
    ForeignWord(String),
    #[error("`{0}`: {fault}", fault = .1.fault)]
    Expression(String, RegexError),
    #[error(transparent)]
    Algorithm(#[from] AlgorithmError),
}

type Asked = Result<Quiz, AskError>;

/// What a question is about.
pub(super) struct Subject<'a> {
    language: &'a Language,
    automaton: Automaton,
    /// The language that it is compared with.
    other: Option<&'a Language>,
    verdict: Option<Verdict>,
    evidence: Evidence,
    /// Whether the learner can see its states, so that an explanation may name them.
    has_visible_states: bool,
    engine: Engine<'a>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(
        language: &'a Language,
        other: Option<&'a Language>,
        verdict: Option<Verdict>,
        evidence: Evidence,
        engine: Engine<'a>,
    ) -> Result<Self, AlgorithmError> {
        let automaton = engine.automaton(language)?;
        let automaton = other.map_or(automaton.clone(), |other| automaton.over(other.alphabet()));
        let has_visible_states = matches!(evidence, Evidence::Given(Language::Automaton(_)));
        Ok(Self { language, automaton, other, verdict, evidence, has_visible_states, engine })
    }

    pub(super) fn quiz(&self, ask: &Ask, edition: Edition) -> Asked {
        match ask {
            Ask::NextStep => Err(AskError::Needs("an algorithm")),
            Ask::Accepts(word) => self.accepts(word),
            Ask::WhichWords(words) => self.which_words(words),
            Ask::AllWords => self.remainder(""),
            Ask::Remainder(prefix) => self.remainder(prefix),
            Ask::WordNumber(number) => self.word_number(*number),
            Ask::Difference => self.difference(),
            Ask::SeparatePrefixes(u, v) => self.separate_prefixes(u, v),
            Ask::SeparateStates(p, q) => self.separate_states(p, q),
            Ask::StatesAfter(word) => self.states_after(word),
            Ask::Closure(state) => self.closure(state),
            Ask::Count(length) => self.count(*length),
            Ask::MinimalStates => self.minimal_states(),
            Ask::Expression => self.expression(),
            Ask::WhichExpression(expressions) => self.which_expression(expressions, edition),
            Ask::Build => self.build(false),
            Ask::BuildDfa => self.build(true),
            Ask::Holds => self.holds(true),
            Ask::Decision => self.holds(false),
            Ask::AnyWord => self.member(Member::Any),
            Ask::ShortestWord => self.member(Member::Shortest),
            Ask::LongestWord => self.member(Member::Longest),
            Ask::Loop => self.pumpable(),
            Ask::Reachable => self.reachable(),
            Ask::Representatives => self.representatives(),
            Ask::SameClass(prefix, others) => self.same_class(prefix, others),
            Ask::RemainderExpression(prefix) => self.remainder_expression(prefix),
            Ask::PumpingLength => self.pumping_length(),
            Ask::Claim(is_true, reason) => Ok(choices::claim(*is_true, reason)),
            Ask::Choice(offers) => choices::choice(offers),
        }
    }

    fn alphabet(&self) -> &Alphabet {
        self.automaton.alphabet()
    }

    fn asking(&self, prompt: impl Into<String>, hint: impl Into<String>, answer: Answer) -> Quiz {
        Quiz::of(Question::new("lesson", prompt, hint, answer), self.alphabet().clone())
    }

    fn asking_for(&self, prompt: impl Into<String>, hint: impl Into<String>, key: Key) -> Quiz {
        Quiz { key, ..self.asking(prompt, hint, Answer::Set(Vec::new())) }
    }

    fn word(&self, typed: &str) -> Result<Word, AskError> {
        let word = Word::parse(typed, self.alphabet());
        word.ids(self.alphabet()).map_err(|_| AskError::ForeignWord(typed.to_owned()))?;
        Ok(word)
    }

    fn holds(&self, tells_evidence: bool) -> Asked {
        let verdict = self.verdict.as_ref();
        let verdict = verdict.ok_or(AskError::Needs("`about: Result(…)` with a decision"))?;
        let reason = if tells_evidence { &verdict.text } else { "Look for the evidence." };
        let hint = "Look for a short word that would settle it.";
        let quiz =
            self.asking("Is the answer yes?", hint, Answer::yes_or_no(verdict.holds, reason));
        Ok(if tells_evidence { quiz.because(reason) } else { quiz })
    }

    fn first_words_hint(&self) -> Result<String, AskError> {
        Ok(match &self.engine.first_words(self.language, 5)?[..] {
            [] => "No word is in the language.".to_owned(),
            words => format!("Its first words are {}.", and(words)),
        })
    }

    fn expression(&self) -> Asked {
        let answer = Answer::Expression(self.engine.regex(self.language)?.expr().clone());
        Ok(self.asking("Write an expression for this language.", self.first_words_hint()?, answer))
    }

    fn build(&self, is_deterministic: bool) -> Asked {
        if self.other.is_none() {
            return Err(AskError::Needs("`about`, for the language that is to be built"));
        }
        let language = self.engine.regex(self.language)?.expr().clone();
        let key = Key::Document { language, is_deterministic };
        Ok(self.asking_for("Build it in the editor.", self.first_words_hint()?, key))
    }

    fn which_expression(&self, expressions: &[String], edition: Edition) -> Asked {
        let candidate = |typed: &String| {
            let regex = Regex::read(typed, None, edition, self.alphabet())
                .map_err(|error| AskError::Expression(typed.clone(), error))?;
            let given = Language::Regex(regex);
            let findings = judge(self.language, &given, Requirements::default(), self.engine)?;
            let reason =
                findings.difference.map(
                    |Difference { word, is_in_reference }| match is_in_reference {
                        true => format!("it lacks the word {word}, which belongs"),
                        false => format!("it has the word {word}, which does not belong"),
                    },
                );
            let (belongs, reason) = (reason.is_none(), reason.unwrap_or_default());
            Ok(Candidate { name: typed.clone(), belongs, reason })
        };
        let candidates: Vec<_> =
            expressions.iter().map(candidate).collect::<Result<_, AskError>>()?;
        if !candidates.iter().any(|candidate| candidate.belongs) {
            return Err(AskError::NoAnswer("none of the expressions describes the language"));
        }
        let prompt = "Which of these describes the same language?";
        Ok(self.asking(prompt, self.first_words_hint()?, Answer::Choice(candidates)))
    }
}

impl Quiz {
    fn because(self, reason: &str) -> Self {
        Self { reason: stopped(reason), ..self }
    }
}

/// One word and then another.
pub(super) fn joined(first: &Word, second: &Word, alphabet: &Alphabet) -> Word {
    Word::new([first.symbols(), second.symbols()].concat(), alphabet.is_spaced())
}

/// The answer that is any word which just one of two automata accepts. `objection` is told a word
/// and whether both accept it.
fn separating(
    (first, second): (Automaton, Automaton),
    engine: Engine<'_>,
    objection: impl Fn(&Word, bool) -> String + Send + Sync + 'static,
) -> Result<Answer, AskError> {
    let languages = [first.clone(), second.clone()].map(Language::Automaton);
    let example = engine.equivalent(&languages[0], &languages[1])?.witness;
    let example = example.ok_or(AskError::NoAnswer("no word tells the two apart"))?;
    let alphabet = first.alphabet().union(second.alphabet());
    let judge = move |word: &Word| match (accepts(&first, word), accepts(&second, word)) {
        (one, other) if one == other => Err(objection(word, one)),
        _ => Ok(()),
    };
    Ok(Answer::Word { example, alphabet, judge: Arc::new(judge) })
}
