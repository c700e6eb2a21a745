//! Painting the table of prefixes, the count of its classes, and what they mean.

use ratatui::layout::{Constraint, Layout, Margin, Rect};

use super::{CONTEXT, Finding, Study};
use crate::model::SymbolId;
use crate::model::text::{clip, count};
use crate::scene::{Line, Span, Table, Tape, Tone, Track};
use crate::study::practice::prefixes::Growth;
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, FRAME, cells};
use crate::tui::command::Context;
use crate::tui::study::Companion;
use crate::tui::study::practice::languages::{self, membership};

const WIDEST_WORD: usize = 14;
const EVIDENCE: &str = "A bounded search is evidence, not a proof.";

impl Companion for Study {
    fn context(&self) -> Context {
        CONTEXT
    }

    fn title(&self) -> String {
        format!("The table of prefixes: {}", self.table.oracle.name)
    }

    fn room_left(&self, _: Rect) -> Option<Rect> {
        None
    }

    fn draw(&self, app: &App, canvas: &mut Canvas<'_>, body: Rect) {
        let body = languages::draw(&self.table.oracle, canvas, body);
        let tracks: Vec<Track<'_>> =
            self.other().into_iter().chain([self.row]).map(|row| self.track(row)).collect();
        let rows = [
            Constraint::Fill(1),
            Constraint::Length(cells(tracks.len() + FRAME.height)),
            Constraint::Length(3),
        ];
        let [room, tape, below] = Layout::vertical(rows).areas(body);
        let columns = [
            Constraint::Fill(1),
            Constraint::Length((room.width / 4).clamp(22, 40).min(room.width / 3)),
        ];
        let [left, right] = Layout::horizontal(columns).areas(room);

        canvas.frame(left, "Prefixes down, suffixes across", true);
        canvas.content(left, &self.grid().into(), None);
        let inner = canvas.frame(right, &count(self.table.class_count(), "class"), false);
        canvas.lines(inner, &self.chart(inner));
        canvas.frame(tape, "Prefix, then suffix", false);
        canvas.content(tape, &Tape { tracks }.into(), None);
        canvas.prose(below.inner(Margin::new(1, 0)), [self.remark(app)]);
    }
}

impl Study {
    fn brief(&self, word: &[SymbolId]) -> String {
        clip(&self.table.oracle.show(word), WIDEST_WORD).into_owned()
    }

    /// The marked row, unless the cursor is on it.
    fn other(&self) -> Option<usize> {
        self.marked.filter(|&marked| marked != self.row)
    }

    fn grid(&self) -> Table<'_> {
        let (table, classes) = (&self.table, self.table.classes());
        let header = |column: usize| {
            column.checked_sub(1).map_or(Span::muted("class prefix").into(), |column| {
                self.brief(&table.suffixes()[column]).into()
            })
        };
        let cell = move |row: usize, column: usize| {
            let Some(column) = column.checked_sub(1) else {
                let class = Line::from(if self.marked == Some(row) { "● " } else { "  " })
                    + Span::new(classes[row].letter(), Tone::Heading).in_block(classes[row]);
                return class.fitted(6) + self.brief(&table.prefixes()[row]);
            };
            let (sign, tone) =
                if table.accepts(row, column) { ("✓", Tone::Good) } else { ("·", Tone::Muted) };
            let is_read = column == self.column && (row == self.row || self.marked == Some(row));
            Span::new(sign, Tone::Active.when(is_read).or(tone)).into()
        };
        Table::grid(table.prefixes().len(), table.suffixes().len() + 1, header, cell)
            .focus((self.row, self.column + 1))
    }

    /// A bar for the number of classes after each of the latest rounds.
    fn chart(&self, area: Rect) -> Vec<Line> {
        let (history, room) = (self.table.history(), usize::from(area.width).saturating_sub(10));
        let most = history.iter().copied().fold(room.max(1), usize::max);
        let bar = |(round, &classes): (usize, &usize)| {
            Line::from(Span::muted(format!("{round:>5} ")))
                + Span::plain("█".repeat((classes * room).div_ceil(most)))
                + format!(" {classes}")
        };
        let latest =
            history.iter().enumerate().skip((history.len() + 1).saturating_sub(area.height.into()));
        std::iter::once(Span::muted("round classes").into()).chain(latest.map(bar)).collect()
    }

    fn track(&self, row: usize) -> Track<'_> {
        let (prefix, suffix) = (&self.table.prefixes()[row], &self.table.suffixes()[self.column]);
        let (word, alphabet) = ([&prefix[..], suffix].concat(), self.table.oracle.alphabet());
        Track::new(word.len(), move |position| {
            Span::new(alphabet.symbol(word[position]), Tone::Active.when(position >= prefix.len()))
        })
        .before(format!("{} + {}", self.brief(prefix), self.brief(suffix)))
        .after(membership(self.table.accepts(row, self.column)))
    }

    fn remark(&self, app: &App) -> Line {
        let key = |command| app.keymap.key_of(command);
        let (classes, is_exact) = (self.table.class_count(), self.table.oracle.dfa().is_some());
        let needed = format!(
            "Different rows need different states, so a DFA would need at least {classes}."
        );
        let (said, is_bounded) = match (self.marked, self.finding) {
            (Some(marked), _) if marked == self.row => (
                format!(
                    "Move to another prefix and press {} to compare the two.",
                    key("table-compare")
                ),
                false,
            ),
            (Some(marked), _) => self.comparison(marked, &key("table-compare")),
            (None, Finding::Grown(Growth::Settled)) if is_exact => (
                format!(
                    "Settled: one symbol more always leads to a class that is here, which was checked exactly. So L is regular, and its minimal DFA has {}, one for each class.",
                    count(classes, "state")
                ),
                false,
            ),
            (None, Finding::Grown(Growth::Settled)) => (
                format!(
                    "Settled at {}, as far as the suffixes tried can tell. That suggests that L is regular, but a longer suffix might still split a class.",
                    count(classes, "class")
                ),
                true,
            ),
            (None, Finding::Grown(Growth::Grew(more))) => (
                format!(
                    "{}. {needed} If the classes never stop multiplying, L is not regular.",
                    count(more, "new class")
                ),
                true,
            ),
            (None, Finding::Grown(Growth::Stopped)) => (
                format!("The table can grow no further here, and it has not settled. {needed}"),
                true,
            ),
            (None, _) if classes > 1 => {
                (format!("{needed} Press {} to look for more.", key("table-grow")), true)
            }
            (None, _) => (
                format!(
                    "A cell has ✓ if its prefix followed by its suffix is in L. Prefixes with the same row form a class. Press {} to grow the table, or add a prefix with {} and a suffix with {}.",
                    key("table-grow"),
                    key("table-prefix"),
                    key("table-suffix")
                ),
                false,
            ),
        };
        Line::from(said)
            + Span::muted(if is_bounded { format!(" {EVIDENCE}") } else { String::new() })
    }

    /// What is known of two prefixes, and whether it rests on a bounded search.
    fn comparison(&self, marked: usize, key: &str) -> (String, bool) {
        let (table, suffix) = (&self.table, &self.table.suffixes()[self.column]);
        let [first, second] = [marked, self.row].map(|row| self.brief(&table.prefixes()[row]));
        if table.accepts(marked, self.column) != table.accepts(self.row, self.column) {
            let rows = if table.accepts(marked, self.column) {
                [marked, self.row]
            } else {
                [self.row, marked]
            };
            let [inside, outside] =
                rows.map(|row| self.brief(&[&table.prefixes()[row][..], suffix].concat()));
            let suffix = self.brief(suffix);
            return (
                format!(
                    "The suffix {suffix} separates {first} from {second}: {inside} is in L, and {outside} is not. So no DFA for L can be in the same state after both."
                ),
                false,
            );
        }
        match (self.finding, table.oracle.dfa()) {
            (Finding::Alike, Some(_)) => (
                format!("No suffix at all separates {first} from {second}: they are in one class."),
                false,
            ),
            (Finding::Alike, None) => {
                (format!("No suffix that was tried separates {first} from {second}."), true)
            }
            _ => (
                format!("Press {key} to find a suffix that separates {first} from {second}."),
                false,
            ),
        }
    }
}
