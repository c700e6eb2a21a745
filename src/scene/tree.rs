//! The syntax tree of an expression, one node to a line. Nodes are numbered in preorder.

use super::{Line, List, Span, Target, Tone};
use crate::model::{Expr, Notation, Op};

/// The node with this number, and the branches that lead down to it.
fn descend(root: &Expr, mut number: usize) -> (&Expr, String) {
    let (mut node, mut branches, mut trunk) = (root, String::new(), "");
    while number > 0 {
        let Some((index, within)) = node.locate(number - 1) else { break };
        number = within;
        branches.push_str(trunk);
        let is_last = index + 1 == node.children().len();
        trunk = if is_last { "  " } else { "│ " };
        if number == 0 {
            branches.push_str(if is_last { "╰ " } else { "├ " });
        }
        node = &node.children()[index];
    }
    (node, branches)
}

/// The subexpression at the node with this number.
pub(crate) fn node(root: &Expr, number: usize) -> &Expr {
    descend(root, number).0
}

/// The tree. `mark` gives each node, by its number, a tone and a note to stand beside it.
/// Inspecting a node asks about the [`Target::Item`] with its number.
pub(crate) fn syntax<'a>(
    root: &'a Expr,
    notation: Notation,
    mark: impl Fn(usize, &Expr) -> (Tone, Line) + 'a,
) -> List<'a> {
    let line = move |number| {
        let (node, branches) = descend(root, number);
        let (tone, note) = mark(number, node);
        let sign = match node.op() {
            Op::Union(_) => notation.union_sign().to_owned(),
            Op::Concat(_) => "·".to_owned(),
            Op::Star(_) => "*".to_owned(),
            Op::Intersection(_) => "∩".to_owned(),
            Op::Complement(..) => "¬".to_owned(),
            Op::Empty | Op::Epsilon | Op::Symbol(_) => notation.show(node),
        };
        let mut line = Span::muted(branches)
            + Span::new(sign, tone.or(Tone::Heading)).about(Target::Item(number));
        if !node.children().is_empty() {
            let faded = if tone.is_lit() { tone } else { Tone::Muted };
            line += Span::new(format!(" {}", notation.print_up_to(node, 20)), faded)
                .about(Target::Item(number));
        }
        if note.width() > 0 { line + "  " + note } else { line }
    };
    List::new(root.size(), line).unwrapped()
}

/// A column and a half row for each state of an automaton that was built along the tree. `makers`
/// has the number of the node that made each state, and whether the state is an exit of that node.
/// The parts of a union lie one above another, and all other parts side by side.
pub(super) fn sites(root: &Expr, makers: &[(usize, bool)]) -> Vec<(i32, i32)> {
    let mut sites = vec![(0, 0); makers.len()];
    for (state, site) in Part::of(root, 0, makers).sites {
        sites[state] = site;
    }
    sites
}

/// The states of a subexpression, around half row 0 and from column 0 on.
#[derive(Default)]
struct Part {
    sites: Vec<(usize, (i32, i32))>,
    columns: i32,
    /// How many half rows it reaches up, and as many down.
    reach: i32,
}

impl Part {
    fn of(node: &Expr, number: usize, makers: &[(usize, bool)]) -> Self {
        let own = |is_exit| {
            let states = (0..makers.len()).filter(move |&state| makers[state] == (number, is_exit));
            states.map(|state| Self { sites: vec![(state, (0, 0))], columns: 1, reach: 0 })
        };
        let (mut operands, mut next) = (Vec::new(), number + 1);
        for child in node.children() {
            operands.push(Self::of(child, next, makers));
            next += child.size();
        }
        if matches!(node.op(), Op::Union(_)) {
            operands = vec![Self::stacked(operands)];
        }
        let mut whole = Self::default();
        for part in own(false).chain(operands).chain(own(true)) {
            whole.add(&part, (whole.columns, 0));
        }
        whole
    }

    fn stacked(parts: Vec<Self>) -> Self {
        let columns = parts.iter().map(|part| part.columns).max().unwrap_or(0);
        let mut top = 1 - parts.iter().map(|part| part.reach + 1).sum::<i32>();
        let mut whole = Self::default();
        for part in parts {
            whole.add(&part, ((columns - part.columns) / 2, top + part.reach));
            top += 2 * part.reach + 2;
        }
        whole
    }

    fn add(&mut self, part: &Self, (column, row): (i32, i32)) {
        self.sites.extend(part.sites.iter().map(|&(state, (x, y))| (state, (x + column, y + row))));
        self.columns = self.columns.max(column + part.columns);
        self.reach = self.reach.max(row.abs() + part.reach);
    }
}
