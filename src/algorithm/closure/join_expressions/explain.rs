//! The words and pictures of joining expressions.

use super::{JoinExpressions, Step};
use crate::algorithm::prelude::*;
use crate::scene::tree;

impl Explain for JoinExpressions {
    fn pseudocode(&self) -> &'static [&'static str] {
        match self.wants_star {
            true => &["take the expression R", "write (R)*"],
            false => &[
                "begin with ε, the empty product",
                "write each factor after the last,",
                "  in brackets if it is a union",
            ],
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Append => Phase::numbered("factor", self.taken),
            Step::Star => Phase::named("star"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let so_far = self.show(self.expr());
        let Some(&step) = at.step() else {
            return Narration::aside(match at.is_end() {
                true => format!("The result is {so_far}. {}", self.wording.conclusion),
                false => self.wording.aim.clone(),
            });
        };
        let (operand, needs_brackets) = self.handled(step);
        let (shown, bracketing) = (self.show(operand), self.bracketing(step));
        match step {
            Step::Star => Narration::at(
                1,
                format!("Put a star over {shown}: {bracketing}. That gives {so_far}."),
            ),
            Step::Append if self.wants_star => Narration::at(
                0,
                format!(
                    "Take the expression {shown} as it is. The star will repeat its words, if it has any."
                ),
            ),
            Step::Append => Narration::at(
                1 + usize::from(needs_brackets && operand.conjuncts().len() == 1),
                match self.taken {
                    1 => format!("The first factor is {shown}; {bracketing}."),
                    _ => {
                        format!("The next factor is {shown}; {bracketing}. That gives {so_far}.")
                    }
                },
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let added = at.step().map_or(0..0, |&step| self.added(step));
        let focus = added.clone().next();
        let mark = move |node, _: &Expr| (Tone::New.when(added.contains(&node)), Line::default());
        let given = self.operands.iter().map(|regex| Line::from(self.notation.show(regex.expr())));
        vec![
            Panel::new("given", List::of(given.collect())).optional(),
            Panel::new("syntax-tree", tree::syntax(self.expr(), self.notation, mark).focus(focus)),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Item(node) = target else { return None };
        let expr = tree::node(self.expr(), node);
        let has = if expr.is_nullable() { "has" } else { "does not have" };
        Some(format!("This node is {}, which {has} the empty word.", self.notation.show(expr)))
    }

    fn fills(&self, &step: &Step, target: Target) -> bool {
        matches!(target, Target::Item(node) if self.added(step).contains(&node))
    }

    fn question(&self, &step: &Step) -> Option<Question> {
        let (operand, needs_brackets) = self.handled(step);
        let place = if step == Step::Star { "under the star" } else { "as a factor" };
        (step == Step::Star || self.length > 1).then(|| {
            Question::new(
                "brackets",
                format!("Does {} need brackets {place}?", self.show(operand)),
                match operand.is_extended() {
                    true => "Star binds tightest, then ¬, concatenation, ∩ and union.",
                    false => "Star binds tightest, then concatenation, then union.",
                },
                Answer::yes_or_no(needs_brackets, self.bracketing(step)),
            )
        })
    }
}

impl JoinExpressions {
    /// The operand that a step handled, and whether it needs brackets there.
    fn handled(&self, step: Step) -> (&Expr, bool) {
        let operand = self.factor(self.taken.saturating_sub(1));
        let is_loose = matches!(operand.op(), Op::Union(_) | Op::Intersection(_));
        match step {
            Step::Append => (operand, is_loose && self.length > 1),
            Step::Star => (operand, operand.needs_brackets_in(self.expr())),
        }
    }

    /// Why the brackets of a step are as they are, as a clause.
    fn bracketing(&self, step: Step) -> &'static str {
        let (operand, needs_brackets) = self.handled(step);
        match (step, needs_brackets) {
            (Step::Append, true) if operand.conjuncts().len() > 1 => {
                "it needs brackets, as concatenation binds tighter than intersection"
            }
            (Step::Append, false) if self.length > 1 && operand.complemented().is_some() => {
                "¬ binds tighter than concatenation, so any brackets round it only help the reader"
            }
            (Step::Append, true) => "it needs brackets, as concatenation binds tighter than union",
            (Step::Append, false) if self.length > 1 => {
                "it needs no brackets, as its outermost operator is not union"
            }
            (Step::Append, false) => "it needs no brackets",
            (Step::Star, true) => "it needs brackets, so that the star covers all of it",
            (Step::Star, false) => "it is a single sign, so it needs no brackets",
        }
    }

    fn show(&self, expr: &Expr) -> String {
        self.notation.print_up_to(expr, 48)
    }

    /// The nodes of the tree that a step added.
    fn added(&self, step: Step) -> Range<usize> {
        let size = self.expr().size();
        match step {
            Step::Star => 0..1,
            Step::Append if self.taken == 1 => 0..size,
            Step::Append => {
                size - self.handled(step).0.factors().iter().map(Expr::size).sum::<usize>()..size
            }
        }
    }
}
