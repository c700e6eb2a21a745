//! Painting the editor.

use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};

use super::grid::{self, CURSOR, Cell};
use super::{Editor, Focus, checks, text};
use crate::model::text::{printable, width};
use crate::model::{Automaton, Language};
use crate::scene::sheet::{Size, window};
use crate::scene::{Content, Line, List, Span, Tape, Tone};
use crate::tui::app::App;
use crate::tui::arrange::{Wish, arrange};
use crate::tui::canvas::{Canvas, cells, row, wrapped};
use crate::tui::diagram::{Window, natural_size};
use crate::workspace::OpenDocument;
use crate::workspace::edit::retyped;

pub(in crate::tui) fn draw(app: &App, editor: &Editor, canvas: &mut Canvas<'_>, body: Rect) {
    let Some(open) = app.workspace.current() else { return };
    let (findings, automaton) = (&editor.analysis.findings, super::automaton(app));
    let facts = wrapped(
        problem(app, editor, open).into_iter().chain(findings.facts.iter().cloned()),
        body.width.saturating_sub(2),
    );
    let tape_rows = if findings.traces.is_empty() { 0 } else { findings.traces.len() + 2 };
    let rows = [
        Constraint::Fill(1),
        Constraint::Length(cells(tape_rows)),
        Constraint::Length(cells(facts.len()).max(2).min(body.height / 3)),
        Constraint::Length(1),
    ];
    let [room, tape, below, bar] = Layout::vertical(rows).areas(body);

    let typed = editor
        .typing
        .as_ref()
        .map_or_else(|| text::current(app, open), |typing| typing.area.lines().join("\n"));
    let table = automaton.map(|automaton| {
        Content::from(grid::table(automaton, editor, editor.focus == Focus::Document))
    });
    let text_size = Size {
        width: typed.lines().map(width).max().unwrap_or(0).clamp(34, 70),
        height: typed.lines().count() + 2,
    };
    let tests = Content::from(tests(editor, open));
    let title = match open.language() {
        Language::Automaton(_) => "Transitions",
        Language::Regex(_) => "Expression",
        Language::Grammar(_) => "Rules",
        Language::Words(_) => "Words",
    };
    let diagram_title = if automaton.is_some() { "Diagram" } else { "Its minimal DFA" };
    let tests_wish = Wish::text(tests.natural_size().max(Size { width: 20, height: 2 }), "Tests");
    let mut wishes = vec![
        Wish::text(table.as_ref().map_or(text_size, Content::natural_size), title),
        if editor.focus == Focus::Tests {
            tests_wish
        } else {
            tests_wish.optional(if editor.shows_diagram { 0.5 } else { 2.0 })
        },
    ];
    let diagram = editor
        .analysis
        .drawing
        .as_ref()
        .map(|drawing| Wish::diagram(natural_size(drawing), diagram_title));
    wishes.extend(diagram.map(|wish| if editor.shows_diagram { wish } else { wish.optional(1.5) }));
    let places = arrange(room, &wishes);

    canvas.selected = [Some(CURSOR), None];
    if let Some(place) = places[0] {
        let inner = canvas.frame(place, title, editor.focus == Focus::Document);
        match &table {
            Some(table) => canvas.content(place, table, None),
            None => draw_text(editor, &typed, canvas, inner),
        }
    }
    if let Some(place) = places[1] {
        canvas.frame(place, "Tests", editor.focus == Focus::Tests);
        canvas.content(place, &tests, None);
    }
    if let Some((place, drawing)) =
        places.get(2).copied().flatten().zip(editor.analysis.drawing.as_ref())
    {
        canvas.frame(place, diagram_title, false);
        let state = super::cell(app).and_then(Cell::state);
        Window::new(place, drawing, None, state.and_then(|state| drawing.centre_of(state)))
            .draw(canvas, place, drawing);
    }
    canvas.frame(tape, "Tape", false);
    canvas.content(tape, &Tape::of(findings.traces.clone()).into(), None);
    canvas.lines(below.inner(Margin::new(1, 0)), &facts);
    draw_bar(app, editor, automaton, canvas, bar.inner(Margin::new(1, 0)));
}

/// What must be mended, if anything.
fn problem(app: &App, editor: &Editor, open: &OpenDocument) -> Vec<Line> {
    let original = editor.typing.as_ref().map_or(open.language(), |typing| &typing.original);
    let mistake = open.draft().and_then(|draft| retyped(original, draft).err());
    let mut lines: Vec<Line> = mistake
        .iter()
        .chain(&open.complaint)
        .map(|mistake| Span::new(mistake.to_string(), Tone::Bad).into())
        .collect();
    if open.is_unfinished() && open.draft().is_none() {
        lines = vec![
            Span::new(
                format!(
                    "There is no start state. Move to one and press {}.",
                    app.keymap.key_of("start")
                ),
                Tone::Bad,
            )
            .into(),
        ];
    }
    lines
}

fn tests<'a>(editor: &'a Editor, open: &'a OpenDocument) -> List<'a> {
    let words: Vec<(bool, &String)> = checks::listed(&open.document().tests).collect();
    let Some(selected) = words.len().checked_sub(1).map(|last| editor.test.min(last)) else {
        let advice =
            if editor.focus == Focus::Tests { "+ or - adds a word" } else { "none yet: press Tab" };
        return List::of(vec![Span::muted(advice).into()]);
    };
    let line = move |index: usize| {
        let (expected, word) = words[index];
        let passes =
            editor.analysis.findings.accepted.get(index).map(|&accepted| accepted == expected);
        let mark = passes.map_or(Span::muted("      "), |passes| {
            Span::new(if passes { "✓ pass" } else { "✗ fail" }, Tone::verdict(passes))
        });
        let word = Span::plain(if word.is_empty() { "ε" } else { word });
        let word = if index == selected && editor.focus == Focus::Tests {
            word.about(CURSOR)
        } else {
            word
        };
        Line::from(mark) + Span::muted(if expected { "  accept " } else { "  reject " }) + word
    };
    List::new(checks::listed(&open.document().tests).count(), line).focus(selected).unwrapped()
}

fn draw_text(editor: &Editor, typed: &str, canvas: &mut Canvas<'_>, inner: Rect) {
    let lines: Vec<&str> = typed.split('\n').collect();
    let caret = editor.typing.as_ref().map(|typing| typing.area.cursor()).map(|cursor| {
        let before: String =
            lines.get(cursor.0).map_or(String::new(), |line| line.chars().take(cursor.1).collect());
        (cursor.0, width(&printable(&before)))
    });
    let (caret_row, caret_column) = caret.unwrap_or_default();
    let (shown, skipped) = (
        window(lines.len(), inner.height.into(), caret_row),
        (caret_column + 1).saturating_sub(inner.width.into()),
    );
    for (index, line) in lines[shown.clone()].iter().enumerate() {
        canvas.panned(row(inner, index), &Line::from(*line), skipped);
    }
    if caret.is_some() && !inner.is_empty() {
        canvas.caret = Some(Position::new(
            inner.x + cells(caret_column - skipped),
            inner.y + cells(caret_row - shown.start),
        ));
    }
}

/// The line that says what the cursor is on, or takes what is typed there.
fn draw_bar(
    app: &App,
    editor: &Editor,
    automaton: Option<&Automaton>,
    canvas: &mut Canvas<'_>,
    bar: Rect,
) {
    let Some((automaton, cell)) = automaton.zip(super::cell(app)) else {
        let advice = match (editor.focus, &editor.typing) {
            (Focus::Tests, _) => "Each word passes if it is accepted or rejected as you expect.",
            (Focus::Document, None) => "Press Enter to change the text.",
            (Focus::Document, Some(_)) => "",
        };
        canvas.line(bar, &Span::muted(advice).into());
        return;
    };
    let guidance = grid::guidance(automaton, cell);
    let Some(entry) = &editor.entry else {
        canvas.line(bar, &guidance);
        return;
    };
    let rest = canvas.line(bar, &(Line::from_iter(guidance.spans.into_iter().take(1)) + "› "));
    canvas.input(rest, entry);
    if matches!(cell, Cell::Move(..)) {
        let names = grid::completions(automaton, entry.value()).join(" ");
        let hint = Line::from(Span::muted(if names.is_empty() {
            "a new state".to_owned()
        } else {
            names
        }));
        canvas.right(
            rest,
            &hint.clipped(usize::from(rest.width).saturating_sub(width(entry.value()) + 3)),
        );
    }
}
