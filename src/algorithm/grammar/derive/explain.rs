//! The words and pictures of a derivation.

use super::{Derivation, Form, Step};
use crate::algorithm::grammar::from_grammar::{ends, state_of};
use crate::algorithm::prelude::*;
use crate::model::Linearity;

/// How much of a long path is marked in the automaton, counting from its end.
const LINKS_MARKED: usize = 200;

impl Explain for Derivation {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "begin with the start variable",
            "while the form has a variable",
            "  apply a production that fits",
            "  if none is left, back up",
            "nowhere to back up to: answer no",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        Phase::named(if matches!(step, Step::BackUp { .. }) { "backing-up" } else { "deriving" })
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let word = self.quote(self.word.symbols());
        let latest = self.links.last().map(|link| link.form);
        let is_right = self.grammar.linearity() == Linearity::Right;
        match (at, latest) {
            (At::Start, _) => Narration::aside(format!(
                "Rewrite the start variable until only {word} is left. The grammar is {}.",
                match is_right {
                    true => "right-linear, so the word grows from the left, as a run reads it",
                    false =>
                        "left-linear, so the word grows from the right, while a run reads it from the left",
                }
            )),
            (At::After(Step::Begin), _) => Narration::at(
                0,
                format!(
                    "Every derivation begins with {}, so that variable must derive {word}.",
                    self.show(self.furthest)
                ),
            ),
            (At::After(&Step::Apply { from, production }), _) => {
                let to = latest.unwrap_or(from);
                Narration::at(
                    2,
                    format!(
                        "{} fits the word, so {} ⇒ {}. {}",
                        self.listing().show(production),
                        self.show(from),
                        self.show(to),
                        self.task(to)
                    ),
                )
            }
            (At::After(&Step::BackUp { from }), _) => {
                let sequel = latest
                    .map_or("There is no earlier form to go back to.".to_owned(), |form| {
                        format!("Go back to {}.", self.show(form))
                    });
                Narration::at(
                    3,
                    format!("{} is a dead end: {}. {sequel}", self.show(from), self.dead_end(from)),
                )
            }
            (At::End, None) => Narration::at(
                4,
                format!(
                    "{word} has no derivation: {}.",
                    self.obstacle(|shown| self.grammar.alphabet().quote(shown))
                ),
            ),
            (At::End, Some(_)) => Narration::aside(format!(
                "{}. Taken from {}, the variables of this derivation are states along an accepting path.",
                self.chain(5),
                if is_right { "first to last" } else { "last to first" }
            )),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let applied = match at.step() {
            Some(&Step::Apply { production, .. }) => Some(production),
            _ => None,
        };
        let is_new = matches!(at.step(), Some(Step::Begin | Step::Apply { .. }));
        let latest = self.links.len().checked_sub(1);
        let cell = move |row: usize, column| {
            let link = self.links[row];
            let text = match (column, link.by) {
                (0, None) => format!("  {}", self.show(link.form)),
                (0, Some(_)) => format!("⇒ {}", self.show(link.form)),
                (1, Some(number)) => self.listing().show(number),
                (_, Some(number)) => self.path(number),
                (_, None) => String::new(),
            };
            let tone = if is_new { Tone::New } else { Tone::Active };
            let tone = tone.when(Some(row) == latest && at.step().is_some());
            Span::new(text, tone).about(Target::Item(row)).into()
        };
        let derivation = Table::new(["  form", "by", "path"], self.links.len(), cell);
        vec![
            Panel::new("grammar", self.listing().list(0, applied, Tone::Active)),
            Panel::new("derivation", derivation.focus(latest.map(|row| (row, 0)))),
            Panel::new("automaton", self.picture(applied)).optional(),
            Panel::new("word", Tape { tracks: vec![self.track()] }).optional(),
        ]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Item(row) => {
                let link = self.links.get(row)?;
                let origin = link.by.map_or("is the start variable".to_owned(), |number| {
                    format!("comes from the form above by {}", self.listing().show(number))
                });
                Some(format!("{} {origin}. {}", self.show(link.form), self.task(link.form)))
            }
            Target::Cell(_, number) => Some(format!(
                "In the automaton, {} is: {}.",
                self.listing().show(number),
                self.path(number)
            )),
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        !matches!(step, Step::BackUp { .. })
            && self.links.len().checked_sub(1).map(Target::Item) == Some(target)
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let &Step::Apply { from, .. } = step else { return None };
        let alternatives = &self.alternatives[from.variable?.index()];
        let rest = self.quote(self.split(from).1);
        let candidate = |&number: &usize| {
            let belongs = self.rewrite(from, number).is_some();
            let verb = if belongs { "agrees" } else { "does not agree" };
            let reason = format!("its right side {verb} with {rest}, which is still to be written");
            Candidate { name: self.listing().show(number), belongs, reason }
        };
        (2..=Question::MOST_CANDIDATES).contains(&alternatives.len()).then(|| {
            Question::new(
                "next-production",
                format!("Which production can rewrite {} and still fit the word?", self.show(from)),
                format!("What is still to be written is {rest}."),
                Answer::Choice(alternatives.iter().map(candidate).collect()),
            )
        })
    }
}

impl Derivation {
    fn show(&self, form: Form) -> String {
        self.listing().form(self.split(form).0, form.variable)
    }

    fn spell(&self, symbols: &[Symbol]) -> String {
        const SHOWN: usize = 40;
        let shown = symbols[..paper::shown(symbols.len(), SHOWN)].to_vec();
        let cut = if symbols.len() > shown.len() { "…" } else { "" };
        format!("{}{cut}", Word::new(shown, self.grammar.alphabet().is_spaced()))
    }

    fn quote(&self, symbols: &[Symbol]) -> String {
        self.grammar.alphabet().quote(&self.spell(symbols))
    }

    /// `S ⇒ aS ⇒ ab`, with at most this many forms from each end.
    pub(super) fn chain(&self, each_end: usize) -> String {
        let each_end = paper::shown(self.links.len().div_ceil(2), each_end);
        let hidden = each_end..self.links.len().saturating_sub(each_end);
        let forms =
            self.links.iter().enumerate().filter_map(|(row, link)| match hidden.contains(&row) {
                true => (row == hidden.start).then(|| "…".to_owned()),
                false => Some(self.show(link.form)),
            });
        forms.collect::<Vec<_>>().join(" ⇒ ")
    }

    /// What is left to do from a form.
    fn task(&self, form: Form) -> String {
        match form.variable {
            None => "No variable is left, and the word is complete.".to_owned(),
            Some(variable) => format!(
                "Now {} must derive {}.",
                self.listing().variable(variable),
                self.quote(self.split(form).1)
            ),
        }
    }

    /// Why nothing more can be done with a form.
    fn dead_end(&self, form: Form) -> String {
        let Some(variable) = form.variable else { return "it has no variable".to_owned() };
        let (name, rest) = (self.listing().variable(variable), self.split(form).1);
        match &self.alternatives[variable.index()] {
            [] => format!("{name} has no productions"),
            numbers if numbers.iter().any(|&number| self.rewrite(form, number).is_some()) => {
                format!("each production of {name} that fits leads to a form already tried")
            }
            _ if rest.is_empty() => {
                format!("the word is written, but each production of {name} would add to it")
            }
            _ => format!("no production of {name} fits the remaining {}", self.quote(rest)),
        }
    }

    /// Why the word has no derivation. A verdict has its words bare, and a step has them in quotes.
    pub(super) fn obstacle(&self, quote: impl Fn(&str) -> String) -> String {
        if let Err(foreign) = self.word.ids(self.grammar.alphabet()) {
            return format!("{} is not a terminal of the grammar", quote(&foreign));
        }
        let name = self.furthest.variable.map(|v| self.listing().variable(v)).unwrap_or_default();
        format!(
            "no attempt gets further than {}, and {name} does not derive {}",
            self.show(self.furthest),
            quote(&self.spell(self.split(self.furthest).1))
        )
    }

    /// `S ─a→ A`.
    fn path(&self, number: usize) -> String {
        let production = &self.grammar.productions()[number];
        let name = |state| self.automaton.name(state);
        match ends(&self.grammar, production) {
            None => format!("{} accepts", name(state_of(production.head))),
            Some((from, to)) => {
                format!("{} ─{}→ {}", name(from), self.spell(&production.terminals), name(to))
            }
        }
    }

    /// The automaton, with the path so far.
    fn picture(&self, applied: Option<usize>) -> AutomatonView<'_> {
        let current = self.links.last().and_then(|link| link.form.variable).map(state_of);
        let used = self.links.iter().rev().take(LINKS_MARKED).filter_map(|link| link.by);
        let moves = |number: usize| {
            let production = &self.grammar.productions()[number];
            let (from, to) = ends(&self.grammar, production)?;
            let label = match &production.terminals[..] {
                [] => None,
                [only] => self.automaton.alphabet().id(only),
                _ => return None,
            };
            Some(Transition { from, label, to })
        };
        let (latest, path) =
            (applied.and_then(moves), FxHashSet::from_iter(used.filter_map(moves)));
        AutomatonView::new(Side::First, &self.automaton)
            .states(move |state| Tone::Active.when(Some(state) == current))
            .moves(move |t| {
                Tone::Active.when(Some(t) == latest).or(Tone::Good.when(path.contains(&t)))
            })
            .focus(current)
    }

    /// The word, with the head on the border between what is written and what is not.
    fn track(&self) -> Track<'_> {
        let (symbols, written) =
            (self.word.symbols(), self.links.last().map_or(0, |link| link.form.written));
        let (done, head) = match self.grammar.linearity() {
            Linearity::Right => (0..written, written),
            Linearity::Left => (symbols.len() - written..symbols.len(), symbols.len() - written),
        };
        Track::new(symbols.len(), move |at| {
            Span::new(&symbols[at], Tone::Good.when(done.contains(&at)))
        })
        .head(head)
    }
}
