use crate::format::tests::{assert_quietly, assert_refusals, automaton, warnings};

const EXPECTED: &str = "partial DFA over {a, b}: →p a:q; *q a:q b:q;";

#[test]
fn a_state_diagram_marks_acceptance_in_many_ways() {
    for marks in [
        "q --> [*]",
        "q-->[*]: accept",
        "q : accepting",
        "q:::finalState",
        "classDef accept stroke-width:4px\nclass q accept",
        "note right of q : Final state (ends well)\nnote left of p : not accepting",
        "note right of q\n  accepting\nend note",
        "state \"q (accept)\" as q",
    ] {
        let moves = "[*] --> p %% in\np --> q: a\nq --> q : \"a\"\nq --> q : b;";
        assert_quietly(EXPECTED, &[format!("stateDiagram-v2\ndirection LR\n{moves}\n{marks}")]);
    }
}

#[test]
fn a_flowchart_has_many_spellings() {
    for text in [
        "graph LR; s[ ] --> p((p)) --a--> q(((q))); q -->|a, b| q;",
        "flowchart\nstart([Start]) --> p\np -. a .-> q(((\"q\")))\nq == \"a<br>b\" ==> q",
        "---\ntitle: M\n---\n%%{init: {\n}}%%\nflowchart TD\ni@{ shape: sm-circ } --> p --->\n\
         |#97;| q@{ shape: dbl-circ, label: \"q\" } -->|\"`a`\"| q -- b --> q",
        "graph LR\nclassDef gone display: none;\nS:::gone -->|start| p\nsubgraph M [all]\n\
         p & q -->|a| q\nend\nq -->|b| q ~~~ p\nq --> done(( ))\nstyle p fill:#f9f\nlinkStyle 0 x:y",
    ] {
        assert_quietly(EXPECTED, &[text]);
    }
    let both = "graph LR\nin[ ] --> a-1 <-->|#epsilon;| b(((b)))";
    assert_eq!(automaton(both), "ε-NFA over {}: →a-1 ε:b; *b ε:a-1;");
}

#[test]
fn what_is_only_suggested_is_taken_with_a_warning() {
    for (text, warning) in [
        ("graph LR\nstart --> p -->|a| q((q))", "because it is a circle and other states are not"),
        ("graph LR\nstart --> p -->|a| q\nstyle q stroke-width:4px", "because its border is thick"),
        ("graph LR\nstart --> p -->|a| q", "as in `q(((q)))`"),
        ("stateDiagram\n[*] --> p\np --> q : a", "as in `q --> [*]`"),
        ("stateDiagram\n[*] --> p\np --> [*] : a", "read as an accepting state of its own"),
    ] {
        let found = warnings(text);
        assert!(found.iter().any(|found| found.contains(warning)), "{text}: {found:?}");
    }
}

#[test]
fn each_fault_is_named_with_its_place() {
    assert_refusals(&[
        ("graph LR\np -->|a| q", "the automaton has no start state [mark the start state, as in"),
        ("graph TD\nA[Wake] --> B[Eat] --> C{Late?}", "this picture is not an automaton: most"),
        ("sequenceDiagram\nA->>B: hi", "1:1 this picture is not an automaton: it is neither"),
        ("graph LR\np ---|a| q", "2:3 this line has no arrowhead"),
        ("graph LR\np((p) -->|a| q\nq((q))", "2:1 `))` is missing after this"),
        ("graph LR\np -> q", "2:3 this is not part of a node or a link"),
        ("graph LR\nsubgraph M\np\nend\nq -->|a| M", "2:10 an arrow to or from a whole subgraph"),
        ("graph LR\np -->|a| q\nclass r final", "3:7 there is no state called `r`"),
        ("stateDiagram\nstate p {\nq\n}", "2:7 a state with states inside it is not understood"),
        ("stateDiagram\np -> q : a", "2:3 this is not part of a state or a transition"),
        ("stateDiagram\np --> q((q))", "2:7 a state diagram has no shapes"),
        ("stateDiagram\nnote left of p\np --> q : a", "2:1 `end note` is missing"),
        ("stateDiagram\np --> q : a/X,R", "2:11 this is a Turing machine"),
    ]);
}
