use crate::format::tests::{
    assert_quietly, assert_refusals, assert_said, automaton, block, reading, refusal,
};
use crate::format::{Fault, Format, ReadOptions};

/// The automaton that most of these texts spell: `a*b`, with an ε-move back.
const SMALL: &str = "ε-NFA over {a, b}: →p a:p b:q; *q ε:p;";

fn json(transitions: &str) -> String {
    format!(r#"{{"initialState": "p", "final_states": ["q"], "Transitions": {transitions}}}"#)
}

#[test]
fn transitions_have_many_shapes() {
    let texts = [
        r#"[["p", "a", "p"], ["p", "b", "q"], ["q", "", "p"]]"#,
        r#"[["p", "p", "a"], ["p", "q", "b"], ["q", "p", null]]"#,
        r#"[["a", "p", "p"], ["b", "p", "q"], ["eps", "q", "p"]]"#,
        r#"[[["p", "a"], "p"], [["p", "b"], ["q"]], [["q", "λ"], "p"]]"#,
        r#"["p, a, p", "p,b -> q", "δ(q, ε) = p"]"#,
        r#"{"p": {"a": "p", "b": ["q"]}, "q": {"": "p", "a": null, "b": "-"}}"#,
        r#"{"p": {"p": ["a"], "q": ["b"]}, "q": {"p": "ε"}}"#,
        r#"{"a": {"p": "p"}, "b": {"p": "q"}, "epsilon": {"q": "p"}}"#,
        r#"{"p,a": "p", "(p, b)": ["q"], "('q', '')": "p"}"#,
        r#"{"p->p": "a", "p->q": "b", "q->p": "ε"}"#,
        r#"{"p": [["a", "p"], ["b", "q"]], "q": [{"input": "", "state": "p"}]}"#,
        r#"{"p": {"a": {"to": "p"}, "b": [{"to": "q"}]}, "q": {"": {"to": "p"}}}"#,
        r#"[{"state": "p", "a": "p", "b": "q"}, {"state": "q", "ε": "p"}]"#,
        r#"[{"src": "p", "on": "a", "dst": "p"}, {"id": 7, "to": "q", "from": "p", "value": "b"},
            {"fromState": "q", "symbol": "ε", "toStates": ["p"]}]"#,
        r#"["p --a--> p", "p -b-> q", "q ε p"]"#,
        r#"[{"inc": "p", "state": "a", "fin": "p"}, {"inc": "p", "state": "b", "fin": "q"},
            {"from": "q", "to": "p", "epsilon": true}]"#,
        r#"{"p": {"a": "p", "b": "q"}}, "epsilon_transitions": {"q": ["p"]}"#,
        r#"{"p": {"a": "p", "b": "q"}, "q": {"*": "p"}}, "eps": "*""#,
        r#"[["p", "q", null], [null, null, "p"]], "states": ["p", "q"], "sigma": ["a", "b", "ε"]"#,
    ];
    assert_quietly(SMALL, &texts.map(json));
}

#[test]
fn states_may_carry_their_marks_and_moves() {
    assert_quietly(
        SMALL,
        &[
            r#"{"states": [{"name": "p", "starting": true, "accepting": false}, {"name": "q", "isFinal": 1}],
                "transitions": [["p", "a", "p"], ["p", "b", "q"], ["q", "", "p"]]}"#,
            r#"{"nodes": [{"id": 5, "label": "p", "type": "start"}, {"id": 6, "label": "q", "type": "accept"}],
                "edges": [[5, "a", 5], [5, "b", 6], ["q", "", "p"]]}"#,
            r#"{"start": "p", "states": {"p": {"on": {"a": "p", "b": "q"}}, "q": {"final": true, "on": {"": "p"}}}}"#,
            r#"{"startingState": "p", "p": {"isTerminatingState": false, "a": "p", "b": ["q"]},
                "q": {"isTerminatingState": true, "epsilon": ["p"]}}"#,
            r#"{"options": {"start": "p", "finals": ["q"]}, "states": [{"p": {"a": "p", "b": "q"}}, {"q": {"": "p"}}]}"#,
            r#"{"nodes": [{"name": "p", "group": "start"}, {"name": "q", "group": "accept"}], "links": [
                {"source": "p", "target": "p", "label": "a"}, {"source": "p", "target": "q", "label": "b"},
                {"source": "q", "target": "p", "label": "\\epsilon"}]}"#,
            r#"{"k": ["p", "q"], "e": ["a", "b"], "s": ["p"], "z": ["q"], "f": {"p": {"a": "p", "b": "q"}, "q": {"": "p"}}}"#,
        ],
    );
}

#[test]
fn a_separator_may_be_the_symbol_of_a_key() {
    let text = json(r#"{"p| ": "q", "p|,": "q", "p,,": "p", "q, ": "[]"}, "alphabet": [" ", ","]"#);
    let triples = json(r#"[["p", " ", "q"], ["p", ",", ["p", "q"]]], "alphabet": [" ", ","]"#);
    assert_eq!(automaton(&text), automaton(&triples));
}

#[test]
fn a_list_may_be_the_name_of_one_state() {
    let text = r#"{"states": [["p"], ["p", "q"]], "start_states": [["p"]], "final_states": [["q", "p"]],
        "transition_function": [[["p"], "a", ["q", "p"]]]}"#;
    assert_eq!(automaton(text), "partial DFA over {a}: →{p} a:{p,q}; *{p,q};");
    let text = "start = ('p', 0)\naccept = {('p', 1)}\ndelta = {(('p', 0), 'a'): ('p', 1), (('p', 1), 'a'): ('p', 1)}";
    assert_eq!(automaton(text), "DFA over {a}: →(p,0) a:(p,1); *(p,1) a:(p,1);");
}

#[test]
fn our_own_json_means_the_same_with_comments_and_unknown_keys() {
    let strict = r#"{"start": "p", "accept": ["q"], "transitions": [["p", "a,b", "q"]], "tests": {"reject": [""]}}"#;
    let edited = r#"// mine
        {"author": {"é": [1,],}, "start": "p", /* é */ "accept": ["q",],
         "transitions": [["p", "a,b", "q"],], "tests": {"reject": [""]}, "week": 2}"#;
    assert_eq!(reading(edited).document, reading(strict).document);
    assert_said(&[
        (edited, "2:10 the key `author` is not known"),
        (r#"{"expression": "a+b", "sintax": "unix",}"#, "[did you mean `syntax`?]"),
        (
            r#"{"states": ["p"], "start": "p", "transitions": [["p", "a", "x"],]}"#,
            "error 1:60 there is no state",
        ),
        (r#"{"version": 3, "transitions": {}}"#, "this file has version 3"),
        (r#"{"initial": "p", "transitions": [["p", "a" "q"]]}"#, "error 1:43 expected comma"),
    ]);
    assert_eq!(
        automaton(&json(r#"{"p": {"a": "p", "b": "q"}, "q": {"": "p"}}, "version": 3"#)),
        SMALL
    );
}

#[test]
fn yaml_scalars_stay_text() {
    let text = "start: null\naccept: [010]\ndelta:\n  null: &row {n: 010, y: no}\n  010:\n    <<: *row\n    n: ~\n  no:\n";
    assert_eq!(automaton(text), "partial DFA over {n, y}: →null n:010 y:no; *010 y:no; no;");
    assert_eq!(reading(text).format, Format::Yaml);
    let sets = "start: p\naccept: {q}\ndelta:\n  p: {a: {p}, b: {q}}\n  q: {ε: {p}}";
    assert_quietly(SMALL, &[sets]);
    let text = "# é\nstates: [é, q]\nstart: é\naccept: [q]\ntransitions:\n  - é, a, x\n";
    assert_said(&[
        (text, "warning 6:5 the state `x`"),
        ("states: [p\ndelta:\n  p:\n  q:\n", "not valid YAML"),
    ]);
}

#[test]
fn programs_are_read_and_not_run() {
    assert_quietly(
        SMALL,
        &[
            "from automata.fa.nfa import NFA\nP = 'p'\nprint(NFA(states={P, 'q'}, input_symbols=set('ab'),\n\
             transitions={P: {'a': {P}, 'b': frozenset(['q'])}, 'q': {'': {P}}}, initial_state=P, final_states={'q'}).minify())",
            "'''start = 'q' '''\nQ: set[str] = {'p', 'q'}\ndelta = {('p', 'a'): 'p', ('p', 'b'): 'q', ('q', None): 'p'}\n\
             F = ['q']\nfor w in words:\n    run((Q, ['a', 'b'], delta, 'p', F), w)",
            "def run(table, start, accepting, word):\n    state = start\n    return state in accepting\n\
             m = {'p': {'a': 'p', 'b': 'q'}, 'q': {'\\u03b5': 'p'}}\nrun(m, 'p', {'q'}, 'ab')\nrun(m, 'p', {'q'}, 'b')",
            "class M:\n  def __init__(self):\n    self.start, self.finals = 'p', {'q'}\n    self.delta = {}\n\
             \x20   self.delta['p', 'a'] = 'p'\n    self.delta['p']['b'] = 'q'\n    self.delta[('q', '')] = 'p'",
            "// mine\nconst start = 'p';\nexport const nfa = {start, accept: new Set([\"q\"]),\n\
             transitions: {p: {a: start, b: `q`}, q: {'': ['p']}}};",
            "m = NFA(**{'start': 'p', 'accept': {'q'}, 'delta': [('p', 'a', 'p'), ('p', 'b', 'q'), ('q', '', 'p')]})",
            "{'start': 'p', 'accept': {'q'}, 'delta': {('p', 'a'): 'p', ('p', 'b'): 'q', ('q', ''): 'p'}}",
        ],
    );
}

#[test]
fn what_a_program_works_out_is_refused() {
    let program = |rest| format!("start = 'p'\nF = {{'q'}}\ndelta = {{'p': {{'a': 'q'}}}}\n{rest}");
    let refused = "known only when the program runs";
    assert_said(&[
        (program("for c in 'ab':\n    delta['q'][c] = 'q'"), refused),
        (program("if x: delta['q'] = {}"), refused),
        (program("F.add('p')"), refused),
        (program("from signs import DIGIT\ndelta['q'] = {DIGIT: 'q'}"), refused),
        (program("F = {'p'}"), "warning 2:1 another field says the same"),
        (program("F |= {'p'}"), refused),
        (program("del delta['p']"), refused),
        (program("delta['q'] = {c: 'q' for c in 'ab'}"), refused),
        (program("delta['q'] = {'a': f'q{n}'}"), refused),
        (program("m = NFA(delta, start, F)\nm.add_transition('q', 'a', 'p')"), refused),
        ("from automata.fa.nfa import NFA\nNFA.from_regex('a*')".to_owned(), "read but never run"),
    ]);
}

#[test]
fn stronger_machines_are_refused_by_name() {
    let python = |delta| format!("start = 'p'\nfinals = ['p']\ndelta = {delta}");
    assert_said(&[
        (json(r#"[["p", "a", "Z", "q", "AZ"]]"#), "pushdown"),
        (json(r#"[["p", "a", "q", "b", "R"]]"#), "Turing"),
        (json(r#"[["p", "a", "q", "0"]]"#), "with output"),
        (json(r#"[{"from": "p", "read": "a", "pop": "Z", "to": "q"}]"#), "pushdown"),
        (json(r#"[{"from": "p", "read": "a", "output": "1", "to": "q"}]"#), "with output"),
        (json(r#"{"p": {"a": {"Z": [["q", "AZ"]]}}}"#), "pushdown"),
        (json(r#"{"p": {"a": ["q", "x", "R"], "b": ["p", "x", "L"]}}"#), "Turing"),
        (json(r#"{"p": {"a": ["q", "0"], "b": ["p", "1"]}}"#), "with output"),
        (json(r#"{"p,a,Z": "q"}"#), "pushdown"),
        (json(r#"[["p", "a", "p and q"]]"#), "alternating"),
        (json(r#"[], "type": "PDA""#), "pushdown"),
        (json(r#"[], "stack_alphabet": ["Z"]"#), "pushdown"),
        (json(r#"[], "states": [{"name": "p", "output": "1"}]"#), "with output"),
        (python("{('p', 'a'): ('p', 'x', 'R')}"), "Turing"),
        (python("{('p', 'a'): 'p'}\nλ = {('p', 'a'): '1'}"), "with output"),
        ("m = GNFA(transitions={'p': {'q': 'a'}}, initial_state='p')".to_owned(), "generalized"),
    ]);
}

#[test]
fn what_is_missing_or_doubtful_is_said() {
    assert_said(&[
        (
            r#"{"final": ["q"], "delta": {"p": {"a": "q"}}}"#.to_owned(),
            r#"no start state [name one, as in "start": "p"]"#,
        ),
        ("start: p\ndelta:\n  p: {a: q}".to_owned(), "as in accept: [q]"),
        (r#"{"p": {"a": "q"}}"#.to_owned(), "no automaton's transitions are written out"),
        (json(r#"{"p": ["p", "q"]}"#), "\"alphabet\": [\"a\", \"b\"]"),
        (json(r#"[{"from": "p", "on": "a", "to": "q", "guard": "x"}]"#), "no conditions"),
        (json(r#"[["p", "a", "q"]], "extra": [["q", "a", "p"]]"#), "this names states"),
        (json(r#"{"p->q": {"when": "a"}}"#), "not a move in any shape"),
        (json(r#"[[null, "a", "q"]]"#), "leaves no state"),
        (json(r#"[{"from": "p", "to": "q"}]"#), "does not say plainly"),
        (json(r#"[{"from": "p", "to": "q", "id": 4}]"#), "does not say plainly"),
        (json(r#"{"p": {"a": "p", "a": "q"}}"#), "the key `a` is given twice"),
        (json(r#"[["p", "$", "q"]], "letters": ["a", "$"]"#), "`$` is read as an ordinary symbol"),
        (json(r#"[["p", "a", "q"]], "start": "q""#), "another field says the same"),
        (
            r#"{"initial": 0, "final": [1], "delta": [[0, 0, 0], [0, 0, 1], [1, 1, 0]]}"#
                .to_owned(),
            "look alike",
        ),
    ]);
}

#[test]
fn one_of_several_automata_is_chosen() {
    let second = json(r#"{"p": {"a": "p", "b": "q"}, "q": {"": "p"}}"#);
    let python = "dfa_start = 0\ndfa_delta = {0: {'a': 0}}\ndfa_finals = []\n\
        start = 'p'\nfinals = ['q']\ndelta = {'p': {'a': 'p', 'b': 'q'}, 'q': {'': 'p'}}";
    let texts = [
        format!(r#"{{"first": {}, "more": [{second}]}}"#, json("[]")),
        format!("{}\n{second}", json("[]")),
        format!("start: p\naccept: []\ndelta: {{p: {{a: p}}}}\n---\n{second}"),
        python.to_owned(),
    ];
    for text in &texts {
        assert!(refusal(text).starts_with("there are 2 "), "{}", refusal(text));
        assert_eq!(block(text, 2), reading(&second).document);
    }
}

#[test]
fn aliases_variables_and_nesting_are_bounded() {
    let levels = |first: &str, next: fn(usize) -> String| {
        (1..40).map(next).fold(first.to_owned(), |text, level| text + &level)
    };
    let long = "x".repeat(100_000);
    let yaml =
        levels(&format!("a0: &a0 {long}\n"), |n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1));
    let python = levels(&format!("a0 = '{long}'\n"), |n| format!("a{n} = [a{0}, a{0}]\n", n - 1));
    let error =
        |text: &str, format| super::read(text, format, &ReadOptions::default()).unwrap_err();
    assert!(matches!(error(&yaml, Format::Yaml).fault(), Fault::Limit(_)));
    assert!(matches!(error(&python, Format::Python).fault(), Fault::Limit(_)));
    assert!(error("a: &a [*a]", Format::Yaml).cause().contains("inside the value"));
    let brackets = "[".repeat(99) + &"]".repeat(99);
    for format in [Format::Json, Format::Yaml, Format::Python] {
        assert!(error(&brackets, format).cause().contains("nested"));
    }
    let wrapped = format!("a = 0\n{}", "a = [a]\n".repeat(99));
    assert!(error(&wrapped, Format::Python).cause().contains("nested"));
}

#[test]
fn automatarium_reads_each_character_as_a_choice() {
    let project = |kind: &str, read: &str| {
        format!(
            r#"{{"projectType": "{kind}", "initialState": 3, "config": {{"statePrefix": "s"}},
            "states": [{{"id": 3, "isFinal": false}}, {{"id": 1, "isFinal": true, "name": "end"}}],
            "transitions": [{{"from": 3, "to": 1, "read": "{read}"}}, {{"from": 1, "to": 1, "read": "c"}}]}}"#
        )
    };
    for read in ["ab", "[a-b]", "b [a-a]"] {
        assert_quietly(
            "partial DFA over {a, b, c}: →s3 a:end b:end; *end c:end;",
            &[&project("FSA", read)],
        );
    }
    for read in ["!(a&b)", "![a-b]"] {
        assert_eq!(
            automaton(&project("FSA", read)),
            "partial DFA over {a, b, c}: →s3 c:end; *end c:end;"
        );
    }
    assert_eq!(automaton(&project("FSA", "")), "ε-NFA over {c}: →s3 ε:end; *end c:end;");
    assert_said(&[
        (project("FSA", "!a"), "ranging over {a, c}"),
        (project("FSA", "a,b"), "the comma is a symbol too"),
        (project("TM", "a"), "Turing"),
        (project("FSA", "a").replace("\"to\": 1", "\"to\": 9"), "id `9`, which does not exist"),
    ]);
}

#[test]
fn the_designer_has_typed_labels_and_nameless_states() {
    let drawing = |start: &str, label: &str| {
        format!(
            r#"{{"nodes": [{{"text": "q_7", "isAcceptState": false}}, {{"text": "", "isAcceptState": true}}],
            "links": [{start} {{"type": "Link", "nodeA": 0, "nodeB": 1, "text": "{label}"}}]}}"#
        )
    };
    let start = r#"{"type": "StartLink", "node": 0, "text": "go"},"#;
    assert_quietly("ε-NFA over {a}: →q7 ε:q1 a:q1; *q1;", &[&drawing(start, r"a, \\epsilon")]);
    assert_said(&[
        (drawing("", "a"), "\"type\": \"StartLink\""),
        (drawing(start, ""), "has no label"),
        (drawing(start, "a,E->a"), "pushdown"),
    ]);
}

#[test]
fn the_simulator_gives_its_names_and_its_tests() {
    let text = r#"{"type": "NFA", "nfa": {"startState": "start", "acceptStates": ["s0"],
        "transitions": {"start": {"a": ["start"], "b": ["s0"], "c": []}, "s0": {"": ["start"]}}},
        "states": {"start": {"displayId": "p"}, "s0": {"displayId": "q"}},
        "bulkTests": {"accept": "b\nab", "reject": "\na"}}"#;
    assert_quietly(SMALL, &[text]);
    assert_eq!(reading(text).document.tests.reject, ["", "a"]);
    assert_said(&[
        (text.replace("NFA", "PDA").replace("nfa", "pda"), "pushdown"),
        (text.replace("\"b\":", "\"a,b\":"), "never takes a move"),
    ]);
}

#[test]
fn the_texts_of_noam_mata_and_davis_are_read() {
    assert_quietly(
        SMALL,
        &[
            "#states\np;q\n#initial\np\n#accepting\nq\n#alphabet\na\nb\n#transitions\np:a>p; b > q\nq:$>p",
            &json(
                r#"[{"fromState": "p", "symbol": "a", "toStates": ["p"]}, {"fromState": "p", "symbol": "b", "toStates": ["q"]},
                {"fromState": "q", "symbol": "$", "toStates": ["p"]}]"#,
            ),
            "# mine\n@NFA-explicit\n%Alphabet-auto\n%Epsilon 0\n%Initial p\n%Final !p\np a p\np \"b\" \\\n q\nq 0 p",
            "// mine\nstates = {p, // first\n q}\ninput_alphabet = {a,b}\nstart_state = p\naccept_states = {q}\n\
             delta =\n p,a -> p; p,b -> {q};\n q, -> p;",
            "states: [p, q]\ninput_alphabet: [a, b]\nstart_state: p\naccept_states: [q]\n\
             delta:\n  p:\n    a: p\n    b: [q]\n  q:\n    \"\": p",
        ],
    );
    assert_refusals(&[
        ("#states\np\n#transitions\np:a>p\np a p", "5:1 this is not a move"),
        ("@NFA-bits\n%Initial q0", "1:1 this is an automaton with formulas over bits"),
        ("@AFA-explicit\n%Initial q0", "1:1 this is an alternating automaton (`@AFA-explicit`)"),
        ("@NFA-explicit\n%Initial p & q", "2:10 this formula does not name"),
        ("@NFA-explicit\n%Initial p\np a", "3:1 this is not a move"),
        ("@NFA-explicit\n%Initial p\n@NFA-explicit\n%Initial q", "there are 2 "),
        (
            "states = {p}\ninput_alphabet = {a}\ntape_alphabet_extra = {x}\ndelta = p,a -> p,x,R;",
            "3:1 this is a Turing machine",
        ),
    ]);
}

#[test]
fn moves_in_strings_and_marks_in_letters_are_read() {
    let by_letter =
        r#"{"states": {"p": "I", "q": "F"}, "transitions": ["p,a:p", "p,b:q", "q,:p"]}"#;
    assert_quietly(
        SMALL,
        &[by_letter, &json(r#"["((p, 'a'), p)", "((p, 'b'), q)", "((q, ''), p)"]"#)],
    );
}

#[test]
fn a_value_that_is_made_from_itself_is_not_the_first_one() {
    let text = "states = {'p', 'q'}\ndelta = {('p', 'a'): 'q'}\nstart = 'p'\nfinal = {'q'}\nfinal = states - final";
    assert_refusals(&[(text, "5:9 this part of the automaton is known only")]);
}

#[test]
fn a_move_may_name_its_ends_twice() {
    let link = |from, label, to| {
        format!(
            r#"{{"source_name": "x", "target_name": "y", "source": "{from}", "target": "{to}", "label": "{label}"}}"#
        )
    };
    let links = [link("p", "a", "p"), link("p", "b", "q"), link("q", "", "p")];
    assert_quietly(SMALL, &[&json(&format!("[{}]", links.join(",")))]);
}
