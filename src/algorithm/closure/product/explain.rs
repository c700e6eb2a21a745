//! The words and pictures of the product construction.

use super::{Connective, Product, Step};
use crate::algorithm::closure::operand;
use crate::algorithm::prelude::*;

impl Explain for Product {
    fn pseudocode(&self) -> &'static [&'static str] {
        &self.connective.pseudocode[usize::from(self.has_all_pairs)]
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::List(_) => Phase::named("all-pairs"),
            Step::Begin(_) => Phase::named("first-pair"),
            Step::Fill { from, .. } => Phase::numbered("pair", from.index() + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let Connective { language, condition, .. } = self.connective;
        let possible = count(self.possible(), "pair");
        match (at, self.has_all_pairs) {
            (At::Start, false) => Narration::aside(format!(
                "Run both DFAs at once, in pairs of states. To get {language}, a pair accepts when {condition}."
            )),
            (At::Start, true) => Narration::aside(format!(
                "Pair each state of the first DFA with each state of the second: {} × {} = {possible}. To get {language}, a pair accepts when {condition}.",
                text::thousands(self.dfas[0].state_count()),
                text::thousands(self.dfas[1].state_count())
            )),
            (At::After(&Step::List(pair)), _) => Narration::at(
                0,
                format!("Add the pair {}. {}", self.pairs.defined(pair), self.judgement(pair)),
            ),
            (At::After(&Step::Begin(pair)), _) => {
                let begin = format!(
                    "Each DFA begins in its start state, so the product begins in {}.",
                    self.pairs.defined(pair)
                );
                match self.has_all_pairs {
                    true => Narration::at(2, begin),
                    false => Narration::at(0, format!("{begin} {}", self.judgement(pair))),
                }
            }
            (At::After(&Step::Fill { from, symbol, to, is_new }), _) => {
                let moved = self.derivation(from, symbol, to);
                match is_new {
                    true => {
                        Narration::at(3, format!("{moved}, a new pair. {}", self.judgement(to)))
                    }
                    false if self.has_all_pairs => Narration::at(4, moved + "."),
                    false => Narration::at(2, format!("{moved}, which already has a row.")),
                }
            }
            (At::End, false) => Narration::at(
                4,
                format!(
                    "Every row is filled. Words reach {}, out of {} in all. The product accepts {language}.",
                    count(self.pairs.len(), "pair"),
                    text::thousands(self.possible())
                ),
            ),
            (At::End, true) => {
                let unreachable = self.unreachable();
                let remark = match unreachable.len() {
                    0 => "Each pair is reached by some word".to_owned(),
                    many => format!(
                        "No word reaches {}, so {} could be dropped",
                        text::or(unreachable.iter().map(|&pair| self.name(pair))),
                        agree(many, "it", "they")
                    ),
                };
                Narration::aside(format!(
                    "Every row is filled. The product has {possible} and accepts {language}. {remark}."
                ))
            }
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (cell, made) = at.step().map_or((None, None), |step| (step.cell(), step.made()));
        let (row, column) = cell.unzip();
        let operand = |index: usize, side| {
            let current = row.or(made).map(|pair| self.pairs[pair][index]);
            operand::half(side, &self.dfas[index], current, column).focus_column(column)
        };
        let unreachable =
            if at.is_end() && self.has_all_pairs { self.unreachable() } else { Vec::new() };
        let tone = move |pair| {
            Tone::New
                .when(Some(pair) == made)
                .or(Tone::Active.when(Some(pair) == row))
                .or(Tone::Muted.when(unreachable.binary_search(&pair).is_ok()))
        };
        let mut product = AutomatonView::new(Side::Result, self)
            .states(tone)
            .moves(move |t| Tone::New.when(Some((t.from, t.label)) == cell));
        if self.pairs.have_short_names() {
            product = product.note("stands for", |pair| self.pairs.spell(self.pairs[pair]).into());
        }
        vec![
            Panel::new("first", operand(0, Side::First)),
            Panel::new("second", operand(1, Side::Second)),
            Panel::new("product", product.focus(row.or(made)).focus_column(column)),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(Side::Result, pair) => {
                let [p, q] = self.pairs.halves(pair);
                Some(format!(
                    "The first DFA is in {p} and the second in {q}. {}",
                    self.judgement(pair)
                ))
            }
            Target::Move(Side::Result, pair, label) => {
                Some(self.derivation(pair, label?, *self.cell(pair, label)?.first()?) + ".")
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match target {
            Target::State(Side::Result, pair) => step.made() == Some(pair),
            Target::Move(Side::Result, pair, label) => step.cell() == Some((pair, label)),
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let accepts = |key, prompt: String, pair| {
            let hint = format!("A pair accepts when {}.", self.connective.condition);
            let answer = Answer::yes_or_no(self.is_accepting(pair), self.acceptance(pair));
            Some(Question::new(key, prompt, hint, answer))
        };
        let (from, symbol, to) = match *step {
            Step::List(pair) => {
                let prompt = format!("Will the pair {} accept?", self.pairs.defined(pair));
                return accepts("pair-accepts", prompt, pair);
            }
            Step::Begin(_) if self.has_all_pairs => return None,
            Step::Begin(pair) => {
                let prompt = "Does the pair of start states accept?".to_owned();
                return accepts("start-pair", prompt, pair);
            }
            Step::Fill { from, symbol, to, .. } => (from, symbol, to),
        };
        let read = self.alphabet().quote_label(Some(symbol));
        let (right, [p, q]) = (self.pairs[to], self.pairs[from]);
        let other =
            |side: usize| StateId::new((right[side].index() + 1) % self.dfas[side].state_count());
        let mut pairs =
            vec![right, [right[0], q], [p, right[1]], [other(0), right[1]], [right[0], other(1)]];
        pairs.sort_unstable();
        pairs.dedup();
        let candidate = |pair| Candidate {
            name: self.pairs.spell(pair),
            belongs: pair == right,
            reason: self.moves(from, symbol, to),
        };
        Some(Question::new(
            "pair-move",
            format!("Which pair does {} move to on {read}?", self.pairs.defined(from)),
            "Look each half up in its own table.",
            Answer::Choice(pairs.into_iter().map(candidate).collect()),
        ))
    }
}

impl Step {
    fn cell(self) -> Option<(StateId, Label)> {
        if let Self::Fill { from, symbol, .. } = self { Some((from, Some(symbol))) } else { None }
    }

    fn made(self) -> Option<StateId> {
        match self {
            Self::List(pair) | Self::Begin(pair) => Some(pair),
            Self::Fill { to, is_new, .. } => is_new.then_some(to),
        }
    }
}

impl Product {
    /// The pairs that no word reaches, once every row is filled.
    fn unreachable(&self) -> Vec<StateId> {
        let is_reachable = self.to_dfa().reachable();
        StateId::all(self.pairs.len()).filter(|&pair| !is_reachable[pair]).collect()
    }

    fn moves(&self, from: StateId, symbol: SymbolId, to: StateId) -> String {
        let ([p, q], [r, s]) = (self.pairs.halves(from), self.pairs.halves(to));
        let read = self.alphabet().quote_label(Some(symbol));
        format!("{read} takes the first DFA from {p} to {r} and the second from {q} to {s}")
    }

    fn derivation(&self, from: StateId, symbol: SymbolId, to: StateId) -> String {
        let moves = self.moves(from, symbol, to);
        format!("Reading {moves}, so {} moves to {}", self.name(from), self.pairs.defined(to))
    }

    /// Which halves of a pair accept, as a clause.
    fn acceptance(&self, pair: StateId) -> &'static str {
        match [0, 1].map(|side| self.dfas[side].is_accepting(self.pairs[pair][side])) {
            [true, true] => "both halves accept",
            [true, false] => "only its first half accepts",
            [false, true] => "only its second half accepts",
            [false, false] => "neither half accepts",
        }
    }

    fn judgement(&self, pair: StateId) -> String {
        let verdict = if self.is_accepting(pair) { "accepts" } else { "rejects" };
        format!("It {verdict}, since {}.", self.acceptance(pair))
    }
}
