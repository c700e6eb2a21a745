//! The words and pictures of turning an automaton into a grammar.

use super::*;

impl Explain for ToGrammar {
    fn pseudocode(&self) -> &'static [&'static str] {
        match self.linearity {
            Linearity::Right => &[
                "give each state a variable",
                "several starts q: add S → Q",
                "p moves to q on a: add P → aQ",
                "q accepts: add Q → ε",
            ],
            Linearity::Left => &[
                "give each state a variable",
                "several accepting q: add S → Q",
                "p moves to q on a: add Q → Pa",
                "q is a start: add Q → ε",
            ],
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        match self.origin(step) {
            None | Some(Origin::Root(_)) => Phase::named("variables"),
            Some(origin) => Phase::numbered("row", origin.state().index() + 1),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let start = self.listing().variable(self.start());
        match at {
            At::Start => Narration::aside(format!(
                "Each state will get a variable that derives the words {} it, so that a derivation follows a run.",
                self.relation()
            )),
            At::After(Step::Name) => {
                let pairs = self.automaton.states().map(|state| {
                    format!("{} for {}", self.variables[state.index()], self.automaton.name(state))
                });
                let reason = match self.roots[..] {
                    [root] => format!(
                        "{start}, as {} is the {}",
                        self.automaton.name(root),
                        self.root_kind()
                    ),
                    [] => format!("a new one, {start}, as there is no {}", self.root_kind()),
                    _ => format!(
                        "a new one, {start}, as there are {}",
                        count(self.roots.len(), self.root_kind())
                    ),
                };
                Narration::at(0, format!("Write {}. The start variable is {reason}.", and(pairs)))
            }
            At::After(&Step::Write(number)) => {
                let line = match self.origins[number] {
                    Origin::Root(_) => 1,
                    Origin::Move(_) => 2,
                    Origin::Stop(_) => 3,
                };
                Narration::at(line, self.reason(number))
            }
            At::End => Narration::aside(format!(
                "The grammar has {}. The words that {start} derives are those that the automaton accepts.",
                count(self.productions.len(), "production")
            )),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let origin = at.step().and_then(|step| self.origin(step));
        let (row, followed) = (origin.map(Origin::state), origin.and_then(Origin::transition));
        let automaton = AutomatonView::new(Side::First, &self.automaton)
            .states(move |state| Tone::Active.when(Some(state) == row))
            .moves(move |t| Tone::Active.when(Some(t) == followed))
            .note("variable", |state| match self.is_named {
                true => self.variables[state.index()].as_str().into(),
                false => Span::muted("·").into(),
            })
            .focus(row)
            .focus_column(followed.map(|t| t.label));
        let grammar = self.listing().list(0, origin.map(|_| self.origins.len() - 1), Tone::New);
        vec![Panel::new("automaton", automaton), Panel::new("grammar", grammar)]
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Cell(_, number) => Some(self.reason(number)),
            Target::State(_, state) => Some(format!(
                "The variable {} derives the words {} {}.",
                self.variables[state.index()],
                self.relation(),
                self.automaton.name(state)
            )),
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        matches!(*step, Step::Write(number) if target == Target::Cell(0, number))
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let t = self.origin(step)?.transition()?;
        let right = self.production(Origin::Move(t));
        let turned = self.production(Origin::Move(Transition { from: t.to, to: t.from, ..t }));
        let ending = Production { variable: None, ..right.clone() };
        let options = [
            (&right, &*format!("a variable derives the words {} its state", self.relation())),
            (&turned, "that follows the move the wrong way"),
            (&ending, "that would end the derivation, while the run goes on"),
        ];
        Some(Question::new(
            "production",
            format!("Which production stands for {}?", self.the_move(t)),
            format!("A variable derives the words {} its state.", self.relation()),
            Answer::Choice(self.listing().choice(options)),
        ))
    }
}

impl Origin {
    fn state(self) -> StateId {
        let (Self::Root(state) | Self::Stop(state) | Self::Move(Transition { from: state, .. })) =
            self;
        state
    }

    fn transition(self) -> Option<Transition> {
        if let Self::Move(transition) = self { Some(transition) } else { None }
    }
}

impl ToGrammar {
    fn listing(&self) -> Listing<'_> {
        let (variables, productions) = (&self.variables, &self.productions);
        Listing { variables, productions, linearity: self.linearity, notation: self.notation }
    }

    fn origin(&self, step: &Step) -> Option<Origin> {
        if let Step::Write(number) = *step { Some(self.origins[number]) } else { None }
    }

    fn relation(&self) -> &'static str {
        if self.linearity == Linearity::Right { "accepted from" } else { "that lead to" }
    }

    fn root_kind(&self) -> &'static str {
        if self.linearity == Linearity::Right { "start state" } else { "accepting state" }
    }

    fn the_move(&self, t: Transition) -> String {
        let (from, to) = (self.automaton.name(t.from), self.automaton.name(t.to));
        format!(
            "the move from {from} to {to} on {}",
            self.automaton.alphabet().quote_label(t.label)
        )
    }

    /// Why a production is there.
    fn reason(&self, number: usize) -> String {
        let (origin, shown) = (self.origins[number], self.listing().show(number));
        let name = self.automaton.name(origin.state());
        match (origin, self.linearity) {
            (Origin::Root(_), _) => format!(
                "{name} is one of the {}s, so {shown} lets a derivation begin with it.",
                self.root_kind()
            ),
            (Origin::Move(t), _) => {
                let read = t.label.map_or("no terminal".to_owned(), |_| {
                    self.automaton.alphabet().quote_label(t.label)
                });
                format!("{shown} writes {read} where a run takes {}.", self.the_move(t))
            }
            (Origin::Stop(_), Linearity::Right) => {
                format!(
                    "{name} accepts, so a run may stop there, and {shown} lets a derivation stop too."
                )
            }
            (Origin::Stop(_), Linearity::Left) => {
                format!("{name} is a start state, so the empty word leads to it: {shown}.")
            }
        }
    }
}
