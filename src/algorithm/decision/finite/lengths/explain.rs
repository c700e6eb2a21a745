//! The words and pictures of trying the lengths from n to 2n − 1.

use super::*;

impl Explain for Lengths {
    fn pseudocode(&self) -> &'static [&'static str] {
        &[
            "n ← the number of states",
            "R₀ ← the states that ε reaches",
            "for k = 1 to 2n − 1",
            "  Rₖ ← one symbol on from Rₖ₋₁",
            "  if k ≥ n and a state of Rₖ accepts",
            "    spell a word of length k",
            "    it can be pumped: infinite",
            "otherwise the language is finite",
        ]
    }

    fn phase(&self, step: &Step) -> Phase {
        match *step {
            Step::Bound => Phase::named("bounds"),
            Step::Reach { length } => Phase::numbered("length", length),
            Step::Spell | Step::Pump => Phase::named("witness"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let (alphabet, n) = (self.automaton.alphabet(), self.shortest());
        let word = self.witness.as_ref().map_or(&[][..], |witness| &witness.word);
        match (at, self.pumped()) {
            (At::Start, _) => Narration::aside(
                "An automaton with n states accepts infinitely many words exactly when it accepts a word whose length is from n to 2n − 1. So only those lengths need to be tried.",
            ),
            (At::After(Step::Bound), _) => Narration::at(
                0,
                format!(
                    "The automaton has {}, so n = {n} and 2n − 1 = {}. Follow all the words of one length together, as the set of states that they reach.",
                    count(n, "state"),
                    self.longest()
                ),
            ),
            (At::After(&Step::Reach { length }), _) => {
                let line = match length {
                    0 => 1,
                    _ => 3 + usize::from(length >= n),
                };
                Narration::at(line, self.account(length))
            }
            (At::After(Step::Spell), _) => Narration::at(
                5,
                format!(
                    "At each position, take the least symbol after which a word of length {} can still be accepted. That spells {}.",
                    word.len(),
                    alphabet.quote_word(word)
                ),
            ),
            (At::After(Step::Pump), Some((state, parts))) => {
                let [x, y, z] = parts.map(|part| alphabet.quote_word(&part));
                Narration::at(
                    6,
                    format!(
                        "An accepting run of {} is in some state at each of {} positions, but the automaton has only {}, so a state repeats. x = {x} leads to {name}, y = {y} leads round to {name} again, and z = {z} leads on to acceptance.",
                        alphabet.quote_word(word),
                        text::thousands(word.len() + 1),
                        count(n, "state"),
                        name = self.automaton.name(state)
                    ),
                )
            }
            (_, Some(_)) => Narration::at(
                6,
                format!(
                    "The language is infinite: {} is accepted, and its part y can be repeated, so xyⁱz is accepted for every i.",
                    alphabet.quote_word(word)
                ),
            ),
            (_, None) => Narration::at(
                7,
                format!(
                    "No accepted word has a length from n = {n} to 2n − 1 = {}. None is longer either, because cutting loops out of its run would leave a word of such a length. So the language is finite.",
                    self.longest()
                ),
            ),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let row = match at.step() {
            Some(&Step::Reach { length }) => Some(length),
            _ => None,
        };
        let states = move |length: Option<usize>| length.map_or(&[][..], |k| &self.reached[k][..]);
        let (now, before) = (states(row), states(row.and_then(|length| length.checked_sub(1))));
        let pumped = self.pumped().filter(|_| at.step() != Some(&Step::Spell));
        let repeated = pumped.as_ref().map(|&(state, _)| state);
        let view = AutomatonView::new(Side::First, &self.automaton)
            .states(move |q| {
                Tone::Active.when(now.binary_search(&q).is_ok() || Some(q) == repeated)
            })
            .moves(move |t| {
                let sources = if t.label.is_some() { before } else { now };
                Tone::Active.when(sources.binary_search(&t.from).is_ok())
            })
            .focus(repeated.or(now.first().copied()));
        let cell = move |length: usize, column| {
            let (text, tone) = match (column, self.accepting_at(length)) {
                (0, _) => (length.to_string(), Tone::Plain),
                (1, _) => (self.automaton.set_name(&self.reached[length]), Tone::Plain),
                (_, None) => ("no".to_owned(), Tone::Plain),
                _ if self.settles(length) => ("yes".to_owned(), Tone::Good),
                _ => ("yes, but k < n".to_owned(), Tone::Muted),
            };
            let tone = Tone::New.when(Some(length) == row).or(tone);
            Span::new(text, tone).about(Target::Item(length)).into()
        };
        let table = Table::new(["k", "Rₖ", "accepts"], self.reached.len(), cell);
        let last = self.reached.len().checked_sub(1).map(|length| (length, 0));
        let mut panels =
            vec![Panel::new("transitions", view), Panel::new("lengths", table.focus(last))];
        if let Some(witness) = &self.witness {
            let alphabet = self.automaton.alphabet();
            let track = match pumped {
                Some((_, parts)) => Track::pumped(alphabet, parts, 1),
                None => Track::new(witness.word.len(), move |position| {
                    alphabet.label(Some(witness.word[position])).into()
                }),
            };
            let tracks = vec![track.after(Span::new("accepted", Tone::Good))];
            panels.push(Panel::new("tape", Tape { tracks }));
        }
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Item(length) => (length < self.reached.len()).then(|| self.account(length)),
            Target::State(_, state) => {
                let sets =
                    (0..self.reached.len()).filter(|&k| self.reaches(k, state)).map(set_name);
                let (mut sets, name) = (sets.peekable(), self.automaton.name(state));
                Some(match sets.peek() {
                    None => format!("{name} is in none of the sets so far."),
                    Some(_) => format!("So far, {name} is in {}.", and(sets)),
                })
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match (*step, target) {
            (Step::Reach { length }, Target::Item(row)) => row == length,
            (Step::Reach { length }, Target::State(_, state)) => self.reaches(length, state),
            _ => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        match *step {
            Step::Bound => Some(Question::new(
                "longest-length",
                "What is the greatest length that may have to be tried?",
                "Count the states. That number is n.",
                Answer::Number(self.longest().to_string()),
            )),
            Step::Reach { length } => {
                let candidates = state_candidates(&self.automaton, |state, name| {
                    let belongs = self.reaches(length, state);
                    let some = if belongs { "a" } else { "no" };
                    (belongs, format!("{some} word of length {length} leads to {name}"))
                })?;
                let prompt = format!("Which states does some word of length {length} reach?");
                let hint = match length {
                    0 => "Begin at the start, and follow any ε-moves.",
                    _ => "Follow every move on a symbol from the last set, and then any ε-moves.",
                };
                Some(Question::new("reached-states", prompt, hint, Answer::Set(candidates)))
            }
            Step::Spell => {
                let (automaton, word) = (self.automaton.clone(), &self.witness.as_ref()?.word);
                let (alphabet, length) = (automaton.alphabet().clone(), word.len());
                let judge = Arc::new(move |word: &Word| match word.symbols().len() {
                    given if given != length => Err(format!("{word} has length {given}")),
                    _ if automaton.any_accepting(&automaton.run(word)) => Ok(()),
                    _ => Err(format!("{word} is rejected")),
                });
                Some(Question::new(
                    "long-word",
                    format!("What is an accepted word of length {length}?"),
                    "Begin at an accepting state of the last set, and go back through the sets.",
                    Answer::Word { example: alphabet.word(word), alphabet, judge },
                ))
            }
            Step::Pump => None,
        }
    }
}

/// `R₃`.
fn set_name(length: usize) -> String {
    format!("R{}", text::subscript(length))
}

impl Lengths {
    fn reaches(&self, length: usize, state: StateId) -> bool {
        self.reached[length].binary_search(&state).is_ok()
    }

    fn pumped(&self) -> Option<(StateId, [Vec<SymbolId>; 3])> {
        self.witness.as_ref()?.pumped()
    }

    /// How the set for a length comes about, and what it shows.
    fn account(&self, length: usize) -> String {
        let set =
            format!("{} = {}", set_name(length), self.automaton.set_name(&self.reached[length]));
        let origin = match length.checked_sub(1).map(set_name) {
            None => format!("The only word of length 0 is ε, which reaches {set}."),
            Some(shorter) if self.reached[length].is_empty() => {
                return format!(
                    "No symbol can be read from {shorter}, so {set}. No word of length {length} or more is accepted."
                );
            }
            Some(shorter) => format!("Reading one more symbol from {shorter} leads to {set}."),
        };
        let Some(state) = self.accepting_at(length) else {
            return format!(
                "{origin} It has no accepting state, so no word of length {length} is accepted."
            );
        };
        let verdict =
            if self.settles(length) { "and that is at least" } else { "but that is less than" };
        format!(
            "{origin} Since {} accepts, an accepted word has length {length}, {verdict} n = {}.",
            self.automaton.name(state),
            self.shortest()
        )
    }
}
