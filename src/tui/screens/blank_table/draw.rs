//! Painting the blank table, what it is about, and its verdict.

use super::{Filling, Verdict};
use crate::model::text::{agree, count};
use crate::scene::sheet::Demand;
use crate::scene::{AutomatonView, Content, Side, Table};
use crate::study::check::{Marked, Position};
use crate::tui::prelude::*;
use crate::tui::screens::spreadsheet::{self, CURSOR};
use crate::tui::widgets::diagram::{Window, natural_size};

/// The rows that are kept for the instructions or the verdict, so that the table stands still.
const SAID_ROWS: u16 = 5;
/// From this size on, the instructions stand above the table, and the diagrams below it. On a
/// narrower screen they would outgrow their rows, and move the table.
const ROOMY: (u16, u16) = (110, 32);
/// The most of a cell that shows in the table while it is typed. The bar has all of it.
const TYPED_WIDTH: usize = 40;

impl Filling {
    pub(super) fn paint(&self, canvas: &mut Canvas, cx: &Context) {
        let [bar, rest] = rest_below(cx.area, 1);
        let margin = Margin::new(1, 0);
        let said = wrapped(self.said(cx), rest.inner(margin).width);
        let rows = cells(said.len()).max(SAID_ROWS).min(rest.height / 2);
        let [mut panels, mut beside] = rest_above(rest, &[rows]);
        // On a tall screen, the foot is far from the cursor.
        if cx.area.width >= ROOMY.0 && cx.area.height >= ROOMY.1 {
            [beside, panels] = rest_below(rest, rows);
            panels = self.paint_diagrams(canvas, panels);
        }
        canvas.selected = [Some(CURSOR), None];
        let own = self.paint_given(canvas, panels, cx);
        canvas.panel(own, "Your table", true, &self.grid().into());
        canvas.prose(beside.inner(margin), said);

        let name = Span::new(self.table.label(self.cursor), Tone::Heading);
        let rest = canvas.line(bar.inner(margin), &name.into());
        match &self.entry {
            Some(entry) => _ = entry.draw(canvas, rest),
            None => {
                _ = canvas.line(
                    rest,
                    &Span::muted(" Type into it, and press Enter. Tab skips it.").into(),
                )
            }
        }
    }

    /// Draws the diagrams side by side in the lower half, if they fit, and returns the room that is left.
    fn paint_diagrams(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let [above, below] = rest_above(area, &[area.height / 2]);
        let places =
            Layout::horizontal(self.drawings.iter().map(|_| Constraint::Fill(1))).split(below);
        let shown = || self.drawings.iter().zip(places.iter().copied());
        let fits = |(drawing, place)| {
            Demand::from(natural_size(drawing)).is_met_by(size_of(inside(place)))
        };
        if self.drawings.is_empty() || !shown().all(fits) {
            return area;
        }
        for ((drawing, place), title) in shown().zip(self.titles()) {
            canvas.frame(place, &format!("Diagram: {title}"), false);
            Window::new(place, drawing, None, None).draw(canvas, place, drawing);
        }
        above
    }

    /// `Given NFA`, or `First DFA` and `Second DFA`.
    fn titles(&self) -> Vec<String> {
        let given = self.problem.automata();
        let which: &[&str] = if given.len() > 1 { &["First", "Second"] } else { &["Given"] };
        which.iter().zip(given).map(|(which, it)| format!("{which} {}", it.kind())).collect()
    }

    /// Draws the given automata on the right, and returns the room that is left.
    fn paint_given(&self, canvas: &mut Canvas, area: Rect, cx: &Context) -> Rect {
        let given = self.problem.automata();
        let views = given.iter().map(|&automaton| AutomatonView::new(Side::First, automaton));
        let views =
            Vec::from_iter(views.map(|view| Content::from(view.in_notation(cx.options.notation))));
        let sizes = Vec::from_iter(views.iter().map(Content::natural_size));
        let widest = sizes.iter().map(|size| cells(size.width + FRAME.width).max(18)).max();
        let width = Constraint::Length(widest.unwrap_or(0).min(area.width / 2));
        let [own, right] = Layout::horizontal([Constraint::Fill(1), width]).areas(area);
        let shares = sizes.iter().map(|size| Constraint::Fill(cells(size.height + FRAME.height)));

        for (((view, automaton), title), &place) in views
            .iter()
            .zip(&given)
            .zip(self.titles())
            .zip(Layout::vertical(shares).split(right).iter())
        {
            canvas.frame(place, &title, false);
            let focus = self.given_row.min(automaton.state_count().saturating_sub(1));
            canvas.content(place, view, Some((focus, 0)));
        }
        own
    }

    /// The mistake in a cell, by its position among all of them, unless the cell has changed since.
    fn mistake_in(&self, marked: &Marked, cell: Position) -> Option<usize> {
        marked
            .cells
            .iter()
            .position(|&it| it == Some(cell))
            .filter(|_| !self.changed.contains(&cell))
    }

    fn is_wrong(&self, cell: Position) -> bool {
        match &self.verdict {
            Verdict::None => false,
            Verdict::Marked(marked) => self.mistake_in(marked, cell).is_some(),
            Verdict::Unreadable(_, at) => *at == Some(cell) && !self.changed.contains(&cell),
        }
    }

    fn grid(&self) -> Table<'_> {
        let table = &self.table;
        let cell = move |row: usize, column: usize| {
            let (own, at) = (&table.rows[row], (row, column));
            let (text, has_cursor) = (&own.cells[column], at == self.cursor);
            let is_spare = table.grows() && row + 1 == table.rows.len();
            let span = match &self.entry {
                Some(entry) if has_cursor => entry.in_cell(TYPED_WIDTH),
                _ if !text.is_empty() && is_spare => Span::muted(text),
                _ if !text.is_empty() => Span::new(text, Tone::Bad.when(self.is_wrong(at))),
                _ if is_spare && column == 0 => Span::muted("+ row"),
                _ => Span::muted(if table.is_open(at) { "·" } else { "" }),
            };
            // The cross shows the cell without colour too.
            let cross = Span::new(if self.is_wrong(at) { "✗" } else { "" }, Tone::Bad);
            let span = spreadsheet::padded(&span, has_cursor);
            match column {
                0 if table.has_marks() => {
                    spreadsheet::with_marks(own.is_start, own.is_accepting, span) + cross
                }
                _ => Line::from(span) + cross,
            }
        };
        let indent = move |column| if column == 0 && table.has_marks() { "  " } else { "" };
        let header = move |column: usize| {
            Line::from(format!("{}{}", indent(column), table.headings[column]))
        };
        Table::grid(table.rows.len(), table.headings.len(), header, cell).focus(self.cursor)
    }

    /// The instructions, or the verdict on the cursor's cell, or else on the first that is wrong.
    fn said(&self, cx: &Context) -> Vec<Line> {
        let key = cx.key("blank-mark");
        let again = || Span::muted(format!("Press {key} to have it marked again.")).into();
        let instructions = || {
            let mark =
                Span::muted(format!("When the table is whole, press {key} to have it marked."));
            vec![self.table.instructions.as_str().into(), mark.into()]
        };
        let marked = match &self.verdict {
            Verdict::Marked(marked) if !marked.report.is_right() => marked,
            Verdict::Marked(Marked { report, .. }) if self.changed.is_empty() => {
                let verdict = Span::new(format!("✓ {}", report.summary()), Tone::Good);
                let notes = report.notes.iter().map(|note| Span::muted(note).into());
                return std::iter::once(verdict.into()).chain(notes).collect();
            }
            Verdict::Unreadable(cause, _) if self.changed.is_empty() => {
                let cause = Span::new(format!("It cannot be marked yet: {cause}."), Tone::Bad);
                return vec![cause.into(), self.table.instructions.as_str().into()];
            }
            _ => return instructions(),
        };
        let all = marked.report.mistakes.len();
        let index = self.mistake_in(marked, self.cursor).or_else(|| {
            marked.cells.iter().position(|cell| cell.is_none_or(|it| !self.changed.contains(&it)))
        });
        let Some(mistake) = index.map(|index| &marked.report.mistakes[index]) else {
            return vec![
                "You have changed each cell that was wrong. Mend what follows from them too."
                    .into(),
                again(),
            ];
        };
        let tally = match all {
            1 => "It is the only mistake, besides what follows from it.".to_owned(),
            _ => format!(
                "{} {} marked ✗. Move to one to read why.",
                count(all, "mistake"),
                agree(all, "is", "are")
            ),
        };
        let last = if self.changed.is_empty() { Span::muted(tally).into() } else { again() };
        vec![
            Span::new(format!("✗ {}", mistake.message), Tone::Bad).into(),
            mistake.reason.as_str().into(),
            last,
        ]
    }
}
