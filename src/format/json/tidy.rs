//! Our own JSON as people edit it, made strict again.

use std::ops::Range;

use jsonc_parser::tokens::Token;

use crate::format::data::jsonc::{is_comment, tokens};
use crate::format::{data, record};

pub(super) fn own_keys() -> impl Iterator<Item = &'static str> {
    record::KINDS.iter().flat_map(|kind| kind.2).chain(&record::COMMON_FIELDS).copied()
}

/// One of our own documents, with spaces in place of its comments, its trailing commas and its
/// unknown keys. None of these then changes what it means, or where its mistakes are shown.
pub(super) struct Tidy {
    pub(super) text: String,
    /// The place of the first key that is left out.
    pub(super) unknown_key: Option<Range<usize>>,
    pub(super) is_automaton: bool,
}

impl Tidy {
    /// `None` if the keys are somebody else's.
    pub(super) fn of(text: &str) -> Option<Self> {
        let (mut tidy, mut keys, mut unknown_key) = (Blanker::new(text), Vec::new(), None);
        let (mut depth, mut last, mut skipped) = (0_usize, 0..0, None);
        for (token, span) in tokens(text) {
            let closes = matches!(token, Token::CloseBrace | Token::CloseBracket);
            match token {
                _ if is_comment(&token) => continue,
                Token::OpenBrace | Token::OpenBracket => depth += 1,
                Token::Colon if depth == 1 => {
                    let key = text[last.clone()].trim_matches(['"', '\'']);
                    match own_keys().find(|&own| own == key) {
                        Some(own) => keys.extend((!keys.contains(&own)).then_some(own)),
                        None if data::is_meaningful(key) => return None,
                        None => {
                            unknown_key.get_or_insert(last.clone());
                            skipped = Some(last.start);
                        }
                    }
                }
                _ if depth == 1 && (closes || token == Token::Comma) => {
                    let end = if closes { span.start } else { span.end };
                    skipped.take().into_iter().for_each(|start| tidy.blank(start..end));
                }
                _ => {}
            }
            depth = depth.saturating_sub(usize::from(closes));
            last = span;
        }
        let has = |key| keys.contains(&key);
        let is_own = if has("transitions") {
            unknown_key.is_none() || has("start") && has("accept")
        } else if ["expression", "rules", "words"].into_iter().any(has) {
            !has("accept") && !has("states")
        } else {
            unknown_key.is_none() && !keys.is_empty()
        };
        let is_automaton = has("transitions") || has("states");
        is_own.then(|| Self { text: strict(&tidy.finish()), unknown_key, is_automaton })
    }
}

/// The text without its comments and its trailing commas.
fn strict(text: &str) -> String {
    let mut uncommented = Blanker::new(text);
    for (_, span) in tokens(text).filter(|(token, _)| is_comment(token)) {
        uncommented.blank(span);
    }
    let text = uncommented.finish();
    let (mut strict, mut comma) = (Blanker::new(&text), None);
    for (token, span) in tokens(&text) {
        match (token, comma.take()) {
            (Token::CloseBrace | Token::CloseBracket, Some(comma)) => strict.blank(comma),
            (Token::Comma, _) => comma = Some(span),
            _ => {}
        }
    }
    strict.finish()
}

/// Copies a text from left to right, with spaces in place of some of it.
struct Blanker<'a> {
    text: &'a str,
    copy: String,
    copied: usize,
}

impl<'a> Blanker<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, copy: String::new(), copied: 0 }
    }

    fn blank(&mut self, span: Range<usize>) {
        let start = span.start.max(self.copied);
        self.copy += &self.text[self.copied..start];
        self.copy
            .extend(self.text[start..span.end].chars().map(|c| if c == '\n' { c } else { ' ' }));
        self.copied = span.end;
    }

    fn finish(self) -> String {
        self.copy + &self.text[self.copied..]
    }
}
