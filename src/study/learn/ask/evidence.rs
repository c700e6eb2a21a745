//! Why a word is in a language or is not, in the terms in which the learner was given the language.
//!
//! Saying only that a word belongs would explain nothing, so a word is cut into the pieces of a
//! concatenation, derived from a grammar, or looked up in both operands of a union.

use crate::algorithm::queries::Engine;
use crate::algorithm::{self, AlgorithmError, Options, Outcome};
use crate::model::text::join;
use crate::model::{Alphabet, Automaton, Expr, Language, Notation, Regex, Word, Words};
use crate::study::queries::accepts;

/// Cutting tries every piece of a word, so a longer one goes without.
const LONGEST_CUT: usize = 40;

/// How a language came about.
#[derive(Clone)]
pub(in crate::study::learn) enum Evidence {
    /// As it is written.
    Given(Language),
    /// By a set operation on these.
    Operands(Vec<Language>),
    /// By joining a word of each of these, or any number of words of just one.
    Joined {
        parts: Vec<Language>,
        repeats: bool,
    },
    /// As the words whose image under this map is in this language.
    Preimage(String, Language),
    None,
}

/// A clause about a word, which it calls `it`.
type Clause = Result<Option<String>, AlgorithmError>;

impl Evidence {
    /// For the result of an algorithm on these operands.
    pub(in crate::study::learn) fn of_result(
        algorithm: &str,
        parts: Vec<Language>,
        options: &Options,
    ) -> Self {
        match (algorithm, &parts[..], options.map.clone()) {
            ("union" | "intersection" | "difference" | "xor" | "complement", ..) => {
                Self::Operands(parts)
            }
            ("concat", ..) => Self::Joined { parts, repeats: false },
            ("star", ..) => Self::Joined { parts, repeats: true },
            ("power", [base], _) => match options.n {
                Some(n @ 1..=LONGEST_CUT) => {
                    Self::Joined { parts: vec![base.clone(); n], repeats: false }
                }
                _ => Self::None,
            },
            ("inverse-homomorphism", [target], Some(map)) => Self::Preimage(map, target.clone()),
            _ => Self::None,
        }
    }

    pub(in crate::study::learn) fn about(&self, word: &Word, engine: Engine<'_>) -> Clause {
        match self {
            Self::Given(Language::Regex(regex)) => matching(regex, word, engine),
            Self::Given(grammar @ Language::Grammar(_)) => {
                let options = Options { words: vec![word.to_string()], ..Options::default() };
                match engine.apply(algorithm::find("derive")?, vec![grammar.clone()], options)? {
                    Outcome::Verdict(verdict) if verdict.holds => Ok(Some(verdict.text)),
                    _ => Ok(None),
                }
            }
            Self::Given(_) | Self::None => Ok(None),
            Self::Operands(operands) => {
                let labels: &[&str] = match operands.len() {
                    1 => &["the language shown"],
                    _ => &["the first", "the second"],
                };
                let place = |(label, language): (&&str, &Language)| {
                    let not = if accepts(&engine.automaton(language)?, word) { "" } else { "not " };
                    Ok(format!("{not}in {label}"))
                };
                let places: Result<Vec<String>, AlgorithmError> =
                    labels.iter().zip(operands).map(place).collect();
                Ok(Some(format!("it is {}", places?.join(" and "))))
            }
            Self::Joined { .. } if word.symbols().len() > LONGEST_CUT => Ok(None),
            Self::Joined { parts, repeats } => {
                Ok(Some(match cut(word, parts, *repeats, engine)? {
                    Some(pieces) if pieces.is_empty() => {
                        "a star may take no words at all".to_owned()
                    }
                    Some(pieces) => format!("it is {}", join(pieces, "·")),
                    None => "there is no way to cut it into such pieces".to_owned(),
                }))
            }
            Self::Preimage(map, target) => {
                let alone = Language::Words(Words::new(vec![word.clone()], &Alphabet::default()));
                let options = Options { map: Some(map.clone()), ..Options::default() };
                let mapped = engine.apply(algorithm::find("homomorphism")?, vec![alone], options);
                let Ok(Outcome::Language(images)) = mapped else { return Ok(None) };
                let target = engine.automaton(target)?;
                Ok(engine.first_words(&images, 1)?.first().map(|image| {
                    let not = if accepts(&target, image) { "" } else { "not " };
                    format!("its image {image} is {not}in the language shown")
                }))
            }
        }
    }
}

/// The alternative of an expression that has a word, and the pieces that its factors take.
fn matching(regex: &Regex, word: &Word, engine: Engine<'_>) -> Clause {
    if word.symbols().len() > LONGEST_CUT {
        return Ok(None);
    }
    let language = |expr: &Expr| Language::Regex(Regex::new(expr.clone(), regex.alphabet()));
    for alternative in regex.expr().alternatives() {
        let repeated = alternative.starred();
        let parts = repeated.map_or(alternative.factors(), std::slice::from_ref);
        let parts: Vec<Language> = parts.iter().map(language).collect();
        if let Some(pieces) = cut(word, &parts, repeated.is_some(), engine)? {
            let cut = if pieces.len() > 1 {
                format!(", as {}", join(pieces, "·"))
            } else {
                String::new()
            };
            return Ok(Some(format!("it fits {}{cut}", Notation::default().show(alternative))));
        }
    }
    Ok(None)
}

/// A word as one piece from each part in turn, or as any number of pieces from a part that repeats.
fn cut(
    word: &Word,
    parts: &[Language],
    repeats: bool,
    engine: Engine<'_>,
) -> Result<Option<Vec<Word>>, AlgorithmError> {
    let parts: Vec<Automaton> =
        parts.iter().map(|p| engine.automaton(p)).collect::<Result<_, _>>()?;
    let symbols = word.symbols();
    // For each prefix, by its length, one way of cutting it into the parts so far.
    let mut ways: Vec<Option<Vec<Word>>> = vec![None; symbols.len() + 1];
    ways[0] = Some(Vec::new());
    for part in &parts {
        let mut longer = if repeats { ways.clone() } else { vec![None; ways.len()] };
        for end in usize::from(repeats)..ways.len() {
            longer[end] = (0..=end).find_map(|start| {
                let before = if repeats { &longer[start] } else { &ways[start] }.clone()?;
                let piece = Word::new(symbols[start..end].to_vec(), part.alphabet().is_spaced());
                accepts(part, &piece).then(|| [before, vec![piece]].concat())
            });
        }
        ways = longer;
    }
    Ok(ways.pop().flatten())
}
