use super::*;
use crate::model::AutomatonBuilder;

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
    write(automaton, format, &mut out).unwrap();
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
        let refusal = write(&large, format, &mut out).unwrap_err().to_string();
        assert!(out.is_empty() && refusal.contains("limit of 100 states"), "{refusal}");
        assert!(refusal.contains("use --to dot"), "{refusal}");
    }
    assert!(written(&large, Format::Dot).contains("100 [label=\"q100\"]"));
}
