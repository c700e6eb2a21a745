//! The text of rules: `S -> aS | b`.
//!
//! A variable is a name that stands on some left side, a capital letter, or anything in `<…>`.
//! Every other character is a terminal; quotes hold a longer one, and `\` escapes.

use std::mem::discriminant;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Grammar, GrammarError, GrammarFault, Linearity, Production, slips};
use crate::model::expression::signs::{BARS, Sign};
use crate::model::{Alphabet, Symbol, VariableId, text};

pub(super) const ARROWS: [&str; 6] = ["-->", "->", "→", "::=", "⟶", "=>"];
/// No bare variable is looked for beyond this many bytes.
const LONGEST_NAME: usize = 64;

enum Item {
    Terminal(Symbol),
    Variable(VariableId),
    EmptyWord,
    EmptySet,
}

#[derive(Default)]
struct Reader {
    names: Vec<String>,
    ids: FxHashMap<String, VariableId>,
    /// The names that stand on a left side without brackets.
    bare: FxHashSet<String>,
    productions: Vec<Production>,
    /// The first production that settled the side, as text.
    side: Option<(Linearity, String)>,
    /// The first warning of each kind.
    doubts: Vec<GrammarError>,
}

impl Grammar {
    /// Reads rules such as `S -> aS | b`, over their own terminals and those of `more`.
    /// With no `start`, the first rule's variable is the start.
    pub fn parse<S: AsRef<str>>(
        start: Option<&str>,
        rules: &[S],
        more: &Alphabet,
    ) -> Result<Self, GrammarError> {
        Self::parse_doubting(start, rules, more).map(|(grammar, _)| grammar)
    }

    /// As [`Self::parse`], with what may not mean what its author thought.
    pub(crate) fn parse_doubting<S: AsRef<str>>(
        start: Option<&str>,
        rules: &[S],
        more: &Alphabet,
    ) -> Result<(Self, Vec<GrammarError>), GrammarError> {
        let mut reader = Reader::default();
        let start = start.map(|start| {
            reader.head(start.trim()).unwrap_or_else(|| reader.variable(start.trim()))
        });
        let mut bodies = Vec::new();
        for (index, rule) in rules.iter().map(AsRef::as_ref).enumerate() {
            let error = |fault, span| GrammarError { fault, rule: index, span };
            let (left, body) =
                split_at_arrow(rule).ok_or_else(|| error(GrammarFault::NoArrow, 0..rule.len()))?;
            let head = reader
                .head(left.trim())
                .ok_or_else(|| error(GrammarFault::BadHead, 0..left.len()))?;
            bodies.push((rule, head, body));
        }
        let start = start.or(bodies.first().map(|&(_, head, _)| head));
        let start =
            start.ok_or(GrammarError { fault: GrammarFault::Empty, rule: 0, span: 0..0 })?;
        let heads: FxHashSet<VariableId> = bodies.iter().map(|&(_, head, _)| head).collect();
        if !heads.contains(&start) {
            let fault = GrammarFault::IdleStart(reader.names[start].clone());
            reader.doubt(GrammarError { fault, rule: 0, span: 0..0 });
        }
        for (index, (rule, head, mut rest)) in bodies.into_iter().enumerate() {
            loop {
                let from = rest.trim_start();
                let read = reader.production(head, &mut rest);
                let span =
                    rule.len() - from.len()..(rule.len() - rest.len()).max(rule.len() - from.len());
                let place = |fault| GrammarError { fault, rule: index, span: span.clone() };
                let undefined = read.map_err(place)?.filter(|used| !heads.contains(used));
                let undefined = undefined.map(|used| reader.names[used].clone());
                let body = Some(rule[span.clone()].trim()).filter(|&b| !reader.bare.contains(b));
                let slip = body.and_then(|body| slips::in_alternative(body, rest.is_empty()));
                if let Some(fault) = slip.or(undefined.map(GrammarFault::Undefined)) {
                    reader.doubt(place(fault));
                }
                let Some(more) = rest.strip_prefix(BARS) else { break };
                rest = more;
            }
        }
        let linearity = reader.side.map_or(Linearity::Right, |(side, _)| side);
        Ok((Self::new(reader.names, start, reader.productions, linearity, more), reader.doubts))
    }
}

fn split_at_arrow(rule: &str) -> Option<(&str, &str)> {
    // An arrow inside a bracketed name is part of the name.
    let after_name = rule.trim_start().strip_prefix('<').and_then(|inside| enclosed(inside, '>'));
    let skipped = after_name.map_or(0, |(_, rest)| rule.len() - rest.len());
    let found = ARROWS
        .iter()
        .filter_map(|arrow| Some((skipped + rule[skipped..].find(arrow)?, arrow.len())));
    found.min().map(|(at, length)| (&rule[..at], &rule[at + length..]))
}

/// The text up to an unescaped `closer`, and what follows that.
fn enclosed(mut rest: &str, closer: char) -> Option<(String, &str)> {
    let mut inside = String::new();
    loop {
        if let Some(after) = rest.strip_prefix(closer) {
            return Some((inside, after));
        }
        inside.push(character(&mut rest)?);
    }
}

/// Takes one character, escaped or not.
fn character(rest: &mut &str) -> Option<char> {
    if let Some((hex, after)) = rest.strip_prefix("\\u{").and_then(|code| code.split_once('}')) {
        *rest = after;
        return char::from_u32(u32::from_str_radix(hex, 16).ok()?);
    }
    let mut characters = rest.strip_prefix('\\').unwrap_or(rest).chars();
    let c = characters.next()?;
    *rest = characters.as_str();
    Some(c)
}

impl Reader {
    fn doubt(&mut self, doubt: GrammarError) {
        let kind = discriminant(&doubt.fault);
        if self.doubts.iter().all(|known| discriminant(&known.fault) != kind) {
            self.doubts.push(doubt);
        }
    }

    fn variable(&mut self, name: &str) -> VariableId {
        *self.ids.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            VariableId::new(self.names.len() - 1)
        })
    }

    fn head(&mut self, left: &str) -> Option<VariableId> {
        if let Some(inside) = left.strip_prefix('<') {
            let (name, _) = enclosed(inside, '>').filter(|(_, rest)| rest.is_empty())?;
            return Some(self.variable(&name));
        }
        // `aS -> …` is a context-sensitive rule, while `q0` and `Start` are names.
        let has_context = left.starts_with(char::is_lowercase) && left.contains(char::is_uppercase);
        let is_name = left.starts_with(char::is_alphabetic)
            && left.chars().all(|c| c.is_alphanumeric() || is_suffix(c));
        (is_name && !has_context && left.len() <= LONGEST_NAME).then(|| {
            self.bare.insert(left.to_owned());
            self.variable(left)
        })
    }

    /// Reads one right side, up to the next `|`, and gives its variable. With ∅ it is no production.
    fn production(
        &mut self,
        head: VariableId,
        rest: &mut &str,
    ) -> Result<Option<VariableId>, GrammarFault> {
        let mut is_void = false;
        let (whole, mut terminals, mut variables) = (*rest, Vec::new(), Vec::new());
        while let Some(item) = self.item(rest)? {
            match item {
                Item::Terminal(symbol) => terminals.push(symbol),
                Item::Variable(variable) => variables.push((terminals.len(), variable)),
                Item::EmptyWord => {}
                Item::EmptySet => is_void = true,
            }
        }
        if is_void {
            return Ok(None);
        }
        let body = whole[..whole.len() - rest.len()].trim();
        let written =
            || format!("{} → {}", write_variable(&self.names[head]), text::clip(body, 60));
        let side = match variables[..] {
            [] => None,
            [_] if terminals.is_empty() => None,
            [(0, _)] => Some(Linearity::Left),
            [(before, _)] if before == terminals.len() => Some(Linearity::Right),
            _ => return Err(GrammarFault::NotLinear(written())),
        };
        match (side, &self.side) {
            (Some(side), None) => self.side = Some((side, written())),
            (Some(side), Some((settled, by))) if side != *settled => {
                return Err(GrammarFault::Mixed(by.clone(), written()));
            }
            _ => {}
        }
        let variable = variables.first().map(|&(_, variable)| variable);
        self.productions.push(Production { head, terminals, variable });
        Ok(variable)
    }

    fn item(&mut self, rest: &mut &str) -> Result<Option<Item>, GrammarFault> {
        *rest = rest.trim_start();
        let Some(first) = rest.chars().next().filter(|c| !BARS.contains(c)) else {
            return Ok(None);
        };
        if let '<' | '"' | '\'' = first {
            let closer = if first == '<' { '>' } else { first };
            let (inside, after) =
                enclosed(&rest[1..], closer).ok_or(GrammarFault::Unfinished(first))?;
            *rest = after;
            return match first {
                '<' => Ok(Some(Item::Variable(self.variable(&inside)))),
                _ if inside.is_empty() => Ok(Some(Item::EmptyWord)),
                _ => Ok(Some(Item::Terminal(inside.into()))),
            };
        }
        let mut prefixes =
            (1..=rest.len().min(LONGEST_NAME)).rev().filter_map(|length| rest.get(..length));
        let known = prefixes.find(|&prefix| self.bare.contains(prefix));
        // `Λ` and `Φ` are capitals, and are variables if they have rules.
        if let Some(sign) = Sign::of(first).filter(|_| known.is_none() || first == 'ε') {
            *rest = &rest[first.len_utf8()..];
            return Ok(Some(if sign == Sign::EmptySet { Item::EmptySet } else { Item::EmptyWord }));
        }
        if let Some(name) = known.or(first.is_uppercase().then(|| &rest[..first.len_utf8()])) {
            *rest = &rest[name.len()..];
            return Ok(Some(Item::Variable(self.variable(name))));
        }
        let terminal = character(rest).ok_or(GrammarFault::Unfinished('\\'))?;
        Ok(Some(Item::Terminal(terminal.to_string().into())))
    }
}

/// Whether a character may follow the capital letter of a bare variable: `A1`, `S'`.
pub(super) fn is_suffix(c: char) -> bool {
    c.is_ascii_digit() || "'′_₀₁₂₃₄₅₆₇₈₉".contains(c)
}

/// Whether a name can be written without brackets, provided that it stands on a left side.
pub(crate) fn is_bare(name: &str) -> bool {
    name.len() <= LONGEST_NAME
        && name.starts_with(|c: char| c.is_ascii_uppercase())
        && name.chars().skip(1).all(is_suffix)
}

pub(crate) fn write_variable(name: &str) -> String {
    if is_bare(name) { name.to_owned() } else { bracket(name) }
}

pub(super) fn bracket(name: &str) -> String {
    format!("<{}>", escape(name, |c| c == '>'))
}

pub(crate) fn write_terminal(symbol: &str) -> String {
    if symbol.chars().nth(1).is_some() || symbol.contains(char::is_whitespace) {
        format!("\"{}\"", escape(symbol, |c| c == '"'))
    } else {
        escape(symbol, |c| c.is_uppercase() || "<\"'".contains(c) || Sign::of(c).is_some())
    }
}

fn escape(raw: &str, special: impl Fn(char) -> bool) -> String {
    let written = |c: char| match c {
        _ if text::is_control(c) => c.escape_unicode().to_string(),
        _ if c == '\\' || special(c) => format!("\\{c}"),
        _ => c.to_string(),
    };
    raw.chars().map(written).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(rules: &[&str]) -> Result<Grammar, GrammarError> {
        Grammar::parse(None, rules, &Alphabet::default())
    }

    #[test]
    fn rules_are_tidied_and_read_back() {
        for (typed, tidy) in [
            (&["S → bS|aC", "C ::= λ |"][..], &["S -> bS | aC", "C -> ε | ε"][..]),
            (&["S -> S1 | A0", "A -> ε"], &["S -> S 1 | A 0", "A -> ε"]),
            (
                &["q0 -> a q1 | 'the' q0", "q1 -> \\B"],
                &["<q0> -> a<q1> | \"the\"<q0>", "<q1> -> \\B"],
            ),
            (&["S' -> aS1", "S1 -> b<A1>"], &["S' -> aS1", "S1 -> b<A1>"]),
            (&["S -> aS ∣ Λ | ∅ | Φ | \\∈\\∣\\∅"], &["S -> aS | ε | \\∈\\∣\\∅"]),
            (&["S -> aΦ", "Φ -> 𝜀"], &["S -> a<Φ>", "<Φ> -> ε"]),
        ] {
            let grammar = parse(typed).unwrap();
            assert_eq!(grammar.rules(), tidy);
            assert_eq!(parse(tidy).unwrap(), grammar);
        }
    }

    #[test]
    fn a_grammar_that_is_not_regular_names_the_production() {
        let error = parse(&["S -> ε | aSb"]).unwrap_err();
        assert_eq!((error.fault, error.span), (GrammarFault::NotLinear("S → aSb".into()), 10..13));
        let error = parse(&["S -> aA", "A -> Sb"]).unwrap_err();
        assert_eq!(
            (error.fault, error.rule),
            (GrammarFault::Mixed("S → aA".into(), "A → Sb".into()), 1)
        );
        assert_eq!(parse(&["aS -> b"]).unwrap_err().fault, GrammarFault::BadHead);
    }
}
