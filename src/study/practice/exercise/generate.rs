//! Endless exercises. Candidates are drawn from a seed until one is neither trivial nor tedious.
//!
//! Whether a candidate is kept depends only on its language, never on how an algorithm happens to
//! write its result, so a seed names the same exercise in every release.

use std::ops::RangeInclusive;

use super::property::Property;
use super::random::Random;
use super::{Difficulty, Exercise, Task, Topic};
use crate::algorithm::queries::Engine;
use crate::algorithm::{AlgorithmError, Options};
use crate::model::text::join;
use crate::model::{Alphabet, Automaton, AutomatonBuilder, Language, Regex};
use crate::study::queries::result_of;

/// Far more than any recipe needs.
const MOST_CANDIDATES: usize = 5_000;
const ALPHABETS: [&[char]; 4] = [&['a', 'b'], &['0', '1'], &['a', 'b'], &['a', 'b', 'c']];

/// All that it takes to make a generated exercise again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Recipe {
    pub(crate) topic: Topic,
    pub(crate) difficulty: Difficulty,
    pub(crate) seed: u32,
}

struct Candidate {
    task: Task,
    property: Option<String>,
    reference: Language,
    hint: String,
    /// How many states its complete minimal DFA should have.
    sizes: RangeInclusive<usize>,
}

impl Candidate {
    /// An exercise on a language that is shown.
    fn given(reference: Language, task: Task, sizes: RangeInclusive<usize>, hint: &str) -> Self {
        Self { task, property: None, reference, hint: hint.to_owned(), sizes }
    }

    /// The same on an automaton, if each of its states is of some use.
    fn on(automaton: Automaton, task: Task, sizes: RangeInclusive<usize>, hint: &str) -> Drawn {
        let is_trim = !automaton.useful().contains(&false);
        Ok(is_trim.then(|| Self::given(Language::Automaton(automaton), task, sizes, hint)))
    }
}

type Drawn = Result<Option<Candidate>, AlgorithmError>;

impl Recipe {
    pub(crate) fn id(self) -> String {
        format!("{}-{}-{}", self.topic.name().to_lowercase(), self.difficulty.name(), self.seed)
    }

    pub(crate) fn exercise(self, engine: Engine<'_>) -> Result<Exercise, AlgorithmError> {
        let Self { topic, difficulty, seed } = self;
        let random = Random::new(u64::from(seed) << 8 | (topic as u64) << 4 | difficulty as u64);
        let mut generator = Generator { random, difficulty, symbols: &[], engine };
        for _ in 0..MOST_CANDIDATES {
            let Some(Candidate { task, property, reference, hint, sizes }) =
                generator.draw(topic, seed)?
            else {
                continue;
            };
            if sizes.contains(&engine.minimal(&reference)?.state_count())
                && !engine.is_finite(&reference)?
            {
                let title = format!("{}, number {seed}", topic.name());
                return Ok(Exercise {
                    id: self.id(),
                    title,
                    topic,
                    difficulty,
                    task,
                    hint,
                    statement: task.statement(property.as_deref(), &reference),
                    given: property.is_none().then(|| reference.clone()),
                    reference,
                    explanation: String::new(),
                });
            }
        }
        Err(AlgorithmError::Needs("another seed"))
    }
}

struct Generator<'a> {
    random: Random,
    difficulty: Difficulty,
    symbols: &'static [char],
    engine: Engine<'a>,
}

impl Generator<'_> {
    fn draw(&mut self, topic: Topic, seed: u32) -> Drawn {
        // A given table of three columns is only more typing.
        let choices = if matches!(topic, Topic::Conversions | Topic::Minimization) { 2 } else { 4 };
        self.symbols = self.random.pick(&ALPHABETS[..choices]);
        match topic {
            Topic::Dfas => self.described(Task::Dfa, [3..=4, 4..=6, 7..=10]),
            Topic::Expressions => self.described(Task::Expression, [3..=5, 4..=6, 3..=5]),
            Topic::Grammars => self.described(Task::Grammar, [3..=4, 4..=5, 5..=7]),
            Topic::Nfas => self.pattern_search(),
            Topic::Minimization => self.redundant_dfa(),
            // By the seed, or the kind that is most often kept would crowd out the others.
            Topic::Conversions => match seed % 3 {
                0 => self.nfa_to_determinize(),
                1 => self.dfa_to_describe(),
                _ => self.expression_to_build(),
            },
            Topic::Closure | Topic::Decisions | Topic::Classes | Topic::NonRegularity => {
                Err(AlgorithmError::Needs("a topic that has generated exercises"))
            }
        }
    }

    fn regex(&self, expression: &str) -> Result<Language, AlgorithmError> {
        let alphabet = Alphabet::new(self.symbols.iter().map(char::to_string));
        let regex = Regex::parse(expression, None, &alphabet);
        regex
            .map(Language::Regex)
            .map_err(|_| AlgorithmError::Needs("an expression that can be read"))
    }

    fn combined(&self, name: &str, operands: &[Language]) -> Result<Language, AlgorithmError> {
        result_of(name, operands.to_vec(), Options::default(), self.engine).map(Language::Automaton)
    }

    /// One property, or two that both matter.
    fn described(&mut self, task: Task, sizes: [RangeInclusive<usize>; 3]) -> Drawn {
        let [first, second] = [(); 2].map(|()| {
            let size = 2 + self.random.below(2);
            Property::random(self.symbols, size, &mut self.random)
        });
        if first.memory == second.memory {
            return Ok(None);
        }
        let parts = [self.regex(&first.expression)?, self.regex(&second.expression)?];
        // Expressions have union, but neither intersection nor complement: those are the hard ones.
        let ways: &[&str] = match task {
            Task::Expression => self.difficulty.of([
                &["alone"],
                &["union"],
                &["complement", "intersection", "difference"],
            ]),
            _ => self.difficulty.of([
                &["alone", "complement"],
                &["union", "intersection"],
                &["union", "intersection", "difference"],
            ]),
        };
        let (way, one, other) = (self.random.pick(ways), &first.phrase, &second.phrase);
        let (property, reference) = match way {
            "alone" => (one.clone(), parts[0].clone()),
            "complement" => (format!("do not {one}"), self.combined(way, &parts[..1])?),
            "union" => (
                format!("{one}, or {other}, or both"),
                self.regex(&format!("{}|{}", first.expression, second.expression))?,
            ),
            "intersection" => (format!("{one}, and also {other}"), self.combined(way, &parts)?),
            _ => (format!("{one}, but do not {other}"), self.combined(way, &parts)?),
        };
        let mut memory = first.memory;
        if !matches!(way, "alone" | "complement") {
            for simpler in
                [parts[0].clone(), parts[1].clone(), self.combined("complement", &parts[1..])?]
            {
                if self.engine.equivalent(&reference, &simpler)?.holds {
                    return Ok(None);
                }
            }
            memory = format!("two things: {memory}; and {}", second.memory);
        }
        let hint = match (task, way) {
            (Task::Expression, "alone") => "Write what must be there from left to right, with a star for each stretch that is free or repeats.".to_owned(),
            (Task::Expression, "union") => "Write an expression for each condition alone, and join the two with |.".to_owned(),
            (Task::Expression, _) => format!("Sketch a DFA and eliminate its states. A state remembers {memory}."),
            (Task::Grammar, _) => format!("Use a variable as a DFA uses a state, to remember {memory}."),
            _ => format!("A state must remember {memory}."),
        };
        let sizes = sizes[self.difficulty as usize].clone();
        Ok(Some(Candidate { task, property: Some(property), reference, hint, sizes }))
    }

    /// Patterns with blanks, for which no DFA is as small as the NFA that guesses where they begin.
    fn pattern_search(&mut self) -> Drawn {
        let lengths: &[usize] = self.difficulty.of([&[3], &[4], &[3, 4]]);
        let cells = [self.symbols, &['_']].concat();
        let patterns: Vec<String> =
            lengths.iter().map(|&length| self.random.word(&cells, length)).collect();
        let is_at_end = !self.random.one_in(3);
        let is_loose =
            |pattern: &String| pattern.starts_with('_') || !is_at_end && pattern.ends_with('_');
        if patterns.iter().any(is_loose) || !patterns.concat().contains('_') {
            return Ok(None);
        }
        let states = 2 + lengths.iter().map(|length| length - 1).sum::<usize>();
        let mut moves = vec![(0, '_', 0)];
        moves.extend((!is_at_end).then_some((states - 1, '_', states - 1)));
        let mut fresh = 1..states - 1;
        for pattern in &patterns {
            let path: Vec<usize> = [0]
                .into_iter()
                .chain(fresh.by_ref().take(pattern.len() - 1))
                .chain([states - 1])
                .collect();
            moves.extend(
                path.windows(2).zip(pattern.chars()).map(|(pair, cell)| (pair[0], cell, pair[1])),
            );
        }
        let verb = if is_at_end { "end in" } else { "contain the substring" };
        Ok(Some(Candidate {
            task: Task::Nfa(states),
            property: Some(format!("{verb} {}, where _ stands for any one symbol", join(&patterns, " or "))),
            reference: Language::Automaton(self.automaton(states, |state| state == states - 1, &moves)),
            hint: "Stay in the start state on every symbol, and also guess that a pattern begins here. Patterns can share their last state.".to_owned(),
            sizes: states + 1..=usize::MAX,
        }))
    }

    /// States q0, q1, …, starting from q0. A move on `_` is one on each symbol.
    fn automaton(
        &self,
        states: usize,
        accepts: impl Fn(usize) -> bool,
        moves: &[(usize, char, usize)],
    ) -> Automaton {
        let mut builder = AutomatonBuilder::default();
        let ids: Vec<_> = (0..states).map(|state| builder.state(&format!("q{state}"))).collect();
        builder.start(ids[0]);
        (0..states)
            .filter(|&state| accepts(state))
            .for_each(|state| _ = builder.accept(ids[state]));
        for &symbol in self.symbols {
            builder.symbol(&symbol.to_string());
            for &(from, _, to) in
                moves.iter().filter(|&&(_, cell, _)| cell == symbol || cell == '_')
            {
                builder.transition(ids[from], &symbol.to_string(), ids[to]);
            }
        }
        builder.build()
    }

    /// A random accepting set, and for each state and symbol a number of moves from `fan_outs`.
    fn random_parts(
        &mut self,
        states: usize,
        fan_outs: &[usize],
    ) -> (Vec<bool>, Vec<(usize, char, usize)>) {
        let accepting = (0..states).map(|_| self.random.below(5) < 2).collect();
        let mut moves = Vec::new();
        for from in 0..states {
            for &symbol in self.symbols {
                let fan_out = self.random.pick(fan_outs);
                moves.extend((0..fan_out).map(|_| (from, symbol, self.random.below(states))));
            }
        }
        (accepting, moves)
    }

    /// A small DFA, some of whose states are then made in several copies.
    fn redundant_dfa(&mut self) -> Drawn {
        let (classes, states) = self.difficulty.of([(3, 4), (4, 6), (5, 8)]);
        let (accepting, core) = self.random_parts(classes, &[1]);
        let class_of: Vec<usize> = (0..states).map(|_| self.random.below(classes)).collect();
        if (0..classes).any(|class| !class_of.contains(&class)) {
            return Ok(None);
        }
        let mut moves = Vec::new();
        for (state, &class) in class_of.iter().enumerate() {
            for &(_, symbol, target) in core.iter().filter(|&&(from, ..)| from == class) {
                let copies: Vec<usize> =
                    (0..states).filter(|&copy| class_of[copy] == target).collect();
                moves.push((state, symbol, self.random.pick(&copies)));
            }
        }
        let hint = "Begin with two blocks, accepting and not. Split a block whenever a symbol takes its states into different blocks.";
        let dfa = self.automaton(states, |state| accepting[class_of[state]], &moves);
        Candidate::on(dfa, Task::MinimalDfa, classes..=classes, hint)
    }

    fn nfa_to_determinize(&mut self) -> Drawn {
        let (states, least) = self.difficulty.of([(3, 3), (3, 5), (4, 7)]);
        let (accepting, moves) = self.random_parts(states, &[0, 1, 1, 2]);
        let nfa = self.automaton(states, |state| accepting[state], &moves);
        if nfa.kind().is_deterministic() {
            return Ok(None);
        }
        let hint = "A state of the DFA is a set of states of the NFA. Begin with {q0}, and add only the sets that you reach.";
        Candidate::on(nfa, Task::Dfa, least..=least + 1, hint)
    }

    fn dfa_to_describe(&mut self) -> Drawn {
        let states = self.difficulty.of([2, 3, 4]);
        let (accepting, moves) = self.random_parts(states, &[1]);
        let hint = "Remove one state at a time. Each path through it becomes an edge: the way in, its loop starred, the way out.";
        let dfa = self.automaton(states, |state| accepting[state], &moves);
        Candidate::on(dfa, Task::Expression, states..=states, hint)
    }

    fn expression_to_build(&mut self) -> Drawn {
        let (factors, least) = self.difficulty.of([(2, 3), (3, 5), (3, 7)]);
        let mut expression = String::new();
        for _ in 0..factors {
            let [one, other] = [(); 2].map(|()| {
                let length = 1 + self.random.below(2);
                self.random.word(self.symbols, length)
            });
            expression += &match self.random.below(4) {
                0 if one != other => format!("({one}|{other})"),
                1 if one != other => format!("({one}|{other})*"),
                2 if one.len() > 1 => format!("({one})*"),
                2 => format!("{one}*"),
                _ => one,
            };
        }
        let hint = "Let a state be the set of places in the expression that the word so far can have reached.";
        Ok(Some(Candidate::given(self.regex(&expression)?, Task::Dfa, least..=least + 1, hint)))
    }
}
