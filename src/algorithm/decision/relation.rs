//! What a comparison claims about two languages, and the words that every method has for it.

use crate::algorithm::Operand;
use crate::algorithm::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::algorithm) enum Relation {
    Equal,
    Included,
}

impl Relation {
    /// Whether a word refutes it, given which of the two sides accept the word.
    #[inline]
    pub(super) fn is_refuted_by(self, [first, second]: [bool; 2]) -> bool {
        match self {
            Self::Equal => first != second,
            Self::Included => first && !second,
        }
    }

    /// The word that a verdict begins with.
    pub(in crate::algorithm) fn claim(self) -> &'static str {
        if self == Self::Equal { "equivalent" } else { "included" }
    }

    /// The answer, given the witness if there is one, and which sides accept it.
    pub(super) fn verdict(self, witness: Option<(Word, [bool; 2])>) -> Verdict {
        let side = |accepts: [bool; 2]| if accepts[0] { Operand::First } else { Operand::Second };
        Verdict::unless_refuted(self.claim(), witness.map(|(word, accepts)| (word, side(accepts))))
    }

    /// What is so in a pair that refutes it, as a clause.
    pub(super) fn bad_pair(self) -> &'static str {
        match self {
            Self::Equal => "just one side accepts",
            Self::Included => "the first accepts and the second does not",
        }
    }

    /// That it holds, as a clause.
    pub(super) fn conclusion(self) -> &'static str {
        match self {
            Self::Equal => "the languages are equivalent",
            Self::Included => "the first language is included in the second",
        }
    }

    /// That this word refutes it.
    pub(super) fn refutation(self, word: &str, accepts: [bool; 2]) -> String {
        let (yes, no) = if accepts[0] { ("first", "second") } else { ("second", "first") };
        let answer = match self {
            Self::Equal => "The languages differ",
            Self::Included => "The first is not included in the second",
        };
        format!(
            "{answer}: {word} is accepted by the {yes} and rejected by the {no}. No shorter word shows it."
        )
    }

    /// Whether a pair refutes it, and why.
    pub(super) fn judgement(self, accepts: [bool; 2]) -> String {
        let not = if self.is_refuted_by(accepts) { "" } else { "not " };
        let who = who_accepts(accepts);
        format!("In this pair {who}, so a word that leads here is {not}a counterexample.")
    }
}

fn who_accepts(accepts: [bool; 2]) -> &'static str {
    match accepts {
        [true, true] => "both accept",
        [true, false] => "only the first accepts",
        [false, true] => "only the second accepts",
        [false, false] => "neither accepts",
    }
}

/// The runs of a word in both automata, given where each ends and whether it accepts there.
pub(super) fn tape(
    word: &Word,
    end: impl Fn(usize) -> String,
    accepts: [bool; 2],
) -> Panel<'static> {
    let trace = |(side, origin): (usize, &str)| Trace {
        origin: origin.to_owned(),
        word: word.clone(),
        end: end(side),
        accepted: accepts[side],
    };
    Panel::new("tape", Tape::of([(0, "first"), (1, "second")].map(trace)))
}

/// The question about the pair that the automata are in at the start, or else after a move.
pub(super) fn accepted_by(
    after: Option<(String, String)>,
    pair: &str,
    accepts: [bool; 2],
) -> Question {
    let place = match after {
        Some((from, symbol)) => format!("After {from} reads {symbol}"),
        None => "Before any symbol is read".to_owned(),
    };
    let answers = [
        ("both", [true, true]),
        ("first", [true, false]),
        ("second", [false, true]),
        ("neither", [false, false]),
    ];
    let candidates = answers.map(|(name, answer)| Candidate {
        name: name.to_owned(),
        belongs: answer == accepts,
        reason: format!("the pair is {pair}, where {}", who_accepts(accepts)),
    });
    Question::new(
        "accepted-by",
        format!("{place}, which automaton accepts?"),
        "Move each side in its own table.",
        Answer::Choice(candidates.into()),
    )
}
