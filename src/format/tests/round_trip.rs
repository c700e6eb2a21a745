//! Whatever is written is told by its content and reads back, however awkward its names.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algorithm::queries::Engine;
use crate::format::decode::is_fragile;
use crate::model::text::is_control;
use crate::model::{Alphabet, Automaton, AutomatonBuilder, Limits, Tests, Word, Words};
use crate::testing::generate::{self, seeded};

const AWKWARD: &[&str] = &[
    "p", "q", "Q", "0", "1", "01", "a", "b", "<", "&", "\"", "_", "%", "\\", "|", ",", ";", " ",
    "-", "+", "=", "@", "*", "#", "(", ")", "[", "{", "}", "'", "?", ":", "$", "`", "ε", "λ", "∅",
    "δ", "→", "\t", "\n", "\r", "\u{a0}", "\u{feff}", "\u{1b}", "\u{9b}", "状", "e\u{301}",
    "{p,q}", "(p,q)", "p,q", "*q", "q*", "->q", "a b", " a", "\\ε", "eps", "<eps>", "@0@", "none",
    "state", "start", "final", "start: p", "=1+1", "// x", "# x", "S -> a", "\"p\"", "a\"", "x=1",
    "sep=", "**p**", "{}",
];

fn awkward() -> impl Strategy<Value = String> {
    let piece = || select(AWKWARD);
    prop_oneof![
        2 => select(&AWKWARD[..8]).prop_map(str::to_owned),
        4 => piece().prop_map(str::to_owned),
        1 => vec(piece(), 0..3).prop_map(|pieces| pieces.concat()),
    ]
}

/// An automaton of any kind, with names that may repeat, an unused symbol, and perhaps no start.
fn awkward_automaton() -> impl Strategy<Value = Automaton> {
    let parts = (generate::automaton(4), vec(awkward(), 4), vec(awkward(), 3), 0..10);
    parts.prop_map(|(plain, names, symbols, luck)| {
        let mut builder = AutomatonBuilder::default();
        for state in plain.states() {
            builder.add_state(&names[state]);
            if plain.is_accepting(state) {
                builder.accept(state);
            }
        }
        for &start in plain.starts().iter().filter(|_| luck != 0) {
            builder.start(start);
        }
        if luck > 7 {
            builder.symbol(&symbols[2]);
        }
        for arrow in plain.transitions() {
            builder.transition(arrow.from, arrow.label.map_or("", |id| &symbols[id]), arrow.to);
        }
        builder.build()
    })
}

/// What a document reads back as, unless the format refuses it.
#[track_caller]
fn through(document: impl Into<Document>, format: Format) -> Option<Document> {
    let text = match written(document, format) {
        Err(WriteError::Inexpressible { .. }) => return None,
        text => text.unwrap(),
    };
    assert!(!text.contains(|c| is_fragile(c) && c != '\n' && c != '\t'), "{text:?}");
    let reading = reading(&text);
    assert_eq!(reading.format, format, "{text}");
    Some(reading.document)
}

fn is_equivalent(first: &Language, second: &Language) -> bool {
    Engine::new(Limits::default()).equivalent(first, second).unwrap().holds
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn an_automaton_comes_back_whole(automaton in awkward_automaton()) {
        let unique = automaton.names().unique(automaton.state_count());
        let expected = Language::Automaton(automaton.renamed(crate::model::Names::listed(unique)));
        for format in [Format::Ron, Format::Json, Format::Table, Format::Csv, Format::Tuple] {
            let given = Language::Automaton(automaton.clone());
            let back = through(given.clone(), format).unwrap().language;
            prop_assert_eq!(&back, &expected, "{}", written(given, format).unwrap());
        }
    }

    #[test]
    fn the_language_comes_back_or_is_refused(automaton in awkward_automaton()) {
        prop_assume!(!automaton.starts().is_empty());
        let language = Language::Automaton(automaton);
        for format in [Format::Jff, Format::Att, Format::Regex, Format::Grammar] {
            match through(language.clone(), format) {
                Some(back) => prop_assert!(is_equivalent(&back.language, &language), "{format}"),
                None => {
                    let is_simple = |s: &str| s.len() == 1 && s.as_bytes()[0].is_ascii_graphic() && s != "[";
                    prop_assert!(!language.alphabet().symbols().iter().all(|s| is_simple(s)));
                }
            }
        }
    }

    #[test]
    fn no_csv_cell_is_a_formula(automaton in awkward_automaton()) {
        let text = written(Language::Automaton(automaton), Format::Csv).unwrap();
        for record in csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).records() {
            let is_formula = |cell: &str| cell.starts_with(['=', '+', '-', '@', '\t', '\r']);
            prop_assert!(!record.unwrap().iter().any(is_formula), "{text}");
        }
    }

    #[test]
    fn words_come_back_with_their_name_and_tests(words in vec(vec(awkward(), 0..3), 0..4), name in awkward()) {
        let word = |symbols: &Vec<String>| {
            Word::new(symbols.iter().filter(|s| !s.is_empty()).map(|s| s.as_str().into()).collect(), true)
        };
        let language = Language::Words(Words::new(words.iter().map(word).collect(), &Alphabet::default()));
        let tests = Tests { accept: words.concat(), reject: vec![name.clone()] };
        let document = Document { name: Some(name.clone()), description: Some(name), language, tests };
        prop_assert_eq!(through(document.clone(), Format::Ron), Some(document));
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn every_kind_goes_through_every_readable_format(
        language in prop_oneof![
            generate::regex().prop_map(Language::Regex),
            generate::grammar().prop_map(Language::Grammar),
            generate::words().prop_map(Language::Words),
        ]
    ) {
        for &format in Format::ALL.iter().filter(|format| format.is_readable()) {
            let back = through(language.clone(), format).unwrap().language;
            prop_assert!(is_equivalent(&back, &language), "{format}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_file_is_read_or_refused_but_never_panics(
        format in select(Format::ALL).prop_filter("readable", |format| format.is_readable()),
        damage in vec((any::<prop::sample::Index>(), 0..6usize, awkward()), 1..4),
    ) {
        let mut text = written(crate::testing::fa("→p a:p a:q; *q ε:p b:q"), format).unwrap();
        for (place, length, inserted) in damage {
            let start = text.floor_char_boundary(place.index(text.len() + 1));
            text.replace_range(start..text.ceil_char_boundary(start + length), &inserted);
        }
        for from in [None, Some(format)] {
            match crate::format::read(text.as_bytes(), &ReadOptions { from, ..ReadOptions::default() }) {
                Ok(reading) => prop_assert!(through(reading.document, Format::Ron).is_some()),
                Err(error) => prop_assert!(!error.render(false).contains(|c| is_control(c) && c != '\n')),
            }
        }
    }
}

#[test]
fn a_table_is_not_taken_for_a_list_of_moves_or_a_moore_machine() {
    let cases = [
        (["graph LR", "in[ -0", "x", "B"], "my answer:", &[2, 3][..]),
        (["ta:", "n: 1", "A -> B", "x/1"], "a", &[]),
    ];
    for (names, symbol, targets) in cases {
        let mut builder = AutomatonBuilder::default();
        let states = names.map(|name| builder.add_state(name));
        builder.symbol(symbol);
        targets.iter().for_each(|&to| _ = builder.transition(states[1], symbol, states[to]));
        let unfinished = Language::Automaton(builder.build());
        for format in [Format::Table, Format::Csv] {
            assert_eq!(through(unfinished.clone(), format).unwrap().language, unfinished);
        }
    }
}

#[test]
fn an_expression_is_not_taken_for_a_labelled_rule() {
    for text in ["P=S->b", "G:S→b", "S->b"] {
        let given = crate::testing::re(text);
        assert!(is_equivalent(&through(given.clone(), Format::Regex).unwrap().language, &given));
    }
}
