//! Writing expressions out, so that they read back as the same language.

mod abbreviate;

use std::fmt;

use super::signs::push_symbol;
use super::{Expr, Op, lexer};
use crate::model::{Alphabet, LimitError, paper};

/// The signs that expressions are printed with. The default is `|` and `ε`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Notation {
    pub(crate) union: UnionSign,
    pub(crate) empty_word: EmptyWordSign,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum UnionSign {
    #[default]
    Bar,
    Plus,
    Cup,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum EmptyWordSign {
    #[default]
    Epsilon,
    Lambda,
    /// λ, on the moves of automata too.
    LambdaThroughout,
}

impl Notation {
    pub(crate) fn union_sign(self) -> &'static str {
        match self.union {
            UnionSign::Bar => "|",
            UnionSign::Plus => "+",
            UnionSign::Cup => "∪",
        }
    }

    pub(crate) fn empty_word_sign(self) -> &'static str {
        match self.empty_word {
            EmptyWordSign::Epsilon => "ε",
            EmptyWordSign::Lambda | EmptyWordSign::LambdaThroughout => "λ",
        }
    }

    /// The label of a move that reads nothing, in an automaton over this alphabet.
    pub(crate) fn empty_move_sign(self, alphabet: &Alphabet) -> &'static str {
        let is_lambda = self.empty_word == EmptyWordSign::LambdaThroughout;
        if is_lambda && alphabet.id("λ").is_none() { "λ" } else { "ε" }
    }

    /// A formula of our own, written with `|` and `ε`, in these signs.
    pub(crate) fn respell(self, formula: &str) -> String {
        formula.replace('|', self.union_sign()).replace('ε', self.empty_word_sign())
    }

    /// The whole expression, unless it is too long to write out. If ¬ ranges over symbols that do
    /// not occur in it, `∩(a|b)*` is added, so that a reader of the text finds the same alphabet.
    pub fn print(self, expr: &Expr) -> Result<String, LimitError> {
        let mut expr = expr.clone();
        if expr.is_extended() {
            let alphabet = expr.alphabet();
            expr = expr.over(&alphabet);
            if expr.written_symbols() != alphabet {
                expr = Expr::intersection([expr, Expr::all_words(&alphabet)]);
            }
        }
        expr.check().map(|()| self.print_up_to(&expr, usize::MAX))
    }

    /// The most bytes of an expression in a sentence. Panels show more.
    pub(crate) const IN_SENTENCE: usize = 48;

    /// The expression for use in a sentence.
    pub(crate) fn brief(self, expr: &Expr) -> String {
        self.print_up_to(expr, Self::IN_SENTENCE)
    }

    /// The expression for use in a cell, or as a result: a very long one ends in `…`.
    pub(crate) fn show(self, expr: &Expr) -> String {
        self.print_up_to(expr, 240)
    }

    /// The expression, cut short with `…` once it fills `bytes`. [`paper`] has more room, and
    /// closes the brackets of what it has to cut.
    pub(crate) fn print_up_to(self, expr: &Expr, bytes: usize) -> String {
        let (mut printed, room) = (String::new(), paper::room(bytes));
        // Each entry is a node, the next of its children to print, and whether it is bracketed.
        let mut stack = vec![(expr, 0, false)];
        while let Some((node, child, bracketed)) = stack.pop() {
            if printed.len() >= room {
                printed.push('…');
                stack.push((node, child, bracketed));
                let open = stack.iter().filter(|&&(_, child, bracketed)| bracketed && child > 0);
                printed.extend(open.filter(|_| paper::is_in_use()).map(|_| ')'));
                break;
            }
            if child == 0 && bracketed {
                printed.push('(');
            }
            if let Some(operand) = node.children().get(child) {
                printed.push_str(match node.op() {
                    Op::Union(_) if child > 0 => self.union_sign(),
                    Op::Intersection(_) if child > 0 => "∩",
                    Op::Complement(..) => "¬",
                    _ => "",
                });
                stack.push((node, child + 1, bracketed));
                stack.push((operand, 0, operand.needs_brackets_in(node)));
                continue;
            }
            match node.op() {
                Op::Empty => printed.push('∅'),
                Op::Epsilon => printed.push_str(self.empty_word_sign()),
                Op::Symbol(symbol) => push_symbol(&mut printed, symbol, lexer::is_special),
                Op::Star(_) => printed.push('*'),
                Op::Union(_) | Op::Concat(_) | Op::Intersection(_) | Op::Complement(..) => {}
            }
            if bracketed {
                printed.push(')');
            }
        }
        paper::spend(printed.len().saturating_sub(bytes), !stack.is_empty());
        lexer::protect(printed)
    }
}

impl Expr {
    /// Whether this needs parentheses as an operand of `parent`. `¬(a*)` and `(¬a)b` could do
    /// without theirs, but few readers would be sure of that.
    pub(crate) fn needs_brackets_in(&self, parent: &Self) -> bool {
        match (parent.op(), self.op()) {
            (Op::Star(_) | Op::Complement(..), _) => !self.children().is_empty(),
            (Op::Concat(_) | Op::Intersection(_), Op::Union(_) | Op::Intersection(_)) => true,
            (Op::Concat(_), Op::Complement(body, _)) => body.children().is_empty(),
            _ => false,
        }
    }
}

/// The default notation. A very long expression ends in `…`: see [`Notation::print`].
impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Notation::default().print_up_to(self, 1 << 16))
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "/{self}/")
    }
}
