//! JFLAP's expressions, which have only `+`, `*`, brackets and the empty word.

use super::{Element, Reader, content};
use crate::format::{Diagnostic, Fault};
use crate::model::expression::signs::{Edition, Sign};
use crate::model::{Alphabet, Dialect, Expr, LimitError, Notation, Regex, limits};

impl Reader<'_> {
    pub(super) fn expression(&mut self, structure: Element<'_>) -> Result<Regex, Diagnostic> {
        let is_expression =
            |node: &Element<'_>| matches!(node.tag_name().name(), "expression" | "exp");
        let element = structure.descendants().find(is_expression);
        let element = element.ok_or_else(|| self.at(Fault::Missing("expression"), structure))?;
        let typed = content(element);
        if typed.len() > limits::EXPRESSION_SIZE {
            return Err(self.at(LimitError::ExpressionSize.into(), element));
        }
        if let Some(sign) =
            typed.chars().find(|&c| " ∪".contains(c) || c != 'λ' && Sign::of(c).is_some())
        {
            let hint = "JFLAP writes + for union and ! for the empty word, and no spaces";
            self.warn(Fault::OrdinarySymbol(sign.to_string()), element, hint);
        }
        // Spell it in our own first syntax, where `eps` and `L=` are symbols as in JFLAP, and
        // keep where each character went.
        let (mut ours, mut places) = (String::new(), Vec::new());
        for (at, c) in typed.char_indices() {
            places.push((ours.len(), at));
            match c {
                '+' | '*' | '(' | ')' => ours.push(c),
                '!' | 'λ' => ours.push('ε'),
                _ => ours += &Notation::default().show(&Expr::symbol(c.to_string())),
            }
        }
        Regex::read(&ours, Some(Dialect::Textbook), Edition::First, &Alphabet::default()).map_err(
            |error| {
                let fault = Fault::Regex(error.fault);
                let at = places.iter().find(|(ours, _)| *ours >= error.span.start);
                // The text cannot be found if the file spells some of it with entities.
                let start = self.text.find(&format!(">{typed}<"));
                match at.zip(start) {
                    Some((&(_, at), start)) => {
                        Diagnostic::at(fault, self.text, start + at + 1..start + at + 2)
                    }
                    None => self.at(fault, element),
                }
            },
        )
    }
}
