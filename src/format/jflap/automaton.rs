//! JFLAP's finite automata. Versions 4 to 7 and version 8 lay the same parts out differently.

use rustc_hash::FxHashMap;

use super::label::{self, Meaning};
use super::{Element, Reader, child, children, content, part};
use crate::format::declarations::{Declarations, Spelling};
use crate::format::{Diagnostic, Fault, Format};
use crate::model::text::{clip, natural_order};
use crate::model::{Language, LimitError, StateId};

/// The elements that make up an automaton, whichever version wrote them.
struct Parts<'a> {
    states: Vec<Element<'a>>,
    initial: Vec<Element<'a>>,
    accepting: Vec<Element<'a>>,
    transitions: Vec<Element<'a>>,
}

impl<'a> Parts<'a> {
    fn of(structure: Element<'a>) -> Self {
        if structure.has_attribute("type") {
            let within = |kind, name| {
                part(structure, kind).into_iter().flat_map(|part| children(part, name)).collect()
            };
            return Self {
                states: within("state_set", "state"),
                initial: within("start_state", "state"),
                accepting: within("final_states", "state"),
                transitions: within("transition_set", "fsa_trans"),
            };
        }
        let parent = child(structure, "automaton").unwrap_or(structure);
        let marked = |mark| {
            children(parent, "state").filter(|&state| child(state, mark).is_some()).collect()
        };
        Self {
            states: children(parent, "state").collect(),
            initial: marked("initial"),
            accepting: marked("final"),
            transitions: children(parent, "transition").collect(),
        }
    }
}

/// An attribute, or the child element that version 8 has in its place.
fn property(element: Element<'_>, name: &'static str) -> Option<String> {
    element.attribute(name).map(str::to_owned).or_else(|| child(element, name).map(content))
}

/// The id of a state, or the one that a `<from>` or a `<to>` refers to.
fn id(element: Element<'_>) -> String {
    let id = property(element, "id").unwrap_or_else(|| content(element));
    id.trim().parse::<i64>().map_or_else(|_| id.trim().to_owned(), |number| number.to_string())
}

/// Where a state is drawn.
fn position(state: Element<'_>) -> Option<(f64, f64)> {
    let coordinate =
        |name| property(state, name)?.trim().parse().ok().filter(|x: &f64| x.abs() < 1e9);
    coordinate("x").zip(coordinate("y"))
}

/// An automaton as far as it has been read.
struct Draft<'a> {
    declarations: Declarations<'a>,
    states: FxHashMap<String, StateId>,
    /// How many states have been put between the characters of labels.
    between: usize,
}

impl Reader<'_> {
    pub(super) fn automaton(&mut self, structure: Element<'_>) -> Result<Language, Diagnostic> {
        let (parts, mut declarations) =
            (Parts::of(structure), Declarations::new(self.text, Format::Jff));
        declarations.list_accepting();
        let mut draft = Draft { declarations, states: FxHashMap::default(), between: 0 };
        let mut states: Vec<_> = parts.states.iter().map(|&state| (id(state), state)).collect();
        states.sort_by(|a, b| natural_order(&a.0, &b.0));
        let positions = states.iter().map(|&(_, state)| position(state)).collect();
        for (id, state) in states {
            if id.is_empty() {
                return Err(self.at(Fault::Missing("id"), state));
            }
            let name = property(state, "name").filter(|name| !name.is_empty());
            let added = draft.declarations.add_state(&name.unwrap_or_else(|| format!("q{id}")))?;
            if draft.states.insert(id.clone(), added).is_some() {
                return Err(self.at(Fault::Repeated { what: "state id", name: id }, state));
            }
        }
        // The states are in order of id, so the greatest is the one with the highest.
        let initial =
            parts.initial.iter().filter_map(|&mark| Some((*draft.states.get(&id(mark))?, mark)));
        if let Some((start, mark)) = initial.max_by_key(|&(state, _)| state) {
            draft.declarations.start(start);
            if parts.initial.len() > 1 {
                let fault = Fault::SeveralStarts(draft.declarations.names()[start].clone());
                self.warn(fault, mark, None);
            }
        }
        for state in parts.accepting.iter().filter_map(|&mark| draft.states.get(&id(mark))) {
            draft.declarations.accept(*state);
        }
        for transition in parts.transitions {
            self.transition(transition, &mut draft)?;
        }
        Ok(match draft.declarations.finish()?.document.language {
            Language::Automaton(built) => {
                Language::Automaton(built.renamed(built.names().clone().placed(positions)))
            }
            other => other,
        })
    }

    fn transition(
        &mut self,
        transition: Element<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Diagnostic> {
        let (Some(from), Some(to)) =
            (self.end(transition, "from", draft), self.end(transition, "to", draft))
        else {
            return Ok(());
        };
        let read = child(transition, "read").or_else(|| child(transition, "input"));
        let (label, place) = (read.map(content).unwrap_or_default(), read.unwrap_or(transition));
        let alternatives = match label::alternatives(&label) {
            Some(alternatives) if self.split_commas => alternatives,
            Some(_) if !label.contains('[') => {
                self.warn(Fault::CommaLabel(label.clone()), place, None);
                vec![&*label]
            }
            _ => vec![&*label],
        };
        for alternative in alternatives {
            let (meaning, surprise) = label::meaning(alternative);
            match surprise {
                Some(fault @ Fault::OrdinarySymbol(_)) => {
                    self.warn(fault, place, "for an ε-move, leave the label empty")
                }
                Some(fault) => self.warn(fault, place, None),
                None => {}
            }
            draft.add(from, meaning, to).map_err(|limit| self.at(limit.into(), place))?;
        }
        Ok(())
    }

    /// The state at one end of a transition. If there is none, the automaton is unfinished.
    fn end(
        &mut self,
        transition: Element<'_>,
        end: &'static str,
        draft: &Draft<'_>,
    ) -> Option<StateId> {
        let element = child(transition, end);
        let state = element.and_then(|element| draft.states.get(&id(element)).copied());
        if state.is_none() && self.problem.is_none() {
            let fault =
                element.map_or(Fault::Missing(end), |end| Fault::DanglingTransition(id(end)));
            self.problem = Some(self.at(fault, element.unwrap_or(transition)));
        }
        state
    }
}

impl Draft<'_> {
    fn add_move(&mut self, from: StateId, symbol: &str, to: StateId) -> Result<(), LimitError> {
        self.declarations.arrow((from, to), symbol, Spelling::Exact, 0..0)
    }

    fn add(&mut self, from: StateId, meaning: Meaning<'_>, to: StateId) -> Result<(), LimitError> {
        match meaning {
            Meaning::Range(range) => {
                for symbol in range {
                    self.add_move(from, symbol.encode_utf8(&mut [0; 4]), to)?;
                }
            }
            Meaning::Sequence(symbols) => {
                let (mut at, mut symbols) = (from, symbols.split_inclusive(|_| true));
                let last = symbols.next_back().unwrap_or("");
                for symbol in symbols {
                    self.between += 1;
                    let name =
                        format!("{}.{}", clip(&self.declarations.names()[from], 16), self.between);
                    let next = self.declarations.add_state(&name)?;
                    self.add_move(at, symbol, next)?;
                    at = next;
                }
                self.add_move(at, last, to)?;
            }
        }
        Ok(())
    }
}
