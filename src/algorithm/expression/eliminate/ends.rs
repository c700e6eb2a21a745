//! Which nodes stay to the end of state elimination, and how the expression is read off them.

use super::{Algebra, Elimination, Gnfa, Simplifying, Stage, Step};
use crate::algorithm::prelude::*;
use crate::algorithm::{Book, Options};

/// A complete graph of more nodes than this has too many ∅ edges to go through one by one.
const MOST_COMPLETE: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// A new start and a new end, and the label between them is the answer.
    NewEnds,
    /// The same, and that label is then made as short as can be found.
    Shortened,
    /// The same as `NewEnds`, but for names and the order of alternatives.
    Sipser,
    /// For each accepting state, it and the start stay. The answer is the sum of their formulas.
    Hmu,
    /// The start and one other accepting state stay, in a complete graph.
    Linz,
}

/// Whether the source and the sink have an edge that is not ε. Such a one is there from the outset.
pub(super) fn labelled(gnfa: &Gnfa) -> [bool; 2] {
    let is_word = |from, to| gnfa.label(from, to).is_some_and(|label| !label.is_epsilon());
    let is_direct = gnfa.label(gnfa.source, gnfa.sink).is_some();
    [
        is_direct || gnfa.targets(gnfa.source).any(|to| is_word(gnfa.source, to)),
        is_direct || gnfa.sources(gnfa.sink).any(|from| is_word(from, gnfa.sink)),
    ]
}

impl Form {
    pub(super) fn of(options: &Options) -> Self {
        match options.book {
            Some(Book::Sipser) => Self::Sipser,
            Some(Book::Hmu) => Self::Hmu,
            Some(Book::Linz) => Self::Linz,
            None | Some(Book::Dragon) if options.no_simplify => Self::NewEnds,
            None | Some(Book::Dragon) => Self::Shortened,
        }
    }

    pub(super) fn has_formula(self) -> bool {
        matches!(self, Self::Hmu | Self::Linz)
    }

    /// Lets the automaton's own states serve as ends where this form allows it, and returns the
    /// accepting nodes that stay. A GNFA that the user drew keeps ends that are fit already.
    pub(super) fn choose_ends(
        self,
        gnfa: &mut Gnfa,
        automaton: &Automaton,
        is_drawn: bool,
    ) -> Vec<StateId> {
        gnfa.puts_path_first = self == Self::Sipser;
        let [needs_source, needs_sink] = labelled(gnfa);
        let has_no_loop = |state| gnfa.label(state, state).is_none();
        let first = match *automaton.starts() {
            _ if needs_source => gnfa.source,
            [only] if self.has_formula() => only,
            [only] if is_drawn && gnfa.degree(only).0 == 1 && has_no_loop(only) => only,
            _ => gnfa.source,
        };
        let accepting = Vec::from_iter(gnfa.sources(gnfa.sink));
        let is_fit = |only| is_drawn && gnfa.degree(only).1 == 1 && has_no_loop(only);
        let finals = match accepting[..] {
            _ if needs_sink => vec![gnfa.sink],
            _ if self == Self::Hmu => {
                let is_reached = automaton.reachable();
                accepting.into_iter().filter(|&state| is_reached[state]).collect()
            }
            [only] if only != first && (self == Self::Linz || is_fit(only)) => vec![only],
            _ => vec![gnfa.sink],
        };
        gnfa.ends = [first, finals.first().copied().unwrap_or(first)];
        for (own, end) in [gnfa.source, gnfa.sink].into_iter().zip(gnfa.ends) {
            if own != end {
                gnfa.isolate(own);
            }
        }
        gnfa.keep(finals.iter().copied().chain([first]));
        finals
    }
}

impl Elimination {
    pub(super) fn stage_after_source(&self) -> Stage {
        if self.gnfa.ends[1] == self.gnfa.sink { Stage::AddSink } else { self.stage_after_sink() }
    }

    pub(super) fn stage_after_sink(&self) -> Stage {
        let has_formula = self.form.has_formula();
        if self.gnfa.has_new_ends() && !has_formula { Stage::Choose } else { Stage::Keep }
    }

    /// The nodes of the graph as it stands, from the source to the sink.
    pub(super) fn nodes(&self) -> impl Iterator<Item = StateId> + '_ {
        let source = self.has_ends[0].then_some(self.gnfa.source);
        let sink = self.has_ends[1].then_some(self.gnfa.sink);
        source.into_iter().chain(self.gnfa.all_states()).chain(sink)
    }

    /// Whether every pair of nodes is taken to have an edge, labelled ∅ if need be.
    pub(super) fn is_complete(&self) -> bool {
        self.form == Form::Linz
            && !matches!(self.stage, Stage::AddSource | Stage::AddSink | Stage::Keep)
            && self.nodes().nth(MOST_COMPLETE).is_none()
    }

    /// The next step once no state is left to remove.
    pub(super) fn read(&mut self) -> Option<Step> {
        match (self.form, self.finals.len()) {
            (Form::Shortened, _) => return self.shorten(),
            (Form::NewEnds | Form::Sipser, _) | (_, 0) => return None,
            (_, 2..) if self.shared.is_none() => {
                self.shared = Some(Arc::new(self.gnfa.clone()));
                return self.focus();
            }
            _ => {}
        }
        let reading = formula(self.form, &self.gnfa, &mut self.algebra);
        self.refusal = reading.check().err();
        self.readings.push(reading.clone());
        self.filled.push(formula(self.form, &self.gnfa, &mut Algebra::new(Simplifying::Never)));
        self.stage = match self.finals.len() {
            1 => Stage::Done,
            finals if self.readings.len() < finals => Stage::Focus,
            _ => Stage::Sum,
        };
        self.sum = reading.clone();
        self.refusal.is_none().then_some(Step::Formula { reading })
    }

    pub(super) fn focus(&mut self) -> Option<Step> {
        let &state = self.finals.get(self.readings.len())?;
        self.gnfa = Gnfa::clone(self.shared.as_ref()?);
        self.algebra.spend(self.gnfa.bytes() / 200);
        self.gnfa.ends[1] = state;
        self.gnfa.keep(self.gnfa.ends);
        self.order.restart(&self.gnfa);
        self.stage = Stage::Choose;
        Some(Step::Focus { state })
    }

    pub(super) fn add_up(&mut self) -> Option<Step> {
        self.sum = self.algebra.union(self.readings.iter().cloned());
        if self.algebra.identities(self.notation).is_none() {
            // Sorting alone would only hide which state each part is for.
            self.sum = Expr::union(self.readings.iter().cloned());
        }
        self.refusal = self.sum.check().err();
        self.stage = Stage::Done;
        self.refusal.is_none().then_some(Step::Sum)
    }
}

/// The labels between the two ends: the first's loop, there, back, and the second's loop.
pub(super) fn four_labels(gnfa: &Gnfa) -> [Expr; 4] {
    let [i, j] = gnfa.ends;
    [(i, i), (i, j), (j, i), (j, j)].map(|(from, to)| gnfa.words(from, to))
}

/// The words that lead from one end to the other, when only those two are left.
fn formula(form: Form, gnfa: &Gnfa, algebra: &mut Algebra) -> Expr {
    let [first_loop, there, back, second_loop] = four_labels(gnfa);
    if gnfa.ends[0] == gnfa.ends[1] {
        return algebra.star(first_loop);
    }
    if form == Form::Linz {
        let staying = algebra.star(first_loop);
        let round_trip = algebra.concat([back, staying.clone(), there.clone()]);
        let returning = algebra.union([second_loop, round_trip]);
        let returning = algebra.star(returning);
        return algebra.concat([staying, there, returning]);
    }
    let staying = algebra.star(second_loop);
    let round_trip = algebra.concat([there.clone(), staying.clone(), back]);
    let returning = algebra.union([first_loop, round_trip]);
    let returning = algebra.star(returning);
    algebra.concat([returning, there, staying])
}
