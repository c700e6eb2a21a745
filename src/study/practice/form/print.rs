//! Writing a form out again, so that a learner sees how it was read.

use super::arithmetic::{Operator, Term};
use super::condition::{Condition, Fact, Part, Quality, Relation};
use super::pattern::{self, Kind, Piece, Unknown};
use super::{Form, UnknownId};
use crate::model::text::{agree, and};

/// How tightly a term holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Remainder,
    Sum,
    Product,
    Power,
    Atom,
}

/// Writes what mentions these unknowns.
#[derive(Clone, Copy)]
pub(super) struct Printer<'a>(pub(super) &'a [Unknown]);

/// `a^n`, `a^(p+1)`.
pub(super) fn raised(base: &str, exponent: &str) -> String {
    let is_plain = exponent.len() == 1 || exponent.bytes().all(|sign| sign.is_ascii_digit());
    match is_plain {
        true => format!("{base}^{exponent}"),
        false => format!("{base}^({})", exponent.replace(" + ", "+").replace(" - ", "-")),
    }
}

fn braced(symbols: impl IntoIterator<Item = impl ToString>) -> String {
    format!("{{{}}}", Vec::from_iter(symbols.into_iter().map(|s| s.to_string())).join(","))
}

impl Printer<'_> {
    pub(super) fn pieces(self, pieces: &[Piece]) -> String {
        let piece = |piece: &Piece| match piece {
            Piece::Symbol(symbol) => symbol.to_string(),
            Piece::Word { unknown, is_reversed } => {
                self.0[*unknown].name.clone() + if *is_reversed { "^R" } else { "" }
            }
            Piece::Power(base, exponent) => {
                let base = match base[..] {
                    [Piece::Symbol(_) | Piece::Word { is_reversed: false, .. }] => {
                        self.pieces(base)
                    }
                    _ => format!("({})", self.pieces(base)),
                };
                raised(&base, &self.term(exponent))
            }
        };
        let runs: Vec<String> =
            pattern::blocks(pieces).map(|run| run.iter().map(piece).collect()).collect();
        if runs.is_empty() { "ε".to_owned() } else { runs.join(" ") }
    }

    pub(super) fn term(self, term: &Term) -> String {
        self.within(term, Binding::Remainder)
    }

    /// A term, in brackets if it holds together less tightly than its place needs.
    pub(super) fn within(self, term: &Term, needed: Binding) -> String {
        use Binding::{Atom, Power, Product, Remainder, Sum};
        let (text, binding) = match term {
            Term::Number(number) => (number.to_string(), Atom),
            Term::Unknown(unknown) => match &self.0[*unknown] {
                word if word.is_word() => (format!("|{}|", word.name), Atom),
                other => (other.name.clone(), Atom),
            },
            Term::Factorial(inner) => (self.within(inner, Atom) + "!", Power),
            Term::Binary(operator, terms) => {
                let (left, sign, right, binding) = match (operator, &**terms) {
                    (Operator::Add, _) => (Sum, " + ", Product, Sum),
                    (Operator::Subtract, _) => (Sum, " - ", Product, Sum),
                    (Operator::Multiply, [Term::Number(_), Term::Unknown(_)]) => {
                        (Atom, "", Atom, Product)
                    }
                    (Operator::Multiply, _) => (Product, "*", Power, Product),
                    (Operator::Divide, _) => (Product, "/", Power, Product),
                    (Operator::Remainder, _) => (Product, " mod ", Power, Remainder),
                    (Operator::Raise, _) => (Atom, "^", Atom, Power),
                };
                (self.within(&terms[0], left) + sign + &self.within(&terms[1], right), binding)
            }
        };
        if binding < needed { format!("({text})") } else { text }
    }

    pub(super) fn condition(self, condition: &Condition) -> String {
        let all =
            |facts: &Vec<Fact>| Vec::from_iter(facts.iter().map(|f| self.fact(f))).join(" and ");
        Vec::from_iter(condition.0.iter().map(all)).join(" or ")
    }

    fn fact(self, fact: &Fact) -> String {
        let is = |holds: bool| if holds { "is" } else { "is not" };
        match fact {
            Fact::Compares(left, relation, right) => {
                let sign = match relation {
                    Relation::Equal => '=',
                    Relation::Unequal => '≠',
                    Relation::Less => '<',
                    Relation::AtMost => '≤',
                    Relation::Greater => '>',
                    Relation::AtLeast => '≥',
                };
                // The brackets show that `i = (j mod 3)` is no congruence.
                format!("{} {sign} {}", self.term(left), self.within(right, Binding::Sum))
            }
            Fact::Congruent(terms, holds) => {
                let [left, right, modulus] = terms.each_ref().map(|t| self.within(t, Binding::Sum));
                format!("{left} {} {right} (mod {modulus})", if *holds { '≡' } else { '≢' })
            }
            Fact::Is(term, quality, holds) => {
                let quality = match quality {
                    Quality::Even => "even".to_owned(),
                    Quality::Odd => "odd".to_owned(),
                    Quality::Prime => "prime".to_owned(),
                    Quality::Composite => "composite".to_owned(),
                    Quality::Square => "a square".to_owned(),
                    Quality::PowerOf(base) => format!("a power of {base}"),
                    Quality::MultipleOf(factor) => format!("a multiple of {factor}"),
                };
                format!("{} {} {quality}", self.term(term), is(*holds))
            }
            Fact::Words(left, part, right, holds) => {
                let link = match part {
                    Part::Whole => if *holds { "=" } else { "≠" }.to_owned(),
                    Part::Prefix => format!("{} a prefix of", is(*holds)),
                    Part::Suffix => format!("{} a suffix of", is(*holds)),
                    Part::Substring => format!("{} a substring of", is(*holds)),
                };
                format!("{} {link} {}", self.pieces(left), self.pieces(right))
            }
        }
    }
}

impl Form {
    /// The string variables, with those over the same symbols together.
    fn word_groups(&self) -> Vec<(Vec<&str>, &[char], bool)> {
        let mut groups: Vec<(Vec<&str>, &[char], bool)> = Vec::new();
        for (index, Unknown { name, kind, .. }) in self.unknowns.iter().enumerate() {
            let Kind::Word(symbols) = kind else { continue };
            let is_assumed = self.assumed.contains(&UnknownId::new(index));
            match groups.iter_mut().find(|group| group.1 == symbols && group.2 == is_assumed) {
                Some(group) => group.0.push(name),
                None => groups.push((vec![name], symbols, is_assumed)),
            }
        }
        groups
    }

    /// The language as a set, with nothing left to be assumed: `{ w w^R | w ∈ {a,b}* }`.
    pub(in crate::study::practice) fn as_set(&self) -> String {
        let (printer, mut clauses) = (Printer(&self.unknowns), Vec::new());
        for (names, symbols, _) in self.word_groups() {
            clauses.push(format!("{} ∈ {}*", names.join(", "), braced(symbols)));
        }
        let placed = self.unknowns.iter().zip(&self.least).take(self.placed);
        let from_zero = placed.filter(|(unknown, least)| unknown.is_number() && **least == 0);
        let from_zero = Vec::from_iter(from_zero.map(|(unknown, _)| &*unknown.name));
        if !from_zero.is_empty() && self.conditions.is_empty() {
            clauses.push(format!("{} ≥ 0", from_zero.join(", ")));
        }
        clauses.extend(self.conditions.iter().map(|condition| printer.condition(condition)));
        let bar = if clauses.is_empty() { "" } else { " | " };
        let set = format!("{{ {}{bar}{} }}", printer.pieces(&self.pieces), clauses.join(", "));
        let mut used = pattern::symbols(&self.pieces);
        used.extend(self.word_groups().into_iter().flat_map(|(_, symbols, _)| symbols));
        match self.alphabet.symbols().concat().chars().all(|symbol| used.contains(&symbol)) {
            true => set,
            false => format!("{set} over {}", braced(self.alphabet.symbols())),
        }
    }

    /// What each letter was taken for, and which alphabet was assumed.
    pub(in crate::study::practice) fn legend(&self) -> String {
        let mut parts = Vec::new();
        for (names, symbols, is_assumed) in self.word_groups() {
            let are = agree(names.len(), "is a word", "are words");
            let note = if is_assumed { " (assumed, as no alphabet is given)" } else { "" };
            parts.push(format!("{} {are} over {}{note}", and(&names), braced(symbols)));
        }
        if self.as_set().contains("^R") {
            parts.push("^R reverses".to_owned());
        }
        let numbers = self.unknowns.iter().filter(|unknown| unknown.is_number());
        let numbers = Vec::from_iter(numbers.map(|unknown| &unknown.name));
        if !numbers.is_empty() {
            let are = agree(numbers.len(), "is a whole number", "are whole numbers");
            parts.push(format!("{} {are} from 0", and(numbers)));
        }
        let mut symbols = pattern::symbols(&self.pieces);
        symbols.sort_unstable();
        symbols.dedup();
        if !symbols.is_empty() {
            let are = agree(symbols.len(), "is a symbol", "are symbols");
            parts.push(format!("{} {are}", and(symbols)));
        }
        if let Some((name, wanted)) = self.unknowns.iter().find_map(|unknown| match &unknown.kind {
            Kind::Count(wanted, _) => Some((&unknown.name, wanted)),
            _ => None,
        }) {
            parts.push(format!("{name} counts each {wanted}"));
        }
        let mut facts = self.conditions.iter().flat_map(Condition::facts);
        if let Some(Fact::Congruent([.., modulus], holds)) =
            facts.find(|fact| matches!(fact, Fact::Congruent(..)))
        {
            let says = if *holds {
                "≡ means the same remainder"
            } else {
                "≢ means different remainders"
            };
            parts.push(format!("{says} on division by {}", Printer(&self.unknowns).term(modulus)));
        }
        let is_mixed =
            |Condition(all): &Condition| all.len() > 1 && all.iter().any(|f| f.len() > 1);
        if self.conditions.iter().any(is_mixed) {
            parts.push("“and” binds tighter than “or”".to_owned());
        }
        if self.unknowns.is_empty() {
            parts.push("there is no variable, so this is one word".to_owned());
        }
        parts.join("; ")
    }
}
