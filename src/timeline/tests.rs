use super::*;
use crate::algorithm::{Options, find};
use crate::model::{Language, StateId, SymbolId};
use crate::scene::Side;
use crate::testing::textbook::{ends_in_bb, six_states};
use crate::testing::{re, shown};

fn timeline(name: &str, operand: Language) -> Timeline {
    Timeline::new(Run::start(find(name).unwrap(), vec![operand], Options::default()).unwrap())
}

#[test]
fn phases_are_stepped_over_in_both_directions() {
    let mut timeline = timeline("moore", six_states());
    let mut visit = |goal| {
        timeline.go(goal, &Watch::default());
        timeline.run().index()
    };
    assert_eq!([Goal::NextPhase; 7].map(&mut visit), [1, 2, 3, 6, 9, 12, 12]);
    assert_eq!([Goal::PreviousPhase; 7].map(&mut visit), [9, 6, 3, 2, 1, 0, 0]);
}

#[test]
fn a_cell_leads_back_to_the_step_that_filled_it() {
    let mut timeline = timeline("subset", ends_in_bb());
    let cell = Target::Move(Side::Result, StateId::new(1), Some(SymbolId::new(0)));
    assert!(!timeline.go(Goal::Filling(cell), &Watch::default()));
    timeline.seek(usize::MAX);
    assert!(timeline.go(Goal::Filling(cell), &Watch::default()));
    assert!(timeline.run().text().starts_with("In {q0,q1}, a takes"));
}

#[test]
fn a_long_run_keeps_a_bounded_history_and_still_rewinds() {
    let mut timeline = timeline("subset", re("(a|b)*a(a|b){13}"));
    timeline.seek(9_999);
    let before = shown(timeline.run());
    timeline.seek(usize::MAX);
    assert!(timeline.last() > Some(32_000));
    assert!(
        timeline.checkpoints.len() <= MOST_CHECKPOINTS && timeline.history_bytes() <= HISTORY_BYTES
    );
    timeline.seek(9_999);
    assert_eq!(shown(timeline.run()), before);
}

#[test]
fn a_cancelled_seek_stays_where_it_was() {
    let (mut timeline, watch) = (timeline("moore", six_states()), Watch::default());
    watch.cancel();
    timeline.go(Goal::Step(5), &watch);
    assert_eq!((timeline.run().index(), timeline.last()), (0, None));
}
