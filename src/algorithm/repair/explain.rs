//! The words and pictures of repairing a DFA.

mod questions;

use super::edit::summary;
use super::evidence::verdict;
use super::{Edit, Repairing, Step};
use crate::algorithm::prelude::*;

impl Explain for Repairing {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "find a word that is judged wrongly",
            "try 1 edit, then 2, until enough",
            "for each edit found",
            "  two words lead to one state",
            "  but a suffix separates them",
            "  blame a move or a state",
            "  make the edit",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match *step {
            Step::Compare => Phase::named("compare"),
            Step::Search => Phase::named("search"),
            Step::Confuse(_) | Step::Separate(_) | Step::Blame(_) => {
                Phase::numbered("edit", self.applied + 1)
            }
            Step::Apply(number) => Phase::numbered("edit", number + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "Find the fewest edits that give this DFA the target language. An edit redirects a move, changes whether a state accepts, changes the start, or adds a state.",
            ),
            At::After(Step::Compare) => Narration::at(0, self.comparison()),
            At::After(Step::Search) => Narration::at(1, self.progress()),
            At::After(&Step::Confuse(number)) => {
                let case = self.case(number);
                let meeting = case.confusion().map(|both| case.meeting(&both)).unwrap_or_default();
                let text =
                    format!("{meeting}. Whatever follows them, the DFA accepts both or neither.");
                Narration::at(3, text)
            }
            At::After(&Step::Separate(number)) => {
                let case = self.case(number);
                let why = case.confusion().map(|both| case.separation(&both)).unwrap_or_default();
                Narration::at(4, format!("But {why}. So the two words need different states."))
            }
            At::After(&Step::Blame(number)) => Narration::at(5, self.blame(number)),
            At::After(&Step::Apply(number)) => {
                let instruction = self.plan().edits[number].instruction(&self.draft);
                Narration::at(6, format!("{instruction}. {}", self.purpose(number)))
            }
            At::End => Narration::aside(summary(self.plan().edits.len(), self.search.at_least())),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let step = at.step().copied();
        let edits = &self.plan().edits;
        let (marked, tone) = match step {
            Some(Step::Blame(number)) => (&edits[number..=number], Tone::Active),
            Some(Step::Apply(number)) => (&edits[number..=number], Tone::New),
            None if at.is_end() => (&edits[..], Tone::Good),
            _ => (&[][..], Tone::Plain),
        };
        let meeting = match step {
            Some(Step::Confuse(number) | Step::Separate(number)) => self.plan().confused_at(number),
            _ => None,
        };
        let is_blame = matches!(step, Some(Step::Blame(_)));
        let place = move |edit: &Edit| match *edit {
            Edit::Start { old, .. } if is_blame => (old, None),
            edit => edit.place(),
        };
        let places = Vec::from_iter(marked.iter().map(place));
        let (focus, lookup) = (places.first().copied(), FxHashSet::from_iter(places));
        let (states, moves) = (lookup.clone(), lookup);
        let dfa = AutomatonView::new(Side::Result, &self.draft)
            .states(move |state| {
                tone.when(states.contains(&(state, None)))
                    .or(Tone::Active.when(Some(state) == meeting))
            })
            .moves(move |t| tone.when(moves.contains(&(t.from, t.label))))
            .focus(meeting.or(focus.map(|(state, _)| state)))
            .focus_column(focus.and_then(|(_, symbol)| symbol).map(Some));
        let latest = if let Some(Step::Apply(number)) = step { Some(number) } else { None };
        let line = move |number: usize| {
            let text = format!("{}. {}", number + 1, edits[number].instruction(&self.draft));
            Span::new(text, Tone::New.when(Some(number) == latest))
                .about(Target::Item(number))
                .into()
        };
        let mut panels = vec![
            Panel::new("dfa", dfa).titled("Your DFA"),
            Panel::new("edits", List::new(self.applied, line).focus(latest)),
            Panel::new("target", AutomatonView::new(Side::Second, &self.problem.target))
                .titled("Target, minimized")
                .optional(),
        ];
        let tracks = Vec::from_iter(self.words_shown(step).into_iter().map(|(word, suffix)| {
            self.track(word, suffix, !matches!(step, Some(Step::Confuse(_))))
        }));
        panels.extend((!tracks.is_empty()).then(|| Panel::new("tape", Tape { tracks })));
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        let made = &self.plan().edits[..self.applied];
        let edited = |place| {
            let number = made.iter().rposition(|edit| edit.place() == place)?;
            Some(format!("Edit {} was made here. {}", number + 1, self.purpose(number)))
        };
        match target {
            Target::Item(number) => made.get(number).map(|_| self.purpose(number)),
            Target::State(Side::Result, state) => edited((state, None)),
            Target::Move(Side::Result, state, symbol @ Some(_)) => edited((state, symbol)),
            Target::State(Side::Second, class) => Some(format!(
                "The words that lead to {} form one class of the target: no suffix separates them. A right DFA never lets words of two classes share a state.",
                self.problem.target.name(class)
            )),
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        let &Step::Apply(number) = step else { return false };
        target == Target::Item(number)
            || match self.plan().edits[number].place() {
                (state, None) => target == Target::State(Side::Result, state),
                (state, symbol) => target == Target::Move(Side::Result, state, symbol),
            }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        self.ask(*step)
    }
}

impl Repairing {
    fn quote(&self, word: &[SymbolId]) -> String {
        self.draft.alphabet().quote_word(word)
    }

    fn comparison(&self) -> String {
        let Some(word) = &self.counterexample else {
            return "The DFA and the target agree on every word.".to_owned();
        };
        let wanted = self.problem.wants(word);
        format!(
            "The word {} must be {}, but it is {}. No shorter word goes wrong. That shows a mistake, but not yet where it is.",
            self.quote(word),
            verdict(wanted),
            verdict(!wanted)
        )
    }

    fn progress(&self) -> String {
        let (found, at_least) = (self.plan().edits.len(), self.search.at_least());
        let edits = count(found, "edit");
        match (found, self.search.is_over()) {
            (0, _) => {
                format!("A repair takes at least {}. The search goes on.", count(at_least, "edit"))
            }
            (1, _) => {
                "The search finds that one edit is enough. The next steps show where.".to_owned()
            }
            _ if found == at_least => format!(
                "The search rules out every repair with fewer than {edits}, and finds one with that many. The next steps explain it."
            ),
            (_, false) => {
                format!("The best repair so far has {edits}. The search for a shorter one goes on.")
            }
            (_, true) => format!(
                "The search has used up its budget. Its best repair has {edits}, which may not be the fewest: it has proved only that it takes at least {at_least}."
            ),
        }
    }

    fn blame(&self, number: usize) -> String {
        let case = self.case(number);
        let Some(both) = case.confusion() else {
            return format!("{} This repair blames {}.", case.symptom(), case.culprit());
        };
        let [kept, stray] = both.words.each_ref().map(|word| self.quote(word));
        format!(
            "This repair keeps {} for {kept}, so {stray} must lead elsewhere. It blames {}, the last that {stray} takes.",
            self.draft.name(both.state),
            case.culprit()
        )
    }

    /// What an edit achieves, in a sentence.
    fn purpose(&self, number: usize) -> String {
        let (plan, name) = (self.plan(), |state| self.draft.name(state));
        let word = self.quote(&plan.word_of(number));
        match plan.edits[number] {
            Edit::Redirect { new: Some(new), .. } => match plan.word_to(new, number) {
                Some(other) => format!(
                    "No suffix separates {word} from {}, which leads to {} too.",
                    self.quote(&other),
                    name(new)
                ),
                None => format!("That makes {} the state for {word}.", name(new)),
            },
            Edit::Redirect { new: None, .. } => {
                format!("Every word that begins with {word} must be rejected.")
            }
            Edit::Toggle { accepts, .. } => {
                format!("The word {word} ends there, and must be {}.", verdict(accepts))
            }
            Edit::Start { new, .. } => format!("Every run then begins in {}.", name(new)),
            Edit::AddState { .. } => {
                format!("The word {word} needs a state, and none of the others is kept for it.")
            }
        }
    }

    /// The words that a step is about, each with the suffix that follows it.
    fn words_shown(&self, step: Option<Step>) -> Vec<(Vec<SymbolId>, Vec<SymbolId>)> {
        match step {
            Some(Step::Compare | Step::Search) => {
                self.counterexample.iter().map(|word| (word.to_vec(), Vec::new())).collect()
            }
            Some(step @ (Step::Confuse(number) | Step::Separate(number) | Step::Blame(number))) => {
                let case = self.case(number);
                let Some(both) = case.confusion() else {
                    return vec![(case.word(), case.misjudged_suffix().unwrap_or_default())];
                };
                let suffix = if step == Step::Confuse(number) { Vec::new() } else { both.suffix };
                both.words.map(|word| (word, suffix.clone())).into()
            }
            Some(Step::Apply(number)) if self.plan().cause_of(number) == Some(number) => {
                vec![(self.plan().word_of(number), Vec::new())]
            }
            _ => Vec::new(),
        }
    }

    /// The run of a word and a suffix in the DFA as it stands.
    fn track(&self, word: Vec<SymbolId>, suffix: Vec<SymbolId>, is_judged: bool) -> Track<'_> {
        let (cut, whole) = (word.len(), [word, suffix].concat());
        let end = self.draft.after(&whole).map_or("no run".to_owned(), |end| self.draft.name(end));
        let accepts = self.draft.accepts(&whole);
        let is_right = accepts == self.problem.wants(&whole);
        let mark = if is_right { "✓" } else { "✗ wrongly" };
        let judged = Span::new(format!("  {mark} {}", verdict(accepts)), Tone::verdict(is_right));
        let len = whole.len();
        let cell = move |at: usize| {
            Span::new(self.draft.alphabet().label(Some(whole[at])), Tone::Active.when(at >= cut))
        };
        Track::new(len, cell)
            .after(Line::from(end) + if is_judged { judged } else { Span::default() })
    }
}
