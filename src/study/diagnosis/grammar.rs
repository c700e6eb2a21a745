//! The rule of a grammar that admits a wrong word, or the point at which a derivation dies.
//!
//! A left-linear grammar writes its words from the right, so for one the words and the target are
//! turned round.

use std::ops::Range;

use super::hint::spell;
use super::runs::{Blame, Finding, Tagged, examine};
use super::{Hint, Hints, Marks, Target, WrongWord};
use crate::model::grammar::write_terminal;
use crate::model::text::{self, agree};
use crate::model::{
    Grammar, Language, Linearity, Notation, Production, StateId, SymbolId, VariableId,
};
use crate::study::computation::Computation;

/// Single edits are tried on a grammar of up to this many productions.
const LARGEST_EDITED: usize = 60;
/// Over this many symbols or fewer, rules with two terminals are tried too.
const MOST_SYMBOLS_IN_PAIRS: usize = 3;

pub(super) fn hints(grammar: &Grammar, words: &[WrongWord], target: &Target<'_>) -> Hints {
    let rules = Rules { grammar, text: grammar.rules().join("\n") };
    let reversed = Language::Automaton(target.automaton.reversed());
    let turned = rules.is_left().then(|| Target::of(&reversed, target.engine)).transpose()?;
    let (nfa, end) = rules.derivations();
    let automaton = nfa.automaton(grammar.alphabet(), StateId::new(grammar.start().index()), end);
    let mut hints = Vec::new();
    for word in words {
        let written = WrongWord { symbols: rules.turned(&word.symbols), ..*word };
        let finding = examine(&automaton, &written, turned.as_ref().unwrap_or(target))?;
        let hint = finding.and_then(|finding| match finding {
            Finding::Admitted(run, Blame::Move(index)) => {
                rules.admitted(&word.symbols, &run, index, &nfa)
            }
            Finding::Admitted(..) => None,
            Finding::Dies { read, states, before } => {
                let last = written.symbols[..read].last().copied();
                let moves = before.iter().flat_map(|&state| automaton.transitions_from(state));
                let used =
                    moves.filter(|t| t.label == last).filter_map(|t| nfa.tags.get(&t).copied());
                Some(rules.dies(&written.symbols, read, &states, used.collect()))
            }
        });
        hints.extend(hint.map(|hint| hint.showing(&word.symbols, grammar.alphabet())));
    }
    if grammar.productions().len() <= LARGEST_EDITED {
        hints.extend(target.first_right(rules.single_edits())?);
    }
    Ok(hints)
}

struct Rules<'a> {
    grammar: &'a Grammar,
    /// The rules as the editor shows them.
    text: String,
}

impl Rules<'_> {
    fn is_left(&self) -> bool {
        self.grammar.linearity() == Linearity::Left
    }

    /// From the order of a word to the order in which it is derived, or back.
    fn turned(&self, word: &[SymbolId]) -> Vec<SymbolId> {
        if self.is_left() { word.iter().rev().copied().collect() } else { word.to_vec() }
    }

    /// An automaton whose runs are the derivations, and its accepting state. The first states are
    /// the variables, and each move has the number of its production.
    fn derivations(&self) -> (Tagged<usize>, StateId) {
        let mut nfa = Tagged::with_states(self.grammar.variables().len());
        let (end, state) = (nfa.add_state(), |variable: VariableId| StateId::new(variable.index()));
        for (number, production) in self.grammar.productions().iter().enumerate() {
            let terminals =
                production.terminals.iter().filter_map(|t| self.grammar.alphabet().id(t));
            let first = nfa.go_on(state(production.head), None, number);
            let written = self.turned(&Vec::from_iter(terminals)).into_iter();
            let last = written.fold(first, |at, symbol| nfa.go_on(at, Some(symbol), number));
            nfa.add_move(last, None, production.variable.map_or(end, state), None);
        }
        (nfa, end)
    }

    fn body(&self, production: &Production) -> String {
        self.grammar.body(production, Notation::default())
    }

    /// `S → aA`.
    fn show(&self, production: &Production) -> String {
        format!("{} → {}", self.grammar.variable(production.head), self.body(production))
    }

    /// A sentential form, from the terminals in the order in which they were written.
    fn form(&self, written: &[SymbolId], variable: Option<VariableId>) -> String {
        let terminal = |id| write_terminal(self.grammar.alphabet().symbol(id));
        let terminals = String::from_iter(self.turned(written).into_iter().map(terminal));
        let variable = variable.map(|variable| self.grammar.variable(variable));
        let terminals = text::clip(&terminals, 60).into_owned();
        self.grammar.linearity().write(terminals, variable, Notation::default())
    }

    /// The bytes of the text that are a variable's left side.
    fn head_span(&self, head: VariableId) -> Option<Range<usize>> {
        let name = self.grammar.variable(head);
        let start = format!("\n{}", self.text).find(&format!("\n{name} -> "))?;
        Some(start..start + name.len())
    }

    fn body_span(&self, number: usize) -> Option<Range<usize>> {
        let (earlier, rest) = self.grammar.productions().split_at(number);
        let production = rest.first()?;
        let siblings = earlier.iter().filter(|other| other.head == production.head);
        let passed: usize = siblings.map(|other| self.body(other).len() + " | ".len()).sum();
        let start = self.head_span(production.head)?.end + " -> ".len() + passed;
        Some(start..start + self.body(production).len())
    }

    fn marks(&self, spans: impl IntoIterator<Item = Option<Range<usize>>>) -> Marks {
        Marks::text(&self.text, spans.into_iter().flatten().take(100))
    }

    fn admitted(
        &self,
        word: &[SymbolId],
        run: &Computation,
        index: usize,
        nfa: &Tagged<usize>,
    ) -> Option<Hint> {
        let number = *nfa.tags.get(&run.moves[index])?;
        let production = &self.grammar.productions()[number];
        let variables = self.grammar.variables().len();
        let steps = run.moves.iter().enumerate().filter(|(_, t)| t.from.index() < variables);
        let forms = steps
            .map(|(at, t)| self.form(&run.read_before(at), Some(VariableId::new(t.from.index()))));
        let text = format!(
            "Yours derives {} by {}. Look at the rule {}: a derivation that applies it to {} can give only wrong words.",
            spell(word, self.grammar.alphabet()),
            text::join(forms.chain([self.form(&self.turned(word), None)]), " ⇒ "),
            self.show(production),
            self.form(&run.read_before(index), Some(production.head))
        );
        Some(Hint::new(text).marking(self.marks([self.body_span(number)])))
    }

    /// `used` are the productions that wrote the last symbol that could be written.
    fn dies(&self, word: &[SymbolId], read: usize, states: &[StateId], used: Vec<usize>) -> Hint {
        let (grammar, (written, rest)) = (self.grammar, word.split_at(read));
        let is_variable = |state: &&StateId| state.index() < grammar.variables().len();
        let reached = states.iter().filter(is_variable).map(|state| VariableId::new(state.index()));
        let reached = Vec::from_iter(reached);
        let needed = match rest.first() {
            Some(&next) => format!("write {} next", grammar.alphabet().quote_label(Some(next))),
            None => "end the word there".to_owned(),
        };
        let (why, marks) = if reached.is_empty() {
            let shown =
                text::or(used.iter().map(|&number| self.show(&grammar.productions()[number])));
            let so_far = self.form(written, None);
            let it = agree(used.len(), "that rule", "those rules");
            let why =
                format!("it gets no further than {so_far}, by {shown}, and {it} cannot {needed}");
            (why, self.marks(used.iter().map(|&number| self.body_span(number))))
        } else {
            let forms =
                text::or(reached.iter().map(|&variable| self.form(written, Some(variable))));
            let names = text::or(reached.iter().map(|&variable| grammar.variable(variable)));
            let why = format!("it gets no further than {forms}: no rule for {names} can {needed}");
            (why, self.marks(reached.iter().map(|&variable| self.head_span(variable))))
        };
        let spelt = spell(&self.turned(word), grammar.alphabet());
        Hint::new(format!("Yours must derive {spelt}, but {why}.")).marking(marks)
    }

    /// The grammar after each single edit, the likeliest first.
    fn single_edits(&self) -> impl Iterator<Item = (Language, Hint)> {
        let grammar = self.grammar;
        let edited = move |old: Option<usize>, new: Option<Production>, instruction: String| {
            let span =
                old.map_or_else(|| self.head_span(new.as_ref()?.head), |old| self.body_span(old));
            let kept =
                grammar.productions().iter().enumerate().filter(|&(number, _)| Some(number) != old);
            let productions = kept.map(|(_, production)| production.clone()).chain(new).collect();
            let (variables, side) = (grammar.variables().to_vec(), grammar.linearity());
            let own =
                Grammar::new(variables, grammar.start(), productions, side, grammar.alphabet());
            (Language::Grammar(own), Hint::edit(&instruction, self.marks([span])))
        };
        let variables = move || (0..grammar.variables().len()).map(VariableId::new);
        let endings = move || [None].into_iter().chain(variables().map(Some));
        let symbols = grammar.alphabet().symbols();
        let short = move || {
            let firsts = symbols.iter().filter(move |_| symbols.len() <= MOST_SYMBOLS_IN_PAIRS);
            let pairs =
                firsts.flat_map(|a| symbols.iter().map(move |b| vec![a.clone(), b.clone()]));
            [vec![]].into_iter().chain(symbols.iter().map(|a| vec![a.clone()])).chain(pairs)
        };
        let numbered = move || grammar.productions().iter().enumerate();
        let removals = numbered().map(move |(number, old)| {
            edited(Some(number), None, format!("remove the rule {}", self.show(old)))
        });
        let additions = variables().flat_map(move |head| {
            let with = move |variable| {
                short().map(move |terminals| Production { head, terminals, variable })
            };
            endings().flat_map(with).map(move |new| {
                let instruction = format!("add the rule {}", self.show(&new));
                edited(None, Some(new), instruction)
            })
        });
        let changes = numbered().flat_map(move |(number, old)| {
            let redirected = endings().map(|variable| Production { variable, ..old.clone() });
            let rewritten = short().map(|terminals| Production { terminals, ..old.clone() });
            redirected.chain(rewritten).map(move |new| {
                let instruction =
                    format!("write {} in place of {}", self.show(&new), self.show(old));
                edited(Some(number), Some(new), instruction)
            })
        });
        removals.chain(additions).chain(changes)
    }
}
