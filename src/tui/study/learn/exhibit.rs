//! A page's documents on their own, with no algorithm at work: tables, diagrams and a tape.

use ratatui::layout::{Constraint, Layout, Rect};

use super::lesson::Lesson;
use crate::algorithm::Watch;
use crate::diagram::Drawing;
use crate::model::{Document, Language, Notation, text};
use crate::scene::sheet::Size;
use crate::scene::{AutomatonView, Content, List, Side, Span, Tape, Trace};
use crate::study::learn::Page;
use crate::tui::app::App;
use crate::tui::arrange::{Wish, arrange};
use crate::tui::canvas::{Canvas, FRAME, cells, inside, size_of};
use crate::tui::diagram::{Window, natural_size};
use crate::tui::job::Lane;
use crate::tui::overlay::Prompt;
use crate::tui::preview;
use crate::workspace::edit::text_of;

const MOST_STATES_DRAWN: usize = 30;
/// Words that the learner tries push the oldest off the tape beyond this many.
const MOST_TRACES: usize = 3;
/// A table scrolls only once the row in view nears its edge, so a key moves by several.
const ROWS_A_MOVE: usize = 4;
const COLUMNS_A_MOVE: usize = 8;

#[derive(Default)]
pub(super) struct Exhibit {
    documents: Vec<(String, Document)>,
    /// With the title of each.
    drawings: Vec<(String, Drawing)>,
    traces: Vec<Trace>,
    notation: Notation,
    insists_on_diagram: bool,
    /// How many times it has been moved down and to the right.
    moves: (usize, usize),
}

fn current(app: &App) -> Option<&Exhibit> {
    app.companion::<Lesson>()?.exhibit.as_ref().filter(|exhibit| !exhibit.documents.is_empty())
}

fn change(app: &mut App, change: impl FnOnce(&mut Exhibit)) {
    app.companion_mut::<Lesson>().and_then(|lesson| lesson.exhibit.as_mut()).map(change);
}

pub(super) fn is_showing(app: &App) -> bool {
    current(app).is_some()
}

pub(super) fn has_diagram(app: &App) -> bool {
    current(app).is_some_and(|exhibit| !exhibit.drawings.is_empty())
}

/// Shows these documents at once, and their diagrams and tape when those are ready.
pub(super) fn show(app: &mut App, documents: Vec<(String, Document)>, page: &Page) {
    let (notation, drawn) = (app.options.notation, documents.clone());
    change(app, |exhibit| {
        let insists_on_diagram = page.prefers_diagram;
        *exhibit = Exhibit { documents, notation, insists_on_diagram, ..Exhibit::default() };
    });
    let work = move |_: &Watch| {
        let draw = |(label, document): &(String, Document)| match &document.language {
            Language::Automaton(automaton) if automaton.state_count() <= MOST_STATES_DRAWN => {
                let title =
                    if drawn.len() > 1 { format!("Diagram: {label}") } else { "Diagram".into() };
                Some((title, preview::drawing(&AutomatonView::new(Side::First, automaton))))
            }
            _ => None,
        };
        drawn.iter().filter_map(draw).collect()
    };
    app.spawn(Lane::Diagram, work, |app, drawings| change(app, |shown| shown.drawings = drawings));
    run_words(app, page.tape.clone());
}

fn run_words(app: &mut App, words: Vec<String>) {
    let first = current(app).and_then(|exhibit| exhibit.documents.first());
    let Some((_, Document { language, .. })) = first.filter(|_| !words.is_empty()).cloned() else {
        return;
    };
    let work = move |watch: &Watch| -> Vec<Trace> {
        let Ok(automaton) = preview::glance(watch).automaton(&language) else { return Vec::new() };
        let mut traces: Vec<Trace> = words.iter().map(|w| preview::trace(&automaton, w)).collect();
        // The states that an expression is run through are not on show.
        let is_hidden = !matches!(language, Language::Automaton(_));
        traces.iter_mut().filter(|_| is_hidden).for_each(|trace| trace.end.clear());
        traces
    };
    app.spawn(Lane::Tape, work, |app, traces| {
        change(app, |exhibit| {
            let kept = MOST_TRACES.saturating_sub(traces.len());
            exhibit.traces.drain(..exhibit.traces.len().saturating_sub(kept));
            exhibit.traces.extend(traces);
        });
    });
}

pub(super) fn ask_word(app: &mut App) {
    let Some((_, first)) = current(app).and_then(|exhibit| exhibit.documents.first()) else {
        return;
    };
    let (language, options) = (first.language.clone(), app.options.clone());
    let keep = |app: &mut App, typed: &str| run_words(app, vec![typed.to_owned()]);
    let prompt = Prompt::new("Word", "keep it on the tape", keep)
        .help(Span::muted(format!("Type a word over {}.", language.alphabet())))
        .live(move |typed, watch| preview::of_word(&language, typed, &options, watch));
    app.show(prompt);
}

pub(super) fn toggle(app: &mut App) {
    change(app, |exhibit| exhibit.insists_on_diagram = !exhibit.insists_on_diagram);
}

pub(super) fn scroll(app: &mut App, down: isize, right: isize) {
    change(app, |exhibit| {
        let tables =
            exhibit.documents.iter().map(|(_, shown)| exhibit.content(shown).natural_size());
        let diagrams = exhibit.drawings.iter().map(|(_, drawing)| natural_size(drawing));
        let size = tables.chain(diagrams).fold(Size::default(), Size::max);
        exhibit.moves = (
            exhibit.moves.0.saturating_add_signed(down).min(size.height / ROWS_A_MOVE),
            exhibit.moves.1.saturating_add_signed(right).min(size.width / COLUMNS_A_MOVE),
        );
    });
}

impl Exhibit {
    fn content<'a>(&self, document: &'a Document) -> Content<'a> {
        match &document.language {
            Language::Automaton(automaton) => AutomatonView::new(Side::First, automaton).into(),
            Language::Words(words) => List::of(vec![text::join(words.words(), ", ").into()]).into(),
            language => {
                let written = text_of(language, self.notation).unwrap_or_default();
                List::of(
                    written.lines().map(|line| line.replacen(" -> ", " → ", 1).into()).collect(),
                )
                .into()
            }
        }
    }

    /// The place of each text and then of each diagram. Half a diagram would mislead a beginner, so
    /// one that nobody insists on is shown whole or not at all.
    fn places(&self, room: Rect, texts: &[(String, Content<'_>)]) -> Vec<Option<Rect>> {
        let insists = self.insists_on_diagram && !self.drawings.is_empty();
        let text_wishes = texts.iter().map(|(title, content)| {
            let wish = Wish::text(content.natural_size(), title);
            if insists { wish.optional(1.5) } else { wish }
        });
        let diagram_wishes = self.drawings.iter().enumerate().map(|(rank, (title, drawing))| {
            let wish = Wish::diagram(natural_size(drawing), title);
            if insists && rank == 0 { wish } else { wish.optional(1.6) }
        });
        let wishes: Vec<Wish> = text_wishes.chain(diagram_wishes).collect();
        let places = arrange(room, &wishes);
        let is_cut = |((_, drawing), place): (&(String, Drawing), &Option<Rect>)| {
            let given = place.map(|place| size_of(inside(place)));
            given.is_some_and(|given| given.max(natural_size(drawing)) != given)
        };
        if !insists && self.drawings.iter().zip(&places[texts.len()..]).any(is_cut) {
            return arrange(room, &wishes[..texts.len()]);
        }
        places
    }

    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, area: Rect) {
        let tape = Content::from(Tape::of(self.traces.clone()));
        let tape_rows = match self.traces.len() {
            0 => 0,
            traces => cells(traces + FRAME.height).min(area.height / 2),
        };
        let [room, below] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(tape_rows)]).areas(area);
        canvas.frame(below, "Tape", false);
        canvas.content(below, &tape, None);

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
