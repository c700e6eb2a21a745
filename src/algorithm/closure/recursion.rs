//! The frame of the operations that work up a syntax tree, from the leaves to the root.
//!
//! An operation says what a node becomes, given what its operands became, and why.

mod explain;

use super::postorder::{Postorder, operand_numbers};
use crate::algorithm::prelude::*;
use crate::model::reduced;

/// The procedure of an operation.
pub(super) trait Recursion: Clone + Send + Sync + 'static {
    /// What a node becomes, given what its operands became.
    fn combine(&self, expr: &Expr, parts: &[Expr]) -> Expr;
}

/// [`reduced::rebuild`], which here also leaves ε out of a union under a star.
pub(super) fn rebuild(expr: &Expr, parts: &[Expr]) -> Expr {
    let (Op::Star(_), [body]) = (expr.op(), parts) else { return reduced::rebuild(expr, parts) };
    reduced::star(&reduced::union(body.alternatives().iter().filter(|part| !part.is_epsilon())))
}

/// Its words and pictures.
pub(super) trait ExplainRecursion: Recursion {
    /// The operation's name in formulas, such as `Pre`.
    const SIGN: &'static str;
    /// The rule for each [`line`], and then any remarks.
    const PSEUDOCODE: &'static [&'static str];
    /// Why each rule is what it is, as a sentence without its full stop.
    const REASONS: &'static [&'static str];

    /// The reasons for a concatenation and for a star, if they differ where an operand became ∅.
    const EMPTY_FACTOR: Option<&'static str> = None;
    const EMPTY_BODY: Option<&'static str> = None;

    fn aim(&self) -> String;

    /// Any panels that stand beside the tree, given the node at hand.
    fn sources(&self, _: Option<&Expr>) -> Vec<Panel<'_>> {
        Vec::new()
    }
}

/// The line of the rule for a node. An operation with no rules for ∩ and ¬ never meets them.
fn line(expr: &Expr) -> usize {
    match expr.op() {
        Op::Empty | Op::Epsilon => 0,
        Op::Symbol(_) => 1,
        Op::Union(_) => 2,
        Op::Concat(_) => 3,
        Op::Star(_) => 4,
        Op::Intersection(_) => BOOLEAN,
        Op::Complement(..) => BOOLEAN + 1,
    }
}

/// The first line of the rules for ∩ and ¬.
const BOOLEAN: usize = 5;

/// A recursion at its start. Its result will be over this alphabet, or else the operand's.
pub(super) fn recurse(
    rule: impl ExplainRecursion,
    input: &Input<'_>,
    alphabet: Option<Alphabet>,
) -> Started {
    let regex = input.regex(0)?;
    let root = regex.expr().clone();
    start(Frame {
        rule,
        alphabet: alphabet.unwrap_or_else(|| regex.alphabet().clone()),
        notation: input.options.notation,
        results: vec![None; root.size()],
        nodes: Postorder::new(&root),
        root,
        built: 0,
        refusal: None,
    })
}

#[derive(Clone)]
struct Frame<R> {
    rule: R,
    root: Expr,
    alphabet: Alphabet,
    notation: Notation,
    /// What each node became. Nodes are numbered in preorder.
    results: Vec<Option<Expr>>,
    nodes: Postorder,
    /// Roughly how many nodes and operands the results have added.
    built: usize,
    refusal: Option<LimitError>,
}

impl<R: Recursion> Iterator for Frame<R> {
    /// The node that was finished.
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let (expr, node) = self.nodes.next()?;
        let result = self.combine(&expr, &self.parts(&expr, node));
        self.results[node] = Some(result.map_err(|refusal| self.refusal = Some(refusal)).ok()?);
        Some(node)
    }
}

impl<R: Recursion> Frame<R> {
    /// What the operands of a node became.
    fn parts(&self, expr: &Expr, node: usize) -> Vec<Expr> {
        operand_numbers(expr, node).filter_map(|operand| self.results[operand].clone()).collect()
    }

    fn combine(&mut self, expr: &Expr, parts: &[Expr]) -> Result<Expr, LimitError> {
        // Shared parts are cheap until they are laid side by side, so look before doing that.
        let width: usize = parts.iter().map(|part| part.children().len().max(1)).sum();
        if width > 2 * limits::EXPRESSION_SIZE {
            return Err(LimitError::ExpressionSize);
        }
        let result = self.rule.combine(expr, parts);
        self.built += 2 + width;
        result.check().map(|()| result)
    }
}

impl<R: Recursion> Algorithm for Frame<R> {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        let expr = self.results[0].clone().unwrap_or_else(Expr::empty);
        Ok(Outcome::Language(Language::Regex(Regex::new(expr, &self.alphabet))))
    }

    fn footprint(&self) -> Footprint {
        Footprint { states: 0, bytes: 8 * self.results.len() + 32 * self.built, work: self.built }
    }
}
