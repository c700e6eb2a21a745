//! The concretization test: whether an equation between expressions in variables is a law.
//!
//! With only union, concatenation and star, an equation holds for all languages exactly when it
//! holds with each variable replaced by a symbol of its own (Gischer, 1984). So the test is one
//! comparison of two DFAs, and a word that tells them apart refutes the law.

mod explain;

use crate::algorithm::decision::compare::{self, Comparison, Relation};
use crate::algorithm::input::Convert;
use crate::algorithm::minimization::hopcroft::Hopcroft;
use crate::algorithm::prelude::*;
use crate::algorithm::{Operand, Options};

pub(in crate::algorithm) const ENTRY: Entry = Entry {
    name: "law",
    title: "testing a law",
    topic: Topic::Expressions,
    aliases: &["concretization", "algebraic law", "Gischer", "identity test"],
    purpose: "Decides whether two expressions are equal whatever languages their symbols stand for, such as (L+M)* and (L*M*)*.",
    cost: "That of comparing two expressions, which can be exponential.",
    parameters: &[],
    methods: &[Method::only(&[Need::Regex, Need::Regex], |input| start(Law::new(input)?))],
};

#[derive(Clone)]
struct Law {
    sides: [Expr; 2],
    variables: Alphabet,
    /// The symbol for each variable, and how many variables are replaced so far.
    symbols: Vec<Symbol>,
    replaced: usize,
    /// The minimal DFA of each concrete side.
    dfas: Vec<Automaton>,
    comparison: Option<Comparison>,
    notation: Notation,
    limits: Limits,
    convert: Convert,
    refusal: Option<AlgorithmError>,
}

#[derive(Clone, Copy)]
enum Step {
    Replace { variable: SymbolId },
    Build { side: usize },
    Compare(compare::Step),
}

impl Iterator for Law {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.replaced < self.variables.len() {
            self.replaced += 1;
            return Some(Step::Replace { variable: SymbolId::new(self.replaced - 1) });
        }
        let [left, right] = &self.dfas[..] else { return self.build() };
        let begin = || Comparison::new(left.clone(), right.clone(), Relation::Equal);
        self.comparison.get_or_insert_with(begin).next().map(Step::Compare)
    }
}

impl Law {
    fn new(input: &Input<'_>) -> Result<Self, AlgorithmError> {
        let sides = [input.regex(0)?.expr().clone(), input.regex(1)?.expr().clone()];
        if sides.iter().any(Expr::is_extended) {
            return Err(AlgorithmError::Needs(
                "a law without intersection or complement. With them, a test on single symbols \
                 proves nothing: L∩M = ∅ passes it and is no law. To compare two particular \
                 languages, use equiv",
            ));
        }
        let variables = sides[0].alphabet().union(&sides[1].alphabet());
        let letter = |index| Symbol::from(text::letters(index).to_lowercase());
        let mut symbols: Vec<Symbol> = (0..variables.len()).map(letter).collect();
        // Turning b into a and c into b would only confuse.
        if symbols.iter().any(|symbol| variables.id(symbol).is_some()) {
            symbols = variables.symbols().to_vec();
        }
        let (notation, limits) = (input.options.notation, input.options.limits);
        Ok(Self {
            sides,
            variables,
            symbols,
            replaced: 0,
            dfas: Vec::new(),
            comparison: None,
            notation,
            limits,
            convert: input.convert,
            refusal: None,
        })
    }

    /// A side with the variables replaced so far.
    fn concrete(&self, side: usize) -> Expr {
        self.sides[side].map(|node, parts| {
            let Op::Symbol(name) = node.op() else { return node.with_children(parts) };
            let variable = self.variables.id(name).filter(|id| id.index() < self.replaced);
            variable.map_or_else(|| node.clone(), |id| Expr::symbol(self.symbols[id].clone()))
        })
    }

    fn minimal(&self, language: &Language) -> Result<Automaton, AlgorithmError> {
        let options = Options { limits: self.limits, ..Options::default() };
        let dfa = match (self.convert)(language, Need::CompleteDfa, &options, &Watch::default())? {
            Language::Automaton(automaton) => Dfa::of(&automaton),
            _ => None,
        };
        Ok(Hopcroft::new(dfa.ok_or(AlgorithmError::Needs(Need::CompleteDfa.noun()))?)
            .finish()
            .into())
    }

    fn build(&mut self) -> Option<Step> {
        let side = self.dfas.len();
        let language =
            Language::Regex(Regex::new(self.concrete(side), &Alphabet::new(&self.symbols)));
        let dfa = self.minimal(&language).map_err(|refusal| self.refusal = Some(refusal));
        self.dfas.push(dfa.ok()?.renamed(Names::numbered(["l", "r"][side])));
        Some(Step::Build { side })
    }

    fn equation(&self, sides: &[Expr; 2]) -> String {
        format!("{} = {}", self.notation.brief(&sides[0]), self.notation.brief(&sides[1]))
    }

    /// `L = {a}`.
    fn assignment(&self, variable: SymbolId) -> String {
        format!("{} = {{{}}}", self.variables.label(Some(variable)), self.symbols[variable])
    }

    fn verdict(&self) -> Verdict {
        let witness = self.comparison.as_ref().and_then(Comparison::witness);
        let (Some(witness), Some(left)) = (witness, self.dfas.first()) else {
            return Verdict::new(
                true,
                format!("holds: {} for all languages", self.equation(&self.sides)),
            );
        };
        let word = left.alphabet().word(&witness);
        let (side, [has, lacks]) = match left.any_accepting(&left.run(&word)) {
            true => (Operand::First, ["left", "right"]),
            false => (Operand::Second, ["right", "left"]),
        };
        let values: Vec<String> =
            self.variables.ids().map(|variable| self.assignment(variable)).collect();
        let given =
            if values.is_empty() { String::new() } else { format!("with {}, ", values.join(", ")) };
        let text = format!(
            "does not hold: {given}the word {word} is in the {has} side and not in the {lacks}"
        );
        Verdict { accepted_by: Some(side), ..Verdict::new(false, text).witnessed_by(word) }
    }
}

impl Algorithm for Law {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.refusal.clone().map_or_else(|| Ok(self.verdict().into()), Err)
    }

    fn footprint(&self) -> Footprint {
        self.comparison.as_ref().map(Comparison::footprint).unwrap_or_default()
    }
}
