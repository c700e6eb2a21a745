//! Productions as sentences and panels show them, whether or not their grammar is finished.

use crate::algorithm::prelude::*;
use crate::model::grammar::{write_terminal, write_variable};
use crate::model::{Linearity, Production, Rows, VariableId};

/// Roughly the memory of a production with a short right side.
pub(super) const PRODUCTION_BYTES: usize = size_of::<Production>() + 32;

/// A longer run of terminals is cut short.
const TERMINALS_SHOWN: usize = 60;

#[derive(Clone, Copy)]
pub(super) struct Listing<'a> {
    pub(super) variables: &'a [String],
    pub(super) productions: &'a [Production],
    pub(super) linearity: Linearity,
    pub(super) notation: Notation,
}

impl<'a> Listing<'a> {
    pub(super) fn of(grammar: &'a Grammar, notation: Notation) -> Self {
        let (variables, productions) = (grammar.variables(), grammar.productions());
        Self { variables, productions, linearity: grammar.linearity(), notation }
    }

    pub(super) fn variable(self, variable: VariableId) -> String {
        write_variable(&self.variables[variable])
    }

    /// Terminals beside a variable: a right side, or a sentential form. A long one is cut short
    /// at the end away from the variable.
    pub(super) fn form(self, terminals: &[Symbol], variable: Option<VariableId>) -> String {
        let hidden = terminals.len() - paper::shown(terminals.len(), TERMINALS_SHOWN);
        let cut = if hidden > 0 { "…" } else { "" };
        let write = |shown: &[Symbol]| shown.iter().map(|s| write_terminal(s)).collect::<String>();
        let terminals = match self.linearity {
            Linearity::Right => format!("{cut}{}", write(&terminals[hidden..])),
            Linearity::Left => format!("{}{cut}", write(&terminals[..terminals.len() - hidden])),
        };
        self.linearity.write(terminals, variable.map(|v| self.variable(v)), self.notation)
    }

    /// `A → aB`.
    pub(super) fn write(self, production: &Production) -> String {
        let body = self.form(&production.terminals, production.variable);
        format!("{} → {body}", self.variable(production.head))
    }

    /// The production with this number.
    pub(super) fn show(self, number: usize) -> String {
        self.write(&self.productions[number])
    }

    /// One production to a line, with one of them lit. Inspecting a line asks about the
    /// [`Target::Cell`] of `panel` and its number.
    pub(super) fn list(self, panel: usize, lit: Option<usize>, tone: Tone) -> List<'a> {
        self.list_all(panel, lit.map_or(0..0, |number| number..number + 1), tone)
    }

    /// As [`Self::list`], with several lit.
    pub(super) fn list_all(self, panel: usize, lit: Range<usize>, tone: Tone) -> List<'a> {
        let focus = lit.clone().next();
        let line = move |number| {
            let is_lit = lit.contains(&number);
            let production = Span::new(self.show(number), tone.when(is_lit));
            Line::from(production.about(Target::Cell(panel, number)))
                + Span::new(if is_lit { " ◀" } else { "  " }, Tone::Heading)
        };
        List::new(self.productions.len(), line).focus(focus)
    }

    /// A choice between productions, of which the first is right. Each comes with its reason.
    pub(super) fn choice(self, options: [(&Production, &str); 3]) -> Vec<Candidate> {
        let candidate = |(place, (production, reason)): (usize, (&Production, &str))| Candidate {
            name: self.write(production),
            belongs: place == 0,
            reason: reason.to_owned(),
        };
        let mut candidates = Vec::from_iter(options.into_iter().enumerate().map(candidate));
        candidates.sort_by(|a, b| a.name.cmp(&b.name));
        candidates.dedup_by(|later, earlier| later.name == earlier.name);
        candidates
    }
}

/// For each of so many variables, the numbers of its productions.
pub(super) fn by_head(variables: usize, productions: &[Production]) -> Arc<Rows<usize>> {
    let heads = productions.iter().map(|production| production.head.index());
    Arc::new(Rows::grouped(variables, heads.zip(0..)))
}
