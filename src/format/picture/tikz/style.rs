//! Options in square brackets, and the styles that stand for several of them.

use super::tokens::{self, Cursor, Token};
use crate::format::marks::Marks;
use crate::format::picture::drawing::Heads;

/// The most options that are looked at in one picture. It also stops a style that uses itself.
const STEPS: usize = 20_000_000;
/// The most options that one list may stand for.
const OPTIONS: usize = 10_000;

/// The options of one word that TikZ has for a node.
const BUILT_IN: &str = "state draw fill double circle ellipse rectangle diamond coordinate shade \
    above below left right centered auto swap sloped midway overlay thin semithick thick dashed \
    dotted solid transparent opaque black white gray darkgray lightgray red green blue cyan magenta \
    yellow orange purple violet brown pink teal olive lime";

/// What the options of a node or a path say about an automaton.
#[derive(Clone, Debug, Default)]
pub(super) struct Look<'t, 'a> {
    pub(super) is_state: bool,
    pub(super) marks: Marks,
    pub(super) has_output: bool,
    /// Whether `draw` or `draw=none` was said last.
    pub(super) is_drawn: Option<bool>,
    pub(super) is_loop: bool,
    /// Whether it is a frame round other nodes.
    pub(super) is_frame: bool,
    pub(super) heads: Option<Heads>,
    pub(super) labels: Vec<&'t [Token<'a>]>,
    /// A word that is neither defined nor one of TikZ's own.
    pub(super) unknown: Option<&'t [Token<'a>]>,
    pub(super) radius: Option<&'t [Token<'a>]>,
}

struct Definition<'t, 'a> {
    name: String,
    options: &'t [Token<'a>],
    /// Whether it adds to the earlier definition.
    is_appended: bool,
}

/// The styles in force, the newest last.
#[derive(Default)]
pub(super) struct Styles<'t, 'a> {
    definitions: Vec<Definition<'t, 'a>>,
    steps: usize,
}

impl<'t, 'a> Styles<'t, 'a> {
    /// Whether options have been left unread, because there were too many.
    pub(super) fn is_exhausted(&self) -> bool {
        self.steps > STEPS
    }

    pub(super) fn len(&self) -> usize {
        self.definitions.len()
    }

    /// Forgets the definitions of a scope that has ended.
    pub(super) fn truncate(&mut self, len: usize) {
        self.definitions.truncate(len);
    }

    pub(super) fn define(&mut self, name: &str, options: &'t [Token<'a>], is_appended: bool) {
        self.definitions.push(Definition { name: name.to_owned(), options, is_appended });
    }

    /// The look that a style such as `every edge` gives.
    pub(super) fn look(&mut self, name: &str) -> Look<'t, 'a> {
        let (mut look, mut pending) = (Look::default(), Vec::new());
        self.unfold(name, &mut pending);
        self.apply_all(pending, &mut look);
        look
    }

    pub(super) fn apply(&mut self, options: &'t [Token<'a>], look: &mut Look<'t, 'a>) {
        let mut pending = Vec::new();
        self.push(options, &mut pending);
        self.apply_all(pending, look);
    }

    fn push(&mut self, options: &'t [Token<'a>], pending: &mut Vec<&'t [Token<'a>]>) {
        let from = pending.len();
        self.steps += options.len();
        pending.extend(tokens::split(options, ',').filter(|option| !option.is_empty()));
        pending[from..].reverse();
    }

    /// Puts the options of a style next in line, and says whether it is defined.
    fn unfold(&mut self, name: &str, pending: &mut Vec<&'t [Token<'a>]>) -> bool {
        let mut is_defined = false;
        self.steps += self.definitions.len() / 8;
        for index in (0..self.definitions.len()).rev() {
            let Definition { name: ref known, options, is_appended } = self.definitions[index];
            if known == name {
                is_defined = true;
                self.push(options, pending);
                if !is_appended {
                    break;
                }
            }
        }
        is_defined
    }

    fn apply_all(&mut self, mut pending: Vec<&'t [Token<'a>]>, look: &mut Look<'t, 'a>) {
        for _ in 0..OPTIONS {
            let Some(option) = pending.pop().filter(|_| !self.is_exhausted()) else { return };
            self.steps += 20;
            if let Some(label) = quoted(option) {
                look.labels.push(label);
                continue;
            }
            let mut rest = Cursor(option);
            let (key, value) = match rest.until('=') {
                Some(key) => (tokens::words(key), tokens::unbraced(rest.0)),
                None => (tokens::words(option), &[][..]),
            };
            if let Some((name, handler)) = key.trim_start_matches("/tikz/").split_once("/.") {
                if handler.ends_with("style") {
                    self.define(name.trim(), value, handler != "style");
                }
                continue;
            }
            if key == "style" {
                self.push(value, &mut pending);
            } else if key == "state" {
                self.unfold("every state", &mut pending);
            }
            let is_defined = self.unfold(&key, &mut pending);
            look.set(&key, value, is_defined);
            let is_word = option.len() == key.len() && key.chars().all(char::is_alphabetic);
            if is_word && !is_defined && !is_built_in(&key) {
                look.unknown = Some(option);
            }
        }
        self.steps += STEPS;
    }
}

impl<'t, 'a> Look<'t, 'a> {
    fn set(&mut self, key: &str, value: &'t [Token<'a>], is_defined: bool) {
        let (first, rest) = key.split_once(' ').unwrap_or((key, ""));
        let is_mark =
            matches!(rest, "" | "above" | "below" | "left" | "right") || rest.starts_with("by ");
        let word = tokens::words(value);
        match (first, rest) {
            ("state", "" | "without output") => self.is_state = true,
            ("state", "with output") => (self.is_state, self.has_output) = (true, true),
            ("initial", _) => self.marks.start |= is_mark,
            ("accepting", _) => self.marks.accepting |= is_mark,
            ("double", "" | "distance" | "circle") => self.marks.accepting |= word != "none",
            ("draw", "") => self.is_drawn = Some(word != "none" && word != "white"),
            ("opacity", "") | ("draw", "opacity") if word == "0" => self.is_drawn = Some(false),
            ("loop", _) => self.is_loop = true,
            ("fit", "") => self.is_frame = true,
            ("radius", "") => self.radius = Some(value),
            ("edge", "label" | "label'") => self.labels.push(value),
            ("edge", "node") => {
                let text = tokens::find(value, |token| token.is('{'));
                self.labels.extend(text.and_then(|at| Cursor(&value[at..]).group('{', '}')));
            }
            ("arrows", "") => self.heads = heads(&word).or(self.heads),
            ("pre", "") if !is_defined => self.heads = Some(Heads::Backward),
            _ if value.is_empty() => {
                // A style called `final` says what it means, whatever it looks like.
                self.marks |= Marks::named(key);
                self.heads = heads(key).filter(|_| !is_defined).or(self.heads);
            }
            _ => {}
        }
    }
}

fn is_built_in(word: &str) -> bool {
    BUILT_IN.split(' ').any(|known| known == word) || Marks::named(word).any()
}

/// The text of an option of the `quotes` library, such as `"$a$" below`.
fn quoted<'t, 'a>(option: &'t [Token<'a>]) -> Option<&'t [Token<'a>]> {
    let mut cursor = Cursor(option);
    cursor.eat("\"").then(|| cursor.until('"').unwrap_or(cursor.0)).map(tokens::unbraced)
}

/// The heads that an option such as `->` or `{Stealth}-` asks for.
fn heads(option: &str) -> Option<Heads> {
    const TIPS: [&str; 7] = ["latex", "stealth", "triangle", "angle", "barb", "arrow", "to"];
    let option = option.to_ascii_lowercase();
    let (back, front) = option.split_once('-')?;
    let is_tip = |end: &str, sign| end.contains(sign) || TIPS.iter().any(|tip| end.contains(tip));
    let is_word = |end: &str| end.starts_with(char::is_alphabetic) && !is_tip(end, '<');
    (!is_word(back) && !is_word(front)).then(|| Heads::new(is_tip(back, '<'), is_tip(front, '>')))
}
