//! Emptiness of an expression, from the leaves of its tree to the root.
//!
//! Each node gets its shortlex-least word, or none. The least word of a concatenation is made of
//! the least words of its factors, because any other choice is longer or sorts later.

mod explain;

use crate::algorithm::prelude::*;

/// The least word of a subexpression, or `None` if its language is empty.
type Least = Option<Arc<[SymbolId]>>;

#[derive(Clone)]
pub(super) struct Recursion {
    regex: Regex,
    notation: Notation,
    /// The nodes to come, each with its number and whether its operands have been put above it.
    stack: Vec<(Expr, usize, bool)>,
    /// What is known of each node, in preorder.
    judged: Vec<Option<Least>>,
    symbols_kept: usize,
}

/// The operands of the node with this number, each with its own.
fn operands(node: &Expr, number: usize) -> impl Iterator<Item = (&Expr, usize)> {
    node.children().iter().scan(number + 1, |next, child| {
        Some((child, std::mem::replace(next, *next + child.size())))
    })
}

impl Recursion {
    pub(super) fn new(regex: Regex, notation: Notation) -> Self {
        let (stack, judged) =
            (vec![(regex.expr().clone(), 0, false)], vec![None; regex.expr().size()]);
        Self { regex, notation, stack, judged, symbols_kept: 0 }
    }

    fn least(&self, number: usize) -> Option<&Arc<[SymbolId]>> {
        self.judged[number].as_ref()?.as_ref()
    }

    fn judge(&self, node: &Expr, number: usize) -> Least {
        let parts = operands(node, number).map(|(_, number)| self.least(number));
        match node.op() {
            // An expression with ∩ or ¬ is converted before it comes here.
            Op::Empty | Op::Intersection(_) | Op::Complement(..) => None,
            Op::Epsilon | Op::Star(_) => Some(Arc::default()),
            Op::Symbol(symbol) => Some([self.regex.alphabet().id(symbol)?].into()),
            Op::Union(_) => parts.flatten().min_by_key(|&word| (word.len(), word)).cloned(),
            Op::Concat(_) => Some(
                parts
                    .collect::<Option<Vec<_>>>()?
                    .into_iter()
                    .flat_map(|word| word.iter().copied())
                    .collect(),
            ),
        }
    }
}

impl Iterator for Recursion {
    /// The number of the node that was judged.
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        loop {
            let (node, number, is_open) = self.stack.pop()?;
            if is_open {
                let least = self.judge(&node, number);
                self.symbols_kept += least.as_ref().map_or(0, |word| word.len());
                self.judged[number] = Some(least);
                return Some(number);
            }
            self.stack.push((node.clone(), number, true));
            let first = self.stack.len();
            self.stack.extend(
                operands(&node, number).map(|(child, number)| (child.clone(), number, false)),
            );
            self.stack[first..].reverse();
        }
    }
}

impl Algorithm for Recursion {
    fn outcome(&self) -> Result<Outcome, AlgorithmError> {
        Ok(super::verdict(self.regex.alphabet(), self.least(0).map(|word| &word[..])))
    }

    fn footprint(&self) -> Footprint {
        let bytes = 24 * (self.judged.len() + self.stack.len()) + 4 * self.symbols_kept;
        Footprint { states: 0, bytes, work: self.symbols_kept }
    }
}
