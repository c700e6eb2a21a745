//! The words and pictures of Arden's method.

use super::{Arden, Form, Reason, Step, Terms};
use crate::algorithm::Fork;
use crate::algorithm::expression::{fresh_name, letters};
use crate::algorithm::prelude::*;

/// The most terms that are written out on one side of an equation, in a panel and in a sentence.
const TERMS_SHOWN: usize = 40;
const CELLS_SAID: usize = 72;

impl Explain for Arden {
    fn pseudocode(&self) -> &'static [&'static str] {
        macro_rules! pseudocode {
            ($rule:literal) => {
                &[
                    "write an equation for each state",
                    "and one for the language, L",
                    "while a state R is unsolved",
                    $rule,
                    "  substitute R wherever it occurs",
                    "read L",
                ]
            };
        }
        match self.form {
            Form::Incoming => pseudocode!("  R = Q or RP becomes R = QP*"),
            Form::Mirrored => pseudocode!("  R = PR or Q becomes R = P*Q"),
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::Write { .. } => Phase::named("equations"),
            Step::Drop { .. } => Phase::named("useless-states"),
            _ => Phase::numbered("unknown", self.order.taken().len()),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start if self.is_given => Narration::aside(
                "Each unknown stands for a set of words. Substitution and Arden's rule take the unknowns out, one at a time.",
            ),
            At::Start => Narration::aside(format!(
                "Let each state stand for {}. The moves then give equations, which substitution and Arden's rule solve.",
                self.meaning("it"),
            )),
            At::After(step) => self.narrate_step(step),
            At::End => Narration::at(
                5,
                format!(
                    "No unknown is left on the right of {}, so the language is {}.",
                    self.name(self.language()),
                    letters(self.notation, &self.system.result()),
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let step = at.step();
        let (changed, in_hand) = (step.and_then(Step::changed), step.map(Step::variable));
        let equations = List::new(self.written, move |row| {
            let variable = self.variable(row);
            let tone = Tone::New
                .when(Some(variable) == changed)
                .or(Tone::Active.when(Some(variable) == in_hand))
                .or(Tone::Good.when(at.is_end() && variable == self.language()))
                .or(Tone::Muted.when(!self.system.has(variable)));
            let line = match self.current(variable) {
                Some(terms) => self.equation(variable, &terms, tone),
                None => Span::new(format!("{} is dropped", self.name(variable)), tone).into(),
            };
            line.about(Target::Item(row))
        });
        let focus = changed
            .or(in_hand)
            .map_or(self.written.saturating_sub(1), |variable| self.row(variable));
        let written = changed.filter(|_| matches!(step, Some(Step::Write { .. })));
        let automaton = AutomatonView::new(Side::First, &self.automaton)
            .states(move |state| Tone::Active.when(Some(state) == in_hand))
            .moves(move |t| Tone::Active.when(Some(self.directed(t.from, t.to)[1]) == written))
            .focus(in_hand.filter(|&variable| variable < self.system.source));
        let mut panels = vec![
            Panel::new("equations", equations.focus(focus)),
            Panel::new("working", List::of(self.working(step))),
        ];
        panels
            .extend((!self.is_generalized).then(|| Panel::new("automaton", automaton).optional()));
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        let Target::Item(row) = target else { return None };
        let variable = self.variable(row);
        let name = self.name(variable);
        if variable == self.language() {
            return Some(format!("{name} stands for the accepted words."));
        }
        let standing = match self.current(variable) {
            None => "No accepted word passes through it.",
            Some(_) if self.system.has(variable) => "It is still an unknown.",
            Some(_) => "It has been substituted everywhere, so no open equation mentions it.",
        };
        Some(format!("{name} stands for {}. {standing}", self.meaning(&name)))
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        step.changed().is_some_and(|variable| target == Target::Item(self.row(variable)))
    }

    fn question(&self, step: &Step) -> Option<Question> {
        match step {
            Step::Solve { variable, before } => Some(Question::new(
                "solution",
                format!(
                    "Which starred expression does Arden's rule bring into the equation for {}?",
                    self.name(*variable)
                ),
                "Find the term in which the unknown itself occurs, and star what stands beside it.",
                Answer::Expression(coefficient(before, *variable)?.clone().star()),
            )),
            &Step::Substitute { variable, into, .. } => {
                let &(other, _) = self.current(variable)?.first()?;
                let asked = if other == self.constant() {
                    "is the term with no unknown".to_owned()
                } else {
                    format!("stands beside {}", self.name(other))
                };
                Some(Question::new(
                    "substitution",
                    format!(
                        "Once {} is substituted into the equation for {}, what {asked} there?",
                        self.name(variable),
                        self.name(into)
                    ),
                    "Multiply out, then unite the terms that have the same unknown.",
                    Answer::Expression(coefficient(&self.terms(into), other)?.clone()),
                ))
            }
            _ => None,
        }
    }

    fn forks(&self) -> Vec<Fork> {
        if self.solving.is_some() || self.written <= self.automaton.state_count() {
            return Vec::new();
        }
        self.order.forks(&self.automaton, &self.system)
    }
}

impl Step {
    fn variable(&self) -> StateId {
        let (Self::Write { variable }
        | Self::Drop { variable, .. }
        | Self::Choose { variable, .. }
        | Self::Solve { variable, .. }
        | Self::Substitute { variable, .. }) = *self;
        variable
    }

    /// The variable whose equation the step writes or rewrites.
    fn changed(&self) -> Option<StateId> {
        match *self {
            Self::Write { variable } | Self::Solve { variable, .. } => Some(variable),
            Self::Substitute { into, .. } => Some(into),
            Self::Drop { .. } | Self::Choose { .. } => None,
        }
    }
}

fn coefficient(terms: &Terms, variable: StateId) -> Option<&Expr> {
    terms.iter().find(|(other, _)| *other == variable).map(|(_, coefficient)| coefficient)
}

impl Arden {
    fn narrate_step(&self, step: &Step) -> Narration {
        let name = self.name(step.variable());
        match *step {
            Step::Write { variable } => {
                Narration::at(usize::from(variable == self.language()), self.writing(variable))
            }
            Step::Drop { reason, .. } => {
                let is_empty = (reason == Reason::Unreachable) == (self.form == Form::Incoming);
                let consequence = match is_empty {
                    true => "is ∅, and its terms vanish",
                    false => "adds nothing to the language, and its equation can go",
                };
                Narration::at(2, format!("{name} {consequence}: {}.", reason.clause()))
            }
            Step::Choose { variable, reason } => {
                let plan = match self.system.label(variable, variable) {
                    Some(_) => "occurs on its own right side, so it needs Arden's rule",
                    None => {
                        "does not occur on its own right side, so it can be substituted as it is"
                    }
                };
                Narration::at(2, format!("Solve for {name}: {}. It {plan}.", reason.clause()))
            }
            Step::Solve { variable, ref before } => {
                Narration::at(3, self.solving(variable, before))
            }
            Step::Substitute { variable, into, .. } => Narration::at(
                4,
                format!(
                    "Put {} into the equation for {} and collect terms: {}.{}",
                    self.said(variable),
                    self.name(into),
                    self.said(into),
                    self.simplification(),
                ),
            ),
        }
    }

    fn name(&self, variable: StateId) -> String {
        if variable < self.system.source {
            self.automaton.name(variable)
        } else {
            fresh_name(&self.automaton, "L")
        }
    }

    fn row(&self, variable: StateId) -> usize {
        variable.index().min(self.automaton.state_count())
    }

    fn meaning(&self, state: &str) -> String {
        match self.form {
            Form::Incoming => format!("the words that lead to {state} from the start"),
            Form::Mirrored => format!("the words that lead from {state} to acceptance"),
        }
    }

    /// A variable's right side as it stands, unless it was dropped.
    fn current(&self, variable: StateId) -> Option<Terms> {
        if self.system.has(variable) {
            Some(self.terms(variable))
        } else {
            self.solved[variable].clone()
        }
    }

    /// `q1 a`, with a space because names and symbols would run together.
    fn product(&self, unknown: String, coefficient: &Expr) -> String {
        let shown = self.notation.show(coefficient);
        match coefficient.alternatives() {
            [only] if only.is_epsilon() => unknown,
            [_] => self.directed(unknown, shown).join(" "),
            _ => self.directed(unknown, format!("({shown})")).join(" "),
        }
    }

    /// The terms, with whatever `unknown` writes for each variable.
    fn sum(&self, terms: &[(StateId, Expr)], unknown: impl Fn(StateId) -> String) -> String {
        let term = |(variable, coefficient): &(StateId, Expr)| match *variable == self.constant() {
            true => self.notation.show(coefficient),
            false => self.product(unknown(*variable), coefficient),
        };
        let room = paper::shown(terms.len(), TERMS_SHOWN);
        let mut shown: Vec<String> = terms.iter().take(room).map(term).collect();
        shown.extend(terms.get(room).map(|_| "…".to_owned()));
        if shown.is_empty() {
            "∅".to_owned()
        } else {
            shown.join(&format!(" {} ", self.notation.union_sign()))
        }
    }

    fn side(&self, terms: &[(StateId, Expr)]) -> String {
        self.sum(terms, |variable| self.name(variable))
    }

    fn equation(&self, variable: StateId, terms: &Terms, tone: Tone) -> Line {
        Span::new(format!("{} = {}", self.name(variable), self.side(terms)), tone).into()
    }

    /// An equation for use in a sentence.
    fn said(&self, variable: StateId) -> String {
        let terms = self.current(variable).unwrap_or_default();
        format!("{} = {}", self.name(variable), text::clip(&self.side(&terms), CELLS_SAID))
    }

    fn rule(&self) -> String {
        self.notation.respell(match self.form {
            Form::Incoming => "R = Q | RP ⇒ R = QP*",
            Form::Mirrored => "R = PR | Q ⇒ R = P*Q",
        })
    }

    /// The lines that a lecturer would write at the side of the board.
    fn working(&self, step: Option<&Step>) -> Vec<Line> {
        let after = |variable| self.equation(variable, &self.terms(variable), Tone::New);
        match step {
            Some(&Step::Solve { variable, ref before }) => {
                let (own, rest): (Vec<_>, Vec<_>) =
                    before.iter().cloned().partition(|&(other, _)| other == variable);
                let repeated = own.first().map(|(_, repeated)| self.notation.show(repeated));
                vec![
                    Span::muted(self.rule()).into(),
                    self.equation(variable, before, Tone::Plain),
                    format!("  Q is {}", self.side(&rest)).into(),
                    format!("  P is {}", repeated.unwrap_or_default()).into(),
                    after(variable),
                ]
            }
            Some(&Step::Substitute { variable, into, ref before }) => {
                let value = self.side(&self.current(variable).unwrap_or_default());
                let unknown =
                    |other| if other == variable { format!("({value})") } else { self.name(other) };
                let replaced = format!("{} = {}", self.name(into), self.sum(before, unknown));
                vec![
                    self.equation(into, before, Tone::Plain),
                    Span::new(replaced, Tone::Active).into(),
                    after(into),
                ]
            }
            _ => vec![Span::muted(self.rule()).into()],
        }
    }

    /// A sentence on the identities that the latest step used, if it used any.
    fn simplification(&self) -> String {
        let identities = self.algebra.identities(self.notation);
        identities.map(|used| format!(" That is simplified, using {used}.")).unwrap_or_default()
    }

    fn writing(&self, variable: StateId) -> String {
        match (self.is_given, variable == self.language()) {
            (true, true) => return format!("The language to find is {}.", self.said(variable)),
            (true, false) => return format!("This equation is given: {}.", self.said(variable)),
            (false, _) => {}
        }
        let (name, terms) = (self.name(variable), self.terms(variable));
        let constant = coefficient(&terms, self.constant());
        let has_moves = terms.len() > usize::from(constant.is_some());
        let reason = match (variable == self.language(), self.form, has_moves) {
            (true, Form::Incoming, _) if terms.is_empty() => "No state accepts",
            (true, Form::Incoming, _) => "A word is accepted if it leads to an accepting state",
            (true, Form::Mirrored, _) => "A word is accepted if it is accepted from a start state",
            (_, Form::Incoming, true) => {
                &format!("Each move into {name} extends the words of the state that it comes from")
            }
            (_, Form::Incoming, false) => &format!("No move enters {name}"),
            (_, Form::Mirrored, true) => &format!(
                "Each move out of {name} is followed by the words of the state that it enters"
            ),
            (_, Form::Mirrored, false) => &format!("No move leaves {name}"),
        };
        let role = if self.form == Form::Incoming { "is a start state" } else { "accepts" };
        let constant = match constant {
            Some(words) if !words.is_epsilon() => {
                format!(", and {} passes through no other state", self.notation.brief(words))
            }
            Some(_) if variable == self.language() => String::new(),
            Some(_) => {
                format!(", and {} is there because {name} {role}", self.notation.empty_word_sign())
            }
            None => String::new(),
        };
        format!("{reason}{constant}: {}.", self.said(variable))
    }

    fn solving(&self, variable: StateId, before: &Terms) -> String {
        let repeated = coefficient(before, variable).cloned().unwrap_or_else(Expr::empty);
        let caveat = if repeated.is_nullable() {
            " P has the empty word, so there are larger solutions too; the paths spell this least one."
        } else {
            ""
        };
        format!(
            "{} comes back to itself by P = {}, any number of times. Arden's rule, {}, gives {}.{}{caveat}",
            self.name(variable),
            self.notation.brief(&repeated),
            self.rule(),
            self.said(variable),
            self.simplification(),
        )
    }
}
