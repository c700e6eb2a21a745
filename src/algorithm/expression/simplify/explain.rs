//! The words and pictures of simplification.

use super::{Identity, Rewrite, Shortening, Simplify, Step};
use crate::algorithm::expression::letters;
use crate::algorithm::prelude::*;
use crate::scene::tree;

impl Explain for Simplify {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "while an identity shortens a part",
            "  take the outermost such part",
            "  rearrange it to fit, if need be",
            "  rewrite it",
        ]
    }

    fn phase(&self, _: &Step) -> Phase {
        Phase::numbered("rewrite", self.shortenings)
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let original = self.original.expr();
        let step = match at {
            At::After(step) => step,
            At::Start => {
                return Narration::aside(format!(
                    "Rewrite {} by identities that keep its language and never add a letter, for as long as one fits.",
                    self.notation.brief(original),
                ));
            }
            At::End if self.steps == 0 => {
                return Narration::aside(format!(
                    "No identity shortens any part, so it stays {}.",
                    letters(self.notation, original)
                ));
            }
            At::End => {
                return Narration::aside(format!(
                    "No identity shortens any part of {}. It began with {}.",
                    letters(self.notation, &self.expr),
                    count(original.letters(), "letter"),
                ));
            }
        };
        let (identity, is_preparing) = (step.rewrite.identity, !self.planned.is_empty());
        let remark = if is_preparing {
            " That lets the next identity fit.".to_owned()
        } else {
            step.regrouping()
        };
        Narration::at(
            if is_preparing { 2 } else { 3 },
            format!(
                "The identity {1} ({0}) turns {2} into {3}: {4}.{remark}",
                identity.name(),
                identity.equation(self.notation),
                self.notation.brief(&step.matched()),
                self.notation.brief(&step.rewrite.replacement),
                identity.reason(),
            ),
        )
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let step = at.step();
        // The tree is the one before the step, so that the part that the identity fits can be seen.
        let (node, marked) = step.map(Step::marked).unwrap_or_default();
        let focus = marked.start;
        let syntax = tree::syntax(&self.shown, self.notation, move |number, _| {
            let note = step.filter(|_| number == marked.start).map(|step| {
                Span::new(
                    format!("⇒ {}", self.notation.print_up_to(&step.rewrite.replacement, 24)),
                    Tone::New,
                )
            });
            let tone =
                Tone::Active.when(marked.contains(&number) || step.is_some() && number == node);
            (tone, note.map(Line::from).unwrap_or_default())
        });
        let chain = List::new(self.history.len() + 1, move |row| match row.checked_sub(1) {
            None => Line::from("  ") + Span::plain(self.notation.show(self.original.expr())),
            Some(row) => {
                let ((identity, expr), is_last) =
                    (&self.history[row], row + 1 == self.history.len());
                let sign = if row == 0 && self.steps > self.history.len() { "… " } else { "= " };
                let tone = if at.is_end() { Tone::Good } else { Tone::New };
                Line::from(sign)
                    + Span::new(self.notation.show(expr), tone.when(is_last))
                    + Span::muted(format!("  by {}", identity.equation(self.notation)))
            }
        });
        vec![
            Panel::new("syntax-tree", syntax.focus(focus)),
            Panel::new("rewriting", chain.focus(self.history.len())),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Item(number) = target else { return None };
        let node = tree::node(&self.shown, number);
        let kind = match node.op() {
            Op::Empty => "has no words".to_owned(),
            Op::Epsilon => "is the empty word".to_owned(),
            Op::Symbol(_) => "is a single symbol".to_owned(),
            Op::Union(parts) => format!("is a union of {}", count(parts.len(), "alternative")),
            Op::Concat(parts) => {
                format!("is a concatenation of {}", count(parts.len(), "factor"))
            }
            Op::Intersection(parts) => {
                format!("has the words that its {} share", count(parts.len(), "operand"))
            }
            Op::Complement(body, alphabet) => {
                format!("has the words over {alphabet} that {} lacks", self.notation.brief(body))
            }
            Op::Star(body) => {
                format!("repeats {} any number of times", self.notation.brief(body))
            }
        };
        let fit = match self.algebra.clone().shortening(node) {
            _ if node.children().is_empty() => String::new(),
            None => " No identity shortens its outermost operator.".to_owned(),
            Some(Shortening { rewrite: Rewrite { identity, .. }, .. }) => {
                let equation = identity.equation(self.notation);
                format!(" It can be shortened by {}, {equation}.", identity.name())
            }
        };
        Some(format!("{} {kind}.{fit}", self.notation.show(node)))
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        matches!(target, Target::Item(number) if step.marked().1.contains(&number))
    }

    fn question(&self, step: &Step) -> Option<Question> {
        // Any rewriting has the same language, so the question is which identity is used.
        let used = step.rewrite.identity;
        let candidate = |identity: Identity| Candidate {
            name: identity.equation(self.notation),
            belongs: identity == used,
            reason: match identity == used {
                true => identity.reason().to_owned(),
                false => format!("that is {}, which works on another operator", identity.name()),
            },
        };
        let mut offered = vec![used];
        offered.extend(used.distractors());
        offered.sort_by_key(|identity| identity.reason());
        Some(Question::new(
            "identity",
            format!(
                "Which identity turns {} into {}?",
                self.notation.brief(&step.matched()),
                self.notation.brief(&step.rewrite.replacement),
            ),
            "Look at the outermost operator of that part, and at what is gone afterwards.",
            Answer::Choice(offered.into_iter().map(candidate).collect()),
        ))
    }
}

impl Step {
    fn node(&self) -> &Expr {
        self.descent().last().unwrap_or(&self.before)
    }

    fn matched(&self) -> Expr {
        self.rewrite.matched(self.node())
    }

    /// The number of the rewritten node in the tree, and the numbers of the part that is replaced.
    fn marked(&self) -> (usize, Range<usize>) {
        let offset = |node: &Expr, at: usize| {
            1 + node.children()[..at].iter().map(Expr::size).sum::<usize>()
        };
        let number: usize =
            self.descent().zip(&self.path).map(|(node, &at)| offset(node, at)).sum();
        let (node, operands) = (self.node(), &self.rewrite.operands);
        let replaced = match (operands.first(), operands.last()) {
            (Some(&first), Some(&last)) if operands.len() < node.children().len() => {
                offset(node, first)..offset(node, last + 1)
            }
            _ => 0..node.size(),
        };
        (number, number + replaced.start..number + replaced.end)
    }

    /// A remark on associativity, if the new part merges with the operator above it.
    fn regrouping(&self) -> String {
        let parent = self.path.len().checked_sub(1).and_then(|level| self.descent().nth(level));
        let rewritten = self.rewrite.applied_to(self.node());
        let operator = match (parent.map(Expr::op), rewritten.op()) {
            (Some(Op::Union(_)), Op::Union(_)) => "union",
            (Some(Op::Concat(_)), Op::Concat(_)) => "concatenation",
            (Some(Op::Intersection(_)), Op::Intersection(_)) => "intersection",
            _ => return String::new(),
        };
        format!(" By associativity of {operator}, it needs no brackets where it stands.")
    }
}
