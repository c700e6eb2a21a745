//! A homomorphism as it is typed: `a=01,b=`.
//!
//! An image is read like a word: each character is a symbol, unless longer symbols are about, and
//! then spaces separate them. Quotes hold one symbol, whatever is in it, and `\` escapes.

use std::collections::BTreeMap;
use std::iter::Peekable;
use std::str::Chars;

use thiserror::Error;

use crate::algorithm::prelude::*;

/// What can be wrong with a map.
#[derive(Debug, PartialEq, Error)]
enum MapError {
    #[error("it is empty; write it as a=01,b=")]
    Empty,
    #[error("a quote or a \\ is never finished; write \\\" or \\\\ for the symbol itself")]
    Unfinished,
    #[error("entry {0} has no `=`; write it as a=01, or as b= for the empty word")]
    NoImage(usize),
    #[error(
        "entry {0} has more than one `=`; put commas between entries, and quotes round the symbol \"=\""
    )]
    SeveralImages(usize),
    #[error("entry {0} must have exactly one symbol before its `=`")]
    NotOneSymbol(usize),
    #[error("{0} is given two images")]
    Twice(String),
    #[error(
        "the alphabet is {alphabet}, so {unknown} is not in it, while no image is given for {missing}"
    )]
    UnknownSymbol { unknown: String, missing: String, alphabet: Alphabet },
}

impl From<MapError> for AlgorithmError {
    fn from(error: MapError) -> Self {
        Self::BadOption { option: "--map", problem: error.to_string() }
    }
}

/// A word over one alphabet for each symbol of another.
#[derive(Clone)]
pub(super) struct Map {
    pub(super) domain: Alphabet,
    pub(super) range: Alphabet,
    /// By the ids of the domain.
    images: Arc<[Vec<SymbolId>]>,
    /// The symbols that were left out, and so stand for themselves.
    unmentioned: Arc<[Symbol]>,
}

type Images = BTreeMap<Symbol, Vec<Symbol>>;

impl Map {
    /// A map from the operand's symbols. One that is left out stands for itself, unless the map
    /// names an unknown symbol too, which is more likely a typing mistake.
    pub(super) fn from_operand(input: &Input<'_>) -> Result<Self, AlgorithmError> {
        let alphabet = input.operands[0].alphabet();
        let mut images = read(input, alphabet, true)?;
        let missing: Vec<Symbol> =
            alphabet.symbols().iter().filter(|s| !images.contains_key(*s)).cloned().collect();
        if let Some(unknown) =
            images.keys().find(|key| alphabet.id(key).is_none() && !missing.is_empty())
        {
            let (unknown, missing) = (unknown.to_string(), and(&missing));
            return Err(
                MapError::UnknownSymbol { unknown, missing, alphabet: alphabet.clone() }.into()
            );
        }
        images.extend(missing.iter().map(|symbol| (symbol.clone(), vec![symbol.clone()])));
        Ok(Self { unmentioned: missing.into(), ..Self::new(&images) })
    }

    /// A map into the operand's symbols, from just those that it names.
    pub(super) fn into_operand(input: &Input<'_>) -> Result<Self, AlgorithmError> {
        Ok(Self::new(&read(input, input.operands[0].alphabet(), false)?))
    }

    fn new(images: &Images) -> Self {
        let range = Alphabet::new(images.values().flatten());
        let ids =
            |image: &Vec<Symbol>| image.iter().filter_map(|symbol| range.id(symbol)).collect();
        let (domain, images) = (Alphabet::new(images.keys()), images.values().map(ids).collect());
        Self { domain, range, images, unmentioned: Arc::default() }
    }

    /// The image of a symbol, in the ids of the range.
    pub(super) fn image(&self, symbol: &str) -> &[SymbolId] {
        self.domain.id(symbol).map_or(&[], |id| &self.images[id])
    }

    /// `h(a) = 01`.
    pub(super) fn equation(&self, symbol: &str) -> String {
        let image = self.range.spell(self.image(symbol));
        format!("h({}) = {image}", self.domain.label(self.domain.id(symbol)))
    }

    /// A sentence, after a space, on the symbols that were left out, if there are any.
    pub(super) fn remark(&self) -> String {
        let quoted = |symbol: &Symbol| self.domain.quote_label(self.domain.id(symbol));
        let symbols = and(self.unmentioned.iter().map(quoted));
        match self.unmentioned.len() {
            0 => String::new(),
            1 => format!(" The map leaves out {symbols}, which stays as it is."),
            _ => format!(" The map leaves out {symbols}, which stay as they are."),
        }
    }

    pub(super) fn panel(&self, lit: Option<&str>) -> Panel<'_> {
        let lit = lit.and_then(|symbol| self.domain.id(symbol)).map(SymbolId::index);
        let line = move |row: usize| {
            let (equation, is_lit) = (self.equation(&self.domain.symbols()[row]), Some(row) == lit);
            Span::new(equation, Tone::Active.when(is_lit))
                + Span::new(if is_lit { " ◀" } else { "  " }, Tone::Heading)
        };
        Panel::new("map", List::new(self.domain.len(), line).focus(lit)).optional()
    }
}

#[derive(PartialEq)]
enum Token {
    Comma,
    Equals,
    /// A run of characters between spaces and signs.
    Bare(String),
    Quoted(String),
}

/// The images that `--map` gives. If it `sets_spacing`, spaces in any image make all of them spaced.
fn read(input: &Input<'_>, alphabet: &Alphabet, sets_spacing: bool) -> Result<Images, MapError> {
    let tokens = tokens(input.options.map.as_deref().unwrap_or_default())?;
    let has_spaces = tokens.windows(2).any(|pair| matches!(pair, [Token::Bare(_), Token::Bare(_)]));
    let is_spaced = alphabet.is_spaced() || sets_spacing && has_spaces;
    let symbols = |token: &Token| -> Vec<Symbol> {
        match token {
            Token::Bare(text) if Word::parse(text, alphabet).symbols().is_empty() => Vec::new(),
            Token::Bare(text) if !is_spaced => {
                text.split_inclusive(|_| true).map(Symbol::from).collect()
            }
            Token::Bare(text) | Token::Quoted(text) if !text.is_empty() => vec![text[..].into()],
            _ => Vec::new(),
        }
    };
    let mut images = Images::new();
    let entries = tokens.split(|token| *token == Token::Comma).filter(|entry| !entry.is_empty());
    for (number, entry) in (1..).zip(entries) {
        let (key, image) = match Vec::from_iter(entry.split(|token| *token == Token::Equals))[..] {
            [[key @ (Token::Bare(text) | Token::Quoted(text))], image]
                if !symbols(key).is_empty() =>
            {
                (text, image)
            }
            [_] => return Err(MapError::NoImage(number)),
            [_, _] => return Err(MapError::NotOneSymbol(number)),
            _ => return Err(MapError::SeveralImages(number)),
        };
        if images.insert(key[..].into(), image.iter().flat_map(symbols).collect()).is_some() {
            return Err(MapError::Twice(key.clone()));
        }
    }
    if images.is_empty() && !alphabet.is_empty() { Err(MapError::Empty) } else { Ok(images) }
}

fn tokens(typed: &str) -> Result<Vec<Token>, MapError> {
    let (mut tokens, mut rest) = (Vec::new(), typed.chars().peekable());
    while let Some(&first) = rest.peek() {
        if !first.is_whitespace() && !is_sign(first) {
            tokens.push(Token::Bare(text_until(&mut rest, |c| c.is_whitespace() || is_sign(c))?));
            continue;
        }
        match rest.next() {
            Some(',') => tokens.push(Token::Comma),
            Some('=') => tokens.push(Token::Equals),
            Some('"') => {
                tokens.push(Token::Quoted(text_until(&mut rest, |c| c == '"')?));
                rest.next().ok_or(MapError::Unfinished)?;
            }
            _ => {}
        }
    }
    Ok(tokens)
}

fn is_sign(c: char) -> bool {
    matches!(c, ',' | '=' | '"')
}

/// Takes the text up to the first unescaped character that ends it.
fn text_until(
    rest: &mut Peekable<Chars<'_>>,
    ends: impl Fn(char) -> bool,
) -> Result<String, MapError> {
    let mut text = String::new();
    while let Some(c) = rest.next_if(|&c| !ends(c)) {
        text.push(if c == '\\' { rest.next().ok_or(MapError::Unfinished)? } else { c });
    }
    Ok(text)
}
