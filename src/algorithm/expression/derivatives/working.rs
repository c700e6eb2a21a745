//! How one derivative is worked out from the derivatives of its parts.

use super::Derivatives;
use crate::algorithm::prelude::*;
use crate::model::Deriver;

/// The largest expression whose derivative is worked out below its outermost rule, since each
/// line takes a derivative of its own.
const WORKED_SIZE: usize = 200;

/// The derivatives by one symbol.
#[derive(Clone, Copy)]
pub(super) struct Working<'a> {
    pub(super) of: &'a Derivatives,
    pub(super) by: SymbolId,
}

impl<'a> Working<'a> {
    /// The rule for the outermost operator, the inner derivatives that it needs, and the result.
    pub(super) fn sentences(&self, expr: &Expr) -> String {
        let equation = |part: &Expr| format!("{} = {}", self.sign(part), self.value(part, false));
        // The derivative of a star says little without that of its body.
        let parts = self.expansion(expr).1;
        let mut inner = Vec::from_iter(parts.iter().flat_map(|part| {
            part.starred().filter(|body| !body.children().is_empty()).into_iter().chain([part])
        }));
        inner.dedup();
        let (reason, result) = (self.reason(expr), equation(expr));
        match inner[..] {
            [] => format!("{reason}, so {result}."),
            _ => format!("{reason}. Here {}, so {result}.", and(inner.into_iter().map(equation))),
        }
    }

    /// The derivative worked out from the outside in, one rule to a line.
    pub(super) fn lines(self, root: &Expr) -> List<'a> {
        let (mut rules, mut stack) = (Vec::new(), vec![(0, root.clone())]);
        while let Some((depth, expr)) = stack.pop() {
            if root.size() <= WORKED_SIZE {
                stack.extend(
                    self.expansion(&expr).1.into_iter().rev().map(|part| (depth + 1, part)),
                );
            }
            rules.push((depth, expr));
        }
        List::new(rules.len(), move |row| self.line(rules[row].0, &rules[row].1))
    }

    fn line(&self, depth: usize, expr: &Expr) -> Line {
        let (expansion, parts) = self.expansion(expr);
        let mut line = Line::from(" ".repeat(depth))
            + Span::new(self.sign(expr), Tone::Active.when(depth == 0));
        if !parts.is_empty() {
            line += Span::muted(format!(" = {expansion}"));
        }
        line + " = " + Span::new(self.value(expr, true), Tone::New.when(depth == 0))
    }

    fn brief(&self, expr: &Expr) -> String {
        self.of.notation.brief(expr)
    }

    /// `∂a(R)`.
    fn sign(&self, expr: &Expr) -> String {
        format!("∂{}({})", self.of.alphabet().label(Some(self.by)), self.brief(expr))
    }

    /// The derivative, or the set of partial ones, by the rules that the procedure uses.
    fn value(&self, expr: &Expr, has_room: bool) -> String {
        let shown = |expr| if has_room { self.of.notation.show(expr) } else { self.brief(expr) };
        let by = self.of.alphabet().symbol(self.by);
        match &self.of.rules.derive(&mut Deriver::default(), expr, by) {
            Err(_) => "…".to_owned(),
            Ok(none) if none.is_empty() => "∅".to_owned(),
            Ok(only) if self.of.is_deterministic() => shown(&only[0]),
            Ok(partial) => format!("{{{}}}", text::join(partial.iter().map(shown), ", ")),
        }
    }

    fn reason(&self, expr: &Expr) -> String {
        let read = self.of.alphabet().quote_label(Some(self.by));
        match expr.op() {
            Op::Empty => "∅ has no words at all".to_owned(),
            Op::Epsilon => format!("The empty word does not begin with {read}"),
            Op::Symbol(symbol) if symbol == self.of.alphabet().symbol(self.by) => {
                format!("Reading {read} uses up the one symbol")
            }
            Op::Symbol(_) => format!("{} does not begin with {read}", self.brief(expr)),
            Op::Union(_) => "A word comes from one alternative, so derive each".to_owned(),
            Op::Intersection(_) => {
                "A word must be in every operand of ∩, so derive each".to_owned()
            }
            Op::Complement(body, _) => format!(
                "A word may follow {read} here exactly when it may not follow {read} in {}",
                self.brief(body)
            ),
            Op::Star(body) => format!(
                "A first symbol comes from a round of {}, and more rounds may follow",
                self.brief(body)
            ),
            Op::Concat(factors) if factors[0].is_nullable() => format!(
                "The first factor, {}, has the empty word, so derive both it and the rest",
                self.brief(&factors[0])
            ),
            Op::Concat(factors) => format!(
                "The first factor, {}, lacks the empty word, so derive it and keep the rest",
                self.brief(&factors[0])
            ),
        }
    }

    /// The rule for the outermost operator, filled in, and the parts whose derivatives it needs.
    fn expansion(&self, expr: &Expr) -> (String, Vec<Expr>) {
        let of = |part: &Expr| self.sign(part);
        let or = if self.of.is_deterministic() { self.of.notation.union_sign() } else { "∪" };
        match expr.op() {
            Op::Union(parts) => {
                (text::join(parts.iter().map(of), &format!(" {or} ")), parts.clone())
            }
            Op::Intersection(parts) => (text::join(parts.iter().map(of), " ∩ "), parts.clone()),
            Op::Complement(body, _) => (format!("¬{}", of(body)), vec![body.clone()]),
            Op::Star(body) => (format!("{} {}", of(body), self.brief(expr)), vec![body.clone()]),
            Op::Concat(factors) => {
                let (first, rest) =
                    (factors[0].clone(), Expr::concat(factors[1..].iter().cloned()));
                let (open, close) =
                    if rest.needs_brackets_in(expr) { ("(", ")") } else { ("", "") };
                let read_first = format!("{} {open}{}{close}", of(&first), self.brief(&rest));
                match first.is_nullable() {
                    false => (read_first, vec![first]),
                    true => (format!("{read_first} {or} {}", of(&rest)), vec![first, rest]),
                }
            }
            _ => (String::new(), Vec::new()),
        }
    }
}
