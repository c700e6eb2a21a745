//! Renaming all states at once: those of the document, or those that the algorithm is making.

use std::collections::BTreeSet;

use super::Player;
use crate::algorithm::Naming;
use crate::model::text::{self, count};
use crate::model::{Automaton, Language, Names, StateId};
use crate::scene::Side;
use crate::tui::analysis::stage::Holds;
use crate::tui::prelude::*;
use crate::workspace::edit::split_names;

/// The names of more states than this are not typed.
const MOST_TYPED: usize = 64;
const LETTERS: &str = "A, B, C, …";
const NUMBERS: &str = "q0, q1, q2, …";
const LONG: &str = "what they stand for";

impl Player {
    pub fn ask_names(&self, cx: &Context) -> Option<Effect> {
        let open = cx.document()?;
        let mut items = Vec::new();
        if let Language::Automaton(automaton) = open.language() {
            let group = format!("The states of {}", open.label);
            items.extend(of_document(automaton).into_iter().map(|item| item.group(group.clone())));
        }
        let panels = &self.now.stage.panels;
        let makes_states = panels.iter().any(|it| it.holds == Holds::Automaton(Side::Result));
        if let Some(activity) = open.activity.as_ref().filter(|_| makes_states) {
            let namings =
                [(LETTERS, Naming::Letters), (NUMBERS, Naming::Numbers), (LONG, Naming::Sets)];
            let of_result = namings.map(|(label, naming)| {
                let mut activity = Box::new(activity.clone());
                activity.options.names = Some(naming);
                Item::new(label, "", DocumentAction::Play(Some(activity)))
                    .group("The states of the result")
            });
            // At the last step, it is the result that the user is looking at.
            let place = if self.run().outcome().is_some() { 0 } else { items.len() };
            items.splice(place..place, of_result);
        }
        Some(match items.is_empty() {
            true => Effect::say("There are no states here to rename."),
            false => Picker::new("Rename all states", items).into(),
        })
    }
}

fn of_document(automaton: &Automaton) -> Vec<Item<Effect>> {
    let (old, states) = (automaton.names().clone(), automaton.state_count());
    let shortened = |label, names: Names| {
        Item::new(label, "", rename(automaton, names.short_for(&longest(&old))))
    };
    let mut items = vec![
        shortened(LETTERS, Names::from_fn(|state| text::letters(state.index()))),
        shortened(NUMBERS, Names::numbered("q")),
    ];
    if StateId::all(states.min(1)).any(|state| old.long(state).is_some()) {
        items.push(Item::new(LONG, "", rename(automaton, longest(&old))));
    }
    if states <= MOST_TYPED {
        items.push(Item::new("names that you type", "", ask_list(automaton.clone())));
    }
    items
}

/// What the states stand for, or else their names.
fn longest(names: &Names) -> Names {
    let names = names.clone();
    Names::from_fn(move |state| names.long(state).unwrap_or_else(|| names.of(state)))
}

fn ask_list(automaton: Automaton) -> Effect {
    let now = text::join(automaton.states().map(|state| automaton.name(state)), ", ");
    let states = automaton.state_count();
    let submit = move |typed: &str| match listed(typed, states) {
        Ok(names) => {
            rename(&automaton, Names::listed(names).short_for(&longest(automaton.names())))
        }
        Err(problem) => Effect::warn(format!("Nothing was renamed. {problem}")),
    };
    let live = move |typed: &str, _: &_| {
        listed(typed, states).err().map(Feedback::error).unwrap_or_default()
    };
    let help = Span::muted(format!("One name for each of {now}, in that order."));
    Prompt::new("New names", "rename", submit).help(help).live(live).into()
}

/// The names that were typed, or what is wrong with them.
fn listed(typed: &str, states: usize) -> Result<Vec<String>, String> {
    let (names, mut seen) = (split_names(typed, &[]), BTreeSet::new());
    if let Some(repeated) = names.iter().find(|&name| !seen.insert(name)) {
        return Err(format!("Two states cannot both be called {repeated}."));
    }
    if names.len() != states {
        return Err(format!(
            "That is {} for {}.",
            count(names.len(), "name"),
            count(states, "state")
        ));
    }
    Ok(names.into_iter().map(str::to_owned).collect())
}

fn rename(automaton: &Automaton, names: Names) -> Effect {
    let renamed = Language::Automaton(automaton.renamed(names.like(automaton.names())));
    effects![Change::edit(renamed, "renaming all states"), DocumentAction::Show]
}
