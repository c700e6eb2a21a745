//! A look through the whole of a short stage, so that panels and diagrams can hold still in it.

use crate::algorithm::{Run, Watch};
use crate::diagram::Figure;
use crate::scene::sheet::Size;
use crate::timeline::{Goal, Timeline};

/// A stage with more steps, memory or work than this has no outline.
const MOST_STEPS: usize = 400;
const MOST_BYTES: usize = 32 << 10;
const MOST_WORK: usize = 2_000_000;
/// How many of its steps have their panels measured.
const MEASURED: usize = 24;

/// What is known of a stage as a whole. It is the same from whichever step it is taken.
#[derive(Default)]
pub(super) struct Outline {
    pub(super) stage: usize,
    /// Its steps, if it is short.
    pub(super) steps: Vec<Run>,
    /// The sentence of each of those steps.
    pub(super) sentences: Vec<String>,
    pub(super) has_tape: bool,
    /// The most room that each panel asks for, by its title.
    sizes: Vec<(String, Size)>,
}

impl Outline {
    pub(super) fn of(timeline: &Timeline) -> Self {
        let mut outline = Self {
            stage: timeline.run().stage_number(),
            steps: short_stage(timeline).unwrap_or_default(),
            ..Self::default()
        };
        outline.sentences = outline.steps.iter().map(Run::text).collect();
        let stride = outline.steps.len().div_ceil(MEASURED).max(1);
        for panel in outline.steps.iter().rev().step_by(stride).flat_map(Run::panels) {
            outline.has_tape |= super::layout::is_tape(&panel);
            let size = panel.content.natural_size();
            match outline.sizes.iter_mut().find(|(title, _)| *title == panel.title) {
                Some((_, most)) => *most = most.max(size),
                None => outline.sizes.push((panel.title, size)),
            }
        }
        outline
    }

    /// The room for a panel that would now like this much.
    pub(super) fn size(&self, title: &str, now: Size) -> Size {
        match self.sizes.iter().find(|(known, _)| known == title) {
            Some((_, most)) => most.max(now),
            // Rounded up, so that it seldom changes.
            None => Size {
                width: now.width.next_multiple_of(8),
                height: now.height.next_multiple_of(2),
            },
        }
    }

    /// The figures that a panel goes through, or none if some are too large to be drawn whole.
    pub(super) fn figures(&self, title: &str) -> Vec<Figure> {
        let figure = |run: &Run| {
            run.panels().iter().find(|panel| panel.title == title)?.content.with_graph(Figure::of)
        };
        let figures = self
            .steps
            .iter()
            .filter_map(figure)
            .map(|figure| (!figure.is_excerpt()).then_some(figure));
        figures.collect::<Option<_>>().unwrap_or_default()
    }
}

fn short_stage(timeline: &Timeline) -> Option<Vec<Run>> {
    let (stage, first) = (timeline.run().stage_number(), timeline.run().stage_start());
    let is_small = |run: &Run| {
        run.index() - first < MOST_STEPS
            && run.footprint().bytes <= MOST_BYTES
            && run.footprint().work <= MOST_WORK
    };
    let mut timeline = is_small(timeline.run()).then(|| timeline.clone())?;
    timeline.go(Goal::Step(first), &Watch::default());
    let (mut run, mut steps) = (timeline.run().clone(), Vec::new());
    while run.stage_number() == stage {
        steps.push(is_small(&run).then(|| run.clone())?);
        if !run.advance() {
            break;
        }
    }
    Some(steps)
}
