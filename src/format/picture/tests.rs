use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::format::tests::{self, reading};
use crate::model::{AutomatonBuilder, Language, StateId};
use crate::testing::fa;
use crate::testing::generate::seeded;

const NAME: &str = "<&\"_%\\|";

/// Two states, with an awkward name and an awkward symbol.
fn awkward() -> Automaton {
    let mut builder = AutomatonBuilder::default();
    let (first, second) = (builder.state("q0"), builder.state(NAME));
    builder.start(first).accept(second);
    builder.transition(first, "a", first).transition(first, "", second);
    builder.transition(second, "状\x1b", first);
    builder.build()
}

fn written(automaton: &Automaton, format: Format) -> String {
    let mut out = Vec::new();
    write(automaton, format, Default::default(), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn names_stay_text_in_every_language() {
    let formats = [Format::Diagram, Format::Dot, Format::Mermaid, Format::Tikz];
    insta::assert_snapshot!(formats.map(|format| written(&awkward(), format)).join("\n"));
}

#[test]
fn svg_is_well_formed_and_has_every_part() {
    let svg = written(&awkward(), Format::Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let all = |tag| document.descendants().filter(move |node| node.has_tag_name(tag));
    assert_eq!(["circle", "path", "polygon"].map(|tag| all(tag).count()), [3, 4, 4]);
    let words = |node: roxmltree::Node<'_, '_>| -> String {
        node.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect()
    };
    assert_eq!(all("text").map(words).collect::<Vec<_>>(), ["q0", NAME, "a", "ε", "状\\u{1b}"]);
}

#[test]
fn what_is_too_large_to_lay_out_is_left_to_graphviz() {
    let mut builder = AutomatonBuilder::default();
    for state in 0..=crate::model::limits::PICTURE_STATES {
        builder.state(&format!("q{state}"));
    }
    let large = builder.build();
    for format in [Format::Diagram, Format::Svg, Format::Tikz] {
        let mut out = Vec::new();
        let refusal = write(&large, format, Default::default(), &mut out).unwrap_err().to_string();
        assert!(out.is_empty() && refusal.contains("limit of 100 states"), "{refusal}");
        assert!(refusal.contains("use --to dot"), "{refusal}");
    }
    assert!(written(&large, Format::Dot).contains("100 [label=\"q100\"]"));
}

const READABLE: [Format; 3] = [Format::Dot, Format::Mermaid, Format::Tikz];

/// Pieces of names and symbols that mean something in a label or in one of the languages.
const ODD: &[&str] = &[
    "a",
    "b",
    "c",
    "d",
    "q0",
    "0",
    "1",
    "A",
    ",",
    " ",
    "ε",
    "λ",
    "eps",
    "\\ε",
    "␣",
    "…",
    "0-9",
    "[1-4]",
    "]",
    "^",
    "-",
    "'",
    "\"",
    "\\",
    "\\n",
    "\n",
    "\u{1b}",
    "\u{a0}",
    "\u{301}",
    "$",
    "%",
    "#35;",
    "&amp;",
    "<b>",
    "_",
    "{",
    "}",
    "|",
    "/",
    "*",
    "`",
    "--",
    "-->",
    "%%",
    "[*]",
    "µ",
    "Α",
    "状",
    "é",
    "Σ",
    "else",
    "start",
    "final",
    "⟨1⟩",
    " = ",
    "\\end{tikzpicture}",
    "a very long piece of text",
];

fn odd_automaton() -> impl Strategy<Value = Automaton> {
    let text = || vec(select(ODD), 0..4).prop_map(|pieces| pieces.concat());
    let symbol = prop_oneof![select(ODD).prop_map(str::to_owned), text()];
    let states = vec((text(), any::<bool>(), any::<bool>()), 3);
    let moves = vec((0..3_usize, vec(symbol, 1..3), any::<bool>(), 0..3_usize), 0..4);
    (states, moves, text()).prop_map(|(states, moves, unused)| {
        let mut builder = AutomatonBuilder::default();
        for (name, is_start, is_accepting) in states {
            let state = builder.add_state(&name);
            if is_start || state.index() == 0 {
                builder.start(state);
            }
            if is_accepting {
                builder.accept(state);
            }
        }
        for (from, symbols, has_range, to) in moves {
            let range = ["1", "2", "3", "4"].into_iter().filter(|_| has_range);
            for symbol in symbols.iter().map(String::as_str).chain(range) {
                builder.transition(StateId::new(from), symbol, StateId::new(to));
            }
        }
        builder.symbol(&unused);
        builder.build()
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn our_own_pictures_come_back_whole(automaton in odd_automaton()) {
        for format in READABLE {
            let text = written(&automaton, format);
            let back = reading(&text);
            prop_assert_eq!(back.document.language, Language::Automaton(automaton.clone()), "{}", text);
            prop_assert!(back.warnings.iter().all(|w| *w.fault() == Fault::NoAccepting), "{}", text);
        }
    }
}

/// The first release wrote the same pictures, but no notes.
#[test]
fn a_picture_without_notes_comes_back_too() {
    let mut builder = AutomatonBuilder::default();
    let [p, q] = ["{q_0,q1,q2,q3,q4}", "*a*"].map(|name| builder.state(name));
    builder.start(p).start(q).accept(q).transition(p, "", q).transition(q, ",", q);
    for symbol in ["0", "1", "2", "3", ",", " ", "ε", "λ", "a/b", "x,y", "$", "&", "\n"] {
        builder.transition(p, symbol, q);
    }
    for automaton in [builder.build(), awkward()] {
        for format in READABLE {
            let text = written(&automaton, format);
            let lines: Vec<&str> = text.lines().filter(|line| !line.contains(" nerode ")).collect();
            let back = reading(&lines.join("\n"));
            assert_eq!(back.document.language, Language::Automaton(automaton.clone()), "{text}");
            assert!(matches!(back.warnings[0].fault(), Fault::OrdinarySymbol(_)), "{text}");
        }
    }
}

#[test]
fn classes_are_drawn_as_such_and_come_back() {
    let mut builder = AutomatonBuilder::default();
    let [p, q] = ["p", "q"].map(|name| builder.state(name));
    builder.start(p).accept(q);
    for c in '\0'..='\x7f' {
        let symbol = c.to_string();
        builder.transition(p, &symbol, if c == '@' { q } else { p });
        builder.transition(q, &symbol, if c.is_ascii_alphanumeric() { q } else { p });
    }
    let automaton = builder.build();
    for format in [Format::Dot, Format::Svg, Format::Diagram] {
        let text = written(&automaton, format);
        assert!(text.contains("[^@]") && text.contains("[0-9A-Za-z]"), "{text}");
    }
    for format in READABLE {
        let text = written(&automaton, format);
        assert!(!text.contains("nerode arrow"), "{text}");
        assert_eq!(reading(&text).document.language, Language::Automaton(automaton.clone()));
    }
}

#[test]
fn a_range_of_the_first_release_comes_back() {
    let text = tests::written(fa("→*p x:p"), Format::Dot).unwrap();
    let old = text.replace("label=\"x\"", "label=\"0…3,x\"");
    assert!(tests::automaton(&old).ends_with("0:p 1:p 2:p 3:p x:p;"), "{old}");
}

#[test]
fn an_edited_label_counts_for_more_than_its_note() {
    let text = tests::written(fa("→*p a,b:p"), Format::Dot).unwrap();
    let edited = text.replace("label=\"a,b\"", "label=\"c, d\"");
    assert!(tests::automaton(&edited).ends_with("→*p c:p d:p;"), "{edited}");
}

#[test]
fn automata_side_by_side_get_a_warning() {
    let text = "digraph { node [shape=point]; s; t; node [shape=doublecircle]; s -> p; t -> q; p -> p [label=a]; q -> q [label=b] }";
    let told = tests::warnings(text);
    assert!(told.len() == 1 && told[0].contains("`q` is read as a second start state"), "{told:?}");
}
