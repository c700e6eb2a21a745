use crate::format::Format;
use crate::format::tests::{
    assert_all_read_as, assert_quietly, assert_refusals, automaton, reading, warnings, written,
};
use crate::testing::fa;

const PQ: &str = "NFA over {a, b}: →p a:p a:q; *q b:q;";

#[test]
fn moves_have_many_spellings() {
    let spellings = [
        "p a p\np a q\nq b q",
        "p p a\np q a\nq q b",
        "a,p,p\na,p,q\nb,q,q",
        "p;a;p\np;a;q\nq;b;q",
        "p a p q\nq b q",
        "p a p,q\nq b q",
        "p, a, p|q\nq, b, q",
        "p-a-p\np-a-q\nq-b-q",
        "δ(p, a) = {p, q}   δ(q, a) = ∅   δ(q, b) = {q}",
        "d(p,a)=p, d(p,a)=q, d(q,b)=q.",
        "δ(p, a) = p, q\nδ(q, b) → q  // the only loop",
        "- $\\delta(p, a) = \\{p, q\\}$\n- $\\delta(q, b) = q$",
        "\\begin{align*}\n\\delta(p, a) &= \\{p, q\\} \\\\\n\\delta(q, b) &= q\n\\end{align*}",
        "δ(p, a) = {p} ∪ {q}\nδ(q, x) = q for all x ∈ {b}",
        "(p,a)->p\n(p,a)->q\n(q,b)->q",
        "p(a) => (p)\np(a) => (q)\nq(b) => (q)",
        "δ = {(p, a, p), (p, a, q),\n (q, b, q)}",
        "δ = {⟨⟨p, a⟩, p⟩, ⟨⟨p, a⟩, q⟩, ((q, b), q)}",
        "delta(p,a,p).\ndelta(p,a,q).\ndelta(q,b,q).",
        "p -a-> p -a-> q --b--> q",
        "p -- a --> { p, q }    q –b→ q",
        "p-a->p\np-a->q\nq-b->q",
        "p -> p : a\np -> q [a]\nq → q on b",
        "p,a->p\np, a = q\nq b > q",
        "p: a -> p, a -> q\nq: b:q",
        "p: (a, p) (a, q)\nq -> (b,q)",
        "p - a,p - a,q\nq - b,q",
        "Transitions from p:\n  a -> p\n  a -> q\nq:\n  b -> q",
        "from p on a go to p\np on a goes to q\nq on b goes to q",
        "p -> ap | aq\nq -> bq",
        "p -> a p\np -> a q\nq -> b q",
        "to symbol from\np a p\nq a p\nq b q",
    ];
    let texts = spellings.map(|moves| format!("start: p\naccept: q\n{moves}"));
    assert_quietly(PQ, &texts);
}

#[test]
fn a_state_with_pairs_may_be_named_like_a_part() {
    assert_all_read_as(
        "partial DFA over {a, b}: →q0 a:q1; *F a:F b:F; q1 a:F b:q0;",
        &["q0: (a,q1)\nq1: (a,F) (b,q0)\nF: (a, F), (b, F)\nstart: q0\naccept: F"],
    );
    assert_quietly(
        "partial DFA over {a, b, c}: →q0 a:q1 b:q1 c:q0; *q1 a:q0;",
        &["q0: (a,q1) (b,q1) (c,q0)\nq1: (a,q0)\nstart: q0\naccept: q1"],
    );
}

#[test]
fn the_other_parts_have_many_spellings() {
    let spellings = [
        "M = (Q, Σ, δ, p, F)\nQ = {p, q},\n∑ = {a, b},\nF = {q},",
        "A = ({p, q}, {a, b}, δ, p, {q})",
        "A = ({a, b}, {p, q}, p, δ, {q})",
        "M = (Z, Σ, δ, z_0, E) mit\nZ = {p, q}, z_0 = p, E = {q}",
        "Consider the NFA A = ({p, q}, {a, b}, δ, p, {q}), where δ(p, a) = p and δ(q, b) = q.",
        "Q: The set of states is {p, q}.\nΣ = {a, b} #two letters\nδ(x, σ) = y\ns = p\nF: The set of accepting states is {q}.",
        "Start: p Final state: q",
        "start(p).\nfinal(q).",
        "(START) |- p\nq -| (FINAL)",
        "It has the two states p (start) and q. q is the only accepting state.",
        "s = p\nF = {p} ∩ {q} ∪ {q}",
        "Q = {p, q}\ns = p\nF = Q \\ {p}",
        "s = p\nF = {p, q} - {p}",
        "M=({a,b},{p,q},p,{q})",
        "z0_K = p\nF' = {q}",
        "Start: p (where we begin: on the left, say)\nThere is one accept state, q.",
        "| Σ | {a, b} |\n| q₀ | p |\n| F | {q} |",
        "nfa 2 3\np q\np\nq\na b",
        "K = {p, q}; s = p; F = {q}",
        "Exercise 3\nStates (Q): {p, q}\nAlphabet (Σ): Σ = a, b\nStart state (q0): p\nFinal states: F = {q}",
        "1. **Q** = {p, q}\n2. p is the start state.\n3. The accepting state is q.",
        "[States]\np\nq\n[End]\n[Start]\np\n[End]\n[Accept]\nq\n[End]\n[Transitions]",
        "% Q\np\nq\n% Sigma\na\nb\n% F\nq\n% Q0\np\n% Delta",
        "State\np,q\nInput symbol\na,b\nInitial state\np\nFinal state\nq",
        "states 2\nstart p\nfinal q",
        "STATES=p,q\nSTART=p\nACCEPT=q\nTRANSITIONS=",
        "states: ->p, q (accepting)",
        "Zustände: p, q\nStartzustand: p\nEndzustände: q\nÜbergänge:",
        "estadoInicial = p\nestadosFinais = q",
        "États : p q\nÉtat initial : p\nÉtats finaux : q",
        "Начальное состояние: p\nКонечные состояния: q",
        "p,q\na,b\np\nq",
        "{a,b}\n{p,q}\np\n{q}",
        "2\np q\nab\np\n1\nq",
    ];
    let texts = spellings.map(|parts| format!("{parts}\np,a,p\np,a,q\nq,b,q"));
    assert_all_read_as(PQ, &texts);
    let flagged = "Sigma:\n0\nEnd\nStates:\nq1, F\nq2, F, S\nEnd\nTransitions:\nq2, 0, q1\nEnd";
    assert_eq!(automaton(flagged), "partial DFA over {0}: *q1; →*q2 0:q1;");
}

#[test]
fn states_may_be_called_start_or_be_sets() {
    let text = "initial start\nfinal end\nstart a end\nend b start";
    assert_eq!(automaton(text), "partial DFA over {a, b}: →start a:end; *end b:start;");
    let text = "s = {p}\nF = {{p, q}}\nδ({p}, a) = {p, q}\nδ({p, q}, a) = {p,q}";
    assert_eq!(automaton(text), "DFA over {a}: →{p} a:{p,q}; *{p,q} a:{p,q};");
}

#[test]
fn signs_may_be_symbols() {
    let text = "start: p\naccept: q\np [ q\nq, = -> p\nq, ,: q\np --[x-y]--> p";
    assert_eq!(automaton(text), "partial DFA over {,, =, [, x, y}: →p [:q x:p y:p; *q ,:q =:p;");
}

#[test]
fn lines_without_labels_are_known_by_what_they_hold() {
    assert_eq!(
        automaton("p q r\nab\np\nr\np a p q\nq b r\nq b q\nq a q\nr a b r"),
        "NFA over {a, b}: →p a:p a:q; q a:q b:q b:r; *r a:r b:r;"
    );
    assert_eq!(
        automaton("a,b\n0\n1,2\n0,1,a\n1,2,b"),
        "partial DFA over {a, b}: →0 a:1; *1 b:2; *2;"
    );
}

#[test]
fn dots_stand_for_the_numbers_between() {
    let text = "Q = {q0, ..., q3}\ns = q0\nF = {q1, …, q3}\nδ(q0, a) = q2";
    assert_eq!(automaton(text), "partial DFA over {a}: →q0 a:q2; *q1; *q2; *q3;");
}

#[test]
fn a_guess_is_told() {
    for (text, told) in [
        ("Q = {q0, q1}\nF = {q1}\nδ(q0, a) = q1", "`q0` is read as the start state"),
        ("start: 0\naccept: 1\n0 1 1\n1 0 0", "3:1 `0 1 1` is read as a move from 0 on 1 to 1"),
        ("7\n1\n0 4\n0 a 1\n1 b 4", "2:1 `1` is read as the start state"),
        ("p\nq\np a q\nq a p", "1:1 `p` is read as the start state"),
        ("Σ = {a}\nstart: p\naccept: q\np e q\np a p", "4:1 `e` is read as the empty word"),
        ("Q = {p, q}\nstart: p\naccept: q\np a q\nq a r", "5:1 the state `r` is not in the file's"),
        ("start: p\naccept: q\np a q\nq a p\nq then maybe p", "5:1 this line is not understood"),
        (
            "start: p\naccept: q\np a q\nq a p\nAll other moves go back to the start.",
            "5:1 this line is not",
        ),
        ("start: p\np a q\nq a p", "no state is marked as accepting"),
    ] {
        let found = warnings(text);
        assert!(found.len() == 1 && found[0].starts_with(told), "{text}: {found:?}");
    }
    let settled = "start: 0\naccept: 1\n0 1 a\n1 0 b";
    assert_eq!(automaton(settled), "partial DFA over {a, b}: →0 a:1; *1 b:0;");
}

#[test]
fn what_is_missing_or_more_than_an_automaton_is_refused() {
    assert_refusals(&[
        ("accept: q\np a q\nq a p", "the automaton has no start state [add a line such as `start:"),
        ("3\n0 1\n0\n2\n0 0 1\n1 1 2", "1:1 this is a list of moves, but its other lines have no"),
        ("F = {q}\nδ(p, a, Z) = (q, AZ)", "2:1 this is a pushdown automaton"),
        ("stack: Z\naccept: q\np a q\nq a p", "1:1 this is a pushdown automaton"),
        ("start: p\naccept: q\np 0 -> q X R\nq 1 -> q 1 L", "3:1 this is a Turing machine"),
        ("start: p\nδ(p, a) = q/0\nδ(q, a) = p/1", "2:1 this is a machine with output"),
        ("start: p\np -0/1-> q\nq -1/1-> p", "2:1 this is a machine with output"),
        ("start: p\nδ(p, a) = p\nλ(p, a) = 1", "3:1 this is a machine with output"),
        ("M = (Q, Σ, Γ, δ, p, Z, F)\nδ(p, a) = p", "1:1 this is a machine with more than five"),
        (
            "Q = {p}\ns = p\nF = {p}\nδ(p,a) = p\nQ = {q}\ns = q\nF = {}\nδ(q,a) = q",
            "there are 2 blocks",
        ),
    ]);
}

#[test]
fn the_definition_is_written_as_in_the_books() {
    let nfa = fa("→p a:p a:q ε:q; *q ,:q");
    let text = written(nfa.clone(), Format::Tuple).unwrap();
    insta::assert_snapshot!(text, @r#"
    M = (Q, Σ, δ, s, F)
    Q = {p, q}
    Σ = {",", a}
    s = p
    F = {q}
    δ(p, ε) = {q}
    δ(p, a) = {p, q}
    δ(q, ",") = {q}
    "#);
    assert_eq!(reading(&text).document.language, nfa);
}
