use crate::format::tests::{assert_quietly, assert_refusals, automaton, warnings};

const EXPECTED: &str = "partial DFA over {a, b}: →p a:q; *q a:q b:q;";
const STATES: &str = r"\node[state, initial] (p) {$p$}; \node (q) [state, accepting] {$q$};";
const MOVES: &str = r"\path (p) edge node {a} (q) (q) edge[loop above] node {$a,b$} ();";

fn picture(statements: &[&str]) -> String {
    format!("\\begin{{tikzpicture}}\n{}\n\\end{{tikzpicture}}", statements.join("\n"))
}

#[test]
fn moves_are_drawn_in_many_ways() {
    for moves in [
        MOVES,
        r"\draw[->] (p) -- node[above] {a} (q) to[out=9, in=70] node {a} node[below] {b} (q);",
        r"\draw[latex-] (q.west) -- (p) node[midway] {\(a\)}; % \path (q) edge node {c} (p);
          \draw (q) .. controls +(1,1) and +(1,-1) .. node {a\\b} (q);",
        r#"\path[-{Stealth[round]}] (p) edge["$a$"'] (q) (q) edge[loop, "{a,b}" left] (q);"#,
        r"\begin{scope}[<-] \path (q) edge node {a} (p); \end{scope} \draw (q) -- ++(0,1) -| node {a,b} (q);",
        r"\draw (p) -- node {a} node {$ $} (q); \draw (q.north) arc (-30:210:4mm) node {a,~b};",
        r"\foreach \from/\x in {p/a, q/{a,b}} \path (\from) edge node {\x} (q);",
        r"\newcommand{\move}[2][q]{\path (#1) edge node {#2} (q);} \def\B{b} \move[p]{a} \move{a,\B}",
    ] {
        assert_quietly(EXPECTED, &[picture(&[STATES, moves])]);
    }
}

#[test]
fn start_and_acceptance_are_marked_in_many_ways() {
    for states in [
        r"\node[initial left, state, initial text=] (p) {}; \node[state, accepting by arrow] (q) {};",
        r"\node[draw, circle] (p) {p}; \node[draw, double] (q) {q}; \draw[->] (-1,0) -- (p);",
        r"\node[state] (p) {p}; \node[state] (q) {q}; \draw[<-] (p) -- node {start} ++(-1,0);
          \draw[->] (q) -- ([xshift=5mm]q.east);",
        r"\node (in) {}; \path (0,0) node[state] (p) {p} (2,0) node[state] (q) {q};
          \path (in) edge (p); \draw (q) circle (3mm);",
        r"\tikzstyle{good}=[state, double] \tikzset{first/.style={state}, first/.append style=initial}
          \matrix[column sep=1cm] { \node[first] (p) {p}; & \node[good] (q) {q}; \\ };",
    ] {
        assert_quietly(EXPECTED, &[picture(&[states, MOVES])]);
    }
}

#[test]
fn a_preamble_counts_and_a_fragment_needs_none() {
    let preamble = r"\documentclass{article} \newcommand\A{a} \tikzset{<-, ok/.style={accepting}}";
    let states = r"\node[state, initial] (p) {p}; \node[state, ok] (q) {q};";
    let moves = r"\path (q) edge node {\A} (p) edge[loop] node {a,b} ();";
    assert_quietly(EXPECTED, &[format!("{preamble}\n{}", picture(&[states, moves]))]);
    assert_quietly(EXPECTED, &[format!("{STATES}\n{MOVES}")]);
}

#[test]
fn loops_count() {
    let text = picture(&[
        r"\node[state, initial, accepting] (0) {$q_0$};",
        r"\foreach \i [count=\j from 0] in {1,...,3} { \node[state] (\i) {$q_\i$};",
        r"  \foreach \x in {a,b} { \path (\j) edge node {\x} (\i); } }",
    ]);
    let expected = "partial DFA over {a, b}: →*q0 a:q1 b:q1; q1 a:q2 b:q2; q2 a:q3 b:q3; q3;";
    assert_eq!(automaton(&text), expected);
}

#[test]
fn bare_circles_and_lines_are_put_together() {
    let text = picture(&[
        r"\tikzstyle{every node}+=[inner sep=0pt]",
        r"\draw [black] (10,-10) circle (3); \draw (10,-10) node {$p$};",
        r"\draw [black] (30,-10) circle (3); \draw (30,-10) node {$q$};",
        r"\draw [black] (30,-10) circle (2.4);",
        r"\draw [black] (2,-10) -- (7,-10); \fill [black] (7,-10) -- (6.2,-9.5) -- (6.2,-10.5);",
        // An arc is always drawn clockwise, so only its head tells its direction.
        r"\draw [black] (27.402,-11.5) arc (-60:-120:14.804);",
        r"\fill [black] (27.4,-11.5) -- (26.5,-11.5) -- (27,-12.3);",
        r"\draw (20,-14) node [below] {$a$};",
        r"\draw [black] (28.677,-7.32) arc (234:-54:2.25);",
        r"\draw (30,-2.75) node [above] {$a,\mbox{ }b$};",
        r"\fill [black] (31.32,-7.32) -- (32.2,-6.97) -- (31.39,-6.38);",
    ]);
    assert_quietly(EXPECTED, &[text]);
}

#[test]
fn nothing_is_left_out_in_silence() {
    for (statement, warning) in [
        (r"\node at (1,1) {c};", "4:17 this text belongs to no state or move"),
        (r"\draw[->] (0,0) -- (1,1);", "4:17 this line belongs to no state or move"),
        (r"\path (p) -- node {c} (q);", "4:11 this label on a path that is not drawn"),
        (r"\path (q) edge[loop] node {c} (p);", "4:11 TikZ draws a loop back to its own state"),
        (r"\node[state, good] (r) {};", "4:14 the style `good` is not defined here"),
        (r"\node (n) {trap}; \path (n) edge (q);", "4:29 this arrow is read as marking a start"),
        (r"\draw (p) -- (3,3);", "4:11 this arrow is read as marking an accepting state"),
        (r"\path (q) edge (p);", "4:11 this arrow has no label"),
    ] {
        let found = warnings(&picture(&[STATES, MOVES, statement]));
        assert!(found.iter().any(|found| found.starts_with(warning)), "{statement}: {found:?}");
    }
}

#[test]
fn each_fault_is_named_with_its_place() {
    for (statement, refusal) in [
        (r"\node (r) {$\cdots$}; \path (p) edge node {a} (r);", "3:12 `…` is not understood"),
        (r"\moves", r"3:1 the command `\moves` is not understood, and it may stand for"),
        (r"\foreach \i [evaluate=\i] in {1} {}", r"3:1 this form of `\foreach` is not understood"),
        (r"\def\a{\a\a} \a", "3:8 the picture is too large, or a macro"),
        (r"\node[a/.style={a,a}, a] {};", "3:1 the picture is too large, or a macro or a style"),
        (r"\path (p) edge node {a} (qq);", "3:26 there is no node called `qq` [did you mean `q`?]"),
        (r"\path (p) edge node {a} (q) \path (q);", r"3:29 `\path` in a path is not understood"),
        (r"\path (p) edge node {a} (q)", "3:1 `;` is missing after this"),
        (r"\path (p) edge node {\zero} (q);", r"3:22 there is no command called `\zero`"),
        (r"\draw[->] (p) -- node {a} (3,3);", "3:15 this arrow does not join two states"),
        (r"\path[-] (p) edge node {a} (q);", "3:14 this line has no arrowhead"),
        (r"\path (p) edge node {$a, \epsilon \to X$} (q);", "3:22 this is a pushdown automaton"),
        (r"\node[state with output] {r};", "3:27 this is a machine with output (a Moore machine)"),
        (&"{".repeat(100_000), "3:65 the groups are nested deeper"),
    ] {
        assert_refusals(&[(&picture(&[STATES, statement]), refusal)]);
    }
    assert_refusals(&[
        (
            &picture(&[r"\draw (0,0) -- (1,1);"]),
            "this picture is not an automaton: it has no states",
        ),
        (
            &picture(&[&STATES.replace(", initial", ""), MOVES]),
            r"the automaton has no start state [mark the start state, as in `\node[state, initial] (p)`]",
        ),
    ]);
}
