//! Complement: in a complete DFA, swap the accepting states and the others.
//!
//! It is right only because each word has exactly one run. An NFA or a partial DFA is therefore
//! determinized and completed first, as earlier stages.

use crate::algorithm::prelude::*;

pub(super) const ENTRY: Entry = Entry {
    name: "complement",
    title: "complement",
    topic: Topic::Closure,
    aliases: &["not", "negation", "swap accepting states"],
    purpose: "Builds a DFA for the words over the alphabet that a language does not have.",
    cost: "Linear on a DFA. An NFA of n states may first need 2ⁿ.",
    parameters: &[],
    methods: &[Method::only(&[Need::CompleteDfa], |input| {
        start(Complement { dfa: input.automaton(0)?, swapped: 0 })
    })],
};

#[derive(Clone)]
struct Complement {
    dfa: Automaton,
    /// The states before this one are done.
    swapped: usize,
}

impl Iterator for Complement {
    /// The state that was swapped.
    type Item = StateId;

    fn next(&mut self) -> Option<StateId> {
        (self.swapped < self.dfa.state_count()).then(|| {
            self.swapped += 1;
            StateId::new(self.swapped - 1)
        })
    }
}

impl Machine for Complement {
    fn is_accepting(&self, state: StateId) -> bool {
        self.dfa.is_accepting(state) != (state.index() < self.swapped)
    }

    fn is_start(&self, state: StateId) -> bool {
        self.dfa.is_start(state)
    }

    fn cell(&self, state: StateId, label: Label) -> Option<Vec<StateId>> {
        self.dfa.cell(state, label)
    }

    fn name(&self, state: StateId) -> String {
        self.dfa.name(state)
    }

    fn state_count(&self) -> usize {
        self.dfa.state_count()
    }

    fn alphabet(&self) -> &Alphabet {
        self.dfa.alphabet()
    }
}

impl Algorithm for Complement {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        let dfa = &self.dfa;
        let accepting = dfa.states().map(|state| self.is_accepting(state)).collect();
        let (alphabet, names, starts) =
            (dfa.alphabet().clone(), dfa.names().clone(), dfa.starts().to_vec());
        Ok(Automaton::from_sorted(alphabet, names, starts, accepting, dfa.transitions()).into())
    }

    fn footprint(&self) -> Footprint {
        Footprint::default()
    }
}

impl Explain for Complement {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "take a complete DFA",
            "for each state",
            "  if it accepted, it rejects",
            "  if it rejected, it accepts",
        ]
    }

    fn phase(&self, _: &StateId) -> Phase {
        Phase::named("swapping")
    }

    fn narrate(&self, at: At<'_, StateId>) -> Narration {
        match at {
            At::Start => Narration::at(
                0,
                "In a complete DFA each word has exactly one run, so swapping the accepting states swaps every verdict. With a choice or a missing move it would not.",
            ),
            At::After(&state) => {
                Narration::at(2 + usize::from(self.is_accepting(state)), self.reason(state))
            }
            At::End => Narration::aside(format!(
                "The moves are as they were. The DFA now accepts just those words over {} that it used to reject.",
                self.alphabet()
            )),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, StateId>) -> Vec<Panel<'a>> {
        let row = at.step().copied();
        let result = AutomatonView::new(Side::Result, self)
            .states(move |state| Tone::New.when(Some(state) == row));
        let mut panels = super::operand::given(&self.dfa, row, None);
        panels.push(Panel::new("Result", result.focus(row)));
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::State(Side::Result, state) = target else { return None };
        Some(match state.index() < self.swapped {
            true => self.reason(state),
            false => format!("{} has not been swapped yet.", self.name(state)),
        })
    }

    fn fills(&self, &state: &StateId, target: Target) -> bool {
        target == Target::State(Side::Result, state)
    }

    fn question(&self, &state: &StateId) -> Option<Question> {
        let (name, accepts) = (self.name(state), self.is_accepting(state));
        Some(Question::new(
            format!("Will {name} accept in the complement?"),
            "The words that end there must get the opposite verdict.",
            Answer::yes_or_no(
                accepts,
                format!("{name} used to {}", if accepts { "reject" } else { "accept" }),
            ),
        ))
    }
}

impl Complement {
    fn reason(&self, state: StateId) -> String {
        let (was, now) =
            if self.dfa.is_accepting(state) { ("in", "rejects") } else { ("outside", "accepts") };
        format!(
            "The words that end in {0} are {was} the language, so in the complement {0} {now}.",
            self.name(state)
        )
    }
}
