//! The library as an outside program sees it.

use nerode::algorithm::eliminate::Elimination;
use nerode::algorithm::epsilon_closure::EpsilonClosures;
use nerode::algorithm::hopcroft::{self, Hopcroft};
use nerode::algorithm::moore::Moore;
use nerode::algorithm::simulation::{self, Simulation};
use nerode::algorithm::subset::Subset;
use nerode::algorithm::thompson::Thompson;
use nerode::algorithm::{self, AlgorithmError, Options, Outcome, Run, Watch};
use nerode::format::{self, Format, ReadOptions, WriteOptions};
use nerode::model::{
    Alphabet, Automaton, AutomatonBuilder, Dfa, Expr, Language, LimitError, Limits, Regex,
    StateGraph, Word,
};
use nerode::petgraph::{algo, visit};
use nerode::scene::{Side, Target};
use nerode::timeline::Timeline;

fn regex(text: &str) -> Regex {
    Regex::parse(text, None, &Alphabet::default()).unwrap()
}

/// The words that end in ab.
fn nfa() -> Automaton {
    let moves =
        [("s", "", "p"), ("p", "a", "p"), ("p", "b", "p"), ("p", "a", "q"), ("q", "b", "r")];
    Automaton::from_transitions("s", moves, ["r"])
}

fn applied(name: &str, operand: Language) -> Result<Outcome, AlgorithmError> {
    algorithm::apply(algorithm::find(name)?, vec![operand], Options::default())
}

/// Every method of every algorithm that will start on this operand.
fn runs(operand: &Language) -> impl Iterator<Item = Run> {
    let methods =
        algorithm::catalogue().iter().flat_map(|e| e.methods().iter().map(move |m| (*e, m)));
    methods.filter_map(|(entry, method)| {
        let mut options = Options::default();
        (options.words, options.map) = (vec!["ab".to_owned()], Some("a=b,b=".to_owned()));
        (options.method, options.n) = (Some(method.name().to_owned()), Some(2));
        options.limits = Limits::with_max_states(5_000);
        Run::start(entry, vec![operand.clone(); entry.operands()], options).ok()
    })
}

#[test]
fn an_automaton_runs_words_and_tells_its_moves() {
    let nfa = nfa();
    let [s, p, q] = ["s", "p", "q"].map(|name| nfa.state_named(name).unwrap());
    assert_eq!(["bab", "ba", "", "xab"].map(|word| nfa.accepts(word)), [true, false, false, false]);
    assert_eq!(nfa.run(&Word::parse("ba", nfa.alphabet())), [p, q]);
    assert_eq!(Vec::from_iter(nfa.targets(p, nfa.alphabet().id("a"))), [p, q]);
    assert_eq!(nfa.epsilon_closure(&[s]), [s, p]);
    let one_move = |symbol| Automaton::from_transitions("p", [("p", symbol, "q")], ["q"]);
    assert_eq!(one_move("ε"), one_move(""));
    assert!(one_move(r"\ε").accepts(r"\ε") && !one_move(r"\ε").accepts(""));
    assert_eq!(
        Dfa::try_from(&nfa).unwrap_err().to_string(),
        "this is not a complete DFA: s has an ε-move"
    );
}

#[test]
fn petgraph_takes_an_automaton_as_it_is_or_converted() {
    let nfa = nfa();
    let [s, r] = ["s", "r"].map(|name| nfa.state_named(name).unwrap());
    assert_eq!(algo::dijkstra(&nfa, s, None, |t| usize::from(t.label.is_some()))[&r], 2);
    assert_eq!((algo::tarjan_scc(&nfa).len(), algo::kosaraju_scc(&nfa).len()), (4, 4));
    assert!(algo::is_cyclic_directed(&nfa) && !algo::has_path_connecting(&nfa, r, s, None));
    assert!(algo::has_path_connecting(visit::Reversed(&nfa), r, s, None));
    let to_end = algo::dijkstra(visit::Reversed(&nfa), r, None, |_| 1);
    assert_eq!((to_end[&s], to_end.len()), (3, 4));
    let chain =
        |middle| Automaton::from_transitions("1", [("1", "a", "2"), (middle, "a", "3")], []);
    assert!(algo::is_isomorphic(&nfa, &nfa) && !algo::is_isomorphic(&chain("1"), &chain("2")));
    let mut graph = StateGraph::from(&nfa);
    assert_eq!(Automaton::from(&graph), nfa);
    graph.retain_edges(|graph, edge| graph[edge].as_deref() != Some("b"));
    assert!(!Automaton::from(&graph).accepts("ab"));
}

#[test]
fn the_typed_iterators_agree_with_the_catalogue() {
    let (given, limits) = (regex("(a|b)*abb"), Limits::default());
    let nfa = Thompson::new(&given).unwrap().finish();
    assert_eq!(applied("thompson", Language::Regex(given)), Ok(nfa.clone().into()));
    let dfa = Subset::new(nfa.clone()).finish(limits).unwrap();
    assert_eq!(
        applied("subset", Language::Automaton(nfa.clone())),
        Ok(Automaton::from(dfa.clone()).into())
    );
    let minimal = Automaton::from(Moore::new(dfa.clone()).finish());
    assert_eq!(applied("minimize", Language::Automaton(nfa)), Ok(minimal.clone().into()));

    let mut hopcroft = Hopcroft::new(dfa);
    assert!(hopcroft.blocks().is_empty());
    let splits = hopcroft.by_ref().filter(|step| matches!(step, hopcroft::Step::Split(_))).count();
    assert_eq!((splits, hopcroft.blocks().len()), (2, 4));
    assert_eq!(Automaton::from(hopcroft.finish()), minimal);

    let found = Elimination::new(minimal.clone()).unwrap().finish(limits).unwrap();
    assert_eq!(
        applied("eliminate", Language::Automaton(minimal)),
        Ok(Outcome::Language(Language::Regex(found)))
    );
}

#[test]
fn a_typed_iterator_shows_its_state_between_steps() {
    let nfa = nfa();
    let [s, p] = ["s", "p"].map(|name| nfa.state_named(name).unwrap());
    let mut run = Simulation::new(nfa.clone(), Word::parse("ab", nfa.alphabet()));
    assert_eq!((run.next(), run.states()), (Some(simulation::Step::Begin), vec![s]));
    assert_eq!((run.next(), run.states()), (Some(simulation::Step::Close), vec![s, p]));
    assert!(run.finish());
    let mut closures = EpsilonClosures::new(nfa);
    closures.nth(2);
    assert_eq!((closures.closure(s), closures.closure(p)), (Some(vec![s, p]), None));
}

#[test]
fn the_steps_are_enough_to_build_the_result() {
    let mut thompson = Thompson::new(&regex("(a|b)*abb")).unwrap();
    let mut added = Vec::new();
    while thompson.next().is_some() {
        added.extend_from_slice(thompson.added());
    }
    added.sort();
    assert_eq!(added, Vec::from_iter(thompson.finish().transitions()));

    let moves =
        [("p", "a", "q"), ("q", "a", "r"), ("r", "a", "s"), ("s", "a", "r"), ("x", "a", "x")];
    let given = Automaton::from_transitions("p", moves, ["p", "r", "s"]);
    let dfa = Dfa::try_from(&given).unwrap();
    let (mut moore, mut hopcroft) = (Moore::new(dfa.clone()), Hopcroft::new(dfa));
    assert_eq!(moore.merged(given.starts()[0]), None);
    assert!(moore.by_ref().count() > 0 && hopcroft.by_ref().count() > 0);
    for (state, merged) in given.states().zip([Some(0), Some(1), Some(2), Some(2), None]) {
        assert_eq!(moore.merged(state).map(|it| it.index()), merged);
        assert_eq!(hopcroft.merged(state), moore.merged(state));
    }
}

#[test]
fn a_foreign_id_or_an_unfinished_automaton_is_no_panic() {
    let (nfa, large) = (nfa(), Thompson::new(&regex("abcdef")).unwrap().finish());
    let foreign = large.states().next_back().unwrap();
    assert!(nfa.name(foreign).is_empty() && !nfa.is_accepting(foreign));
    assert_eq!(nfa.transitions_from(foreign).count(), 0);
    assert_eq!(Subset::new(nfa.clone()).members(foreign), None);
    assert_eq!(EpsilonClosures::new(nfa).closure(foreign), None);
    let mut builder = AutomatonBuilder::default();
    builder.start(foreign).accept(foreign).transition(foreign, "a", foreign);
    assert!(builder.build().accepts("aa"));

    let empty = AutomatonBuilder::default().build();
    assert!(!Simulation::new(empty.clone(), Word::default()).finish());
    assert!(
        !Automaton::from(Subset::new(empty.clone()).finish(Limits::default()).unwrap()).accepts("")
    );
    assert_eq!(
        *Elimination::new(empty).unwrap().finish(Limits::default()).unwrap().expr(),
        Expr::empty()
    );
}

#[test]
fn every_run_iterates_rewinds_and_takes_any_target() {
    let large = Thompson::new(&regex("abcdefghijklmnopqrstuvwxyz")).unwrap().finish();
    let states = [0, 1, 3, 51].map(|index| large.states().nth(index).unwrap());
    let mut targets =
        vec![Target::Item(usize::MAX), Target::Cell(0, usize::MAX), Target::Cell(99, 0)];
    for (side, p) in [Side::First, Side::Second, Side::Result]
        .into_iter()
        .flat_map(|side| states.map(|p| (side, p)))
    {
        targets.extend([
            Target::State(side, p),
            Target::Pair(side, p, p),
            Target::Pair(side, states[1], p),
        ]);
        targets.extend([None, large.alphabet().id("z")].map(|label| Target::Move(side, p, label)));
    }
    let dfa = Subset::new(nfa()).finish(Limits::default()).unwrap();
    let mut names = Vec::new();
    for run in runs(&Language::Automaton(dfa.into())) {
        names.push(run.entry().name());
        let mut timeline = Timeline::new(run.clone());
        let steps = Vec::from_iter(run);
        assert!(steps.iter().map(|step| step.index()).eq(0..steps.len()));
        assert!(steps[steps.len() - 1].outcome().is_some());
        for step in steps.iter().rev().step_by(steps.len().div_ceil(6)) {
            timeline.seek(step.index());
            assert_eq!(timeline.run().scene().text, step.text());
            for &target in &targets {
                let is_foreign = matches!(target, Target::Item(_) | Target::Cell(..));
                assert!(
                    step.inspect(target, &Watch::default()).sentences.is_empty() || !is_foreign
                );
            }
            for panel in step.scene().panels {
                assert!(panel.lines(u16::MAX, 3, Some(usize::MAX)).len() <= 3);
                assert!(panel.targets(usize::MAX).is_empty());
            }
        }
    }
    names.dedup();
    assert_eq!(names.len(), algorithm::catalogue().len());
}

#[test]
fn another_thread_can_cancel() {
    let (subset, watch) = (algorithm::find("subset").unwrap(), Watch::default());
    let huge = vec![Language::Regex(regex("(a|b)*a(a|b){40}"))];
    std::thread::scope(|scope| {
        let work =
            scope.spawn(|| algorithm::apply_watched(subset, huge, Options::default(), &watch));
        while watch.steps() == 0 && !work.is_finished() {
            std::thread::yield_now();
        }
        watch.cancel();
        assert_eq!(work.join().unwrap(), Err(AlgorithmError::Cancelled));
    });
}

#[test]
fn no_error_names_a_flag() {
    let mut options = Options::default();
    options.method = Some("none".to_owned());
    let a = || Language::Regex(regex("a*"));
    let mut messages = Vec::from_iter(
        ["run", "homomorphism", "trie", "zzzzzz"]
            .map(|name| applied(name, a()).unwrap_err().to_string()),
    );
    messages.push(
        Run::start(algorithm::find("subset").unwrap(), vec![a()], options).unwrap_err().to_string(),
    );
    let limits =
        [LimitError::States(1), LimitError::Memory(1), LimitError::Work(1), LimitError::Picture];
    messages.extend(limits.map(|limit| limit.to_string()));
    messages.push(
        format::read(b"a+b", &ReadOptions::default())
            .map_or_else(|error| error.render(false), |_| String::new()),
    );
    let unknown = format::Source::Example("zz".to_owned()).load(&ReadOptions::default());
    messages.push(unknown.unwrap_err().render(false));
    assert_eq!(messages[0], "run needs Options::words");
    for message in messages {
        assert!(
            !message.contains(" --") && !message.starts_with("--") && !message.contains("`nerode"),
            "{message}"
        );
    }
}

#[test]
fn deep_input_fits_an_ordinary_stack() {
    let check = || {
        let deepest = (0..333).fold("a".to_owned(), |inner, _| format!("({inner}|b)*a"));
        let deepest = Language::Regex(regex(&deepest));
        for run in runs(&deepest).filter(|run| run.stage().name() == run.entry().name()) {
            for step in run.into_iter().take(1_500).step_by(700) {
                step.scene().panels.iter().for_each(|panel| drop(panel.lines(80, 4, None)));
            }
        }
        for format in [Format::Ron, Format::Regex, Format::Jff] {
            format::write(
                &deepest.clone().into(),
                format,
                &WriteOptions::default(),
                &mut Vec::new(),
            )
            .unwrap();
        }

        let too_deep = (0..100_000).fold(Expr::symbol("a"), |inner, _| inner.star());
        assert!(format!("{too_deep} {too_deep:?} {:?}", too_deep.shape()).contains("(("));
        let too_deep = Regex::new(too_deep, &Alphabet::default());
        assert_eq!(Thompson::new(&too_deep).err(), Some(LimitError::Nesting.into()));
        assert_eq!(applied("minimize", Language::Regex(too_deep)), Err(LimitError::Nesting.into()));

        for (before, open) in
            [("", "("), ("Automaton(states: ", "["), ("{\"states\": ", "["), ("<structure>", "<a>")]
        {
            for depth in [999, 100_000] {
                let text = before.to_owned() + &open.repeat(depth);
                assert!(format::read(text.as_bytes(), &ReadOptions::default()).is_err());
            }
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}
