//! What a repair starts from: the DFA to edit, and the classes of the target.

use super::Draft;
use crate::algorithm::Options;
use crate::algorithm::decision::compare::{first_difference, separating_word};
use crate::algorithm::minimization::hopcroft::Hopcroft;
use crate::algorithm::prelude::*;
use crate::algorithm::search::ShortlexBfs;

/// A Myhill–Nerode class of the target, which is a state of its minimal DFA.
pub(super) type Class = StateId;

/// The class that each state of the DFA is to serve. A state with none becomes unreachable.
pub(super) type Classes = Vec<Option<Class>>;

/// The target is converted before the first step, where nothing can stop it, so it must be quick.
const MOST_TARGET_STATES: usize = 200_000;
const TOO_LARGE: &str = "a smaller target: its DFA may have at most 200,000 states";

pub(super) struct Problem {
    pub(super) mine: Draft,
    /// Complete and minimal.
    pub(super) target: Dfa,
    /// A complete DFA stays complete. A partial one may lose moves.
    pub(super) is_complete: bool,
    /// The class of the words that can never be accepted, whatever follows.
    pub(super) dead: Option<Class>,
    /// The classes that must have a state, those of shorter words first.
    pub(super) needed: Vec<Class>,
    pub(super) limits: Limits,
}

impl Problem {
    pub(super) fn of(input: &Input<'_>) -> Result<Self, AlgorithmError> {
        let (mine, limits) = (input.automaton(0)?, input.options.limits);
        let cells = mine.state_count().saturating_mul(mine.alphabet().len());
        limits.check(0, cells.saturating_mul(32), 0)?;
        Self::new(&mine, minimal_target(input)?, limits)
    }

    fn new(mine: &Automaton, target: Dfa, limits: Limits) -> Result<Self, AlgorithmError> {
        let is_complete = mine.kind() == Kind::Dfa;
        let is_dead = |&class: &Class| {
            !target.is_accepting(class) && target.row(class).iter().all(|&to| to == class)
        };
        let dead = target.states().find(is_dead);
        let mut by_word = ShortlexBfs::new(target.to_automaton());
        by_word.by_ref().for_each(drop);
        let mut needed = by_word.found().to_vec();
        needed.retain(|&class| is_complete || Some(class) != dead || class == target.start());
        let mine = Draft::of(mine, needed.len()).ok_or(AlgorithmError::Needs("a DFA"))?;
        Ok(Self { mine, target, is_complete, dead, needed, limits })
    }

    /// The edits that a new state takes until it serves a class, apart from the moves into it.
    pub(super) fn cost_of_new_state(&self, class: Class) -> usize {
        let unedited = if self.is_complete { Some(class) } else { self.dead };
        let moves = self.target.row(class).iter().filter(|&&to| Some(to) != unedited).count();
        1 + usize::from(self.target.is_accepting(class)) + moves
    }

    /// The shortlex-least suffix that must be accepted after the words of just one of two classes.
    pub(super) fn separator(&self, classes: [Class; 2]) -> Result<Suffix, AlgorithmError> {
        separating_word(&self.target.to_automaton(), classes, self.limits, &Watch::default())
    }

    /// The shortlex-least suffix that a state gets wrong for the words of a class. A missing move
    /// leads to no state.
    pub(super) fn misjudged(
        &self,
        draft: &Draft,
        state: Option<StateId>,
        class: Class,
    ) -> Result<Suffix, AlgorithmError> {
        let own = match state {
            Some(state) => draft.snapshot().started_at(vec![state]),
            None => Automaton::dead(draft.alphabet().clone()),
        };
        let target = self.target.to_automaton().started_at(vec![class]);
        // The two were within the limits, so the search of both at once is let through.
        first_difference([target, own], Limits::with_max_states(usize::MAX), &Watch::default())
    }

    /// Whether a word is in the target language.
    pub(super) fn wants(&self, word: &[SymbolId]) -> bool {
        self.target.is_accepting(self.class_of(word))
    }

    pub(super) fn class_of(&self, word: &[SymbolId]) -> Class {
        self.target.after(self.target.start(), word)
    }
}

/// A word, if there is one.
pub(super) type Suffix = Option<Vec<SymbolId>>;

/// The second operand as a minimal DFA. It is converted silently, since the steps are about the first.
fn minimal_target(input: &Input<'_>) -> Result<Dfa, AlgorithmError> {
    let states = input.options.limits.max_states().min(MOST_TARGET_STATES);
    let options = Options { limits: Limits::with_max_states(states), ..Options::default() };
    let convert = |given| (input.convert)(given, Need::CompleteDfa, &options, &Watch::default());
    let dfa = match input.operands.get(1).map(convert) {
        Some(Ok(Language::Automaton(dfa))) => Dfa::of(&dfa),
        Some(Err(AlgorithmError::Limit(LimitError::States(MOST_TARGET_STATES)))) => {
            return Err(AlgorithmError::Needs(TOO_LARGE));
        }
        Some(Err(refusal)) => return Err(refusal),
        _ => None,
    };
    let minimal = Hopcroft::new(dfa.ok_or(AlgorithmError::Needs("a target"))?).finish();
    let renamed = minimal.to_automaton().renamed(Names::numbered("t"));
    Ok(Dfa::of(&renamed).unwrap_or(minimal))
}
