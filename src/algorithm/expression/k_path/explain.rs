//! The words and pictures of k-path induction.

use super::{Algebra, KPath, Step};
use crate::algorithm::expression::letters;
use crate::algorithm::prelude::*;

impl Explain for KPath {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "R⁰ij ← moves from i to j; ε if i = j",
            "for k from 1 to n",
            "  for each i and j, from Rᵏ⁻¹",
            "    Rᵏij ← Rij or Rik Rkk* Rkj",
            "unite Rⁿij, i start and j accepting",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Fill { .. } => Phase::numbered("k", self.k).titled("k ="),
            Step::Gather { .. } => Phase::named("accepting-paths"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let name = |state| self.automaton.name(state);
        match at {
            At::Start => Narration::aside(format!(
                "Number the states from 1 in the order {}. Rᵏ(i,j) spells the paths from i to j that pass through none but the first k on the way.",
                text::join(self.order.iter().copied().map(name), ", "),
            )),
            At::After(&Step::Fill { i, j }) => {
                Narration::at(if self.k == 0 { 0 } else { 3 }, self.derivation(i, j))
            }
            At::After(&Step::Gather { i, j }) => Narration::at(
                4,
                format!(
                    "{} is a start state and {} accepts, so the words of {} are accepted. So far that gives {}{}.",
                    name(i),
                    name(j),
                    self.cell_name(self.k, i, j),
                    self.notation.brief(&self.result),
                    self.using(&self.algebra),
                ),
            ),
            At::End if self.wanted.is_empty() => {
                Narration::at(4, "No state accepts, so no cell is wanted: the expression is ∅.")
            }
            At::End => Narration::at(
                4,
                format!(
                    "The last table allows every state on the way, so its cells from start to acceptance are the whole language: {}.",
                    letters(self.notation, &self.result),
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let step = at.step().copied();
        let filled = match step {
            Some(Step::Fill { i, j }) => Some((i, j)),
            _ => None,
        };
        let read = filled.zip(self.newest()).map(|((i, j), k)| [(i, j), (i, k), (k, k), (k, j)]);
        let earlier = self.matrix(self.k.wrapping_sub(1), &self.previous, move |cell| {
            Tone::Active.when(read.is_some_and(|read| read.contains(&cell)))
        });
        let current = self.matrix(self.k, &self.table, move |cell| match step {
            Some(Step::Gather { i, j }) => Tone::Active.when(cell == (i, j)),
            _ if at.is_end() => Tone::Good.when(self.wanted.binary_search(&cell).is_ok()),
            _ => Tone::New.when(Some(cell) == filled),
        });
        let cell =
            step.map(|(Step::Fill { i, j } | Step::Gather { i, j })| (i.index(), j.index() + 1));
        let automaton = AutomatonView::new(Side::First, &self.automaton)
            .states(move |state| {
                Tone::Active.when(filled.is_some() && Some(state) == self.newest())
            })
            .moves(move |t| Tone::Active.when(self.k == 0 && Some((t.from, t.to)) == filled))
            .focus(filled.map(|(i, _)| i));
        vec![
            Panel::new("table-before", earlier.focus(cell)),
            Panel::new("table", current.focus(cell)),
            Panel::new("automaton", automaton).optional(),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Cell(k, place) = target else { return None };
        let n = self.automaton.state_count();
        let (i, j) = (StateId::new(place.checked_div(n)?), StateId::new(place % n));
        let through = match k {
            0 => "no state".to_owned(),
            _ => format!(
                "only {}",
                and(self.order.iter().take(k).map(|&state| self.automaton.name(state)))
            ),
        };
        let table = if k == self.k { &self.table[..] } else { &self.previous[..] };
        let value = match table.get(place) {
            None => "It is not worked out yet.".to_owned(),
            Some(_) if k == self.k => self.derivation(i, j),
            Some(cell) => format!("It is {}.", self.notation.show(cell)),
        };
        Some(format!(
            "{} spells the paths from {} to {} that pass through {through} on the way. {value}",
            self.cell_name(k, i, j),
            self.automaton.name(i),
            self.automaton.name(j),
        ))
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        matches!(*step, Step::Fill { i, j } if target == Target::Cell(self.k, self.place(i, j)))
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let &Step::Fill { i, j } = step else { return None };
        let hint = match self.newest() {
            None => "Unite the labels of the moves between them. A state also reaches itself by ε."
                .to_owned(),
            Some(k) => format!(
                "A path either avoids {0}, or goes to {0}, returns there at will, and goes on.",
                self.automaton.name(k)
            ),
        };
        let answer = Answer::Expression(self.table[self.place(i, j)].clone());
        Some(Question::new(
            "cell",
            format!("What is {}?", self.cell_name(self.k, i, j)),
            hint,
            answer,
        ))
    }
}

impl KPath {
    fn using(&self, algebra: &Algebra) -> String {
        algebra.identities(self.notation).map(|used| format!(", using {used}")).unwrap_or_default()
    }

    fn cell_name(&self, k: usize, i: StateId, j: StateId) -> String {
        format!("R{}({},{})", text::superscript(k), self.automaton.name(i), self.automaton.name(j))
    }

    /// The table Rᵏ. There is none before the first.
    fn matrix<'a>(
        &'a self,
        k: usize,
        cells: &'a [Expr],
        tone: impl Fn((StateId, StateId)) -> Tone + 'a,
    ) -> Table<'a> {
        if k > self.k {
            return Table::new([Span::default()], 0, |_, _| Line::default());
        }
        let (n, name) =
            (self.automaton.state_count(), |index| self.automaton.name(StateId::new(index)));
        let header = move |column: usize| {
            column.checked_sub(1).map_or_else(|| format!("R{}", text::superscript(k)), name).into()
        };
        Table::grid(n, n + 1, header, move |row, column| {
            let Some(column) = column.checked_sub(1) else {
                return Span::new(name(row), Tone::Heading).into();
            };
            let (i, j) = (StateId::new(row), StateId::new(column));
            let span = cells.get(self.place(i, j)).map_or(Span::muted("·"), |cell| {
                Span::new(
                    self.notation.show(cell),
                    tone((i, j)).or(Tone::Muted.when(cell.is_empty_set())),
                )
            });
            span.about(Target::Cell(k, self.place(i, j))).into()
        })
    }

    /// How a cell of the current table was computed.
    fn derivation(&self, i: StateId, j: StateId) -> String {
        let (cell, value) = (self.cell_name(self.k, i, j), &self.table[self.place(i, j)]);
        let (from, to, shown) =
            (self.automaton.name(i), self.automaton.name(j), self.notation.brief(value));
        let Some(k) = self.newest() else {
            return match (i == j, value.is_empty_set(), value.is_epsilon()) {
                (true, _, true) => format!(
                    "{cell} = {shown}: no symbol loops on {from}, but the empty path stays there."
                ),
                (true, ..) => format!(
                    "{cell} = {shown}: a path may stay at {from} without moving, or take its loop once."
                ),
                (_, true, _) => format!("{cell} = ∅: no move leads from {from} straight to {to}."),
                _ => format!(
                    "{cell} = {shown}: that is what a single move from {from} to {to} can read."
                ),
            };
        };
        let ([avoiding, into, round, onward], via) =
            (self.ingredients(i, k, j), self.automaton.name(k));
        if into.is_empty_set() || onward.is_empty_set() {
            let (p, q) = if into.is_empty_set() { (i, k) } else { (k, j) };
            return format!(
                "{} is ∅, so passing through {via} opens no new path from {from} to {to}: {cell} stays {shown}.",
                self.cell_name(self.k - 1, p, q),
            );
        }
        let through = Expr::concat([into.clone(), round.clone().star(), onward.clone()]);
        let paths = match (i == k, j == k) {
            (true, true) => {
                format!("A path from {via} to itself may now go round any number of times")
            }
            (true, false) => {
                format!("A path from {via} to {to} may now come back to {via} at will first")
            }
            (false, true) => {
                format!("A path from {from} to {via} may now leave {via} and come back at will")
            }
            _ => format!(
                "A path from {from} to {to} avoids {via}, or goes there, returns at will and goes on"
            ),
        };
        // Any cell may be asked about, so its identities are found by working it out again.
        let mut algebra = Algebra::new(self.algebra.simplifying());
        self.extend([i, k, j], &mut algebra);
        let plain = Expr::union([avoiding.clone(), through.clone()]);
        let simplified = (plain != *value).then(|| {
            format!(
                ", which has the same words as {}{}",
                self.notation.brief(value),
                self.using(&algebra)
            )
        });
        format!(
            "{paths}: {cell} = {} {} {}{}.",
            self.notation.brief(avoiding),
            self.notation.union_sign(),
            self.notation.brief(&through),
            simplified.unwrap_or_default(),
        )
    }
}
