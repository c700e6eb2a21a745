//! Marking the triangle of pairs, whose marks may be crosses, the numbers of rounds, or words.

use super::Given;
use super::separation::{Pair, Separation};
use crate::format::work::{Cell, PairCell, is_epsilon, is_nothing, plain_name};
use crate::model::text::{clip, count};
use crate::model::{SymbolId, Word};
use crate::study::check::{CheckError, Marker, Mistake, Report, best_of, root_causes};

const CROSSES: [&str; 13] =
    ["x", "×", "✗", "✘", "✕", "❌", "*", "≠", "≢", "d", "#", "•", "\\not\\equiv"];
const TICKS: [&str; 5] = ["✓", "✔", "✔️", "√", "\\checkmark"];
/// What says that a pair is not marked, besides a blank.
const UNMARKED: [&str; 13] =
    [".", "=", "≡", "~", "∼", "≈", "o", "○", "◯", "\\equiv", "\\sim", "\\circ", "\\cdot"];

/// What the marks of a triangle are taken to be.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Crosses,
    /// 1 for a marked pair, and 0 for any other.
    Bits,
    /// The number of the round, counting from this one.
    Rounds(usize, Order),
    Words,
    /// Only the first symbol of the word.
    Symbols,
}

/// Whether a round may use the marks that it has just made, and if so, how it goes through the pairs.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    AtOnce,
    ByRows,
    ByColumns,
}

#[derive(Clone, PartialEq)]
enum Mark {
    None,
    Cross,
    /// Counting from 0.
    Round(usize),
    Word(Vec<SymbolId>),
}

struct Triangle<'a> {
    given: &'a Given,
    separation: &'a Separation<'a>,
    style: Style,
    pairs: Vec<Pair>,
    /// By the index of a pair, its cell if the work has one, and what that says.
    cells: Vec<Option<(&'a Cell, Mark)>>,
    /// By the index of a pair, the round that marks it.
    rounds: Vec<Option<usize>>,
}

pub(super) fn mark(
    given: &Given,
    separation: &Separation<'_>,
    written: &[PairCell],
    marker: &Marker<'_>,
) -> Result<Report, CheckError> {
    let pair =
        |cell: &PairCell| Some([given.state(&cell.states[0])?, given.state(&cell.states[1])?]);
    let cells = Vec::from_iter(written.iter().filter_map(|cell| Some((pair(cell)?, cell))));
    let texts = || cells.iter().map(|(_, cell)| &*cell.mark.text);
    let has_crosses = texts().any(|text| CROSSES.contains(&&*text.to_lowercase()));
    let is_bits = texts().all(|text| ["0", "1", "", "-"].contains(&text));
    let is_short = texts().all(|text| text.chars().count() <= 1);
    let numbered = [0, 1].into_iter().flat_map(|first| {
        [Order::AtOnce, Order::ByRows, Order::ByColumns].map(|order| Style::Rounds(first, order))
    });
    let styles = [Style::Crosses].into_iter().chain(numbered).chain([Style::Words]);
    let styles =
        styles.chain(is_bits.then_some(Style::Bits)).chain(is_short.then_some(Style::Symbols));
    let report = best_of(styles.map(|style| {
        marker
            .spend(given.pairs().count() * given.dfa.state_count() * given.dfa.alphabet().len())?;
        let mut marks = Vec::new();
        for &(pair, cell) in &cells {
            let Some(mark) = style.read(&cell.mark.text, has_crosses, given) else {
                let text = clip(&cell.mark.text, 40);
                let cause = format!("`{text}` is not a mark of the same kind as the others");
                let hint = "mark every pair with x, or with its round's number, or with a word";
                return Err(marker.unreadable(cause, cell.mark.place, hint));
            };
            marks.push((pair, mark, cell));
        }
        let mut triangle = Triangle::new(given, separation, style);
        triangle.fill(marks);
        Ok(triangle.report())
    }))?;
    let missing =
        given.required().filter(|state| !cells.iter().any(|(pair, _)| pair.contains(state)));
    let reason = || "The triangle has a cell for every two states that words lead to.".to_owned();
    let missing = missing.map(|state| Mistake::missing_row(&given.name(state), None, reason()));
    Ok(report.and(Report::new(missing.collect(), String::new())))
}

impl Style {
    fn read(self, text: &str, has_crosses: bool, given: &Given) -> Option<Mark> {
        let (alphabet, lower) = (given.dfa.alphabet(), plain_name(text).to_lowercase());
        let is_symbol = matches!(self, Self::Words | Self::Symbols) && alphabet.id(text).is_some();
        let is_tick = TICKS.contains(&text);
        if !is_symbol && (is_nothing(text) || UNMARKED.contains(&&*lower) || is_tick && has_crosses)
        {
            return Some(Mark::None);
        } else if !is_symbol && (is_tick || CROSSES.contains(&&*lower)) {
            return Some(Mark::Cross);
        }
        match self {
            Self::Crosses => None,
            Self::Bits => Some(if text == "1" { Mark::Cross } else { Mark::None }),
            Self::Rounds(first, _) => {
                let number = lower.trim_matches(|c: char| "x×✗*_^()".contains(c));
                number.parse::<usize>().ok()?.checked_sub(first).map(Mark::Round)
            }
            Self::Words | Self::Symbols if is_epsilon(text) => Some(Mark::Word(Vec::new())),
            Self::Words | Self::Symbols => {
                Word::parse(text, alphabet).ids(alphabet).ok().map(Mark::Word)
            }
        }
    }
}

impl<'a> Triangle<'a> {
    fn new(given: &'a Given, separation: &'a Separation<'a>, style: Style) -> Self {
        let pairs = Vec::from_iter(given.pairs());
        let rounds = Vec::from_iter(pairs.iter().map(|&pair| separation.length(pair)));
        let mut triangle =
            Self { given, separation, style, cells: vec![None; pairs.len()], pairs, rounds };
        if let Style::Rounds(_, order @ (Order::ByRows | Order::ByColumns)) = style {
            triangle.mark_in_passes(order);
        }
        triangle
    }

    fn mark_in_passes(&mut self, order: Order) {
        let (given, mut pairs) = (self.given, self.pairs.clone());
        if order == Order::ByColumns {
            pairs.sort_unstable();
        }
        self.rounds.iter_mut().for_each(|round| _ = round.take_if(|round| *round > 0));
        for pass in 1.. {
            for &pair in &pairs {
                if given.successors(pair).any(|(_, to)| self.rounds[given.index(to)].is_some()) {
                    self.rounds[given.index(pair)].get_or_insert(pass);
                }
            }
            if !self.rounds.contains(&Some(pass)) {
                break;
            }
        }
    }

    /// Takes the cells of the half that is in use. If both are, a wrong cell counts in either.
    fn fill(&mut self, marks: Vec<(Pair, Mark, &'a PairCell)>) {
        let marked = || marks.iter().filter(|(_, mark, _)| *mark != Mark::None);
        let lower = marked().filter(|(.., cell)| cell.is_lower).count();
        let upper = marked().count() - lower;
        let is_square = 2 * lower.min(upper) > lower.max(upper);
        for (pair, mark, cell) in marks.into_iter().filter(|([p, q], ..)| p != q) {
            let index = self.given.index(pair);
            let is_better = match &self.cells[index] {
                None => true,
                Some((_, known)) if is_square => self.is_right(index, known),
                Some((_, known)) => {
                    *known == Mark::None
                        && (mark != Mark::None || cell.is_lower == (lower >= upper))
                }
            };
            if is_better {
                self.cells[index] = Some((&cell.mark, mark));
            }
        }
    }

    fn is_right(&self, index: usize, mark: &Mark) -> bool {
        let end = |word| self.given.after(self.pairs[index], word);
        match mark {
            Mark::None => self.rounds[index].is_none(),
            Mark::Cross => self.rounds[index].is_some(),
            Mark::Round(round) => self.rounds[index] == Some(*round),
            Mark::Word(word) if self.style == Style::Symbols && !word.is_empty() => {
                let length = self.separation.length(end(word));
                length.is_some() && length.map(|length| length + 1) == self.rounds[index]
            }
            Mark::Word(word) => self.given.differ(end(word)),
        }
    }

    /// The round in which the learner marks a pair, or would if the work had its cell.
    fn marked_in(&self, index: usize) -> Option<usize> {
        match &self.cells[index] {
            Some((_, Mark::None)) => None,
            Some((_, Mark::Round(round))) => Some(*round),
            Some(_) => self.rounds[index].or(Some(0)),
            None => self.rounds[index],
        }
    }

    /// The cells from which a wrong cell follows, if it is right by the learner's own marks.
    fn causes(&self, index: usize) -> Vec<usize> {
        let (given, pair) = (self.given, self.pairs[index]);
        let Some((_, mark)) = self.cells[index].as_ref().filter(|_| !given.differ(pair)) else {
            return Vec::new();
        };
        let successors = given.successors(pair).map(|(_, to)| given.index(to));
        let successors = Vec::from_iter(successors.filter(|&to| to != index));
        let earliest = successors.iter().filter_map(|&to| self.marked_in(to)).min();
        let follows = match mark {
            Mark::None => successors.iter().all(|&to| self.marked_in(to).and(self.rounds[to]).is_none()),
            Mark::Cross => earliest.is_some(),
            Mark::Round(round) => {
                let is_in_place = !matches!(self.style, Style::Rounds(_, Order::AtOnce));
                earliest.is_some_and(|it| it + 1 == *round || is_in_place && it == *round)
            }
            Mark::Word(word) => word.split_first().is_some_and(|(&first, rest)| {
                let to = &self.cells[given.index(given.after(pair, &[first]))];
                matches!(to, Some((_, Mark::Word(it))) if it == rest || self.style == Style::Symbols)
            }),
        };
        // An unmarked cell is explained only by unmarked ones, and a mark by marks.
        let is_like = |&to: &usize| {
            matches!(mark, Mark::Round(_)) || self.marked_in(to).is_some() == (*mark != Mark::None)
        };
        successors.into_iter().filter(|_| follows).filter(is_like).collect()
    }

    fn report(&self) -> Report {
        let cells =
            self.cells.iter().enumerate().filter_map(|(index, cell)| Some((index, cell.as_ref()?)));
        let wrong = cells.clone().filter(|(index, (_, mark))| !self.is_right(*index, mark));
        let wrong = Vec::from_iter(wrong.map(|(index, _)| index));
        let roots = root_causes(&wrong, |index| self.causes(index));
        let mistakes = roots.into_iter().filter_map(|index| self.mistake(index));
        Report::new(mistakes.collect(), count(cells.count(), "pair"))
    }

    fn mistake(&self, index: usize) -> Option<Mistake> {
        let (given, pair, (cell, mark)) =
            (self.given, self.pairs[index], self.cells[index].as_ref()?);
        let (alphabet, word) = (given.dfa.alphabet(), self.separation.word(pair));
        let name = format!("pair ({},{})", given.name(pair[0]), given.name(pair[1]));
        let expected = match (self.style, self.rounds[index].zip(word.as_ref())) {
            (_, None) => "no mark".to_owned(),
            (Style::Rounds(first, _), Some((round, _))) => (first + round).to_string(),
            (Style::Words, Some((_, word))) => alphabet.spell(word),
            (Style::Symbols, Some((_, word))) => alphabet.spell(&word[..word.len().min(1)]),
            (Style::Crosses | Style::Bits, _) => "a mark".to_owned(),
        };
        let mut reason = self.separation.why(pair);
        match (mark, &word) {
            (_, None) => {
                let (agreement, moves) = (given.agreement(pair), given.moves_of(pair));
                reason += &format!(" Of the two, {agreement}. They move {moves}.");
            }
            (Mark::Word(written), _) if self.style == Style::Words => {
                let (shown, end) = (alphabet.quote_word(written), given.after(pair, written));
                let (ends, agreement) = (given.both(end), given.agreement(end));
                reason = format!("After {shown} they are in {ends}, and {agreement}. {reason}");
            }
            (Mark::Round(_), _) => reason += " No shorter word tells them apart.",
            _ => {}
        }
        let mistake = Mistake::in_cell(&format!("the {name}"), cell, &expected, reason);
        let mistake = match (mark, &word) {
            (Mark::None, _) => {
                mistake.saying(format!("The {name} is not marked, but it should be."))
            }
            (_, None) => mistake.saying(format!("The {name} is marked, but it should not be.")),
            _ => mistake,
        };
        Some(Mistake { witness: word.map(|word| alphabet.word(&word)), ..mistake })
    }
}
