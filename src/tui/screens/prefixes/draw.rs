//! Painting the table of prefixes, the count of its classes, and what they mean.

use super::{Finding, Prefixes};
use crate::model::SymbolId;
use crate::model::text::{clip, count};
use crate::scene::{Table, Tape, Track};
use crate::study::practice::prefixes::Growth;
use crate::tui::prelude::*;
use crate::tui::screens::languages::{self, membership};

const WIDEST_WORD: usize = 14;

fn bounded(finding: String) -> Line {
    Line::from(finding) + Span::muted(" A bounded search is evidence, not a proof.")
}

impl Prefixes {
    pub fn paint(&self, canvas: &mut Canvas, cx: &Context) {
        let body = languages::draw(&self.table.oracle, canvas, cx.area);
        let tracks: Vec<Track<'_>> =
            self.other().into_iter().chain([self.row]).map(|row| self.track(row)).collect();
        let [room, tape, below] = rest_above(body, &[cells(tracks.len() + FRAME.height), 3]);
        let chart = Constraint::Length((room.width / 4).clamp(22, 40).min(room.width / 3));
        let [left, right] = Layout::horizontal([Constraint::Fill(1), chart]).areas(room);

        canvas.panel(left, "Prefixes down, suffixes across", true, &self.grid().into());
        let inner = canvas.frame(right, &count(self.table.class_count(), "class"), false);
        canvas.lines(inner, &self.chart(inner));
        canvas.panel(tape, "Prefix, then suffix", false, &Tape { tracks }.into());
        canvas.prose(below.inner(Margin::new(1, 0)), [self.remark(cx)]);
    }

    fn brief(&self, word: &[SymbolId]) -> String {
        clip(&self.table.oracle.show(word), WIDEST_WORD).into_owned()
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
            Span::muted(format!("{round:>5} "))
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

    fn remark(&self, cx: &Context) -> Line {
        let (classes, is_exact) = (self.table.class_count(), self.table.oracle.dfa().is_some());
        let needed = format!(
            "Different rows need different states, so a DFA would need at least {classes}."
        );
        let [grow, prefix, suffix] =
            ["table-grow", "table-prefix", "table-suffix"].map(|name| cx.key(name));
        match (self.marked, self.finding) {
            (Some(marked), _) => self.comparison(marked, &cx.key("table-compare")),
            (None, Finding::Grown(Growth::Settled)) if is_exact => Line::from(format!(
                "Settled: one symbol more always leads to a class that is here, which was checked \
                 exactly. So L is regular, and its minimal DFA has {}, one for each class.",
                count(classes, "state")
            )),
            (None, Finding::Grown(Growth::Settled)) => Line::from(format!(
                "The search stops at {}. That does not show that L is regular: only some \
                 words were tried, and a longer one might split a class. To show it, give a DFA or \
                 an expression, and say why it has just the words of L.",
                count(classes, "class")
            )),
            (None, Finding::Grown(Growth::Grew(more))) => bounded(format!(
                "{}. {needed} If the classes never stop multiplying, L is not regular.",
                count(more, "new class")
            )),
            (None, Finding::Grown(Growth::Stopped)) => bounded(format!(
                "The table can grow no further here, and it has not settled. {needed}"
            )),
            (None, _) if classes > 1 => bounded(format!("{needed} Press {grow} to look for more.")),
            (None, _) => Line::from(format!(
                "A cell has ✓ if its prefix followed by its suffix is in L. Prefixes with the same \
                 row form a class. Press {grow} to grow the table, or add a prefix with {prefix} \
                 and a suffix with {suffix}."
            )),
        }
    }

    /// What is known of the marked prefix and the one under the cursor.
    fn comparison(&self, marked: usize, key: &str) -> Line {
        let (table, suffix) = (&self.table, &self.table.suffixes()[self.column]);
        let mut rows = [marked, self.row];
        let pair = rows.map(|row| self.brief(&table.prefixes()[row])).join(" from ");
        rows.sort_by_key(|&row| !table.accepts(row, self.column));
        let [inside, outside] =
            rows.map(|row| self.brief(&[&table.prefixes()[row][..], suffix].concat()));
        let differ = table.accepts(marked, self.column) != table.accepts(self.row, self.column);
        Line::from(match (self.finding, table.oracle.dfa()) {
            _ if marked == self.row => {
                format!("Move to another prefix and press {key} to compare the two.")
            }
            _ if differ => format!(
                "The suffix {} separates {pair}: {inside} is in L, and {outside} is not. So no DFA \
                 for L can be in the same state after both.",
                self.brief(suffix)
            ),
            (Finding::Alike, Some(_)) => {
                format!("No suffix at all separates {pair}: they are in one class.")
            }
            (Finding::Alike, None) => {
                return bounded(format!("No suffix that was tried separates {pair}."));
            }
            _ => format!("Press {key} to find a suffix that separates {pair}."),
        })
    }
}
