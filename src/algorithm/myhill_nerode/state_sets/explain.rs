//! The words and pictures of forward and backward sets.

use super::{Converse, RowId, StateSets, Step};
use crate::algorithm::myhill_nerode::flipped;
use crate::algorithm::nondeterminism::wording::{each_move, reached_answer};
use crate::algorithm::prelude::*;

impl Explain for StateSets {
    fn pseudocode(&self) -> &'static [&'static str] {
        self.either(
            &[
                "forward(ε) ← the start states",
                "forward(wa) ← where a leads",
                "  from the states of forward(w)",
                "close each set under ε-moves",
                "equal sets: equivalent prefixes",
            ],
            &[
                "backward(ε) ← the accepting states",
                "backward(aw) ← from where a leads",
                "  to a state of backward(w)",
                "add what enters a set by ε-moves",
                "equal sets: equivalent suffixes",
            ],
        )
    }

    fn phase(&self, step: &Step) -> Phase {
        match *step {
            Step::Find(row) if self.asked.is_empty() => {
                Phase::numbered("length", self.rows[row].length)
            }
            Step::Find(_) => Phase::numbered("word", self.finished.len() + 1),
            Step::Compare | Step::Converse => Phase::named("equivalence"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let (direction, words) = (self.direction(), self.either("prefixes", "suffixes"));
        match at {
            At::Start => Narration::aside(format!(
                "The {direction} set of a word is the set of states {}. {}",
                self.either("that the word reaches", "from which the word is accepted"),
                match self.asked.is_empty() {
                    true => "Find every such set, taking the shortest words first.",
                    false => self.either(
                        "Build it one symbol at a time, from the left.",
                        "Build it one symbol at a time, from the right."
                    ),
                }
            )),
            At::After(&Step::Find(row)) => Narration::at(
                usize::from(self.rows[row].parent.is_some()),
                self.derivation(row) + &self.novelty(row),
            ),
            At::After(Step::Compare) => Narration::at(4, self.comparison().unwrap_or_default()),
            At::After(Step::Converse) => Narration::at(
                4,
                format!(
                    "Equal {direction} sets make {words} equivalent. {}",
                    match (self.counterexample(), &self.converse) {
                        (Some(instance), _) => format!("The converse fails here: {instance}"),
                        (_, Some(Converse::Holds)) => format!(
                            "The converse can fail, but not in this automaton: words with different {direction} sets are never equivalent here."
                        ),
                        _ => "The converse can fail, but there are too many sets here to look for an instance.".to_owned(),
                    }
                ),
            ),
            At::End => Narration::aside(self.conclusion()),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let found = if let Some(&Step::Find(row)) = at.step() { Some(row) } else { None };
        let parent = found.and_then(|row| self.rows[row].parent);
        let before = parent.map(|(shorter, _)| self.members(shorter)).unwrap_or_default();
        let lit = match (at, &self.converse) {
            (At::After(&Step::Find(row)), _) => self.members(row),
            (At::After(Step::Converse), Some(Converse::Fails(words))) => {
                words.iter().flat_map(|word| self.set_of(word)).collect()
            }
            _ => self.finished.iter().flat_map(|&row| self.members(row)).collect(),
        };
        let (focus, label) = (lit.first().copied(), parent.map(|(_, symbol)| Some(symbol)));
        let lit = FxHashSet::from_iter(lit);
        let automaton = AutomatonView::new(Side::First, &self.automaton)
            .states(move |state| Tone::Active.when(lit.contains(&state)))
            .moves(move |t| {
                let known_end = self.either(t.from, t.to);
                Tone::Active
                    .when(Some(t.label) == label && before.binary_search(&known_end).is_ok())
            })
            .focus(focus)
            .focus_column(label);
        let cell = move |index, column| {
            let row = RowId::new(index);
            let is_repeat = self.asked.is_empty() && self.first_with[self.rows[row].set] != row;
            let tone = Tone::New
                .when(Some(row) == found)
                .or(Tone::Active.when(parent.is_some_and(|(shorter, _)| shorter == row)))
                .or(Tone::Muted.when(is_repeat));
            let text = match column {
                0 => self.spell(&self.word(row)),
                _ => self.automaton.set_name(&self.members(row)),
            };
            Span::new(text, tone).about(Target::Item(index)).into()
        };
        let sets = Table::new(["word", "states"], self.rows.len(), cell)
            .focus(found.or(self.finished.last().copied()).map(|row| (row.index(), 0)));
        vec![
            Panel::new("sets", sets).titled(self.either("Forward sets", "Backward sets")),
            Panel::new("transitions", automaton),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Item(index) = target else { return None };
        let row = RowId::new(index);
        Some(format!("{} {}", self.derivation(row), self.verdict(row)))
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        matches!(*step, Step::Find(row) if target == Target::Item(row.index()))
    }

    fn question(&self, step: &Step) -> Option<Question> {
        match (*step, &self.asked[..]) {
            (Step::Find(row), _) => {
                let before = self.rows[row].parent.map(|(shorter, a)| (self.members(shorter), a));
                let before = before.as_ref().map(|(states, symbol)| (&states[..], *symbol));
                Some(Question::new(
                    "set",
                    format!(
                        "What is the {} set of {}?",
                        self.direction(),
                        self.quote(&self.word(row))
                    ),
                    self.either(
                        "In which states can the automaton be after the word, with any ε-moves?",
                        "From which states can the word lead to an accepting state?",
                    ),
                    match self.is_backward {
                        false => reached_answer(&self.automaton, before)?,
                        true => self.backward_answer(row)?,
                    },
                ))
            }
            (Step::Compare, [u, v]) => Some(Question::new(
                "equivalent",
                format!("Are {} and {} equivalent?", self.quote(u), self.quote(v)),
                "Equal sets settle it. With different sets, look for a word that completes just one.",
                Answer::yes_or_no(self.separator == Some(None), self.comparison()?),
            )),
            (Step::Compare | Step::Converse, _) => None,
        }
    }
}

impl StateSets {
    fn either<T>(&self, forward: T, backward: T) -> T {
        if self.is_backward { backward } else { forward }
    }

    pub(super) fn direction(&self) -> &'static str {
        self.either("forward", "backward")
    }

    fn spell(&self, word: &[SymbolId]) -> String {
        self.automaton.alphabet().spell(&flipped(word.to_vec(), self.is_backward))
    }

    fn quote(&self, word: &[SymbolId]) -> String {
        self.automaton.alphabet().quote(&self.spell(word))
    }

    fn set_of(&self, word: &[SymbolId]) -> Vec<StateId> {
        self.reader.nfa().after(self.reader.nfa().starts(), word)
    }

    /// `forward(ab) = {p,q}`.
    fn equation(&self, word: &[SymbolId], set: &[StateId]) -> String {
        format!("{}({}) = {}", self.direction(), self.spell(word), self.automaton.set_name(set))
    }

    fn row_equation(&self, row: RowId) -> String {
        self.equation(&self.word(row), &self.members(row))
    }

    /// The states of a word's set that are there without a last ε-move.
    fn direct(&self, row: RowId) -> Vec<StateId> {
        match self.rows[row].parent {
            None => self.reader.nfa().starts().to_vec(),
            Some((shorter, symbol)) => self.reader.nfa().moved(&self.members(shorter), symbol),
        }
    }

    fn derivation(&self, row: RowId) -> String {
        let (direct, mut added) = (self.direct(row), self.members(row));
        added.retain(|state| direct.binary_search(state).is_err());
        let named = self.automaton.set_name(&direct);
        let reason = match self.rows[row].parent {
            None if direct.is_empty() => "No state is accepting".to_owned(),
            None => self.either(
                format!("Before any symbol is read, the automaton is at its start, {named}"),
                format!("The empty word is accepted from an accepting state, which gives {named}"),
            ),
            Some((shorter, symbol)) => {
                let (known, read) = (
                    self.row_equation(shorter),
                    self.automaton.alphabet().quote_label(Some(symbol)),
                );
                match (self.is_backward, direct.is_empty()) {
                    (false, true) => format!("No move on {read} leaves {known}"),
                    (true, true) => format!("No move on {read} enters {known}"),
                    (false, false) => format!(
                        "From {known}, {read} takes {}",
                        each_move(&self.automaton, &self.members(shorter), symbol)
                    ),
                    (true, false) => format!("A move on {read} enters {known} from {named}"),
                }
            }
        };
        let closure = match (&added[..], self.automaton.set_name(&added)) {
            ([], _) => String::new(),
            (_, added) => self.either(
                format!(", and ε-moves lead on to {added}"),
                format!(", and ε-moves lead there from {added}"),
            ),
        };
        format!("{reason}{closure}. So {}.", self.row_equation(row))
    }

    /// Whether a listed set has been met before.
    fn novelty(&self, row: RowId) -> String {
        match self.first_with[self.rows[row].set] {
            _ if !self.asked.is_empty() || self.rows[row].parent.is_none() => String::new(),
            first if first == row => " That set is new.".to_owned(),
            first => format!(" That is the set of {} again.", self.quote(&self.word(first))),
        }
    }

    /// What a word's set says about the word itself.
    fn verdict(&self, row: RowId) -> String {
        let (word, kind) = (self.quote(&self.word(row)), self.either("accepting", "start"));
        match self.members(row).into_iter().find(|&state| self.reader.nfa().is_accepting(state)) {
            Some(state) => format!(
                "It has the {kind} state {}, so {word} is accepted.",
                self.automaton.name(state)
            ),
            None => format!("It has no {kind} state, so {word} is rejected."),
        }
    }

    /// Whether the user's two words are equivalent, once they have been compared.
    pub(super) fn comparison(&self) -> Option<String> {
        let [u, v] = &self.asked[..] else { return None };
        let (both, direction) = (and([u, v].map(|word| self.quote(word))), self.direction());
        let test = self.either("suffix", "prefix");
        Some(match self.separator.as_ref()? {
            None if self.asked_refute_converse() => format!(
                "{both} have different {direction} sets, and yet they are equivalent: every {test} completes both or neither."
            ),
            None => format!(
                "{both} have the same {direction} set, so they are equivalent: every {test} completes both or neither."
            ),
            Some(separator) => {
                let completes =
                    self.reader.nfa().any_accepting(&self.set_of(&[&u[..], separator].concat()));
                let [yes, no] =
                    if completes { [u, v] } else { [v, u] }.map(|word| self.quote(word));
                format!(
                    "{both} have different {direction} sets, and they are not equivalent: the {test} {} completes {yes} but not {no}.",
                    self.quote(separator)
                )
            }
        })
    }

    /// Two equivalent words with different sets, if the search has found some.
    pub(super) fn counterexample(&self) -> Option<String> {
        let Some(Converse::Fails(words)) = &self.converse else { return None };
        Some(format!(
            "{} differ, and yet every {} completes both {} or neither.",
            and(words.iter().map(|word| self.equation(word, &self.set_of(word)))),
            self.either("suffix", "prefix"),
            and(words.iter().map(|word| self.quote(word)))
        ))
    }

    fn conclusion(&self) -> String {
        let result = |&row: &RowId| format!("{}. {}", self.row_equation(row), self.verdict(row));
        match (&self.finished[..], self.first_with.len()) {
            ([], 1) => format!(
                "No symbol gives a new set, so every word has the same {} set.",
                self.direction()
            ),
            ([], sets) => format!(
                "No longer word gives a new set, so every word has one of these {}.",
                count(sets, &format!("{} set", self.direction()))
            ),
            (rows, _) => format!("So {}", text::join(rows.iter().map(result), " And ")),
        }
    }

    fn backward_answer(&self, row: RowId) -> Option<Answer> {
        let (direct, members) = (self.direct(row), self.members(row));
        let (has, lacks) = match self.rows[row].parent {
            None => ("is accepting".to_owned(), "cannot accept without reading".to_owned()),
            Some((shorter, symbol)) => {
                let (read, known) = (
                    self.automaton.alphabet().quote_label(Some(symbol)),
                    self.row_equation(shorter),
                );
                (
                    format!("moves on {read} into {known}"),
                    format!("has no way on {read} into {known}"),
                )
            }
        };
        states_answer(&self.automaton, |state| match members.contains(&state) {
            true if direct.contains(&state) => (true, has.clone()),
            true => (true, format!("leads by ε-moves to a state that {has}")),
            false => (false, lacks.clone()),
        })
    }
}
