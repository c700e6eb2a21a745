//! What the states of a minimal DFA are called. Each stands for a class of the old states.

use std::sync::LazyLock;

use crate::algorithm::prelude::*;
use crate::algorithm::{Naming, naming};
use crate::model::Rows;

/// A merged state is called by its members only while that stays this short.
const LONGEST_NAME: usize = 24;

/// The classes are gathered when a name is first asked for. Some formats never ask.
#[derive(Clone)]
pub(super) struct ClassNames {
    classes: Arc<LazyLock<Classes, Box<dyn FnOnce() -> Classes + Send>>>,
    naming: Option<Naming>,
    /// The place of a dead state that was left out. Its letter or number is not given again.
    gap: Option<StateId>,
}

pub(super) struct Classes {
    old: Names,
    members: Rows<StateId>,
}

impl Classes {
    /// `merged` gives each old state its class, out of `count`, if it is in one.
    pub(super) fn new(old: Names, merged: &[Option<StateId>], count: usize) -> Self {
        let members = StateId::all(merged.len()).filter_map(|q| Some((merged[q]?.index(), q)));
        Self { old, members: Rows::grouped(count, members) }
    }
}

impl ClassNames {
    pub(super) fn new(
        naming: Option<Naming>,
        gap: Option<StateId>,
        gather: impl FnOnce() -> Classes + Send + 'static,
    ) -> Self {
        Self { classes: Arc::new(LazyLock::new(Box::new(gather))), naming, gap }
    }

    pub(super) fn to_names(&self) -> Names {
        let [for_name, for_meaning, for_long] = [(); 3].map(|()| self.clone());
        let names = Names::from_fn(move |state| for_name.name(state)).standing_for(move |state| {
            format!("the class {} of the DFA that was minimized", for_meaning.set(state))
        });
        match self.is_renamed() {
            true => names.short_for(&Names::from_fn(move |state| for_long.long_name(state))),
            false => names,
        }
    }

    /// Whether the merged states have names that do not say what they stand for.
    pub(super) fn is_renamed(&self) -> bool {
        naming::is_short(self.naming)
    }

    /// The names of the old states in a class, in their order.
    pub(super) fn members(&self, state: StateId) -> impl ExactSizeIterator<Item = String> {
        self.classes.members[state.index()].iter().map(|&old| self.classes.old.of(old))
    }

    pub(super) fn set(&self, state: StateId) -> String {
        text::set(self.members(state))
    }

    /// The name that was asked for. A short one is that of the least member, since a new letter
    /// could already mean one of the old states.
    pub(super) fn name(&self, state: StateId) -> String {
        let place = state.index() + usize::from(self.gap.is_some_and(|gap| gap <= state));
        match self.naming {
            Some(Naming::Short) => self.members(state).next().unwrap_or_default(),
            naming => {
                naming::short(naming, StateId::new(place)).unwrap_or_else(|| self.long_name(state))
            }
        }
    }

    fn long_name(&self, state: StateId) -> String {
        match self.members(state) {
            members if members.len() > 1 && self.naming == Some(Naming::Sets) => {
                naming::whole_set(members)
            }
            members => merged_name(members),
        }
    }
}

/// `q5` alone, `{q0,q3}` for a few, and `[q0]` for the class of q0 when that would be long.
pub(in crate::algorithm) fn merged_name(
    mut members: impl ExactSizeIterator<Item = String>,
) -> String {
    let least = members.next().unwrap_or_default();
    if members.len() == 0 {
        return least;
    }
    let add = |set: String, member: String| {
        Some(set + "," + &member).filter(|set| set.len() < LONGEST_NAME)
    };
    let set = (!least.starts_with('{')).then(|| members.try_fold(["{", &least].concat(), add));
    set.flatten().map_or_else(|| ["[", &least, "]"].concat(), |set| set + "}")
}
