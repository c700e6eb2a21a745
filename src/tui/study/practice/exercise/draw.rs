//! Painting an exercise: its statement, and beside it what is given.

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;

use super::{CONTEXT, Session};
use crate::model::{Automaton, Language, Notation, text};
use crate::scene::sheet::{Size, Viewport};
use crate::scene::{AutomatonView, Content, Line, Side, Span, Table, Tone};
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, FRAME, cells, inside, row, wrapped};
use crate::tui::command::Context;
use crate::tui::study::Companion;
use crate::workspace::edit::text_of;

/// The statement is never squeezed below this to make room for a diagram.
const LEAST_PROSE_WIDTH: usize = 46;
/// The rows kept for the remark, so that the editor seldom moves when one comes.
const REMARK_ROWS: usize = 2;
const KEYS: [(&str, &str); 5] = [
    ("exercise-check", "check"),
    ("exercise-hint", "hint"),
    ("exercise-solution", "solution"),
    ("exercise-next", "next"),
    ("exercise-leave", "leave"),
];

fn set(content: &Content<'_>) -> Vec<Line> {
    content.sheet(Viewport { size: Size { width: 80, height: 20 }, focus: None }).lines
}

/// A transition table, an expression or rules.
pub(super) fn listing(language: &Language, notation: Notation) -> Vec<Line> {
    match language {
        Language::Automaton(automaton) => set(&AutomatonView::new(Side::First, automaton).into()),
        _ => text_of(language, notation).unwrap_or_default().lines().map(Line::from).collect(),
    }
}

/// A DFA's table with a column for each state, which takes fewer rows.
fn sideways(dfa: &Automaton) -> Vec<Line> {
    let mark = |sign, is_marked| if is_marked { sign } else { "" };
    let name = |state| {
        format!(
            "{}{}{}",
            mark("→", dfa.starts().contains(&state)),
            mark("*", dfa.is_accepting(state)),
            dfa.name(state)
        )
    };
    let of_symbol = |symbol| {
        let targets = dfa
            .states()
            .map(|state| text::join(dfa.targets(state, Some(symbol)).map(|to| dfa.name(to)), ","));
        std::iter::once(dfa.alphabet().symbol(symbol).to_string()).chain(targets).collect()
    };
    let rows: Vec<Vec<String>> = dfa.alphabet().ids().map(of_symbol).collect();
    let headings = std::iter::once("δ".to_owned()).chain(dfa.states().map(name));
    set(&Table::new(headings, rows.len(), move |row, column| rows[row][column].as_str().into())
        .into())
}

fn width_of(lines: &[Line]) -> usize {
    lines.iter().map(Line::width).max().unwrap_or(0)
}

impl Session {
    /// What is given, in as many forms as the body has room for.
    fn pictures(&self, body: Rect) -> Vec<Vec<Line>> {
        let Some(given) = self.exercise.given() else { return Vec::new() };
        let (listed, most_rows) = (listing(given, self.notation), usize::from(body.height) / 3);
        if let Language::Automaton(dfa) = given
            && listed.len() > (most_rows.saturating_sub(FRAME.height)).max(5)
        {
            return vec![sideways(dfa)];
        }
        let spare = usize::from(body.width)
            .saturating_sub(width_of(&listed) + 2 * FRAME.width + LEAST_PROSE_WIDTH);
        let diagram = self
            .drawing
            .as_ref()
            .filter(|drawing| drawing.height <= most_rows + 2 && drawing.width <= spare);
        std::iter::once(listed).chain(diagram.map(|drawing| drawing.lines.clone())).collect()
    }

    /// The place of the statement, and each picture with its place. All have margins.
    fn arranged(&self, body: Rect) -> (Rect, Vec<(Rect, Vec<Line>)>) {
        let pictures = self.pictures(body);
        let widths = pictures
            .iter()
            .map(|picture| Constraint::Length(cells(width_of(picture).max(8) + FRAME.width)));
        let columns =
            Layout::horizontal(std::iter::once(Constraint::Fill(1)).chain(widths)).split(body);
        let rows =
            |line: Line| wrapped([line], columns[0].width.saturating_sub(cells(FRAME.width))).len();
        let prose =
            rows(self.exercise.statement().into()) + rows(self.remark.clone()).max(REMARK_ROWS);
        let height = cells(pictures.iter().map(Vec::len).fold(prose, usize::max) + FRAME.height)
            .min(body.height / 2);
        let mut frames = columns.iter().map(|&column| Rect { height, ..column });
        (frames.next().unwrap_or_default(), frames.zip(pictures).collect())
    }

    /// A judgement fades once the answer has changed.
    fn remark_now(&self, app: &App) -> Line {
        let version = app.workspace.get(self.answer).map(|open| open.version());
        match self.judged {
            Some(judged) if Some(judged) != version => Span::muted(self.remark.to_string()).into(),
            _ => self.remark.clone(),
        }
    }
}

impl Companion for Session {
    fn context(&self) -> Context {
        CONTEXT
    }

    fn title(&self) -> String {
        self.exercise.title.clone()
    }

    fn room_left(&self, body: Rect) -> Option<Rect> {
        let height = self.arranged(body).0.height;
        Some(Rect { y: body.y + height, height: body.height - height, ..body })
    }

    fn draw(&self, app: &App, canvas: &mut Canvas<'_>, body: Rect) {
        let (frame, pictures) = self.arranged(body);
        let whole = Rect { width: body.width, ..frame };
        canvas.frame(
            whole,
            &format!("{} · {}", self.exercise.title, self.exercise.difficulty.name()),
            false,
        );
        canvas.prose(
            inside(frame),
            [Span::new(self.exercise.statement(), Tone::Heading).into(), self.remark_now(app)],
        );
        for (place, picture) in &pictures {
            canvas.lines(inside(*place), picture);
            (0..inside(*place).height).for_each(|line| {
                _ = canvas.line(row(*place, usize::from(line) + 1), &Span::muted("│").into())
            });
        }
        // The footer belongs to the editor, whose keys are needed too.
        let mut rest =
            row(whole, usize::from(frame.height).saturating_sub(1)).inner(Margin::new(1, 0));
        for (command, meaning) in KEYS {
            rest = canvas.text(
                rest,
                &format!(" {}", app.keymap.key_of(command)),
                canvas.theme.accent(),
            );
            rest = canvas.text(rest, &format!(" {meaning} "), Style::reset());
        }
    }
}
