//! The syntax of other languages, which explains an error better than the parser can.

use crate::format::record::{KINDS, Kind};
use crate::format::top_level::{Token, opening, significant};
use crate::format::{Diagnostic, Fault};

/// The first such syntax in the tokens that start no later than the byte `until`.
pub(super) fn find(text: &str, until: usize) -> Option<Diagnostic> {
    let refusal = |cause: &str, part, hint: &str| {
        Some(Diagnostic::at_part(Fault::syntax(cause), text, part).with_hint(hint))
    };
    match opening(text)[..] {
        [(Token::Word, name), (_, brace @ "{"), ..] => {
            let hint = format!("use parentheses: {}(…)", crate::model::text::clip(name, 20));
            return refusal("the fields do not go in braces", brace, &hint);
        }
        [(_, name), (_, "("), (Token::Quoted | Token::Open, value), (next, _)]
            if next != Token::Colon =>
        {
            if let Some((_, _, [field, ..])) =
                KINDS.iter().find(|kind| kind.1 == name && kind.0 != Kind::Automaton)
            {
                let hint = format!("write {name}({field}: …)");
                return refusal("each field needs its name and a colon", value, &hint);
            }
        }
        _ => {}
    }
    let mut earlier = significant(text).take_while(|(_, span)| span.start <= until);
    earlier.find_map(|(token, span)| {
        // Before one of these, the sign is a symbol that lacks its quotes.
        let is_value = text[span.end..].trim_start_matches(' ').starts_with([',', ')', ']', '"']);
        match &text[span] {
            _ if token != Token::Word || is_value => None,
            word if word.starts_with('#') => {
                refusal("`#` does not start a comment", word, "comments start with //")
            }
            word if word.ends_with(';') => {
                let hint = "put a comma between fields, and nothing after the last )";
                refusal("a `;` does not belong here", word, hint)
            }
            _ => None,
        }
    })
}
