//! The characters of a form. Each sign gets one spelling first: `aⁿ` reads as `a^(n)`, `w₁` as
//! `w_1`, and `in` or `\in` as `∈`.

use super::{FormError, FormFault};

/// This also bounds the depth of a term such as `1+1+…+1`.
pub(crate) const LONGEST_TEXT: usize = 300;
pub(super) const LARGEST_NUMBER: i128 = 100_000;

/// Small characters, and below them the ordinary ones that they stand for.
const RAISED: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹ⁱʲᵏˡᵐⁿᵖʳᴿᵀ⁺⁻", "0123456789ijklmnprRT+-"];
const LOWERED: [&str; 2] = ["₀₁₂₃₄₅₆₇₈₉ₐ", "0123456789a"];

/// Each sign, and its other spellings. Where one begins another, the longer is first.
const SPELLINGS: [(&str, &[&str]); 24] = [
    ("∈", &["in", r"\in", "∊"]),
    ("Σ", &["Sigma", r"\Sigma", "∑"]),
    ("ε", &["epsilon", "eps", r"\varepsilon", r"\epsilon", r"\lambda", "ϵ", "λ", "Λ"]),
    ("ℕ", &[r"\mathbb{N}"]),
    (",Σ=", &["over the alphabet", "over"]),
    (",", &["where", "with", "such that", "s.t.", "for some", "for"]),
    ("|", &[r"\mid", r"\vert", "∣"]),
    ("≠", &[r"\neq", r"\ne", r"\not="]),
    ("≢", &[r"\not\equiv", r"\not \equiv", r"\nequiv", "≡\u{338}", "!≡"]),
    ("≡", &[r"\equiv"]),
    ("≤", &[r"\leq", r"\le", "⩽"]),
    ("≥", &[r"\geq", r"\ge", "⩾"]),
    ("*", &[r"\ast", r"\star", "∗"]),
    ("·", &[r"\cdot", "⋅"]),
    ("×", &[r"\times"]),
    (" mod ", &[r"\bmod", r"\pmod", r"\mod", "modulo"]),
    ("R", &["ℛ"]),
    ("∧", &[r"\land", r"\wedge"]),
    ("∨", &[r"\lor", r"\vee"]),
    ("{", &[r"\{"]),
    ("}", &[r"\}"]),
    ("#", &[r"\#"]),
    ("'", &["′", "’"]),
    (" ", &[r"\,", r"\;", r"\ ", r"\quad"]),
];
/// The commands of LaTeX that only choose a typeface.
const TYPEFACES: [&str; 14] = [
    "mathcal", "mathscr", "mathrm", "mathsf", "mathit", "mathbf", "mathtt", "text", "textrm",
    "textsf", "textit", "texttt", "rm", "cal",
];

fn counterpart([small, plain]: [&str; 2], sign: char) -> Option<char> {
    small.chars().zip(plain.chars()).find(|&(known, _)| known == sign).map(|(_, plain)| plain)
}

/// Whether a character begins an exponent.
pub(super) fn is_raising(sign: char) -> bool {
    sign == '^' || counterpart(RAISED, sign).is_some()
}

/// The letter that an italic or bold one, copied from a formula, stands for.
fn upright(sign: char) -> char {
    const LETTERS: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    match sign {
        '𝐀'..='𝚣' => LETTERS[(sign as usize - '𝐀' as usize) % LETTERS.len()].into(),
        _ => sign,
    }
}

/// The one spelling of what stands at a column, and how many characters it replaces.
fn respelt(typed: &[char], column: usize) -> (String, usize) {
    let rest = &typed[column..];
    for (table, before, after) in [(RAISED, "^(", ")"), (LOWERED, "_", "")] {
        let run: String = rest.iter().map_while(|&sign| counterpart(table, sign)).collect();
        if !run.is_empty() {
            return (format!("{before}{run}{after}"), run.len());
        }
    }
    let is_letter = |at: usize| typed.get(at).is_some_and(char::is_ascii_alphabetic);
    let splits_word = |at: usize| at > 0 && is_letter(at - 1) && is_letter(at);
    let spellings = SPELLINGS.iter().flat_map(|&(sign, all)| all.iter().map(move |s| (sign, s)));
    for (sign, spelling) in spellings {
        let length = spelling.chars().count();
        let is_here = rest.iter().copied().take(length).eq(spelling.chars());
        if is_here && !splits_word(column) && !splits_word(column + length) {
            return (sign.to_owned(), length);
        }
    }
    (rest[0].to_string(), 1)
}

/// The length of a `\mathrm{` that begins here, and how far away its closing brace is, if it has one.
fn typeface(rest: &[char]) -> Option<(usize, Option<usize>)> {
    let letters = rest.strip_prefix(&['\\'])?.iter().take_while(|sign| sign.is_ascii_alphabetic());
    let name = String::from_iter(letters);
    let after = TYPEFACES.contains(&name.as_str()).then_some(name.len() + 1)?;
    if *rest.get(after)? == ' ' {
        return Some((after + 1, None));
    }
    let mut depth = 0;
    let closing = rest[after..].iter().position(|&sign| {
        depth += i32::from(sign == '{') - i32::from(sign == '}');
        depth <= 0
    });
    closing.filter(|&at| at > 0).map(|at| (after + 1, Some(after + at)))
}

#[derive(Clone)]
pub(super) struct Scanner {
    /// Each character, with its column in the text as it was typed.
    characters: Vec<(char, usize)>,
    next: usize,
    end: usize,
}

impl Scanner {
    pub(super) fn new(text: &str) -> Result<Self, FormError> {
        let typed: Vec<char> = text.chars().take(LONGEST_TEXT + 1).map(upright).collect();
        if typed.len() > LONGEST_TEXT {
            return Err(FormFault::LongText.at(LONGEST_TEXT));
        }
        let (mut characters, mut closings, mut column) = (Vec::new(), Vec::new(), 0);
        while column < typed.len() {
            let (signs, length) = match typeface(&typed[column..]) {
                Some((length, closing)) => {
                    closings.extend(closing.map(|offset| column + offset));
                    (String::new(), length)
                }
                None if closings.contains(&column) => (String::new(), 1),
                None => respelt(&typed, column),
            };
            characters.extend(signs.chars().map(|sign| (sign, column)));
            column += length;
        }
        // A formula that is copied from LaTeX may bring its dollars.
        if let [('$', _), inside @ .., ('$', _)] = &characters[..]
            && text.contains('\\')
        {
            characters = inside.to_vec();
        }
        Ok(Self { characters, next: 0, end: typed.len() })
    }

    /// Reads on if that gives something, and else stays where it is.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.next;
        let found = read(self);
        if found.is_none() {
            self.next = start;
        }
        found
    }

    /// The very next character, even if it is a space.
    pub(super) fn adjacent(&self) -> Option<char> {
        self.characters.get(self.next).map(|&(sign, _)| sign)
    }

    /// The next character after any spaces.
    pub(super) fn peek(&mut self) -> Option<char> {
        while self.adjacent().is_some_and(char::is_whitespace) {
            self.advance();
        }
        self.adjacent()
    }

    pub(super) fn advance(&mut self) {
        self.next += 1;
    }

    pub(super) fn rest(&self) -> impl Iterator<Item = char> + '_ {
        self.characters.iter().skip(self.next).map(|&(sign, _)| sign)
    }

    /// The letters that come next, with no space before them.
    pub(super) fn letters(&self) -> String {
        self.rest().take_while(char::is_ascii_alphabetic).collect()
    }

    /// Moves past one of these signs or whole words, if it comes next.
    pub(super) fn eat(&mut self, spellings: &[&str]) -> bool {
        self.peek();
        match self.letters().as_str() {
            "" => self.eat_adjacent(spellings),
            word => spellings.contains(&word) && self.eat_adjacent(&[word]),
        }
    }

    /// Moves past one of these, if it comes at once, even as the beginning of a longer word.
    pub(super) fn eat_adjacent(&mut self, spellings: &[&str]) -> bool {
        let comes = |signs: &&&str| self.rest().take(signs.chars().count()).eq(signs.chars());
        let found = spellings.iter().find(comes);
        self.next += found.map_or(0, |spelling| spelling.chars().count());
        found.is_some()
    }

    /// Moves past the characters that come at once and pass a test.
    pub(super) fn take_while(&mut self, test: impl Fn(&char) -> bool) -> String {
        let run: String = self.rest().take_while(test).collect();
        self.next += run.chars().count();
        run
    }

    /// Moves past a `!` that does not begin `!=`.
    pub(super) fn eat_factorial(&mut self) -> bool {
        self.adjacent() == Some('!') && self.rest().nth(1) != Some('=') && self.eat(&["!"])
    }

    pub(super) fn number(&mut self) -> Result<i128, FormError> {
        let (too_large, mut number) = (self.error(FormFault::LargeNumber), 0);
        while let Some(digit) = self.adjacent().and_then(|sign| sign.to_digit(10)) {
            number = number * 10 + i128::from(digit);
            if number > LARGEST_NUMBER {
                return Err(too_large);
            }
            self.advance();
        }
        Ok(number)
    }

    pub(super) fn column(&self) -> usize {
        self.characters.get(self.next).map_or(self.end, |&(_, column)| column)
    }

    pub(super) fn error(&self, fault: FormFault) -> FormError {
        FormError { fault, column: self.column() }
    }

    pub(super) fn expected(&mut self, what: &'static str) -> FormError {
        let fault =
            self.peek().map_or(FormFault::Ended(what), |found| FormFault::Unexpected(what, found));
        self.error(fault)
    }
}
