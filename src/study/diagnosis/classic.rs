//! The classic mistakes. Each is an equation between the answer and the right language, and is named
//! only if that equation holds.

use super::{Counterexamples, Hint, Hints, Target, counting, if_affordable};
use crate::algorithm::AlgorithmError;
use crate::model::{
    Alphabet, Automaton, Kind, Language, Names, StateId, SymbolId, Transition, text,
};
use crate::study::queries::swapped;

/// Says so if a wrong word has a symbol that the right language knows nothing of.
pub(super) fn foreign_symbol(found: &Counterexamples, known: &Alphabet) -> Option<Hint> {
    let word = found.extra.clone()?;
    let symbol = word.ids(known).err()?;
    let text = format!("Yours uses the symbol `{symbol}`, which is not in the alphabet {known}.");
    Some(Hint { word: Some(word), ..Hint::new(text) })
}

/// A mistake in how the answer was made, and the first that fits its language.
pub(super) fn hints(answer: &Language, target: &Target<'_>) -> Hints {
    let mine = target.engine.recognizer(answer)?;
    let both = BothAutomata { mine: &mine, right: &target.automaton, target };
    let swapping = if matches!(answer, Language::Automaton(_)) { both.swapping()? } else { None };
    Ok(swapping.into_iter().chain(both.in_language()?).map(Hint::new).collect())
}

struct BothAutomata<'a> {
    mine: &'a Automaton,
    right: &'a Automaton,
    target: &'a Target<'a>,
}

type Found = Result<Option<String>, AlgorithmError>;

impl BothAutomata<'_> {
    fn are_equal(&self, first: &Automaton, second: &Automaton) -> Result<bool, AlgorithmError> {
        let [first, second] = [first, second].map(|it| Language::Automaton(it.clone()));
        let verdict = if_affordable(self.target.engine.equivalent(&first, &second))?;
        Ok(verdict.is_some_and(|verdict| verdict.holds))
    }

    /// The sentence of the first equation that holds.
    fn first<'a>(
        &self,
        equations: impl IntoIterator<Item = (&'a Automaton, &'a Automaton, &'a str)>,
    ) -> Found {
        for (left, right, sentence) in equations {
            if self.are_equal(left, right)? {
                return Ok(Some(sentence.to_owned()));
            }
        }
        Ok(None)
    }

    fn swapping(&self) -> Found {
        let advice = match self.mine.kind() {
            Kind::Dfa => return Ok(None),
            Kind::PartialDfa => {
                "a complete DFA: a word that meets a missing move is rejected both before and after. Fill in the missing moves first"
            }
            Kind::Nfa | Kind::EpsilonNfa => {
                "a complete DFA: in an NFA a word may have runs of both kinds, or none. Make it a DFA first"
            }
        };
        let text = format!(
            "Did you swap the accepting and rejecting states of an automaton for the complement? That works only for {advice}."
        );
        self.first([(&swapped(self.mine), &swapped(self.right), &*text)])
    }

    fn in_language(&self) -> Found {
        let (mine, right) = (self.mine, self.right);
        let only_epsilon = match right.accepts("") {
            true => "Only the empty word is wrong: ε must be accepted. Every other word is right.",
            false => "Only the empty word is wrong: ε must be rejected. Every other word is right.",
        };
        let nothing = Automaton::dead(right.alphabet().clone());
        let everything = then_anything(&swapped(&nothing));
        let plain = self.first([
            (mine, &with_epsilon_toggled(right), only_epsilon),
            (mine, &nothing, "Yours accepts no word at all."),
            (mine, &everything, "Yours accepts every word over the alphabet."),
            (
                mine,
                &swapped(right),
                "Yours is the complement: it accepts exactly the words that must be rejected.",
            ),
        ])?;
        if plain.is_some() {
            return Ok(plain);
        } else if let Some(Some(miscount)) = if_affordable(counting::miscount(mine, self.target))? {
            return Ok(Some(miscount));
        }
        let symbols =
            text::and(right.alphabet().ids().map(|id| right.alphabet().quote_label(Some(id))));
        let exchange = format!(
            "Yours has {symbols} the wrong way round: exchange them everywhere, and it is right."
        );
        let alike = self.first([
            (mine, &right.reversed(), "Yours is the reverse: it accepts exactly the right words written backwards."),
            (mine, &exchanged(right), &*exchange),
            (mine, &then_anything(right), "Yours accepts every word that only begins with a right word, as if “contains” stood for “ends with”. What comes later must be able to spoil a word."),
            (mine, &anything_then(right), "Yours accepts every word that only ends with a right word, as if “contains” stood for “begins with”. What comes first must be able to spoil a word."),
            (&repeated(mine), right, "Yours does not repeat. The right words are exactly those made of any number of your words, one after another."),
            (mine, &repeated(right), "Yours repeats where it must not: it accepts any number of right words, one after another."),
        ])?;
        if alike.is_some() { Ok(alike) } else { self.forgotten_ends() }
    }

    /// Σ* is missing at one end or both. That is said only of an end that has no loop at all: many
    /// an answer with one wrong move would be right too, with Σ* added.
    fn forgotten_ends(&self) -> Found {
        let (mine, right) = (self.mine, self.right);
        let before = self.begins_without_loop(mine)?;
        let after = self.begins_without_loop(&mine.reversed())?;
        let cases = [
            (
                after,
                then_anything(mine),
                "Yours stops too soon. It would be right if any symbols could follow the words that it accepts.",
            ),
            (
                before,
                anything_then(mine),
                "Yours starts too strictly. It would be right if any symbols could come before the words that it accepts.",
            ),
            (
                before && after,
                anything_then(&then_anything(mine)),
                "Yours would be right if any symbols could come both before and after the words that it accepts.",
            ),
        ];
        let possible = cases.iter().filter(|(is_possible, ..)| *is_possible);
        self.first(possible.map(|(_, widened, sentence)| (widened, right, *sentence)))
    }

    fn begins_without_loop(&self, automaton: &Automaton) -> Result<bool, AlgorithmError> {
        let minimal =
            if_affordable(self.target.engine.minimal(&Language::Automaton(automaton.clone())))?;
        Ok(minimal.is_some_and(|dfa| dfa.transitions().all(|t| !dfa.starts().contains(&t.to))))
    }
}

/// An automaton with the states and moves of another, and perhaps one more state.
fn rebuilt(
    like: &Automaton,
    starts: Vec<StateId>,
    accepting: impl Iterator<Item = bool>,
    moves: impl Iterator<Item = Transition>,
) -> Automaton {
    let alphabet = like.alphabet().clone();
    Automaton::new(alphabet, Names::numbered("q"), starts, accepting.collect(), moves)
}

fn acceptance(automaton: &Automaton) -> impl Iterator<Item = bool> {
    automaton.states().map(|state| automaton.is_accepting(state))
}

/// The first two symbols exchanged, if they are the only two.
fn exchanged(automaton: &Automaton) -> Automaton {
    let is_binary = automaton.alphabet().len() == 2;
    let other = |id: SymbolId| if is_binary { SymbolId::new(1 - id.index()) } else { id };
    let moves = automaton.transitions().map(|t| Transition { label: t.label.map(other), ..t });
    rebuilt(automaton, automaton.starts().to_vec(), acceptance(automaton), moves)
}

/// With one more state, which `links` joins to the others.
fn extended(
    automaton: &Automaton,
    is_start: bool,
    accepts: bool,
    links: impl FnOnce(StateId) -> Vec<Transition>,
) -> Automaton {
    let new = StateId::new(automaton.state_count());
    let starts = if is_start { vec![new] } else { automaton.starts().to_vec() };
    let moves = automaton.transitions().chain(links(new));
    rebuilt(automaton, starts, acceptance(automaton).chain([accepts]), moves)
}

/// A DFA that judges ε the other way.
fn with_epsilon_toggled(dfa: &Automaton) -> Automaton {
    let first_moves = dfa.starts().iter().flat_map(|&start| dfa.transitions_from(start));
    extended(dfa, true, !dfa.accepts(""), |from| {
        first_moves.map(|t| Transition { from, ..t }).collect()
    })
}

fn loops(automaton: &Automaton, state: StateId) -> impl Iterator<Item = Transition> {
    automaton.alphabet().ids().map(move |id| Transition { from: state, label: Some(id), to: state })
}

fn into_starts(automaton: &Automaton, from: StateId) -> impl Iterator<Item = Transition> {
    automaton.starts().iter().map(move |&to| Transition { from, label: None, to })
}

fn out_of_accepting(automaton: &Automaton, to: StateId) -> impl Iterator<Item = Transition> {
    let accepting = automaton.accepting_states();
    accepting.map(move |from| Transition { from, label: None, to })
}

/// LΣ*.
fn then_anything(own: &Automaton) -> Automaton {
    extended(own, false, true, |new| out_of_accepting(own, new).chain(loops(own, new)).collect())
}

/// Σ*L.
fn anything_then(own: &Automaton) -> Automaton {
    extended(own, true, false, |new| into_starts(own, new).chain(loops(own, new)).collect())
}

/// L*.
fn repeated(own: &Automaton) -> Automaton {
    extended(own, true, true, |new| {
        into_starts(own, new).chain(out_of_accepting(own, new)).collect()
    })
}
