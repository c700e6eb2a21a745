//! The words and pictures of working up a syntax tree.

use super::{BOOLEAN, ExplainRecursion, Frame, line};
use crate::algorithm::prelude::*;
use crate::scene::tree;

impl<R: ExplainRecursion> Explain for Frame<R> {
    fn pseudocode(&self) -> &'static [&'static str] {
        let has_idle_rules = R::REASONS.len() > BOOLEAN && !self.root.is_extended();
        if has_idle_rules { &R::PSEUDOCODE[..BOOLEAN] } else { R::PSEUDOCODE }
    }

    fn phase(&self, &node: &usize) -> Phase {
        // Each operand of the root is a phase.
        match node.checked_sub(1).and_then(|below| self.root.locate(below)) {
            Some((operand, _)) => Phase::numbered("part", operand + 1),
            None => Phase::named("root"),
        }
    }

    fn narrate(&self, at: At<'_, usize>) -> Narration {
        match (at, &self.results[0]) {
            (At::After(&node), _) => {
                Narration::at(line(tree::node(&self.root, node)), self.account(node))
            }
            (_, None) => Narration::aside(format!(
                "{} Work up the tree from its leaves, and leave out any ∅, ε or repeated alternative that is not needed.",
                self.rule.aim()
            )),
            (_, Some(result)) => Narration::aside(format!(
                "The root is done, so {} = {}.",
                self.applied(&self.root),
                self.notation.show(result)
            )),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, usize>) -> Vec<Panel<'a>> {
        let current = at.step().copied();
        let mark = move |node: usize, _: &Expr| {
            let is_current = Some(node) == current;
            let note = self.results[node].as_ref().map(|result| {
                Span::muted("↦ ")
                    + Span::new(self.notation.print_up_to(result, 60), Tone::New.when(is_current))
            });
            (Tone::Active.when(is_current), note.unwrap_or_default())
        };
        let mut panels = self.rule.sources(current.map(|node| tree::node(&self.root, node)));
        let tree = tree::syntax(&self.root, self.notation, mark).focus(current);
        panels.push(Panel::new("syntax-tree", tree));
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        if let Target::Item(node) = target { Some(self.account(node)) } else { None }
    }

    fn fills(&self, &node: &usize, target: Target) -> bool {
        target == Target::Item(node)
    }

    fn question(&self, &node: &usize) -> Option<Question> {
        /// Nobody types an answer with more letters than this.
        const LONGEST: usize = 40;
        let (expr, result) = (tree::node(&self.root, node), self.results[node].clone()?);
        let is_obvious = expr.is_empty_set() || expr.children().is_empty() && result == *expr;
        (!is_obvious && result.letters() <= LONGEST).then(|| {
            let prompt = format!("What is {}?", self.applied(expr));
            let hint = format!("The rule is {}.", R::PSEUDOCODE[line(expr)]);
            Question::new("subexpression", prompt, hint, Answer::Expression(result))
        })
    }
}

impl<R: ExplainRecursion> Frame<R> {
    fn applied(&self, expr: &Expr) -> String {
        format!("{}({})", R::SIGN, self.notation.print_up_to(expr, 36))
    }

    /// What a node became, and why.
    fn account(&self, node: usize) -> String {
        let expr = tree::node(&self.root, node);
        let Some(result) = &self.results[node] else {
            return format!("{} is not worked out yet.", self.applied(expr));
        };
        let has_empty_part = self.parts(expr, node).iter().any(Expr::is_empty_set);
        let special = match expr.op() {
            Op::Empty => Some("∅ has no words, so there is nothing to work on"),
            Op::Concat(_) if has_empty_part => R::EMPTY_FACTOR,
            Op::Star(_) if has_empty_part => R::EMPTY_BODY,
            _ => None,
        };
        let reason = special.unwrap_or_else(|| R::REASONS[line(expr)]);
        format!("{reason}: {} = {}.", self.applied(expr), self.notation.print_up_to(result, 60))
    }
}
