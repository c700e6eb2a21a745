//! A walk up a syntax tree that can stop after each node. Nodes are numbered in preorder.

use crate::model::Expr;

/// Each node with its number, after its operands.
#[derive(Clone)]
pub(in crate::algorithm) struct Postorder {
    /// The nodes to come, each with its number and whether its operands have been put above it.
    stack: Vec<(Expr, usize, bool)>,
}

impl Postorder {
    pub(in crate::algorithm) fn new(root: &Expr) -> Self {
        Self { stack: vec![(root.clone(), 0, false)] }
    }

    pub(in crate::algorithm) fn bytes(&self) -> usize {
        size_of_val(&self.stack[..])
    }
}

impl Iterator for Postorder {
    type Item = (Expr, usize);

    fn next(&mut self) -> Option<(Expr, usize)> {
        loop {
            let (node, number, is_open) = self.stack.pop()?;
            if is_open {
                return Some((node, number));
            }
            self.stack.push((node.clone(), number, true));
            let first = self.stack.len();
            let operands = node.children().iter().zip(operand_numbers(&node, number));
            self.stack.extend(operands.map(|(operand, number)| (operand.clone(), number, false)));
            self.stack[first..].reverse();
        }
    }
}

/// The numbers of the operands of the node with this number.
pub(in crate::algorithm) fn operand_numbers(
    node: &Expr,
    number: usize,
) -> impl Iterator<Item = usize> {
    let sizes = node.children().iter().map(Expr::size);
    sizes.scan(number + 1, |next, size| Some(std::mem::replace(next, *next + size)))
}
