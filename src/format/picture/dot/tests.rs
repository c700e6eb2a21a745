use crate::format::tests::{assert_quietly, assert_refusals, automaton, warnings};

const MOVES: &str = "p -> q [label=a]; q -> q [label=\"a, b\"]";
const EXPECTED: &str = "partial DFA over {a, b}: →p a:q; *q a:q b:q;";

fn graph(statements: &str) -> String {
    format!("digraph {{ p; {statements}; {MOVES} }}")
}

#[test]
fn start_and_acceptance_are_marked_in_many_ways() {
    for marks in [
        "q [shape=doublecircle]; s [shape=point]; s -> p",
        "q [peripheries=2]; \"\" [shape=none]; \"\" -> p",
        "node [shape=doublecircle] q node [shape=circle] start -> p",
        "{ node [shape=doubleoctagon]; q } x [style=invis]; x -> p [label=start]",
        "q [shape=\"doublecircle\"]; __start0 [label=\"\"]; p -> __start0 [dir=back]",
        "i, f [shape=point]; i -> p; q -> f",
        "p [root=true]; q [is_final=True, is_start=False]",
        "p [style=\"state,initial\"]; q [style=\"state,accepting\"]",
        "p [label=\"p\\n(start)\"]; q [xlabel=accepting]",
    ] {
        assert_quietly(EXPECTED, &[graph(marks)]);
    }
}

#[test]
fn the_whole_grammar_is_read() {
    let text = r#"/* a comment */ # another
        strict DiGraph "M" { rankdir = LR; graph [label="title"]
          subgraph cluster_0 { label=x; s [shape=point] } { rank=same; p; q }
          s -> p:n:e; edge [label=ε] p -> { q r } // two moves
          q -> r -> p [label="a" + "b,\"" ][color=red]
          r [label=<r<SUB>1</SUB>>; shape=doublecircle] p -> p [style=invis]
          q -> q [label="\lambda\n0"]
        }"#;
    let expected = "ε-NFA over {\", 0, ab}: →p ε:q ε:r1; q ε:q \":r1 0:q ab:r1; *r1 \":p ab:p;";
    assert_eq!(automaton(text), expected);
}

#[test]
fn what_is_only_suggested_is_taken_with_a_warning() {
    for (statements, warning) in [
        ("p [style=bold]; q [shape=doublecircle]", "`p` is read as the start state, because its"),
        ("q [shape=doublecircle]; x -> p", "`x` is read as the start state, because only"),
        ("start -> p; q [label=final]", "`final` is read as accepting, because of its name"),
        ("start -> p; q [shape=doublecircle]; q -> p", "as in `q -> p [label=\"a\"];`"),
        ("start -> p; q [label=\"*q\"]", "`*q` is read as accepting, because of its name"),
        ("start -> p", "as in `q [shape=doublecircle];`"),
        ("start -> p; node [shape=doublecircle]; p", "`p` was named before this default"),
        ("start -> p; title [shape=plaintext]", "this text belongs to no state"),
        ("s [shape=point]; s -> p [label=a]", "`s` is read as a start state of its own"),
    ] {
        let found = warnings(&graph(statements));
        assert!(found.iter().any(|found| found.contains(warning)), "{statements}: {found:?}");
    }
    let strict = format!("strict {}", graph("start -> p; q [peripheries=2]; p -> q [label=b]"));
    assert!(warnings(&strict)[0].contains("a strict graph shows only one edge"));
}

#[test]
fn each_fault_is_named_with_its_place() {
    let deep = format!("digraph {}", "{".repeat(100_000));
    assert_refusals(&[
        (&graph(""), "the automaton has no start state [mark the start state, as in `entry [sh"),
        ("digraph { a -> b -> c }", "this picture is not an automaton: most of its arrows"),
        ("digraph { }", "this picture is not an automaton: it has no states"),
        ("graph G { a -- b }", "1:1 this picture is not an automaton: it is an undirected"),
        ("digraph { a -> b [label=x, dir=none] }", "1:11 this line has no arrowhead"),
        ("digraph { a -> b [label=\"a, Z / AZ\"] }", "1:25 this is a pushdown automaton"),
        ("digraph { a -> b [label=\"0 -> 1, R\"] }", "1:25 this is a Turing machine"),
        ("digraph { a -> b [label=\"0/1\"] }", "1:25 this is a machine with output (a Mealy"),
        ("digraph { \"a/0\" -> \"b/1\" [label=x] }", "1:11 this is a machine with output (a Moore"),
        ("digraph { a -> b [label=0,1] }", "1:28 `=` should be here, not `]` [a name or a label"),
        ("digraph { a -> b [label=\"x] }", "1:25 this quotation mark is never closed"),
        ("digraph { a -> b [label=“x”] }", "1:25 these are curly quotes"),
        ("digraph { a -> b", "1:17 the graph ends where `}` should be"),
        ("digraph { a } digraph { b }", "1:15 there is more here after the end"),
        (&deep, "1:74 the groups are nested deeper"),
    ]);
}
