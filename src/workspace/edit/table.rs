//! Edits to a transition table.

use thiserror::Error;

use crate::format::typed::Additions;
use crate::model::text::{clip, count};
use crate::model::{Alphabet, Automaton, AutomatonBuilder, Label, StateId, SymbolId, Word};

/// One change to an automaton.
#[derive(Clone, Debug)]
pub(crate) enum TableEdit {
    /// Fills a cell with typed names. A name that no state has makes one.
    SetTargets(StateId, Label, String),
    Add(Additions),
    AddState(String),
    RenameState(StateId, String),
    DeleteState(StateId),
    ToggleStart(StateId),
    ToggleAccepting(StateId),
    AddSymbol(String),
    RenameSymbol(SymbolId, String),
    DeleteSymbol(SymbolId),
}

/// Why an edit was not made.
#[derive(Clone, Debug, Error, PartialEq)]
pub(crate) enum EditError {
    #[error("a name cannot be empty")]
    Empty,
    #[error("there is already a state called {}", clip(.0, 30))]
    StateExists(String),
    #[error("{} is already in the alphabet", clip(.0, 30))]
    SymbolExists(String),
    #[error("{0} stands for the empty word, which has a column of its own")]
    EmptyWord(String),
    #[error("an automaton needs at least one state")]
    LastState,
}

/// The names in a typed list such as `q0, q1` or `{q0 q1}`. A known name is taken whole, even if it
/// has commas, spaces or braces in it.
pub(crate) fn split_names<'a>(typed: &'a str, known: &[String]) -> Vec<&'a str> {
    let is_gap = |c: char| c == ',' || c.is_whitespace();
    let known_prefix = |rest: &str| {
        let ends_there = |name: &&String| {
            rest.strip_prefix(name.as_str())
                .is_some_and(|after| after.is_empty() || after.starts_with(is_gap))
        };
        known.iter().filter(|name| !name.is_empty()).filter(ends_there).map(String::len).max()
    };
    let mut rest = typed.trim();
    if known_prefix(rest).is_none() {
        rest = rest.strip_prefix('{').and_then(|inside| inside.strip_suffix('}')).unwrap_or(rest);
        if ["∅", "-", "φ", "ϕ"].contains(&rest) {
            return Vec::new();
        }
    }
    std::iter::from_fn(|| {
        rest = rest.trim_start_matches(is_gap);
        let length = known_prefix(rest).or_else(|| rest.find(is_gap)).unwrap_or(rest.len());
        let name;
        (name, rest) = rest.split_at(length);
        (!name.is_empty()).then_some(name)
    })
    .collect()
}

/// An automaton with these states and no moves.
pub(crate) fn outline(states: &Additions, alphabet: &Alphabet) -> Automaton {
    let mut builder = AutomatonBuilder::default();
    add(states, &mut builder);
    builder.build().over(alphabet)
}

fn add(additions: &Additions, builder: &mut AutomatonBuilder) {
    for name in &additions.states {
        let state = builder.state(name);
        if additions.starts.contains(name) {
            builder.start(state);
        }
        if additions.accepting.contains(name) {
            builder.accept(state);
        }
    }
    for [from, read, to] in &additions.moves {
        let (from, to) = (builder.state(from), builder.state(to));
        builder.transition(from, read, to);
    }
}

impl TableEdit {
    pub(crate) fn apply(&self, old: &Automaton) -> Result<Automaton, EditError> {
        self.check(old)?;
        let mut builder = AutomatonBuilder::default();
        let states: Vec<Option<StateId>> =
            old.states().map(|state| self.copy_state(old, state, &mut builder)).collect();
        let symbol = |label: Label| match (self, label) {
            (_, None) => Some(""),
            (Self::DeleteSymbol(deleted), Some(id)) if id == *deleted => None,
            (Self::RenameSymbol(renamed, name), Some(id)) if id == *renamed => Some(name.trim()),
            (_, Some(id)) => Some(&**old.alphabet().symbol(id)),
        };
        for kept in old.alphabet().ids().filter_map(|id| symbol(Some(id))) {
            builder.symbol(kept);
        }
        for t in old.transitions().filter(|t| !matches!(self, Self::SetTargets(from, label, _) if (*from, *label) == (t.from, t.label))) {
            if let (Some(from), Some(read), Some(to)) = (states[t.from], symbol(t.label), states[t.to]) {
                builder.transition(from, read, to);
            }
        }
        match self {
            Self::SetTargets(from, label, typed) => {
                for name in split_names(typed, builder.names()) {
                    let to = builder.state(name);
                    builder.transition(*from, symbol(*label).unwrap_or_default(), to);
                }
            }
            Self::Add(additions) => add(additions, &mut builder),
            Self::AddState(name) => _ = builder.state(name.trim()),
            Self::AddSymbol(name) => _ = builder.symbol(name.trim()),
            _ => {}
        }
        Ok(builder.build())
    }

    /// What undo calls it, such as `renaming q0 to A`.
    pub(crate) fn describe(&self, old: &Automaton) -> String {
        let symbol = |label| old.alphabet().label(label);
        let toggling = |state, is_now, role| {
            format!("making {} {}{role}", old.name(state), if is_now { "not " } else { "" })
        };
        match *self {
            Self::SetTargets(from, label, ref typed) => {
                let cell = format!("δ({}, {})", old.name(from), symbol(label));
                match typed.trim() {
                    "" => format!("emptying {cell}"),
                    typed => format!("setting {cell} to {typed}"),
                }
            }
            Self::Add(Additions { ref moves, .. }) => match &moves[..] {
                [] => "marking states".to_owned(),
                [[from, read, to]] => {
                    let read = if read.is_empty() { "ε" } else { read };
                    format!("adding the move from {from} on {read} to {to}")
                }
                _ => format!("adding {}", count(moves.len(), "move")),
            },
            Self::AddState(ref name) => format!("adding the state {}", name.trim()),
            Self::RenameState(state, ref name) => {
                format!("renaming {} to {}", old.name(state), name.trim())
            }
            Self::DeleteState(state) => format!("deleting the state {}", old.name(state)),
            Self::ToggleStart(state) => {
                toggling(state, old.starts().contains(&state), "a start state")
            }
            Self::ToggleAccepting(state) => toggling(state, old.is_accepting(state), "accepting"),
            Self::AddSymbol(ref name) => format!("adding the symbol {}", name.trim()),
            Self::RenameSymbol(id, ref name) => {
                format!("renaming the symbol {} to {}", symbol(Some(id)), name.trim())
            }
            Self::DeleteSymbol(id) => format!("deleting the symbol {}", symbol(Some(id))),
        }
    }

    fn check(&self, old: &Automaton) -> Result<(), EditError> {
        let (typed, own_state, own_symbol) = match self {
            Self::AddState(name) | Self::AddSymbol(name) => (name.trim(), None, None),
            Self::RenameState(state, name) => (name.trim(), Some(*state), None),
            Self::RenameSymbol(symbol, name) => (name.trim(), None, Some(*symbol)),
            Self::DeleteState(_) if old.state_count() == 1 => return Err(EditError::LastState),
            _ => return Ok(()),
        };
        let is_state = matches!(self, Self::AddState(_) | Self::RenameState(..));
        if typed.is_empty() {
            Err(EditError::Empty)
        } else if is_state && old.state_named(typed).is_some_and(|state| Some(state) != own_state) {
            Err(EditError::StateExists(typed.to_owned()))
        } else if !is_state
            && old.alphabet().id(typed).is_some_and(|symbol| Some(symbol) != own_symbol)
        {
            Err(EditError::SymbolExists(typed.to_owned()))
        } else if !is_state && Word::parse(typed, old.alphabet()).symbols().is_empty() {
            Err(EditError::EmptyWord(typed.to_owned()))
        } else {
            Ok(())
        }
    }

    fn copy_state(
        &self,
        old: &Automaton,
        state: StateId,
        builder: &mut AutomatonBuilder,
    ) -> Option<StateId> {
        let copy = match self {
            Self::DeleteState(deleted) if *deleted == state => return None,
            Self::RenameState(renamed, name) if *renamed == state => builder.add_state(name.trim()),
            _ => builder.add_state(&old.name(state)),
        };
        if old.starts().contains(&state)
            != matches!(self, Self::ToggleStart(toggled) if *toggled == state)
        {
            builder.start(copy);
        }
        if old.is_accepting(state)
            != matches!(self, Self::ToggleAccepting(toggled) if *toggled == state)
        {
            builder.accept(copy);
        }
        Some(copy)
    }
}

#[cfg(test)]
mod tests {
    use super::TableEdit::*;
    use super::*;
    use crate::model::Language;

    fn edited(edit: TableEdit) -> Result<String, EditError> {
        let Language::Automaton(automaton) = crate::testing::fa("→p a:q; *q a:q b:p") else {
            unreachable!()
        };
        edit.apply(&automaton).map(|automaton| format!("{automaton:?}"))
    }

    #[test]
    fn each_edit_changes_only_what_it_names() {
        let (p, q, a) = (StateId::new(0), StateId::new(1), SymbolId::new(0));
        for (edit, expected) in [
            (
                SetTargets(p, Some(a), "{p, r}".into()),
                "NFA over {a, b}: →p a:p a:r; *q a:q b:p; r;",
            ),
            (SetTargets(q, None, "p".into()), "ε-NFA over {a, b}: →p a:q; *q ε:p a:q b:p;"),
            (SetTargets(p, Some(a), "∅".into()), "partial DFA over {a, b}: →p; *q a:q b:p;"),
            (RenameState(q, " end ".into()), "partial DFA over {a, b}: →p a:end; *end a:end b:p;"),
            (DeleteState(p), "NFA over {a, b}: *q a:q;"),
            (ToggleStart(q), "NFA over {a, b}: →p a:q; →*q a:q b:p;"),
            (ToggleAccepting(q), "partial DFA over {a, b}: →p a:q; q a:q b:p;"),
            (RenameSymbol(a, "c".into()), "partial DFA over {b, c}: →p c:q; *q b:p c:q;"),
            (DeleteSymbol(a), "partial DFA over {b}: →p; *q b:p;"),
            (AddSymbol("the".into()), "partial DFA over {a, b, the}: →p a:q; *q a:q b:p;"),
        ] {
            assert_eq!(edited(edit).unwrap(), expected);
        }
    }

    #[test]
    fn clashing_names_are_refused() {
        assert_eq!(edited(AddState("q".into())), Err(EditError::StateExists("q".into())));
        assert_eq!(
            edited(RenameSymbol(SymbolId::new(0), "b".into())),
            Err(EditError::SymbolExists("b".into()))
        );
        assert_eq!(edited(AddSymbol("λ".into())), Err(EditError::EmptyWord("λ".into())));
    }

    #[test]
    fn a_known_name_is_never_split() {
        let known = ["{p,q}".to_owned(), "a b".to_owned()];
        assert_eq!(split_names("{p,q}, a b c", &known), ["{p,q}", "a b", "c"]);
        assert_eq!(split_names("{p,r}", &known), ["p", "r"]);
    }
}
