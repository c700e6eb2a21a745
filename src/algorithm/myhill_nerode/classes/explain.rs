//! The words and pictures of sorting words into classes.

use super::{Classes, Extension, FIRST, Step};
use crate::algorithm::prelude::*;
use crate::model::BlockId;

/// Past this many states, the words that complete a class are found only when it is inspected.
const MOST_STATES_FOR_SETS: usize = 200;

impl Explain for Classes {
    fn pseudocode(&self) -> &'static [&'static str] {
        macro_rules! pseudocode {
            ($word:literal, $test:literal) => {
                &[
                    "ε founds the first class",
                    "for each class [u] and symbol a",
                    concat!("  look for a ", $test, " that tells"),
                    concat!("    ", $word, " from each class"),
                    concat!("  if there is: ", $word, " founds a class"),
                    "  otherwise it joins that class",
                    "the classes are the DFA's states",
                ]
            };
        }
        self.either(pseudocode!("ua", "suffix"), pseudocode!("au", "prefix"))
    }

    fn phase(&self, step: &Step) -> Phase {
        match *step {
            Step::Begin => Phase::numbered("length", 0),
            Step::Separate((from, _), _) | Step::Found((from, _), _) | Step::Join((from, _), _) => {
                Phase::numbered("length", self.classes[from].length + 1)
            }
            Step::Place(_) | Step::Compare => Phase::named("your-words"),
        }
    }

    fn narrate(&self, at: At<'_, Step>) -> Narration {
        let test = self.test_noun();
        match at {
            At::Start => Narration::aside(format!(
                "Two {}es are equivalent if every {test} completes both or neither: {}. Sort words into classes, shortest first.",
                self.either("prefix", "suffix"),
                self.either("they have the same remainder", "the same words may come before them")
            )),
            At::After(Step::Begin) => Narration::at(
                0,
                format!(
                    "The shortest word is ε, so it founds the first class, {}. {} is the language itself.",
                    self.name(FIRST),
                    self.either("Its remainder", "What may come before it")
                ),
            ),
            At::After(&Step::Separate(word, twin)) => {
                let (word, other, newest) =
                    (self.extension(word), self.shortest(twin), self.newest_test());
                Narration::at(
                    2,
                    format!(
                        "{} agrees with {} on every {test} so far, but {}. So add the {test} {} to the table.",
                        self.quote(&word),
                        self.quote(&other),
                        self.contrast([&word, &other], newest),
                        self.quote(newest)
                    ),
                )
            }
            At::After(&Step::Found(word, class)) => Narration::at(
                4,
                format!(
                    "{} founds the class {}, since a {test} tells it from each earlier class. It is separated {}.",
                    self.quote(&self.extension(word)),
                    self.name(class),
                    self.separations(class, class.index())
                ),
            ),
            At::After(&Step::Join(word, class)) => Narration::at(5, self.joining(word, class)),
            At::After(&Step::Place(asked)) => Narration::at(
                6,
                format!(
                    "Reading {}{} through the classes ends in {}, so that is its class.",
                    self.quote(&self.asked[asked]),
                    self.either("", " from right to left"),
                    self.name(self.placed[asked])
                ),
            ),
            At::After(Step::Compare) => Narration::aside(match &self.separator {
                Some(Some(separator)) => format!(
                    "The classes differ. The shortest {test} that tells them apart is {}.",
                    self.quote(separator)
                ),
                _ => format!(
                    "The class is the same, so every {test} completes both words or neither."
                ),
            }),
            At::End => self.conclusion(),
        }
    }

    fn panels<'a>(&'a self, at: At<'a, Step>) -> Vec<Panel<'a>> {
        let (word, class) = match at.step() {
            Some(Step::Begin) => (None, Some(FIRST)),
            Some(&Step::Separate(_, twin)) => (None, Some(twin)),
            Some(&(Step::Found(word, class) | Step::Join(word, class))) => {
                (Some(word), Some(class))
            }
            Some(&Step::Place(asked)) => (None, Some(self.placed[asked])),
            Some(Step::Compare) | None => (None, None),
        };
        let is_new = matches!(at.step(), Some(Step::Begin | Step::Found(..)));
        let tone = move |other| Tone::New.when(is_new).or(Tone::Active).when(Some(other) == class);
        let standard = AutomatonView::new(Side::Result, self)
            .states(tone)
            .moves(move |t| Tone::New.when(word.is_some() && Some(t.from).zip(t.label) == word))
            .colours(|class| Some(colour(class)))
            .focus(word.map(|(from, _)| from).or(class));
        // The suffixes matter while the classes are being found, and the DFA once they all are.
        let mut tests = Panel::new("tests", self.test_table(at, tone, class))
            .titled(self.either("Separating suffixes", "Separating prefixes"));
        let mut standard =
            Panel::new("dfa", standard).titled(self.either("Standard DFA", "Right-to-left DFA"));
        tests.is_optional = at.is_end() || !self.placed.is_empty();
        standard.is_optional = !tests.is_optional;
        let mut panels = vec![Panel::new("classes", self.buckets(tone, class)), tests, standard];
        if let (Some(Some(test)), [u, v]) = (&self.separator, &self.asked[..]) {
            panels.push(Panel::new("tape", Tape::of([self.run(u, test), self.run(v, test)])));
        }
        panels
    }

    fn describe(&self, target: Target) -> Option<String> {
        match target {
            Target::State(_, class) => self.describe(Target::Block(colour(class))),
            Target::Block(block) => {
                let class = StateId::new(block.index());
                let others = match self.state_count() {
                    1 => String::new(),
                    classes => format!(" It is separated {}.", self.separations(class, classes)),
                };
                Some(format!(
                    "The set of words that may {} {}, or any other member of {}, is {}.{others}",
                    self.either("follow", "come before"),
                    self.quote(&self.shortest(class)),
                    self.name(class),
                    self.completions(class)
                ))
            }
            Target::Move(_, from, Some(symbol)) => {
                let class = self.table[self.place((from, symbol))]?;
                Some(format!(
                    "{} is in the class {}.",
                    self.quote(&self.extension((from, symbol))),
                    self.name(class)
                ))
            }
            Target::Cell(class, test) => {
                let run = self.run(&self.shortest(StateId::new(class)), self.tests.get(test)?);
                let not = if run.accepted { "" } else { "not " };
                Some(format!("{} is {not}in the language.", run.origin))
            }
            _ => None,
        }
    }

    fn fills(&self, step: &Step, target: Target) -> bool {
        let founds = |class: StateId| match target {
            Target::Cell(row, _) => row == class.index(),
            _ => {
                [Target::State(Side::Result, class), Target::Block(colour(class))].contains(&target)
            }
        };
        let files = |(from, symbol)| target == Target::Move(Side::Result, from, Some(symbol));
        match *step {
            Step::Begin => founds(FIRST),
            Step::Separate(..) => {
                matches!(target, Target::Cell(_, test) if test + 1 == self.tests.len())
            }
            Step::Found(word, class) => founds(class) || files(word),
            Step::Join(word, _) => files(word),
            Step::Place(_) | Step::Compare => false,
        }
    }

    fn question(&self, step: &Step) -> Option<Question> {
        let (word, home, known) = match *step {
            Step::Separate(word, _) => (self.extension(word), None, self.state_count()),
            // A word that has just been given a test of its own was asked about then.
            Step::Found(word, class) if class.index() > self.classes_at_last_test => {
                (self.extension(word), None, class.index())
            }
            Step::Join(word, class) => (self.extension(word), Some(class), self.state_count()),
            Step::Place(asked) => {
                (self.asked[asked].clone(), Some(self.placed[asked]), self.state_count())
            }
            Step::Begin | Step::Found(..) | Step::Compare => return None,
        };
        if known > Question::MOST_CANDIDATES {
            return None;
        }
        let row = Vec::from_iter(self.tests.iter().map(|test| self.run(&word, test).accepted));
        let same = format!(
            "no {} separates it from {}",
            self.test_noun(),
            self.name(home.unwrap_or(FIRST))
        );
        let candidate = |class: StateId| {
            let test =
                self.classes[class].row.iter().zip(&row).position(|(theirs, ours)| theirs != ours);
            let reason = test.map_or(same.clone(), |test| {
                self.contrast([&word, &self.shortest(class)], &self.tests[test])
            });
            Candidate { name: self.name(class), belongs: Some(class) == home, reason }
        };
        let reason = if home.is_some() {
            same.clone()
        } else {
            format!("some {} separates it from each class", self.test_noun())
        };
        let fresh = Candidate { name: "new".to_owned(), belongs: home.is_none(), reason };
        Some(Question::new(
            "class",
            format!("Which class does {} belong to, or is it new?", self.quote(&word)),
            format!(
                "Think what may {} it, and compare that with each class.",
                self.either("follow", "come before")
            ),
            Answer::Choice(StateId::all(known).map(candidate).chain([fresh]).collect()),
        ))
    }
}

fn colour(class: StateId) -> BlockId {
    BlockId::new(class.index())
}

impl Classes {
    fn newest_test(&self) -> &[SymbolId] {
        self.tests.last().map_or(&[], |test| test)
    }

    /// `from [ε] by b and from [a] by ε`: what separates a class from each of the first few.
    fn separations(&self, class: StateId, classes: usize) -> String {
        and(StateId::all(classes).filter_map(|other| {
            let test = self.quote(self.difference(class, other)?);
            Some(format!("from {} by {test}", self.name(other)))
        }))
    }

    fn joining(&self, word @ (from, symbol): Extension, class: StateId) -> String {
        format!(
            "No {} separates {} from {}, so it joins {}. In the DFA, {} goes there on {}.",
            self.test_noun(),
            self.quote(&self.extension(word)),
            self.quote(&self.shortest(class)),
            self.name(class),
            self.name(from),
            self.alphabet().quote_label(Some(symbol))
        )
    }

    fn conclusion(&self) -> Narration {
        if let (Some(separator), [u, v]) = (&self.separator, &self.asked[..]) {
            let both = and([u, v].map(|word| self.quote(word)));
            return Narration::aside(match separator {
                Some(test) => {
                    format!("{both} are not equivalent: {}.", self.contrast([u, v], test))
                }
                None => format!(
                    "{both} are equivalent: both are in the class {}.",
                    self.name(self.placed[0])
                ),
            });
        }
        let names = and(StateId::all(self.state_count()).map(|class| self.name(class)));
        let result = self.either(
            agree(
                self.state_count(),
                "It is the only state of the standard DFA.",
                "They are the states of the standard DFA, and no complete DFA has fewer.",
            ),
            "This DFA reads from right to left; the result has its arrows turned round.",
        );
        Narration::at(
            6,
            format!(
                "No longer word makes a new class, which leaves {}: {names}. {result}",
                count(self.state_count(), "class")
            ),
        )
    }

    /// Each class with the words sorted into it, and what completes them.
    fn buckets<'a>(
        &'a self,
        tone: impl Fn(StateId) -> Tone + 'a,
        focus: Option<StateId>,
    ) -> Table<'a> {
        let set = (self.dfa.state_count() <= MOST_STATES_FOR_SETS)
            .then(|| self.either("remainder", "may come before"));
        let cell = move |row, column| {
            let class = StateId::new(row);
            let span = match column {
                0 => Span::new(
                    text::join(self.members(class).iter().map(|word| self.spell(word)), ", "),
                    tone(class),
                )
                .in_block(colour(class)),
                _ => Span::plain(self.completions(class)),
            };
            span.about(Target::Block(colour(class))).into()
        };
        Table::new(std::iter::once("members").chain(set), self.state_count(), cell)
            .focus(focus.map(|class| (class.index(), 0)))
    }

    /// Whether each test completes each class, and the word that needed the newest test.
    fn test_table<'a>(
        &'a self,
        at: At<'a, Step>,
        tone: impl Fn(StateId) -> Tone + 'a,
        focus: Option<StateId>,
    ) -> Table<'a> {
        let (known, tests) = (self.state_count(), self.tests.len());
        let (pending, focus) = match at.step() {
            Some(&Step::Separate(word, _)) => (Some(self.extension(word)), Some((known, tests))),
            _ => (None, focus.map(|class| (class.index(), 0))),
        };
        let rows = known + usize::from(pending.is_some());
        let cell = move |row: usize, column: usize| {
            let (class, word) = (StateId::new(row), pending.as_deref().unwrap_or_default());
            let is_new =
                pending.is_some() && column == tests && (row == known || tone(class).is_lit());
            let verdict = |accepted: bool| {
                let tone = Tone::New.when(is_new).or(Tone::Muted.when(!accepted));
                Span::new(if accepted { "yes" } else { "no" }, tone)
            };
            Line::from(match (self.classes.get(row), column.checked_sub(1)) {
                (Some(_), None) => Span::new(self.name(class), tone(class))
                    .in_block(colour(class))
                    .about(Target::Block(colour(class))),
                (Some(known), Some(test)) => {
                    verdict(known.row[test]).about(Target::Cell(row, test))
                }
                (None, None) => Span::new(self.spell(word), Tone::Active),
                (None, Some(test)) => verdict(self.run(word, &self.tests[test]).accepted),
            })
        };
        let header = |column: usize| match column.checked_sub(1) {
            Some(test) => self.spell(&self.tests[test]).into(),
            None => Line::default(),
        };
        Table::grid(rows, tests + 1, header, cell).focus(focus)
    }
}
