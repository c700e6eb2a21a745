//! The words and pictures of pumping a word.

use super::{Pumping, Step};
use crate::algorithm::prelude::*;

/// The most cells that the name of a state fills under the tape.
const WIDEST_CAPTION: usize = 8;

impl Explain for Pumping {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "take a word w of length ≥ p",
            "read w until a state repeats",
            "  x ← before the loop; y ← the loop",
            "z ← the rest of w",
            "for each i, run xyⁱz",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(match step {
            Step::Choose => "word",
            Step::Read { .. } | Step::Finish => "run",
            Step::Pump(_) => "pumping",
        })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let (alphabet, p) = (self.dfa.alphabet(), self.dfa.state_count());
        match (at, self.parts()) {
            (At::Start, _) => Narration::aside(format!(
                "The DFA has p = {}. An accepted word of length {p} or more makes at least {} visits to states, so some state must come twice: a loop that can be repeated.",
                count(p, "state"),
                p + 1
            )),
            (At::After(Step::Choose), _) => Narration::at(
                0,
                match &self.word {
                    Some(word) => format!(
                        "The first accepted word of length {p} or more is {}, so take that.",
                        alphabet.quote_word(word)
                    ),
                    None => format!(
                        "No word of length {p} or more is accepted, so there is none to take."
                    ),
                },
            ),
            (At::After(&Step::Read { from, symbol }), parts) => {
                Narration::at(1 + usize::from(parts.is_some()), self.reading(from, symbol))
            }
            (At::After(Step::Finish), Some([_, _, z])) => Narration::at(
                3,
                format!(
                    "From {}, z = {} {}, so the word is {}.",
                    self.looping(),
                    alphabet.quote_word(z),
                    self.ending(self.state),
                    self.judgement(self.state)
                ),
            ),
            (At::After(&Step::Pump(i)), Some(parts)) => Narration::at(4, self.pumping(parts, i)),
            (_, Some(_)) if self.accepts(self.state) => Narration::aside(format!(
                "y is not empty and |xy| = {} ≤ p. Since y leads from the state {} back to it, xyⁱz is accepted for every i{}.",
                self.path.len() - 1,
                self.looping(),
                if self.read < p {
                    ", although the word is shorter than p"
                } else {
                    ", as the lemma promises"
                }
            )),
            (_, Some(_)) => Narration::aside(
                "The word is rejected, so the lemma says nothing about it. The loop still works, though: xyⁱz is rejected for every i.",
            ),
            (_, None) => {
                Narration::aside(format!("There is nothing to pump: {}.", self.why_no_loop()))
            }
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (alphabet, word) = (self.dfa.alphabet(), self.word.as_deref().unwrap_or_default());
        let (latest, exponent) = match at.step() {
            Some(&Step::Read { from, symbol }) => (Some((from, Some(symbol))), None),
            Some(&Step::Pump(i)) => (None, Some(i)),
            _ => (None, None),
        };
        // The repeated state was last visited at the end of the loop, but is left at its beginning.
        let is_on_loop = move |t: Transition| {
            let (Some((first, second)), Some(&visit)) = (self.repeat, self.visits.get(&t.from))
            else {
                return false;
            };
            visit >= first && t.label == Some(word[if visit == second { first } else { visit }])
        };
        let current = self.path.last().copied();
        let view = AutomatonView::new(Side::First, &self.dfa)
            .states(move |state| Tone::Active.when(Some(state) == current))
            .moves(move |t| Tone::Active.when(Some((t.from, t.label)) == latest || is_on_loop(t)))
            .focus(current);
        let mut panels = vec![Panel::new("transitions", view)];
        let origin = format!("from {}", self.dfa.name(self.path[0]));
        let tape =
            |track: Track<'a>| Panel::new("tape", Tape { tracks: vec![track.before(origin)] });
        let Some(parts) = self.parts() else {
            let state_after = move |position: usize| {
                let name = self.path.get(position + 1).map(|&state| self.dfa.name(state));
                Span::muted(text::clip(&name.unwrap_or_default(), WIDEST_CAPTION))
            };
            let track = Track::new(word.len(), move |at| alphabet.label(Some(word[at])).into());
            let track = track.captions(state_after).head(self.read);
            panels.extend(self.word.is_some().then(|| tape(track)));
            return panels;
        };
        let track = Track::pumped(alphabet, parts.map(<[_]>::to_vec), exponent.unwrap_or(1));
        let track = if self.read < word.len() {
            track.head(self.read)
        } else {
            track.after(self.verdict(self.state))
        };
        let pumped = Table::new(["i", "xyⁱz", ""], self.ends.len(), move |row, column| {
            let i = self.exponents[row];
            let tone = Tone::New.when(Some(i) == exponent);
            let span = match column {
                0 => Span::new(i.to_string(), tone),
                1 => Span::new(text::clip(&self.pumped(parts, i), 60), tone),
                _ => self.verdict(self.ends[row]),
            };
            span.about(Target::Item(i)).into()
        });
        panels.extend([Panel::new("pumped-words", pumped), tape(track)]);
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Item(i) => Some(self.pumping(self.parts()?, i)),
            Target::State(_, state) => {
                let visits = self.path.iter().enumerate().filter(|&(_, &visited)| visited == state);
                let visits = Vec::from_iter(visits.map(|(read, _)| count(read, "symbol")));
                (!visits.is_empty()).then(|| {
                    format!(
                        "The run is in {} after {}.",
                        self.dfa.name(state),
                        visits.join(", and again after ")
                    )
                })
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match *step {
            Step::Read { .. } => {
                self.state.is_some_and(|state| target == Target::State(Side::First, state))
            }
            Step::Pump(i) => target == Target::Item(i),
            Step::Choose | Step::Finish => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        match *step {
            Step::Read { from, symbol } => Some(Question::new(
                "repeats-state",
                format!(
                    "Does reading {} in {} repeat a state?",
                    self.dfa.alphabet().quote_label(Some(symbol)),
                    self.dfa.name(from)
                ),
                "Compare the target with the states visited so far, the start among them.",
                Answer::yes_or_no(
                    self.repeat.is_some(),
                    format!("the run {}", self.ending(self.state)),
                ),
            )),
            Step::Pump(i) if i != 1 => Some(Question::new(
                "pumped-word",
                format!("Is xy{}z accepted?", text::superscript(i)),
                "In which state does z begin, however often y is read?",
                Answer::yes_or_no(
                    self.accepts(self.state),
                    format!(
                        "z still begins in {}, and {}",
                        self.looping(),
                        self.ending(self.state)
                    ),
                ),
            )),
            Step::Choose | Step::Finish | Step::Pump(_) => None,
        }
    }
}

impl Pumping {
    fn reading(&self, from: StateId, symbol: SymbolId) -> String {
        let alphabet = self.dfa.alphabet();
        let (from, read) = (self.dfa.name(from), alphabet.quote_label(Some(symbol)));
        let Some(to) = self.state else {
            return format!("{from} has no move on {read}, so the run dies.");
        };
        let moved = format!("On {read}, {from} moves to {}", self.dfa.name(to));
        match self.parts().map(|parts| parts.map(|part| alphabet.quote_word(part))) {
            None => format!("{moved}, which the run has not visited before."),
            Some([x, y, z]) => format!(
                "{moved}: the first repeated state. So x = {x} leads to it, y = {y} loops back to it, and z = {z} is the rest."
            ),
        }
    }

    /// The name of the state that repeats.
    fn looping(&self) -> String {
        self.path.last().map(|&state| self.dfa.name(state)).unwrap_or_default()
    }

    fn ending(&self, end: Option<StateId>) -> String {
        end.map_or("comes to a missing move".to_owned(), |state| {
            format!("leads to {}", self.dfa.name(state))
        })
    }

    fn verdict(&self, end: Option<StateId>) -> Span {
        Span::new(self.judgement(end), Tone::verdict(self.accepts(end)))
    }

    fn pumping(&self, parts: [&[SymbolId]; 3], i: usize) -> String {
        let turns = match i {
            0 => "Skip the loop".to_owned(),
            1 => "Go round once, as the word itself does".to_owned(),
            2 => "Go round twice".to_owned(),
            _ => format!("Go round {}", count(i, "time")),
        };
        format!(
            "{turns}: z begins in {} all the same, so xy{}z = {} is {}.",
            self.looping(),
            text::superscript(i),
            text::clip(&self.pumped(parts, i), 60),
            self.judgement(self.state)
        )
    }
}
