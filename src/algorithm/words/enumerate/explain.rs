//! The words and pictures of listing, counting and ranking.

use num_bigint::BigUint;

use super::{Enumeration, Step, Wanted, agreeing, words};
use crate::algorithm::prelude::*;

impl Explain for Enumeration {
    fn pseudocode(&self) -> &'static [&'static str] {
        match self.wanted {
            Wanted::Counts(_) => &[
                "for each length 0, 1, 2, …",
                "  count the words to each state",
                "  add up the accepting states",
            ],
            Wanted::Words(_) => &[
                "set the dead ends aside",
                "for each length 0, 1, 2, …",
                "  count the words to each state",
                "  spell the least accepted one",
                "  raise the last symbol that can be",
            ],
            Wanted::Rank(_) => &[
                "for each length up to that of w",
                "  count the words to each state",
                "for each symbol of w",
                "  count the words that sort earlier",
                "rank ← shorter + earlier + 1",
            ],
        }
    }

    fn phase(&self, step: &Step) -> Phase {
        match step {
            Step::FindDeadEnds => Phase::named("dead-ends"),
            Step::Count { .. } | Step::List { .. } => {
                Phase::numbered("length", self.word_counts.layers.len() - 1)
            }
            Step::Pass(_) => Phase::named("rank"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        match at {
            At::Start => Narration::aside(
                "Shortlex order puts shorter words first, and words of one length in dictionary order. A word has one path through a DFA, so counting paths counts words.",
            ),
            At::After(Step::FindDeadEnds) => {
                let automaton = self.word_counts.dfa.nfa();
                let mut useless =
                    automaton.states().filter(|&state| self.is_useless(state)).peekable();
                Narration::at(0, match useless.peek() {
                    None => "Every state lies on a path from the start to acceptance, so there is no dead end to avoid.".to_owned(),
                    Some(_) => format!(
                        "No accepted word passes through {}, so words that go there are not followed.",
                        text::or(useless.map(|state| automaton.name(state)))
                    ),
                })
            }
            At::After(&Step::Count { length }) => Narration::at(
                1 + usize::from(matches!(self.wanted, Wanted::Words(_))),
                self.counting(length),
            ),
            At::After(&Step::List { kept }) => self.listing(kept),
            At::After(&Step::Pass(symbol)) => {
                let read: Vec<SymbolId> = self.path.iter().map(|&(symbol, _)| symbol).collect();
                let origin = match read.len() {
                    1 => String::new(),
                    _ => format!(
                        "Each one begins with a word that the last step counted, or differs only in having a last symbol before {}. ",
                        self.word_counts.dfa.alphabet().quote_label(Some(symbol))
                    ),
                };
                Narration::at(
                    3,
                    format!(
                        "Count the words of length {} that come before {}. {origin}{}.",
                        read.len(),
                        self.quote(&read),
                        match &self.earlier[..] {
                            [] => "The automaton can read no such word".to_owned(),
                            earlier => format!("Of these words, {}", self.destinations(earlier)),
                        },
                    ),
                )
            }
            At::End => self.conclusion(),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (dfa, step) = (&self.word_counts.dfa, at.step());
        let is_on_path = matches!(step, Some(Step::List { .. } | Step::Pass(_)));
        let ends = if is_on_path { dfa.members(self.state()) } else { Vec::new() };
        let focus = ends.first().copied();
        let automaton = AutomatonView::new(Side::First, dfa.nfa())
            .states(move |q| {
                Tone::Active.when(ends.contains(&q)).or(Tone::Muted.when(self.is_useless(q)))
            })
            .focus(focus);
        let (lengths, is_counting) =
            (self.word_counts.layers.len(), matches!(step, Some(Step::Count { .. })));
        let counts =
            Table::new(["length", "accepted", "words by state"], lengths, move |length, column| {
                let (tally, accepted) = &self.word_counts.layers[length];
                let text = match column {
                    0 => length.to_string(),
                    1 => accepted.to_string(),
                    _ => self.by_state(tally),
                };
                Span::new(text, Tone::New.when(is_counting && length + 1 == lengths))
                    .about(Target::Cell(length, 0))
                    .into()
            });
        let mut panels = vec![
            Panel::new("transitions", automaton).optional(),
            Panel::new("counts", counts.focus(lengths.checked_sub(1).map(|last| (last, 0)))),
        ];
        match &self.wanted {
            Wanted::Counts(_) => {}
            Wanted::Words(_) => {
                let last = self.words.len().checked_sub(1);
                let list = List::new(self.words.len(), move |row| {
                    let word = Span::new(
                        self.spell(&self.words[row]),
                        Tone::New.when(is_on_path && Some(row) == last),
                    );
                    (Span::muted(format!("{:>2}. ", row + 1)) + word).about(Target::Item(row))
                });
                panels.push(Panel::new("words", list.focus(last)));
            }
            Wanted::Rank(word) => {
                let track = Track::new(word.len(), |position| {
                    dfa.alphabet().label(Some(word[position])).into()
                });
                panels.push(Panel::new("tape", Tape { tracks: vec![track.head(self.path.len())] }));
            }
        }
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::Cell(length, _) => {
                (length < self.word_counts.layers.len()).then(|| self.counting(length))
            }
            Target::Item(row) => Some(format!(
                "{} has rank {}: it comes after {} in shortlex order.",
                self.quote(self.words.get(row)?),
                row + 1,
                count(row, "accepted word")
            )),
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        match *step {
            Step::Count { length } => target == Target::Cell(length, 0),
            Step::List { .. } => target == Target::Item(self.words.len() - 1),
            Step::FindDeadEnds | Step::Pass(_) => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        match *step {
            Step::Count { length } => Some(Question::new(
                "count",
                format!("How many words of length {length} are accepted?"),
                "Count the words that lead to each state, from the counts for one symbol less. Then add up the counts of the accepting states.",
                Answer::Number(self.of_length(length).to_string()),
            )),
            Step::List { .. } => {
                let alphabet = self.word_counts.dfa.alphabet().clone();
                let example = alphabet.word(self.words.last()?);
                let next = example.clone();
                let judge = std::sync::Arc::new(move |word: &_| {
                    (*word == next).then_some(()).ok_or_else(|| {
                        format!("{word} is not the least accepted word that is still to be listed")
                    })
                });
                Some(Question::new(
                    "word-of-rank",
                    format!("Which accepted word has rank {}?", self.words.len()),
                    "Shorter words come first, and those of one length are in dictionary order.",
                    Answer::Word { example, alphabet, judge },
                ))
            }
            Step::FindDeadEnds | Step::Pass(_) => None,
        }
    }
}

impl Enumeration {
    fn spell(&self, word: &[SymbolId]) -> String {
        self.word_counts.dfa.alphabet().spell(word)
    }

    fn quote(&self, word: &[SymbolId]) -> String {
        self.word_counts.dfa.alphabet().quote_word(word)
    }

    /// `2 lead to q0 and 1 leads to q1`.
    fn destinations(&self, tally: &[(StateId, BigUint)]) -> String {
        and(tally.iter().map(|(state, n)| {
            format!(
                "{n} {} to {}",
                agreeing(n, "leads", "lead"),
                self.word_counts.dfa.spell(*state)
            )
        }))
    }

    fn is_useless(&self, state: StateId) -> bool {
        self.word_counts.is_useful.as_ref().is_some_and(|is_useful| !is_useful[state])
    }

    /// `2 to q0, 1 to q1`.
    fn by_state(&self, tally: &[(StateId, BigUint)]) -> String {
        match tally {
            [] => "none".to_owned(),
            _ => text::join(
                tally
                    .iter()
                    .map(|(state, n)| format!("{n} to {}", self.word_counts.dfa.spell(*state))),
                ", ",
            ),
        }
    }

    fn counting(&self, length: usize) -> String {
        let (dfa, (tally, accepted)) = (&self.word_counts.dfa, &self.word_counts.layers[length]);
        let accepting = tally.iter().map(|&(state, _)| state).filter(|&q| dfa.is_accepting(q));
        let accepting: Vec<StateId> = accepting.collect();
        let verdict = match (length, tally.first(), accepting.len()) {
            (0, None, _) => {
                return "Even the start state is a dead end, so no word is accepted.".to_owned();
            }
            (_, None, _) => {
                return format!(
                    "Every word of length {length} runs into a dead end, so no word of this length or more is accepted."
                );
            }
            (0, Some(&(start, _)), accepts) => {
                return format!(
                    "The only word of length 0 is ε. It stays in {}, so it is {}.",
                    dfa.spell(start),
                    if accepts > 0 { "accepted" } else { "rejected" }
                );
            }
            (_, _, 0) => "No word of this length leads to an accepting state".to_owned(),
            (_, _, states) => format!(
                "Since {} {}, the language has {} of this length",
                and(accepting.iter().map(|&state| dfa.spell(state))),
                agree(states, "accepts", "accept"),
                words(accepted)
            ),
        };
        format!(
            "Add a symbol to each word of length {}, and follow its move. Of the words of length {length}, {}. {verdict}.",
            length - 1,
            self.destinations(tally)
        )
    }

    fn listing(&self, kept: Option<usize>) -> Narration {
        let rank = self.words.len();
        let (word, label) = (&self.words[rank - 1], |symbol| {
            self.word_counts.dfa.alphabet().quote_label(Some(symbol))
        });
        let spelt = self.quote(word);
        let Some(kept) = kept else {
            return Narration::at(
                3,
                match word.len() {
                    0 => "No word comes before ε, so it has rank 1.".to_owned(),
                    length => format!(
                        "For the first word of length {length}, take at each position the least symbol that can still lead to acceptance. That spells {spelt}, with rank {rank}."
                    ),
                },
            );
        };
        let before = &self.words[rank - 2];
        let rest = if kept + 1 < word.len() {
            ", and each symbol after it is the least that can lead to acceptance"
        } else {
            ""
        };
        Narration::at(
            4,
            format!(
                "In {}, position {} is the last where a later symbol can still lead to acceptance. There {} becomes {}{rest}. So {spelt} has rank {rank}.",
                self.quote(before),
                kept + 1,
                label(before[kept]),
                label(word[kept]),
            ),
        )
    }

    fn conclusion(&self) -> Narration {
        let listed = count(self.words.len(), "word");
        match &self.wanted {
            Wanted::Words(_) if self.word_counts.is_exhausted() && self.words.is_empty() => {
                Narration::aside("There is no word to list: the language is empty.")
            }
            Wanted::Words(_) if self.word_counts.is_exhausted() => Narration::aside(format!(
                "The list is complete: the language has exactly {listed}."
            )),
            Wanted::Words(_) => Narration::aside(format!(
                "That makes {listed}, as asked. Any other accepted word comes later in shortlex order."
            )),
            &Wanted::Counts(longest) => Narration::aside(format!(
                "In all, the language has {} of length {longest} or less.",
                words(&(0..=longest).map(|length| self.of_length(length)).sum())
            )),
            Wanted::Rank(word) => {
                let ([shorter, as_long], word) = (self.predecessors(), self.quote(word));
                let before = format!(
                    "The language has {} shorter than {word}, and {} of the same length that {} before it",
                    words(&shorter),
                    words(&as_long),
                    agreeing(&as_long, "comes", "come")
                );
                Narration::at(
                    4,
                    if self.word_counts.dfa.is_accepting(self.state()) {
                        format!(
                            "{before}. So its rank is {shorter} + {as_long} + 1 = {}.",
                            &shorter + &as_long + 1u8
                        )
                    } else {
                        format!("{before}. But {word} is rejected, so it has no rank.")
                    },
                )
            }
        }
    }
}
