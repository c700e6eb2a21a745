//! The sentences about the ends of state elimination, in which the books differ.

use super::Elimination;
use super::ends::{Form, four_labels};
use crate::algorithm::expression::letters;
use crate::algorithm::prelude::*;

impl Form {
    /// In each, the lines are: ends, loop, choice, paths, label, removal and reading.
    pub(super) fn pseudocode(self) -> &'static [&'static str] {
        macro_rules! with_new_ends {
            ($label:literal, $reading:literal) => {
                &[
                    "add a new start and a new end",
                    "while an old state is left",
                    "  choose one, q",
                    "  for each path p → q → r",
                    $label,
                    "  remove q",
                    $reading,
                ]
            };
        }
        match self {
            Self::Shortened => {
                with_new_ends!(
                    "    add in·loop*·out to p → r",
                    "shorten the one label that is left"
                )
            }
            Self::NewEnds => {
                with_new_ends!("    add in·loop*·out to p → r", "read the one label that is left")
            }
            Self::Sipser => {
                with_new_ends!("    p → r gets R₁R₂*R₃ ∪ R₄", "read the one label that is left")
            }
            Self::Hmu => &[
                "keep the start and accepting states",
                "for each accepting state f",
                "  choose q, not the start or f",
                "    for each path p → q → r",
                "      add in·loop*·out to p → r",
                "    remove q, and choose again",
                "  read (R+SU*T)*SU*, or just R*",
                "add up what was read",
            ],
            Self::Linz => &[
                "one start, one end; ∅ for no edge",
                "while a third state is left",
                "  choose one, k",
                "  for each p and q",
                "    r_pq ← r_pq + r_pk r_kk* r_kq",
                "  remove k",
                "read r₁₁*r₁₂(r₂₂ + r₂₁r₁₁*r₁₂)*",
            ],
        }
    }
}

impl Elimination {
    pub(super) fn source_sentence(&self) -> String {
        let source = self.gnfa.source;
        let leads = match &Vec::from_iter(self.gnfa.edges(source))[..] {
            [] => "is the start, and leads nowhere".to_owned(),
            edges => format!("leads {}", self.edge_list("to", edges)),
        };
        let name = self.name(source);
        format!("A new state, {name}, {leads}. No edge enters it, so it never has to be removed.")
    }

    pub(super) fn sink_sentence(&self) -> String {
        let (sink, name) = (self.gnfa.sink, self.name(self.gnfa.sink));
        let edge = |from| Some((from, self.gnfa.label(from, sink)?));
        match &Vec::from_iter(self.gnfa.sources(sink).filter_map(edge))[..] {
            [] => format!(
                "A new state, {name}, is the only accepting one. No old state accepts, so no edge enters it."
            ),
            edges => format!(
                "A new state, {name}, is now the only accepting one, reached {}.",
                self.edge_list("from", edges)
            ),
        }
    }

    /// `by ε to p and q`, or `by a to p and by ε to q`.
    fn edge_list(&self, way: &str, edges: &[(StateId, &Expr)]) -> String {
        if edges.iter().all(|(_, label)| label.is_epsilon()) {
            let nodes = self.names(edges.iter().map(|&(node, _)| node));
            return format!("by {} {way} {nodes}", self.notation.empty_word_sign());
        }
        let each = |&(node, label)| format!("by {} {way} {}", self.brief(label), self.name(node));
        and(edges.iter().map(each))
    }

    pub(super) fn keeping(&self) -> String {
        let [first, last] = self.gnfa.ends.map(|end| self.name(end));
        let others = match self.gnfa.state_count() {
            0 => "There is no other state.".to_owned(),
            1 => "The one other state must go.".to_owned(),
            others => format!("The other {} must go.", count(others, "state")),
        };
        match (self.form, &self.finals[..]) {
            (Form::Linz, _) => format!(
                "{first} is the start and {last} is the only accepting state, so these two stay. The graph is made complete: an edge that is not drawn has the label ∅. {others}"
            ),
            (Form::Hmu, []) => {
                format!("The start, {first}, stays. It leads to no accepting state. {others}")
            }
            (Form::Hmu, &[only]) if only == self.gnfa.ends[0] => {
                format!("{first} stays, as it is the start and accepts. {others}")
            }
            (Form::Hmu, finals) => format!(
                "The start, {first}, stays, and so {} {}. {others}",
                agree(finals.len(), "does the accepting state", "for now do the accepting states"),
                self.names(finals.iter().copied()),
            ),
            _ => format!(
                "No edge enters the start, {first}, and none leaves the one accepting state, {last}. So these two stay as the ends. {others}"
            ),
        }
    }

    pub(super) fn focusing(&self, state: StateId) -> String {
        let name = self.name(state);
        let graph = match self.readings.len() {
            0 => "Take the accepting states one at a time.",
            _ => "Go back to the graph that has all the accepting states.",
        };
        let rest = match self.gnfa.state_count() {
            0 => "There is no other state to remove".to_owned(),
            _ => format!("So {} can go", self.names(self.gnfa.states())),
        };
        format!("{graph} For the words that end in {name}, only it counts as accepting. {rest}.")
    }

    /// The formula for the words that end in this node, and the names of its labels.
    fn formula_for(&self, last: StateId) -> (&'static str, &'static [&'static str]) {
        match self.form {
            _ if self.gnfa.ends[0] == last => ("R*", &["R"]),
            Form::Linz => ("r₁₁*r₁₂(r₂₂ + r₂₁r₁₁*r₁₂)*", &["r₁₁", "r₁₂", "r₂₁", "r₂₂"]),
            _ => ("(R+SU*T)*SU*", &["R", "S", "T", "U"]),
        }
    }

    /// The formula in hand, and the name of each of its labels with the label.
    pub(super) fn formula_parts(&self) -> (&'static str, Vec<(&'static str, Expr)>) {
        let (formula, names) = self.formula_for(self.gnfa.ends[1]);
        (formula, names.iter().copied().zip(four_labels(&self.gnfa)).collect())
    }

    /// The formula for each accepting state so far: as it is, filled in, and simplified.
    pub(super) fn formulas(&self) -> List<'_> {
        List::new(self.readings.len().max(1), |row| {
            let Some(reading) = self.readings.get(row) else {
                return Span::muted("no formula yet").into();
            };
            let (last, filled) = (self.finals[row], &self.filled[row]);
            let (formula, shown) = (self.formula_for(last).0, self.notation.show(filled));
            let mut line = format!("To {}: {formula} = {shown}", self.name(last));
            if filled != reading {
                line += &format!(" = {}", self.notation.show(reading));
            }
            line.into()
        })
    }

    pub(super) fn reading(&self, reading: &Expr) -> String {
        let [first, last] = self.gnfa.ends.map(|end| self.name(end));
        let paths = match self.form {
            _ if self.gnfa.ends[0] == self.gnfa.ends[1] => {
                format!("Only {first} is left, so a path takes its loop any number of times")
            }
            Form::Linz => format!(
                "Only {first} and {last} are left. A path reaches {last}, and then comes back to it any number of times"
            ),
            _ => format!(
                "Only {first} and {last} are left. A path comes back to {first} any number of times, and then goes to {last} and stays"
            ),
        };
        let (formula, filled) = (self.formula_parts().0, &self.filled[self.filled.len() - 1]);
        let simplified = self.simplification(filled, reading);
        format!("{paths}: {formula} = {}{simplified}.", self.brief(filled))
    }

    pub(super) fn adding_up(&self) -> String {
        let plain = Expr::union(self.readings.iter().cloned());
        format!(
            "A word is accepted if it ends in one of {}, so their expressions are added up: {}{}.",
            self.names(self.finals.iter().copied()),
            self.brief(&plain),
            self.simplification(&plain, &self.sum),
        )
    }

    pub(super) fn conclusion(&self) -> String {
        let ([first, last], result) = (self.gnfa.ends.map(|end| self.name(end)), self.result());
        match (self.form.has_formula(), result.is_empty_set()) {
            (true, true) => format!(
                "No path leads from {first} to an accepting state, so no word is accepted: the expression is ∅."
            ),
            (true, false) => format!(
                "That spells every path from {first} to acceptance, so it is the whole language: {}.",
                letters(self.notation, &result),
            ),
            (false, true) => format!(
                "No edge is left from {first} to {last}, so no word is accepted: the expression is ∅."
            ),
            (false, false) => format!(
                "Only the edge from {first} to {last} is left, so its label is the whole language: {}.",
                letters(self.notation, &result),
            ),
        }
    }
}
