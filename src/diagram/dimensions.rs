//! As much of a figure as its layout depends on: what is joined to what, and how wide the text is.

use std::collections::{BTreeMap, BTreeSet};

use super::Figure;
use super::lettering::Lettering;
use crate::model::{StateId, text};

/// The source and the target of an arrow.
pub(super) type Ends = (StateId, StateId);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Dimensions {
    /// The width of each state's name.
    pub(super) states: BTreeMap<StateId, i32>,
    /// The width of each arrow's label.
    pub(super) arrows: BTreeMap<Ends, i32>,
    pub(super) starts: Vec<StateId>,
    pub(super) accepting: BTreeSet<StateId>,
}

impl Dimensions {
    pub(super) fn new(figure: &Figure, lettering: &Lettering) -> Self {
        let width = |text: &String| text::width(text) as i32;
        let starts = figure.nodes.iter().filter(|(_, node)| node.is_start);
        let accepting = figure.nodes.iter().filter(|(_, node)| node.is_accepting);
        Self {
            accepting: accepting.map(|(&id, _)| id).collect(),
            states: figure.nodes.keys().copied().zip(lettering.names.iter().map(width)).collect(),
            arrows: figure.ends().zip(lettering.labels.iter().map(width)).collect(),
            starts: starts.map(|(&id, _)| id).collect(),
        }
    }

    /// Everything that any of them has, at its widest, with the starts of the last that has any.
    pub(super) fn union(all: &[Self]) -> Self {
        let mut union = Self::default();
        for dimensions in all {
            widen(&mut union.states, &dimensions.states);
            widen(&mut union.arrows, &dimensions.arrows);
            union.accepting.extend(&dimensions.accepting);
            if !dimensions.starts.is_empty() {
                union.starts.clone_from(&dimensions.starts);
            }
        }
        union
    }

    /// Whether it has room for all the states and arrows of the other.
    pub(super) fn holds(&self, other: &Self) -> bool {
        other.accepting.is_subset(&self.accepting)
            && is_within(&other.states, &self.states)
            && is_within(&other.arrows, &self.arrows)
    }

    /// The state at the other end of each arrow that enters or leaves this one, loops aside.
    pub(super) fn neighbours(&self, state: StateId) -> impl Iterator<Item = StateId> {
        let touching =
            self.arrows.keys().filter(move |(from, to)| (*from == state) != (*to == state));
        touching.map(move |&(from, to)| if from == state { to } else { from })
    }
}

fn widen<K: Copy + Ord>(widths: &mut BTreeMap<K, i32>, more: &BTreeMap<K, i32>) {
    for (&key, &width) in more {
        let widest = widths.entry(key).or_default();
        *widest = width.max(*widest);
    }
}

fn is_within<K: Ord>(widths: &BTreeMap<K, i32>, room: &BTreeMap<K, i32>) -> bool {
    widths.iter().all(|(key, width)| room.get(key).is_some_and(|room| width <= room))
}
