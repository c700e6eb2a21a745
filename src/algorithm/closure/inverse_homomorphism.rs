//! The inverse image under a homomorphism: the words whose images are in a language.
//!
//! The states stay. Reading a symbol takes a state wherever reading its whole image used to, so a
//! DFA stays a DFA. The result is over the symbols that the map names.

use std::sync::Arc;

use super::construction::{is, states_answer};
use super::map::Map;
use super::operand;
use crate::algorithm::prelude::*;
use crate::algorithm::search;
use crate::model::{Limits, Symbol};

pub(super) const ENTRY: Entry = Entry {
    name: "inverse-homomorphism",
    title: "inverse homomorphism",
    topic: Topic::Closure,
    aliases: &["preimage", "inverse image", "inverse morphism"],
    purpose: "Builds an automaton for the words that a homomorphism maps into a language.",
    cost: "Each image is run once from each state.",
    parameters: &[Parameter::Map("Image of each new symbol, as in a=01,b=")],
    methods: &[
        Method::only(&[Need::Deterministic], Preimage::start)
            .called("dfa", "on a DFA, which gives a DFA"),
        Method::only(&[Need::Automaton], Preimage::start)
            .called("nfa", "on any automaton, with sets of states"),
    ],
};

/// The work of following one move of a set of states.
const MOVE_WORK: usize = 12;

#[derive(Clone)]
struct Preimage {
    automaton: Automaton,
    map: Map,
    /// Each image in the automaton's symbols, or `None` if it has one that the automaton lacks.
    images: Arc<[Option<Vec<SymbolId>>]>,
    /// The old starts, and all that ε-moves reach from them.
    starts: Arc<[StateId]>,
    /// The moves so far, in order.
    moves: Vec<Transition>,
    filled: usize,
    work: usize,
    limits: Limits,
}

/// The cell that was filled.
#[derive(Clone, Copy)]
struct Step {
    from: StateId,
    symbol: SymbolId,
}

impl Iterator for Preimage {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let row =
            self.filled.checked_div(self.images.len()).filter(|&row| row < self.state_count())?;
        let (from, symbol) = (StateId::new(row), SymbolId::new(self.filled % self.images.len()));
        let targets = self.run(from, symbol);
        self.moves.extend(targets.into_iter().map(|to| Transition {
            from,
            label: Some(symbol),
            to,
        }));
        self.filled += 1;
        Some(Step { from, symbol })
    }
}

impl Preimage {
    fn start(input: &Input<'_>) -> Started {
        let (automaton, map) = (input.automaton(0)?, Map::into_operand(input)?);
        let ids =
            |symbol: &Symbol| map.range.word(map.image(symbol)).ids(automaton.alphabet()).ok();
        start(Self {
            images: map.domain.symbols().iter().map(ids).collect(),
            starts: search::closure(&automaton, automaton.starts()).into(),
            automaton,
            map,
            moves: Vec::new(),
            filled: 0,
            work: 0,
            limits: input.options.limits,
        })
    }

    /// Where the image of a symbol leads. Only the ε-moves after each symbol are followed: the
    /// starts and all targets are closed under ε-moves, so those before it have been already.
    fn run(&mut self, from: StateId, symbol: SymbolId) -> Vec<StateId> {
        self.work += MOVE_WORK;
        let Some(image) = &self.images[symbol] else { return Vec::new() };
        let mut states = vec![from];
        for &read in image {
            // One long image on a large NFA can pass the limit within a step, which then is the last.
            if states.is_empty() || self.limits.check(0, 0, self.work).is_err() {
                break;
            }
            let moves =
                states.iter().map(|&state| self.automaton.targets(state, Some(read)).count());
            self.work += MOVE_WORK * moves.sum::<usize>();
            states = search::moved(&self.automaton, &states, read);
            if self.automaton.has_epsilon_moves() {
                states = search::closure(&self.automaton, &states);
                let moves = states.iter().map(|&state| 1 + self.automaton.moves(state).len());
                self.work += MOVE_WORK * moves.sum::<usize>();
            }
        }
        states
    }
}

impl Machine for Preimage {
    fn alphabet(&self) -> &Alphabet {
        &self.map.domain
    }

    fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        let later =
            &self.moves[self.moves.partition_point(|t| (t.from, t.label) < (state, label))..];
        let targets =
            later.iter().take_while(|t| (t.from, t.label) == (state, label)).map(|t| t.to);
        (state.index() * self.images.len() + label?.index() < self.filled)
            .then(|| targets.collect())
    }

    fn name(&self, state: StateId) -> String {
        self.automaton.name(state)
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.automaton.is_accepting(state)
    }

    fn is_deterministic(&self) -> bool {
        self.automaton.is_deterministic()
    }

    fn state_count(&self) -> usize {
        self.automaton.state_count()
    }
}

impl Algorithm for Preimage {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let accepting = self.automaton.states().map(|state| self.is_accepting(state)).collect();
        let (alphabet, names) = (self.alphabet().clone(), self.automaton.names().clone());
        let moves = self.moves.iter().copied();
        Ok(Automaton::from_sorted(alphabet, names, self.starts.to_vec(), accepting, moves).into())
    }

    fn footprint(&self) -> Footprint {
        Footprint { states: 0, bytes: 2 * size_of_val(&self.moves[..]), work: self.work }
    }
}

impl Explain for Preimage {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "keep the states and their roles",
            "for each state q and new symbol a",
            "  δ'(q,a) ← where h(a) leads from q",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::numbered("row", step.from.index() + 1)
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => {
                let starts = match self.starts.len() > self.automaton.starts().len() {
                    true => format!(
                        " It starts in all of {}, which ε-moves reach.",
                        self.automaton.set_name(&self.starts)
                    ),
                    false => String::new(),
                };
                Narration::at(
                    0,
                    format!(
                        "On each symbol of {}, the new automaton does what the given one does on that symbol's whole image.{starts}",
                        self.alphabet()
                    ),
                )
            }
            At::After(&step) => Narration::at(2, self.derivation(step).unwrap_or_default()),
            At::End => Narration::aside(
                "A word w now leads where h(w) used to, so it is accepted just when h(w) is in the language.",
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let cell = at.step().map(|step| (step.from, Some(step.symbol)));
        let (row, column) = cell.unzip();
        let result = AutomatonView::new(Side::Result, self)
            .states(move |state| Tone::Active.when(Some(state) == row))
            .moves(move |t| Tone::New.when(Some((t.from, t.label)) == cell));
        let mut panels = operand::given(&self.automaton, row, None);
        panels.push(self.map.panel(at.step().map(|step| &**self.alphabet().symbol(step.symbol))));
        panels.push(Panel::new("Result", result.focus(row).focus_column(column)));
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Move(Side::Result, from, Some(symbol)) = target else { return None };
        self.derivation(Step { from, symbol })
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        target == Target::Move(Side::Result, step.from, Some(step.symbol))
    }

    fn question(&self, &Step { from, symbol }: &Step) -> Option<Question> {
        let (name, read) = (self.name(from), self.alphabet().symbol(symbol));
        let targets = self.cell(from, Some(symbol))?;
        let what =
            format!("where {} leads from {name}", self.map.range.spell(self.map.image(read)));
        Some(Question::new(
            format!("Where does {name} move on {}?", self.alphabet().label(Some(symbol))),
            format!("{}: run that on the given automaton.", self.map.equation(read)),
            states_answer(self, |state| is(targets.contains(&state), &what))?,
        ))
    }
}

impl Preimage {
    /// How a cell was computed, if it has been.
    fn derivation(&self, Step { from, symbol }: Step) -> Option<String> {
        let (name, read) = (self.name(from), self.alphabet().label(Some(symbol)));
        let equation = self.map.equation(self.alphabet().symbol(symbol));
        let targets = self.cell(from, Some(symbol))?;
        Some(match (self.images[symbol].as_deref(), &targets[..]) {
            (None, _) => format!(
                "{equation} has a symbol that the automaton cannot read, so {name} has no move on {read}."
            ),
            (Some([]), _) => {
                format!("{equation}, which reads nothing, so {name} stays where it is on {read}.")
            }
            (Some(_), []) => format!(
                "{equation}, and a run of that from {name} gets stuck, so {name} has no move on {read}."
            ),
            (Some(image), _) => format!(
                "{equation}, which leads {}. So {name} moves to {} on {read}.",
                self.path(from, image),
                and(targets.iter().map(|&state| self.name(state)))
            ),
        })
    }

    /// `p → q → r`: the states on the way through an image.
    fn path(&self, from: StateId, image: &[SymbolId]) -> String {
        let onward = image.iter().scan(vec![from], |states, &read| {
            *states =
                search::closure(&self.automaton, &search::moved(&self.automaton, states, read));
            Some(if let [only] = states[..] {
                self.name(only)
            } else {
                self.automaton.set_name(states)
            })
        });
        text::join(std::iter::once(self.name(from)).chain(onward), " → ")
    }
}
