use crate::format::Format;
use crate::format::tests::{
    assert_all_read_as, assert_refusals, automaton, reading, warnings, written,
};
use crate::testing::fa;

#[test]
fn one_automaton_in_every_layout() {
    assert_all_read_as(
        "NFA over {a, b}: →q0 a:q0 b:q0 b:q1; q1 b:q2; *q2;",
        &[
            "Exercise 4\n\nState / Input   a    b\n→ q0            q0   q0, q1\nq1              _    *q2\n*q2             _    -",
            "      a    b\n->q0  q0   {q0, q1}\n  q1       q2\n *q2",
            "a b\n->q0 q0 q0,q1\nq1 - q2\nq2* - -",
            "Table 1, page 2\nδ a b\n> q0 {q0} { q0 q1 }\nq1 { } {q2}\n* q2 ∅ Φ",
            "δ    | a   b\n-----+------\n→q0  | q0  q0,q1\nq1   | ∅   q2\n*q2  | ∅   ∅",
            "\t\ta\tb\n→\tq0\tq0\tq0,q1\n\tq1\t\tq2\n*\tq2",
            "a\tb\n→q0\tq0\tq0, q1\nq1\t\tq2\n*q2\t\t",
            "\ta\t\tb\n→q0\tq0\t\tq0,q1\nq1\t-\t\tq2\n*q2\t-\t\t-",
            "δ\t\ta\tb\n→q0\t\tq0\tq0,q1\nq1\t-\tq2\n*q2\t\t\t-\t-",
            "state,a,b\n->q0,q0,\"q0,q1\"\nq1,,q2\n*q2,,\n,,",
            "Homework,,,\n,,,\n,state,a,b\n,'->q0, q0, {q0,q1}\n,q1,{},q2\n,*q2,none,none",
            "sep=;\n\"Q\";\"a\";\"b\"\n\"→q0\";\"q0\";\"q0;q1\"\n\"q1\";\"\";\"q2\"\n\"*q2\";\"\";\"\"",
            "state;a;b\n→q0;q0;q0,q1\nq1;;q2\n*q2;;",
            "## Mine\n| **State** | `a` | $b$ |\n|:--|:-:|--|\n| **→q0** | q0 | \\{q0, q1\\} |\n| q1 | $\\emptyset$ | q2 |\n| \\*q2 | | |",
            "┌────┬────┬───────┐\n│    │ a  │ b     │\n├────┼────┼───────┤\n│→q0 │ q0 │ q0 q1 │\n│ q1 │    │ q2    │\n│*q2 │    │       │\n└────┴────┴───────┘",
            "Present state\tNext state\n\tx = a\tx = b\n→q0\tq0\tq0,q1\nq1\t-\tq2\n*q2\t-\t-",
            "Present state   Input a   Input b\n→q0             q0        q0 q1\nq1              -         q2\n*q2             -         -",
            "q,δ(q, a),δ(q, b),Start?,Final?\nq0,q0,q0 q1,yes,no\nq1,,q2,no,no\nq2,,,no,yes",
            "Start state: q0\nδ a b\nq0 q0 q0,q1\nq1 - q2\nq2 - -\nFinal states = {q2}",
            "δ a b\nq0 (start) q0 q0,q1\nq1 - q2\nq2 (final) - -",
            "Input →\ta\tb\n→q0\tq0\tq0,q1\nq1 - q2\n*q2\t-\t-\n* marks an accepting state",
            "δ a b\n→q0 q0 q0,q1\nq1 - q2\n*q2 - -\nNote: a star marks an accepting state",
            "     a   b\n-q0  q0  q0,q1\nq1   -   q2\n+q2  -   -",
            "state a b\nq0− q0 q0,q1\nq1 - q2\nq2+ - -",
            "| | État | a | b |\n|-|-|-|-|\n| E | q0 | q0 | q0,q1 |\n| | q1 | | q2 |\n| S | q2 | | |",
            ",,a,b\nI,q0,q0,q0 q1\n,q1,,q2\nF,q2,-,-",
            "| δ | a | b |\n|-|-|-|\n| →q0 | q0 | q0,q1 |\n| q1 | | q2 |\n| **q2** | | |",
            "<table><tr><th>δ<th>a<th>b<tr><td>&rarr;q0<td>q0<td>{q0, q1}<tr><td>q1<td><td>q2<tr><td>*q2",
            "<!DOCTYPE html><p>Start state: q0</p>\n<TABLE border=\"1\">\n<tr><th rowspan=\"2\">State</th>\n\
             <th colspan=\"2\">Next state</th></tr>\n<tr><th><code>a</code></th><th>b</th></tr>\n\
             <tr>\n<td>→ <a href=\"#\">q0</a></td>\n<td>q0</td>\n<td>q0,<br>q1</td>\n</tr>\n\
             <tr><td>q1</td><td>&empty;</td><td>q2</td></tr><tr><td>*q2</td><td></td><td></td></tr></TABLE>",
        ],
    );
}

#[test]
fn a_sign_or_a_letter_that_is_part_of_a_name_is_no_mark() {
    assert_eq!(automaton("δ a b\n±1 2 1\n2 1 2"), "DFA over {a, b}: →*1 a:2 b:1; 2 a:1 b:2;");
    assert_all_read_as(
        "DFA over {a}: →-1 a:+1; *+1 a:-1;",
        &["start: -1\naccept: +1\nδ a\n-1 +1\n+1 -1"],
    );
    assert_all_read_as(
        "DFA over {a, b}: →F a:S b:F; *S a:F b:S;",
        &["start: F\naccept: S\na b\nF S F\nS F S", "start: F\naccept: S\n,a,b\nF,S,F\nS,F,S"],
    );
}

#[test]
fn an_html_cell_that_cannot_be_read_is_refused() {
    assert_refusals(&[
        (
            "<table><tr><th>δ<th>a\n<tr><td>→p<td rowspan=2>q\n<tr><td>*q</table>",
            "2:11 this cell spans several rows",
        ),
        (
            "<table><tr><th>δ<th><img src=a.png><tr><td>→p<td>p</table>",
            "1:17 this cell holds a picture",
        ),
    ]);
}

#[test]
fn states_may_be_named_like_the_symbols() {
    assert_all_read_as(
        "DFA over {0, 1}: 2 0:2 1:0; →*0 0:0 1:1; 1 0:1 1:0;",
        &[
            "Exercise 1\n     0  1\n  2  2  0\n→*0  0  1\n  1  1  0",
            "Table of moves\nδ 0 1\n2 2 0\n*→ 0 0 1\n1 1 0",
            "0 1\n2 2 0\n↔0 0 1\n1 1 0",
            "Zustand,0,1\n2,2,0\n->*0,0,1\n1,1,0",
            "Parity\n,0,1\n2,2,0\n->*0,0,1\n1,1,0",
            "\t\t0\t1\n\t2\t2\t0\n→*\t0\t0\t1\n\t1\t1\t0",
        ],
    );
}

#[test]
fn unreachable_rows_above_the_start_are_not_the_header() {
    assert_all_read_as(
        "partial DFA over {a, b}: q; r a:p; →*p a:p b:p;",
        &["δ a b\nq - -\nr p -\n→*p p p", "Two spare rows\n,,a,b\n,q,-,-\n,r,p\n→*,p,p,p"],
    );
}

#[test]
fn a_long_table_may_start_anywhere_and_lead_far_down() {
    let mark = |row| if row == 150 { "→*" } else { "" };
    let rows: Vec<String> =
        (0..900).map(|row| format!("{}q{row} a:q{}", mark(row), 300 + row % 600)).collect();
    let long = fa(&rows.join(";"));
    for format in [Format::Table, Format::Csv] {
        assert_eq!(reading(&written(long.clone(), format).unwrap()).document.language, long);
    }
}

#[test]
fn epsilon_has_many_spellings_and_blanks_are_found_by_alignment() {
    for sign in ["ε", "λ", "∈", "eps", "Epsilon", "\"\""] {
        let text = format!("      0    1    {sign}\n→q0   q0        q1\n*q1        q1");
        assert_eq!(automaton(&text), "ε-NFA over {0, 1}: →q0 ε:q1 0:q0; *q1 1:q1;");
    }
}

#[test]
fn a_row_named_like_a_set_is_one_state() {
    assert_all_read_as(
        "DFA over {a}: →{p} a:{p,q}; *{p,q} a:∅; ∅ a:∅;",
        &["δ  a\n→{p}  {q, p}\n*{p,q}  ∅\n∅  {}", "δ,a\n→{p},{p,q}\n*{p,q},∅\n∅,∅"],
    );
}

#[test]
fn punctuation_can_be_a_symbol() {
    assert_all_read_as(
        "partial DFA over {(, ), *, -}: →*p (:p ):p -:p;",
        &["state,(,),*,-\n→*p,p,p,,p", "δ ( ) * -\n→*p p p - p"],
    );
    assert_eq!(automaton("δ\t0,1\n→*p\tp"), "DFA over {0, 1}: →*p 0:p 1:p;");
}

#[test]
fn a_title_names_the_document_and_a_missing_row_gets_a_warning() {
    let text = "Exercise 4\nδ a\n→even *odd";
    assert_eq!(reading(text).document.name.unwrap(), "Exercise 4");
    assert_eq!(warnings(text), ["3:7 `odd` has no row, so it is read as a state with no moves"]);
}

#[test]
fn what_is_ambiguous_is_refused() {
    assert_refusals(&[
        ("δ a b\n→p p q\n*q q", "3:1 this row has 1 cell, but the header has 2 symbols"),
        ("δ a b\n→p p q\n*q q q q", "3:1 this row has 3 cells, but the header has 2 symbols"),
        ("state,a,b\n→p,p,p,q\n*q,q,q", "2:1 this row has 3 cells"),
        ("δ a b\np p q\n*q q q", "the automaton has no start state [put → or -> before its name]"),
        (",,a,b\n→,p,p,q\n*,q,q,q\nTotal,2", "4:1 this row has its state's name in the column"),
        ("\tr\tb", "1:1 this table has a header but no rows"),
        ("δ a\n→p p\n*p p", "3:1 the row `p` is given twice"),
        ("δ a a\n→*p p p", "1:5 the column `a` is given twice"),
        ("δ a\n→q0 Q1\n*q1 q1", "2:5 there is no row called `Q1` [did you mean `q1`?]"),
        ("state,a\n?p,q\n*q,p", "3:4 there is no row called `p` [a sign such as →"),
        ("state,a,b\n→p,p,p\n,q,p", "3:1 this row has no state's name"),
    ]);
}

#[test]
fn tables_are_written_as_on_the_board() {
    let nfa = || fa("→*状態 +:状態 +:-; - ε:状態");
    insta::assert_snapshot!(written(nfa(), Format::Table).unwrap(), @r#"
       δ      "+"          ε
    →* 状態   {状態,"-"}   -
       "-"    -            {状態}
    "#);
    let csv = "state,\"\"\"+\"\"\",ε\n→*状態,\"{状態,\"\"-\"\"}\",\n\"\"\"-\"\"\",,{状態}\n";
    assert_eq!(written(nfa(), Format::Csv).unwrap(), csv);
}

#[test]
fn names_that_look_like_rows_of_another_table_read_back_from_csv() {
    let names = [
        "start",
        "one two three",
        "2   {1,3,5}     {4,6}",
        "reject: [\"a\", \"    b\"]",
        "q0;q0;;;\"1",
        "a\" | b | \"c",
    ];
    let mut builder = crate::model::AutomatonBuilder::default();
    let states = names.map(|name| builder.state(name));
    builder.start(states[0]).transition(states[0], "\"dog\"]", states[1]);
    let built = builder.symbol("b").clone().build();
    let text = written(crate::model::Language::Automaton(built.clone()), Format::Csv).unwrap();
    assert_eq!(automaton(&text), format!("{built:?}"));
}

#[test]
fn a_heading_may_be_a_class() {
    let plain = "δ  [^\\n\\-0-9]  [\\n\\-0-9]\n→p  p  q\n*q  q  q";
    let markdown = r"| | \[^\\n\\-0-9\] | \[\\n\\-0-9\] |".to_owned()
        + "\n|---|---|---|\n| →p | p | q |\n| \\*q | q | q |";
    for text in [plain, &markdown] {
        let language = reading(text).document.language;
        let crate::model::Language::Automaton(dfa) = language else { panic!("{text}") };
        assert_eq!(dfa.alphabet().len(), 128, "{text}");
        assert_eq!(["a-", "x7", "a@"].map(|word| dfa.accepts(word)), [true, true, false], "{text}");
    }
}

#[test]
fn a_heading_may_be_a_range() {
    for heading in ["0-3", "0,1,...,3", "0, …, 3", "[0-3]", "0..2,3", "0-2 or 3"] {
        let text = format!("δ  {heading}\n→*p  p");
        assert_eq!(automaton(&text), "DFA over {0, 1, 2, 3}: →*p 0:p 1:p 2:p 3:p;", "{heading}");
    }
    let dotted = fa("→*p 0..3:p 0-3:p");
    for format in [Format::Table, Format::Csv] {
        assert_eq!(reading(&written(dotted.clone(), format).unwrap()).document.language, dotted);
    }
}

#[test]
fn the_five_tuples_letters_and_a_slides_signs_are_understood() {
    assert_all_read_as(
        "partial DFA over {a, b}: →q0 a:q1; *q1 b:q1;",
        &["F = {q1}\nQ a b\n->q0 q1 N/A\nq1 n/a q1", "Q a b\n\u{f0ae}q0 q1 -\n*q1 - q1"],
    );
    assert_eq!(automaton("Q\n→*p"), "DFA over {}: →*p;");
    assert_eq!(automaton("    Q  R\n→*p p  p"), "DFA over {Q, R}: →*p Q:p R:p;");
    assert_refusals(&[
        ("Q a b\n->p p p p\n*q q q q", "2:1 this row has 3 cells, but the header has 2 symbols"),
        ("Q a b\n->even a odd a even a", "2:1 this row has 5 cells, but the header has 2 symbols"),
        ("δ a\n→*p p\n\nδ a\n→*q q", "4:1 the header is repeated"),
    ]);
}

#[test]
fn a_table_too_large_for_a_file_is_refused_unwritten() {
    for (last, format) in [("2000", Format::Table), ("4000", Format::Csv)] {
        let wide = crate::testing::re(&format!("[\\u{{100}}-\\u{{{last}}}]"));
        assert!(written(wide, format).unwrap_err().to_string().contains("limit of 256 MiB"));
    }
}

const ENDS_IN_A: &str = "DFA over {a, b}: →p a:q b:p; *q a:q b:p;";

#[test]
fn headings_and_cells_may_have_markup_and_phrases() {
    let headings = [
        "on `a` | Input $b$",
        "Input: a | Input: b",
        "**Input = a** | <b>Input 'b'</b>",
        "Next state (a) | Next state (b)",
        "$\\delta(q, a)$ | \\(\\delta(q,b)\\)",
        "Olvas a | Olvas b",
        "a (left) | b-transition",
    ];
    let texts = headings.map(|headings| {
        format!("| Estado | {headings} |\n|-|-|-|\n| $\\to p$ | `q` | p |\n| **q** *(final)* | $\\{{q\\}}$ | p |")
    });
    assert_all_read_as(ENDS_IN_A, &texts);
    assert_eq!(automaton("δ a\n→q_0 q₁\n*q_1 q0"), "DFA over {a}: →q_0 a:q_1; *q_1 a:q_0;");
}

#[test]
fn columns_may_be_notes_and_stand_in_any_order() {
    assert_all_read_as(
        ENDS_IN_A,
        &[
            "State,Meaning,a,b\n->p,no a yet,q,p\n*q,saw an a after p,q,p",
            "State,a,b,Type\np,q,p,start\nq,q,p,accepting",
            "State,a,b,ε-closure\n->p,q,p,{p}\n*q,q,p,{q}",
            "a,b,state\nq,p,->p\nq,p,*q",
            "Present state   a   b\np   q   p\nq   q   p\nStart: p\nFinal: q",
            "From   Input  To\n->p    a      q\n       b      p\n*q     a      q\n       b      p",
            "State  a  b  Notes\np      q  p  start, not accepting\nq      q  p  accepting (ends in a)",
            "δ,a,b\np,q,p\nq,q,p\nStart: p\nFinal state: q (p is not final)",
            "a state b\nq ->p p\nq *q p",
            "#,State,a,b\n1,->p,q,p\n2,*q,q,p",
            "NFA states\tDFA state\ta\tb\n{0,1}\t→p\tq\tp\n{0,2}\t*q\tq\tp",
            "δ,→p,*q\na,q,q\nb,p,p",
            ",p,q\n→p,b,a\n*q,b,a",
            "Current state   Input   Next state\n→p   a   q\np   b   p\n*q   a   q\nq   b   p",
            "to,from,symbol\nq,->p,a\np,,b\nq,*q,a\np,,b",
            "M = (Q, Σ, δ, p, {q})\nδ a b\np q p\nq q p",
            "Q = {p, q}\nΣ = {a, b}\nδ:\n  a b\np q p\nq q p\np is the initial state\nF = {q}",
            "\\begin{array}{c||c|c}\n & \\multicolumn{2}{c}{Input} \\\\\nState & a & b \\\\ \\hline\n% old & p & p \\\\\n\\rightarrow p & q & p \\\\[2pt]\nq^\\star & q & p\n\\end{array}",
        ],
    );
    let explained = "δ,a\n→A = {p},B\n*B (all seen),B (all seen)";
    assert_eq!(
        automaton(explained),
        "DFA over {a}: →A = {p} a:B (all seen); *B (all seen) a:B (all seen);"
    );
}

#[test]
fn names_that_run_together_are_a_set() {
    let text = "δ a\n→q0 q0q1\n*q1 -";
    assert_eq!(automaton(text), "NFA over {a}: →q0 a:q0 a:q1; *q1;");
    assert!(warnings(text)[0].starts_with("2:5 `q0q1` is read as the set {q0,q1}"));
}

#[test]
fn a_letter_may_stand_for_epsilon() {
    assert!(warnings("δ a e\n→*p p p")[0].starts_with("1:5 `e` is read as an ordinary symbol"));
    assert_eq!(automaton("Σ = {a}\nδ a e\n→*p p p"), "ε-NFA over {a}: →*p ε:p a:p;");
}

#[test]
fn other_machines_are_refused_by_name() {
    assert_refusals(&[
        ("State 0 1 Output\n->A A B 0\nB A B 1", "1:11 this is a Moore or Mealy machine"),
        ("q,a,λ\n->A,B,0\nB,A,1", "1:5 this is a Moore or Mealy machine"),
        ("δ a\n->A/0 B\nB/1 A", "2:1 this is a Moore machine"),
        ("State 0 1\n->A A/0 B/1\nB A/1 B/0", "2:5 this is a Mealy machine"),
        ("δ\ta\n->q0\tq1, y\nq1\tq0, n", "2:6 this is a Mealy machine"),
        (
            "PS\tNext state\t\tOutput\n\tx=0\tx=1\tx=0\tx=1\n->A\tA\tB\t0\t1\nB\tA\tA\t0\t0",
            "1:16 this is a Moore or",
        ),
        ("from,input,to,output\n->A,0,A,1", "1:15 this is a machine with output"),
        ("δ\t0\n→q0\t(q1, 1, R)\n*q1\t-", "2:5 this is a Turing machine"),
        ("δ 0 1\n→A 1RB 0LA\nB 1LA 1RB", "2:4 this is a Turing machine"),
        ("δ\ta\n→p\t{(p, AZ)}", "2:4 this is a pushdown automaton"),
    ]);
}
