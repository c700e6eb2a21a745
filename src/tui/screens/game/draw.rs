//! Painting the pumping game: the moves, x y z on the tape, and at the end every split.

use super::Board;
use super::verdict::{self, brief};
use crate::model::text::{clip, superscript};
use crate::model::{BlockId, SymbolId};
use crate::scene::{Content, Table, Tape, Track};
use crate::study::practice::pumping::{Ending, Game, Role, Split, Turn};
use crate::tui::prelude::*;
use crate::tui::screens::languages::{self, membership};

/// In a lower body the moves make way for the review at the end.
const TALL: u16 = 32;
/// What a track needs besides its cells: its name, its verdict and the gaps.
const TRACK_MARGINS: usize = 26;
const WIDEST_PROSE: u16 = 100;
const LEMMA: [&str; 2] = [
    "If L is regular, there is a p such that every word w of L with |w| ≥ p has a split w = xyz, with |xy| ≤ p and y ≠ ε, for which xyⁱz is in L for every i.",
    "The defender picks what the lemma says there is: p and the split. The prover picks where it says every: w and i. If the prover can always win, L is not regular.",
];

/// A piece of x, y or z, in its colour.
fn in_part(text: &str, part: usize) -> Span {
    if part == 1 {
        Span::new(text, Tone::Active)
    } else {
        Span::plain(text).in_block(BlockId::new(part))
    }
}

/// Some lines, and after them as many paragraphs of the lemma as there is room for.
fn with_lemma(lines: Vec<Line>, room: Rect) -> Vec<Line> {
    let mut lines = wrapped(lines, room.width);
    for paragraph in LEMMA {
        let gap = (!lines.is_empty()).then(Line::default);
        let paragraph = gap.into_iter().chain([Span::muted(paragraph).into()]);
        let more = wrapped(paragraph, room.width.min(WIDEST_PROSE));
        if lines.len() + more.len() > room.height.into() {
            break;
        }
        lines.extend(more);
    }
    lines
}

impl Board {
    pub fn paint(&self, canvas: &mut Canvas, mut body: Rect) {
        let ending = if let Turn::Over(ending) = self.game.turn { Some(ending) } else { None };
        if ending.is_none_or(|ending| ending == Ending::NoWord) || body.height >= TALL {
            body = languages::draw(&self.game.oracle, canvas, body);
            body = self.draw_moves(canvas, body);
        }
        body = self.draw_tape(canvas, body);
        match ending {
            Some(ending) => self.draw_review(ending, canvas, body),
            None => self.draw_advice(canvas, body),
        }
    }

    fn draw_moves(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let (game, [place, rest]) = (&self.game, rest_below(area, cells(4 + FRAME.height)));
        let parts = game.split.zip(game.word.as_ref()).map(|(split, word)| self.parts(split, word));
        let word = game.word.as_ref().map(|word| format!("w = {}", brief(game, word)));
        let is_told = game.role == Role::Prover || game.turn == Turn::Over(Ending::Left);
        let power = game.power.filter(|_| is_told).map(|power| format!("i = {power}"));
        let moves = [
            (Turn::Length, Role::Defender, "a length p", game.p.map(|p| format!("p = {p}"))),
            (Turn::Word, Role::Prover, "a word w of L, |w| ≥ p", word),
            (Turn::Split, Role::Defender, "w = xyz, |xy| ≤ p, y ≠ ε", parts),
            (Turn::Power, Role::Prover, "i, to get xyⁱz out of L", power),
        ];
        let lines = moves.map(|(turn, role, rule, made)| {
            let pointer = if turn == game.turn { "▶" } else { " " };
            let who = if role == game.role { "You pick" } else { "nerode picks" };
            let tone =
                if turn == game.turn { Tone::Heading } else { Tone::Muted.when(made.is_none()) };
            Line::from(Span::new(format!("{pointer} {who} {rule}"), tone)).fitted(42)
                + Span::new(made.unwrap_or_default(), Tone::Heading)
        });
        let proves = game.role == Role::Prover;
        let title = if proves { "You prove that L is not regular" } else { "You defend L" };
        let inner = canvas.frame(place, title, false);
        canvas.lines(inner, &lines);
        rest
    }

    fn parts(&self, split: Split, word: &[SymbolId]) -> String {
        let [x, y, z] = split.parts(word).map(|part| brief(&self.game, part));
        format!("x = {x}, y = {y}, z = {z}")
    }

    /// The i to show for the split on the tape, and whether xyⁱz is in L.
    fn pumping(&self) -> Option<(usize, bool)> {
        let Turn::Over(ending) = self.game.turn else { return None };
        let breaking = self.game.fates.get(self.selected()?)?.breaking;
        let played = self.game.power.filter(|_| self.shown == self.game.split);
        let played = played.map(|power| (power, ending == Ending::Stayed));
        played.or(Some((breaking.unwrap_or(2), breaking.is_none())))
    }

    fn draw_tape(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let (Some(word), Some(split), Some(p)) = (&self.game.word, self.shown, self.game.p) else {
            return area;
        };
        let room = usize::from(inside(area).width).saturating_sub(TRACK_MARGINS) / 2;
        let mut tracks =
            vec![track(&self.game, word.clone(), split, true, room.max(p)).before("w").head(p)];
        if let Some((power, stays)) = self.pumping() {
            let copies = Split { end: split.start + power * (split.end - split.start), ..split };
            let pumped = track(&self.game, split.pumped(word, power), copies, stays, room);
            tracks.push(pumped.before(format!("xy{}z", superscript(power))));
        }
        let [place, rest] = rest_below(area, cells(2 * tracks.len() + FRAME.height));
        canvas.panel(place, "Tape", self.game.turn == Turn::Split, &Tape { tracks }.into());
        canvas.footnote(place, &format!("y must end by the ▲, as p = {p}"));
        rest
    }

    fn draw_advice(&self, canvas: &mut Canvas, area: Rect) {
        let mut lines = Vec::new();
        if let Some((split, word)) =
            self.shown.zip(self.game.word.as_ref()).filter(|_| self.game.turn == Turn::Split)
        {
            let advice =
                "Place y on the tape, so that any number of copies of it keep the word in L.";
            lines.push(advice.into());
            lines.push(match self.game.legal_split(split) {
                Ok(_) => Span::new(self.parts(split, word), Tone::Heading).into(),
                Err(illegal) => {
                    Span::new(format!("Not a legal move: {illegal}."), Tone::Bad).into()
                }
            });
        }
        let title = if lines.is_empty() { "The pumping lemma" } else { "Your move: the split" };
        let inner = canvas.frame(area, title, false);
        canvas.prose(inner, with_lemma(lines, inner));
    }

    fn draw_review(&self, ending: Ending, canvas: &mut Canvas, area: Rect) {
        let splits = self.game.word.as_ref().map(|word| Content::from(self.splits(word)));
        let width = splits.as_ref().map_or(0, |splits| {
            cells(splits.natural_size().width + FRAME.width).min(area.width / 2)
        });
        let [left, right] = rest_beside(area, width);
        if let Some(splits) = splits {
            canvas.panel(left, "Every split", true, &splits);
        }
        let inner = canvas.frame(right, "What this shows", false);
        let paragraphs = verdict::paragraphs(&self.game, ending);
        let spaced = paragraphs.iter().flat_map(|paragraph| [Line::default(), paragraph.clone()]);
        let spaced = wrapped(spaced.skip(1), inner.width.min(WIDEST_PROSE));
        let fits = spaced.len() <= inner.height.into();
        canvas.prose(inner, if fits { with_lemma(spaced, inner) } else { paragraphs });
    }

    fn splits<'a>(&'a self, word: &'a [SymbolId]) -> Table<'a> {
        let (game, selected) = (&self.game, self.selected());
        let cell = move |row: usize, column: usize| {
            let fate = game.fates[row];
            match (fate.split.parts(word).get(column), fate.breaking) {
                (Some(part), _) => {
                    let tone = Tone::Active.when(column == 1 && selected == Some(row));
                    Span::new(clip(&game.oracle.show(part), 7), tone).into()
                }
                (None, Some(power)) => Span::new(format!("✗ i = {power}"), Tone::Bad).into(),
                (None, None) => Span::new("✓ survives", Tone::Good).into(),
            }
        };
        Table::new(["x", "y", "z", "loses to"], game.fates.len(), cell)
            .focus(selected.map(|row| (row, 3)))
    }
}

/// A word with x, y and z marked. A long one is cut at its end, since y is near the beginning.
fn track(
    game: &Game,
    word: Vec<SymbolId>,
    split: Split,
    is_member: bool,
    room: usize,
) -> Track<'_> {
    let part = move |position: usize| {
        usize::from(position >= split.start) + usize::from(position >= split.end)
    };
    let after = Span::muted(if word.len() > room { "… " } else { "" }) + membership(is_member);
    Track::new(word.len().min(room), move |position| {
        in_part(game.oracle.alphabet().symbol(word[position]), part(position))
    })
    .captions(move |position| match part(position) {
        1 => Span::new("y", Tone::Heading),
        outer => in_part(["x", "y", "z"][outer], outer),
    })
    .after(after)
}
