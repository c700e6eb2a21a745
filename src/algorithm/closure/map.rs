//! A homomorphism as it is typed: `a=01,b=`.
//!
//! An image is read like a word: each character is a symbol, unless longer symbols are about, and
//! then spaces separate them. Quotes hold one symbol, whatever is in it, and `\` escapes.

use std::collections::BTreeMap;
use std::sync::Arc;

use thiserror::Error;

use crate::algorithm::prelude::*;
use crate::model::{Symbol, Word};

/// What can be wrong with a map.
#[derive(Debug, PartialEq, Error)]
enum Fault {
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
        "the alphabet is {alphabet}, so {stray} is not in it, while no image is given for {missing}"
    )]
    Astray { stray: String, missing: String, alphabet: Alphabet },
}

impl From<Fault> for AlgorithmError {
    fn from(fault: Fault) -> Self {
        Self::BadOption { option: "--map", problem: fault.to_string() }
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
    /// names a stranger too, which is more likely a slip.
    pub(super) fn from_operand(input: &Input<'_>) -> Result<Self, AlgorithmError> {
        let alphabet = input.operands[0].alphabet();
        let mut images = read(input, alphabet, true)?;
        let missing: Vec<Symbol> =
            alphabet.symbols().iter().filter(|s| !images.contains_key(*s)).cloned().collect();
        if let Some(stray) =
            images.keys().find(|key| alphabet.id(key).is_none() && !missing.is_empty())
        {
            let (stray, missing) = (stray.to_string(), and(&missing));
            return Err(Fault::Astray { stray, missing, alphabet: alphabet.clone() }.into());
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
        format!(
            "h({}) = {}",
            self.domain.label(self.domain.id(symbol)),
            self.range.spell(self.image(symbol))
        )
    }

    /// A sentence, after a space, on the symbols that were left out, if there are any.
    pub(super) fn remark(&self) -> String {
        match self.unmentioned.len() {
            0 => String::new(),
            n => format!(
                " The map leaves out {}, which {}.",
                and(&*self.unmentioned),
                agree(n, "stays as it is", "stay as they are")
            ),
        }
    }

    pub(super) fn panel(&self, lit: Option<&str>) -> Panel<'_> {
        let lit = lit.and_then(|symbol| self.domain.id(symbol)).map(SymbolId::index);
        let line = move |row: usize| {
            Span::new(
                self.equation(&self.domain.symbols()[row]),
                Tone::Active.when(Some(row) == lit),
            )
            .into()
        };
        Panel::new("Map", List::new(self.domain.len(), line).focus(lit)).optional()
    }
}

/// A run of characters between spaces and signs, or a text in quotes.
#[derive(Default)]
struct Piece {
    text: String,
    is_quoted: bool,
}

/// The pieces on each side of each `=` of one entry.
type Sides = Vec<Vec<Piece>>;

/// The images that `--map` gives. If it `sets_spacing`, spaces in any image make all of them spaced.
fn read(input: &Input<'_>, alphabet: &Alphabet, sets_spacing: bool) -> Result<Images, Fault> {
    let entries = entries(input.options.map.as_deref().unwrap_or_default())?;
    if entries.is_empty() && !alphabet.is_empty() {
        return Err(Fault::Empty);
    }
    let has_spaces =
        |sides: &Sides| sides.iter().any(|side| side.iter().filter(|p| !p.is_quoted).count() > 1);
    let is_spaced = alphabet.is_spaced() || sets_spacing && entries.iter().any(has_spaces);
    let is_blank =
        |piece: &Piece| !piece.is_quoted && Word::parse(&piece.text, alphabet).symbols().is_empty();
    let symbols = |piece: &Piece| -> Vec<Symbol> {
        match piece.is_quoted || is_spaced {
            _ if is_blank(piece) || piece.text.is_empty() => Vec::new(),
            true => vec![piece.text.as_str().into()],
            false => piece.text.split_inclusive(|_| true).map(Symbol::from).collect(),
        }
    };
    let mut images = Images::new();
    for (number, sides) in (1..).zip(&entries) {
        let (key, image) = match &sides[..] {
            [key, image] => (key, image),
            [_] => return Err(Fault::NoImage(number)),
            _ => return Err(Fault::SeveralImages(number)),
        };
        let [key] = &key[..] else { return Err(Fault::NotOneSymbol(number)) };
        if symbols(key).is_empty() {
            return Err(Fault::NotOneSymbol(number));
        }
        if images
            .insert(key.text.as_str().into(), image.iter().flat_map(symbols).collect())
            .is_some()
        {
            return Err(Fault::Twice(key.text.clone()));
        }
    }
    Ok(images)
}

fn entries(typed: &str) -> Result<Vec<Sides>, Fault> {
    let (mut entries, mut sides, mut pieces) = (Vec::new(), Vec::new(), Vec::new());
    let (mut piece, mut characters) = (Piece::default(), typed.chars());
    loop {
        let next = characters.next();
        match next {
            Some('\\') => piece.text.push(characters.next().ok_or(Fault::Unfinished)?),
            None if piece.is_quoted => return Err(Fault::Unfinished),
            Some(c)
                if c != '"' && (piece.is_quoted || !(c.is_whitespace() || ",=".contains(c))) =>
            {
                piece.text.push(c);
            }
            _ => {
                let opened =
                    Piece { text: String::new(), is_quoted: next == Some('"') && !piece.is_quoted };
                let ended = std::mem::replace(&mut piece, opened);
                pieces
                    .extend(Some(ended).filter(|ended| ended.is_quoted || !ended.text.is_empty()));
                if next == Some('=')
                    || matches!(next, Some(',') | None) && !(sides.is_empty() && pieces.is_empty())
                {
                    sides.push(std::mem::take(&mut pieces));
                }
                if matches!(next, Some(',') | None) && !sides.is_empty() {
                    entries.push(std::mem::take(&mut sides));
                }
            }
        }
        if next.is_none() {
            return Ok(entries);
        }
    }
}
