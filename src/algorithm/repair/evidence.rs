//! The words that show why an edit is needed, and the sentences about them.

use super::edit::{Fault, cell_name};
use super::plan::Plan;
use super::problem::Problem;
use super::{Draft, Edit};
use crate::algorithm::prelude::*;

/// An edit of a plan, and the DFA just before it.
pub(super) struct Case<'a> {
    pub(super) problem: &'a Problem,
    pub(super) plan: &'a Plan,
    pub(super) draft: &'a Draft,
    pub(super) number: usize,
}

/// Two words that lead to one state, though a suffix separates them.
pub(super) struct Confusion {
    pub(super) state: StateId,
    /// The word that belongs there, and the word that does not.
    pub(super) words: [Vec<SymbolId>; 2],
    pub(super) suffix: Vec<SymbolId>,
}

impl Confusion {
    /// Each word followed by the suffix.
    pub(super) fn continued(&self) -> [Vec<SymbolId>; 2] {
        self.words.each_ref().map(|word| [&word[..], &self.suffix].concat())
    }
}

/// `accepted` or `rejected`.
pub(super) fn verdict(accepts: bool) -> &'static str {
    if accepts { "accepted" } else { "rejected" }
}

impl Case<'_> {
    pub(super) fn edit(&self) -> Edit {
        self.plan.edits[self.number]
    }

    pub(super) fn word(&self) -> Vec<SymbolId> {
        self.plan.word_of(self.number)
    }

    fn quote(&self, word: &[SymbolId]) -> String {
        self.draft.alphabet().quote_word(word)
    }

    pub(super) fn confusion(&self) -> Option<Confusion> {
        let state = self.plan.confused_at(self.number)?;
        let words = [self.plan.word_to(state, self.number)?, self.word()];
        let classes = words.each_ref().map(|word| self.problem.class_of(word));
        Some(Confusion { state, words, suffix: self.problem.separator(classes).ok()?? })
    }

    /// The state that the edit's word leads to before the edit.
    pub(super) fn reached(&self) -> Option<StateId> {
        match self.edit() {
            Edit::Redirect { old, .. } => old,
            Edit::Start { old, .. } => Some(old),
            Edit::Toggle { state, .. } | Edit::AddState { state, .. } => Some(state),
        }
    }

    /// The shortest suffix after which the edit's word is still judged wrongly.
    pub(super) fn misjudged_suffix(&self) -> Option<Vec<SymbolId>> {
        let class = self.problem.class_of(&self.word());
        self.problem.misjudged(self.draft, self.reached(), class).ok()?
    }

    /// `The words a and ba both lead to q1`.
    pub(super) fn meeting(&self, confusion: &Confusion) -> String {
        let [kept, stray] = confusion.words.each_ref().map(|word| self.quote(word));
        format!("The words {kept} and {stray} both lead to {}", self.draft.name(confusion.state))
    }

    /// `the suffix b separates them: ab must be accepted, and bab must be rejected`.
    pub(super) fn separation(&self, confusion: &Confusion) -> String {
        let [kept, stray] = confusion.continued().map(|word| self.requirement(&word));
        match &confusion.suffix[..] {
            [] => format!("{kept}, and {stray}"),
            suffix => {
                format!("the suffix {} separates them: {kept}, and {stray}", self.quote(suffix))
            }
        }
    }

    /// `ab must be accepted`.
    pub(super) fn requirement(&self, word: &[SymbolId]) -> String {
        format!("{} must be {}", self.quote(word), verdict(self.problem.wants(word)))
    }

    /// What goes wrong, where no two words are confused.
    pub(super) fn symptom(&self) -> String {
        let (word, name) = (self.word(), |state| self.draft.name(state));
        let (spelt, suffix) = (self.quote(&word), self.misjudged_suffix());
        let whole = [&word[..], suffix.as_deref().unwrap_or_default()].concat();
        let (must, is) = (self.requirement(&whole), verdict(!self.problem.wants(&whole)));
        match (self.edit(), self.reached().map(name), suffix.as_deref()) {
            (Edit::Redirect { state, symbol, .. }, None, _) => format!(
                "The word {must}, but its run stops in {}, which has no move on {}.",
                name(state),
                self.draft.alphabet().quote_label(Some(symbol))
            ),
            (Edit::Start { .. }, Some(start), _) => {
                format!("The word {must}, but from the start state {start} it is {is}.")
            }
            (_, Some(state), Some([])) => {
                format!("The word {must}, but it ends in {state}, where it is {is}.")
            }
            (_, Some(state), Some(suffix)) => format!(
                "The word {spelt} leads to {state}, and from there {} is {is}. But {must}.",
                self.quote(suffix)
            ),
            (_, state, _) => format!(
                "The word {spelt} leads to {}, but that state is needed for other words.",
                state.unwrap_or_default()
            ),
        }
    }

    /// What the edit changes, as a noun: `the move δ(q1, a)`.
    pub(super) fn culprit(&self) -> String {
        match self.edit() {
            Edit::Redirect { state, symbol, old, .. } => {
                let missing = if old.is_none() { "missing " } else { "" };
                format!("the {missing}move {}", cell_name(self.draft, state, symbol))
            }
            Edit::Start { .. } => "the choice of the start state".to_owned(),
            Edit::Toggle { state, .. } | Edit::AddState { state, .. } => {
                format!("whether {} accepts", self.draft.name(state))
            }
        }
    }

    pub(super) fn fault(&self) -> Fault {
        let word = self.word();
        let (reason, wrong) = match self.confusion() {
            Some(both) => {
                let is_wrong = |word: &Vec<_>| self.draft.accepts(word) != self.problem.wants(word);
                let reason = format!("{}. But {}.", self.meeting(&both), self.separation(&both));
                (reason, both.continued().into_iter().find(is_wrong))
            }
            None => (self.symptom(), self.misjudged_suffix().map(|rest| [word, rest].concat())),
        };
        let state = match self.edit() {
            Edit::Redirect { state, old: None, .. } => state,
            _ => self.reached().unwrap_or(self.draft.start),
        };
        let word = wrong.map(|word| self.draft.alphabet().word(&word));
        Fault { state, reason, word, edit: self.edit(), culprit: self.culprit() }
    }
}
