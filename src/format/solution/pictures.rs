//! Which tables and diagrams go on the page. The reader is not shown the same thing twice.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io;

use rustc_hash::FxHashSet;

use super::figure::{self, Extent, Figure};
use super::page::Page;
use crate::algorithm::Run;
use crate::diagram;
use crate::model::paper::Paper;
use crate::scene::Graph;

/// How far ahead a stage is looked at, to find the largest form of each of its diagrams.
const STEPS_AHEAD: usize = 500;
/// A graph with more ids than this is not looked at ahead.
const MOST_IDS: usize = 512;

/// What the reader has seen.
#[derive(Default)]
pub(super) struct Pictures {
    /// Hashes of the wording of the latest tables and lists, and of all of them.
    latest: Vec<u64>,
    written: FxHashSet<u64>,
    /// The shapes of all diagrams.
    drawn: FxHashSet<u64>,
}

impl Pictures {
    /// Takes a figure as seen, because it has just been set or is about to be.
    pub(super) fn skip(&mut self, figure: &Figure) {
        self.note_wording(figure);
        self.skip_diagram(figure);
    }

    /// The same for its diagram alone.
    pub(super) fn skip_diagram(&mut self, figure: &Figure) {
        self.drawn.extend(figure.shape());
    }

    pub(super) fn has_seen(&self, figure: &Figure) -> bool {
        let is_drawn = figure.shape().is_some_and(|shape| self.drawn.contains(&shape));
        figure.prefers_diagram && is_drawn || self.written.contains(&wording(figure))
    }

    /// Sets those that have changed. Automata that are finished are drawn too.
    pub(super) fn set(
        &mut self,
        page: &mut dyn Page,
        figures: &[Figure],
        are_finished: bool,
    ) -> io::Result<()> {
        let earlier = std::mem::take(&mut self.latest);
        for figure in figures {
            if figure.prefers_diagram && self.draw(page, figure, true)? {
                continue;
            }
            let is_new = !earlier.contains(&self.note_wording(figure));
            if is_new {
                figure.write(page)?;
            }
            if are_finished && !figure.prefers_diagram {
                self.draw(page, figure, !is_new)?;
            }
        }
        Ok(())
    }

    fn note_wording(&mut self, figure: &Figure) -> u64 {
        let wording = wording(figure);
        self.latest.push(wording);
        self.written.insert(wording);
        wording
    }

    /// Says whether the reader has the diagram.
    fn draw(
        &mut self,
        page: &mut dyn Page,
        figure: &Figure,
        is_captioned: bool,
    ) -> io::Result<bool> {
        let Some(shape) = figure.shape() else { return Ok(false) };
        let is_drawn = self.drawn.contains(&shape) || figure.draw(page, is_captioned)?;
        self.drawn.extend(is_drawn.then_some(shape));
        Ok(is_drawn)
    }
}

fn wording(figure: &Figure) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(figure.wording())
}

/// The figures of a step. They are to be made on paper.
pub(super) fn of_step(run: &Run, extent: Extent) -> Vec<Figure> {
    run.panels().iter().filter_map(|panel| Figure::of_panel(panel, extent)).collect()
}

/// Lays out the largest form of each diagram of the stage that begins here, so that the smaller
/// forms can keep its places.
pub(super) fn plan_stage(page: &mut dyn Page, run: &Run) {
    let Some(series) = page.series() else { return };
    let mut largest = BTreeMap::<&str, diagram::Figure>::new();
    let mut ahead = run.clone();
    Paper::new().write(|| {
        while ahead.stage_number() == run.stage_number()
            && ahead.index() < run.index() + STEPS_AHEAD
        {
            for panel in ahead.panels() {
                let small =
                    |graph: &Graph<'_>| (graph.ids <= MOST_IDS).then(|| figure::small(graph))?;
                if let Some(Some(figure)) = panel.content.with_graph(small)
                    && largest.get(panel.key).is_none_or(|known| known.size() < figure.size())
                {
                    largest.insert(panel.key, figure);
                }
            }
            if !ahead.advance() {
                break;
            }
        }
    });
    largest.values().for_each(|figure| drop(series.whole(figure)));
}
