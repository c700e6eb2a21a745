//! Emptiness of an expression, from the leaves of its tree to the root.
//!
//! Each node gets its shortlex-least word, or none. The least word of a concatenation is made of
//! the least words of its factors, because any other choice is longer or sorts later.

mod explain;

use crate::algorithm::closure::postorder::{Postorder, operand_numbers};
use crate::algorithm::prelude::*;

/// The least word of a subexpression, or `None` if its language is empty.
type Least = Option<Arc<[SymbolId]>>;

#[derive(Clone)]
pub(super) struct Recursion {
    regex: Regex,
    notation: Notation,
    nodes: Postorder,
    /// What is known of each node, in preorder.
    judged: Vec<Option<Least>>,
    symbols_kept: usize,
}

impl Recursion {
    pub(super) fn new(regex: Regex, notation: Notation) -> Self {
        let (nodes, judged) = (Postorder::new(regex.expr()), vec![None; regex.expr().size()]);
        Self { regex, notation, nodes, judged, symbols_kept: 0 }
    }

    fn least(&self, number: usize) -> Option<&Arc<[SymbolId]>> {
        self.judged[number].as_ref()?.as_ref()
    }

    fn judge(&self, node: &Expr, number: usize) -> Least {
        let parts = operand_numbers(node, number).map(|operand| self.least(operand));
        match node.op() {
            // An expression with ∩ or ¬ is converted before it comes here.
            Op::Empty | Op::Intersection(_) | Op::Complement(..) => None,
            Op::Epsilon | Op::Star(_) => Some(Arc::default()),
            Op::Symbol(symbol) => Some([self.regex.alphabet().id(symbol)?].into()),
            Op::Union(_) => parts.flatten().min_by_key(|&word| (word.len(), word)).cloned(),
            Op::Concat(_) => {
                let words: Option<Vec<_>> = parts.map(|part| Some(&part?[..])).collect();
                Some(words?.concat().into())
            }
        }
    }
}

impl Iterator for Recursion {
    /// The number of the node that was judged.
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let (node, number) = self.nodes.next()?;
        let least = self.judge(&node, number);
        self.symbols_kept += least.as_ref().map_or(0, |word| word.len());
        self.judged[number] = Some(least);
        Some(number)
    }
}

impl Algorithm for Recursion {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(super::verdict(self.regex.alphabet(), self.least(0).map(|word| &word[..])))
    }

    fn footprint(&self) -> Footprint {
        let bytes = 24 * self.judged.len() + self.nodes.bytes() + 4 * self.symbols_kept;
        Footprint { states: 0, bytes, work: self.symbols_kept }
    }
}
