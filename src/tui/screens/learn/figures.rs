//! A page's documents on their own, with no algorithm at work: tables, diagrams and a tape.

use crate::diagram::Drawing;
use crate::model::{Document, Language, Notation, text};
use crate::scene::sheet::{Demand, Size};
use crate::scene::{AutomatonView, Content, List, Side, Tape, Trace};
use crate::study::learn::Page;
use crate::tui::prelude::*;
use crate::tui::widgets::diagram::{Window, natural_size};
use crate::tui::widgets::tiling::{Tile, Tiling, framed};
use crate::workspace::edit::text_of;

const MOST_STATES_DRAWN: usize = 30;
/// Words that the learner tries push the oldest off the tape beyond this many.
const MOST_TRACES: usize = 3;
/// A table scrolls only once the row in view nears its edge, so a key moves by several.
const ROWS_A_MOVE: usize = 4;
const COLUMNS_A_MOVE: usize = 8;

#[derive(Default)]
pub struct Figures {
    documents: Vec<(String, Document)>,
    /// With the title of each.
    drawings: Vec<(String, Drawing)>,
    traces: Vec<Trace>,
    notation: Notation,
    insists_on_diagram: bool,
    /// How many times it has been moved down and to the right.
    moves: (usize, usize),
}

impl Figures {
    /// Shows these documents at once, and their diagrams and tape when those are ready.
    pub fn show(
        &mut self,
        documents: Vec<(String, Document)>,
        page: &Page,
        notation: Notation,
    ) -> Effect {
        let (drawn, insists_on_diagram) = (documents.clone(), page.prefers_diagram);
        *self = Self { documents, notation, insists_on_diagram, ..Self::default() };
        let diagrams = Effect::job(Lane::Diagram, move |_| {
            let draw = |(label, document): &(String, Document)| match &document.language {
                Language::Automaton(automaton) if automaton.state_count() <= MOST_STATES_DRAWN => {
                    let title = if drawn.len() > 1 {
                        format!("Diagram: {label}")
                    } else {
                        "Diagram".into()
                    };
                    Some((title, preview::drawing(automaton)))
                }
                _ => None,
            };
            LearnAction::Drawn(drawn.iter().filter_map(draw).collect())
        });
        effects![diagrams, self.run_words(page.tape.clone())]
    }

    pub fn is_empty(&self) -> bool {
        self.documents.is_empty()
    }

    pub fn has_diagram(&self) -> bool {
        !self.drawings.is_empty()
    }

    pub fn update(&mut self, action: LearnAction, cx: &Context) -> Option<Effect> {
        match action {
            LearnAction::AskWord => return self.ask_word(cx),
            LearnAction::RunWords(words) => return self.run_words(words),
            LearnAction::ToggleDiagram => self.insists_on_diagram = !self.insists_on_diagram,
            LearnAction::Scroll(down, right) => self.scroll(down, right),
            LearnAction::Drawn(drawings) => self.drawings = drawings,
            LearnAction::Traced(traces) => {
                let kept = MOST_TRACES.saturating_sub(traces.len());
                self.traces.drain(..self.traces.len().saturating_sub(kept));
                self.traces.extend(traces);
            }
            _ => {}
        }
        None
    }

    fn run_words(&self, words: Vec<String>) -> Option<Effect> {
        let language = self.documents.first().filter(|_| !words.is_empty())?.1.language.clone();
        Some(Effect::job(Lane::Tape, move |watch| {
            let automaton = preview::glance(watch).automaton(&language).ok()?;
            let mut traces = Vec::from_iter(words.iter().map(|w| preview::trace(&automaton, w)));
            // The states that an expression is run through are not on show.
            let is_hidden = !matches!(language, Language::Automaton(_));
            traces.iter_mut().filter(|_| is_hidden).for_each(|trace| trace.end.clear());
            Some(LearnAction::Traced(traces))
        }))
    }

    fn ask_word(&self, cx: &Context) -> Option<Effect> {
        let language = &self.documents.first()?.1.language;
        let keep = |typed: &str| LearnAction::RunWords(vec![typed.to_owned()]).into();
        let prompt = Prompt::new("Word", "keep it on the tape", keep)
            .help(Span::muted(format!("Type a word over {}.", language.alphabet())))
            .live(preview::of_word(language, cx.options.limits));
        Some(prompt.into())
    }

    fn scroll(&mut self, down: isize, right: isize) {
        let tables = self.documents.iter().map(|(_, shown)| self.content(shown).natural_size());
        let diagrams = self.drawings.iter().map(|(_, drawing)| natural_size(drawing));
        let size = tables.chain(diagrams).fold(Size::default(), Size::max);
        self.moves = (
            self.moves.0.saturating_add_signed(down).min(size.height / ROWS_A_MOVE),
            self.moves.1.saturating_add_signed(right).min(size.width / COLUMNS_A_MOVE),
        );
    }

    fn content<'a>(&self, document: &'a Document) -> Content<'a> {
        match &document.language {
            Language::Automaton(automaton) => AutomatonView::new(Side::First, automaton).into(),
            Language::Words(words) => List::of(vec![text::join(words.words(), ", ").into()]).into(),
            language => {
                let written = text_of(language, self.notation).unwrap_or_default();
                let rules = written.lines().map(|line| line.replacen(" -> ", " → ", 1).into());
                List::of(rules.collect()).into()
            }
        }
    }

    /// The place of each text and then of each diagram. Half a diagram would mislead a beginner, so
    /// one that nobody insists on is shown whole or not at all.
    fn places(&self, room: Rect, texts: &[(String, Content<'_>)]) -> Vec<Option<Rect>> {
        let wants = texts.iter().map(|(title, content)| (title, content.natural_size()));
        let wants = wants.chain(self.drawings.iter().map(|(title, it)| (title, natural_size(it))));
        let wholes =
            Vec::from_iter(wants.map(|(title, it)| framed(&it.into(), text::width(title) + 1)));
        let (first, all, size) = (texts.len(), wholes.len(), size_of(room));
        let insists = self.insists_on_diagram && all > first;
        // As many diagrams as fit beside the texts, and for one who insists, as many as fit alone.
        let with_texts = (first + usize::from(insists)..=all).rev().map(|end| 0..end);
        let alone = (first + 1..=all).rev().filter(|_| insists).map(|end| first..end);
        let needed = if insists { first..first + 1 } else { 0..first };
        let shares = [(1, needed.len().max(1)), (needed.len().max(1), 1)];
        let cut = |whole: &Demand| {
            let share = |(across, down): (usize, usize)| {
                whole.sizes().map(move |Size { width, height }| Size {
                    width: width.min(size.width / across),
                    height: height.min(size.height / down),
                })
            };
            shares.into_iter().flat_map(share).collect()
        };
        let cuts = Vec::from_iter(wholes.iter().map(cut));
        let mut tries =
            with_texts.chain(alone).map(|it| (it, &wholes)).chain([(needed.clone(), &cuts)]);
        let mut places = vec![None; all];
        tries.find_map(|(shown, demands)| {
            // Room that is left over goes to the diagrams, which stand in the middle of theirs.
            let tile =
                |at: usize| Tile { demand: &demands[at], growth: if at < first { 1 } else { 10 } };
            let tiles = shown.clone().map(tile);
            let tiling =
                Some(Tiling::new(tiles.collect(), size)).filter(|it| it.height().is_some())?;
            shown.zip(tiling.places(room)).for_each(|(at, place)| places[at] = Some(place));
            Some(())
        });
        places
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let tape = Content::from(Tape::of(self.traces.clone()));
        let tape_rows = match self.traces.len() {
            0 => 0,
            traces => cells(traces + FRAME.height).min(area.height / 2),
        };
        let [room, below] = rest_above(area, &[tape_rows]);
        canvas.panel(below, "Tape", false, &tape);

        let texts: Vec<(String, Content<'_>)> =
            self.documents.iter().map(|shown| (title(shown), self.content(&shown.1))).collect();
        let mut places = self.places(room, &texts);
        let diagram_places = places.split_off(texts.len());
        for ((title, content), place) in texts.iter().zip(places) {
            let Some(place) = place else { continue };
            canvas.frame(place, title, false);
            canvas.content(place, content, Some((ROWS_A_MOVE * self.moves.0, self.moves.1)));
        }
        for ((title, drawing), place) in self.drawings.iter().zip(diagram_places) {
            let Some(place) = place else { continue };
            canvas.frame(place, title, false);
            let origin = (COLUMNS_A_MOVE * self.moves.1, ROWS_A_MOVE * self.moves.0);
            Window::new(place, drawing, Some(origin), None).draw(canvas, place, drawing);
        }
    }
}

/// A label is left out where it would only repeat an expression.
fn title((label, document): &(String, Document)) -> String {
    match &document.language {
        Language::Regex(regex) if regex.source().is_some_and(|(typed, _)| typed == label) => {
            "Expression".to_owned()
        }
        _ => label.clone(),
    }
}
