//! The ways in which books, notes and students write their work, and their usual slips.

use super::*;
use crate::algorithm::Book;
use crate::model::Automaton;
use crate::testing::{fa, re, textbook};

fn ends_in_ab(name: &str) -> Task<'_> {
    Task::new(name, &[fa("→q0 a:q0 b:q0 a:q1; q1 b:q2; *q2")])
}

fn with_epsilon(name: &str) -> Task<'_> {
    Task::new(name, &[fa("→p a:p ε:q; q b:q ε:r; *r c:r")])
}

fn six_states(name: &str) -> Task<'_> {
    Task::new(name, &[textbook::six_states()])
}

fn subset() -> Task<'static> {
    ends_in_ab("subset")
}

fn chain() -> Task<'static> {
    Task::new("simplify", &[])
}

#[test]
fn a_subset_may_be_written_in_any_way() {
    let namings = [
        ["{q0}", "{q0,q1}", "{q0, q2}"],
        ["q0", "q0q1", "q2q0"],
        ["[q0]", "[q1,q0]", "[q0 q2]"],
        ["0", "01", "02"],
        ["q0", "q01", "q02"],
        ["{0}", "{0,1}", "{0,2}"],
        ["$q_0$", "$q_{01}$", "$q_{02}$"],
        ["q0", "q0,q1", "q0,q2"],
        ["A", "B", "C"],
        ["q2", "q0", "q1"],
        ["A={q0}", "B = {q0,q1}", "C = {q0,q2}"],
    ];
    for [s, t, u] in namings {
        let table = format!("   a  b\n→{s}  {t}  {s}\n{t}  {t}  {u}\n*{u}  {t}  {s}\n");
        subset().assert_right(&table);
        let slip = format!(
            "| | a | b |\n|-|-|-|\n| →{s} | {t} | {s} |\n| {t} | {t} | {u} |\n| *{u} | {t} | {u} |\n"
        );
        subset().assert_wrong(&slip, &[(5, "column b")]);
    }
}

#[test]
fn one_space_parts_cells_where_a_long_name_leaves_no_more() {
    let table = "       a      b\n→ q0   q0q1   q0\n  q0q1 q0q1   q0q2\n* q0q2 q0q1   q0\n";
    subset().assert_right(table);
}

#[test]
fn letters_may_be_explained_in_a_column_or_a_legend() {
    let tables = [
        "     a  b  stands for\n→ A  B  A  {q0}\n  B  B  C  {q0,q1}\n* C  B  A  SET\n",
        "NFA State  DFA State  a  b\n{q0}  A  B  A\n{q0,q1}  B  B  C\nSET  C  B  A\n",
        "state,a,b,subset\n→A,B,A,q0\nB,B,C,\"q0,q1\"\n*C,B,A,\"SET\"\n",
        "state a b\n->A B A\nB B C\n*C B A\nA = {q0}, B = {q0,q1}\nC = SET\n",
        "A: {q0}\nB stands for {q0,q1}\nSET = C\n\nδ a b\nA B A\nB B C\nC B A\nStart: A\nF = {C}\n",
        "\\begin{tabular}{c|cc}\n & a & b \\\\ \\hline\n$\\to$ {q0} - A & B & A \\\\\n\\{q0,q1\\} (B) & B & C \\\\\n*SET - C & B & A\n\\end{tabular}",
        "A = ε-closure(q0) = {q0}\nDtran[A,a] = ε-closure({q0,q1}) = {q0,q1} = B\nDtran[A,b] = A\nDtran[B,a] = B\nDtran[B,b] = SET = C\nDtran[C,a] = B\nDtran[C,b] = A\n",
        "<table><tr><th><th>a<th>b<th>set\n<tr><td>→A<td>B<td>A<td>{q0}\n<tr><td>B<td>B<td>C<td>{q0,q1}\n<tr><td>*C<td>B<td>A<td>SET</table>",
        "digraph {\ns [shape=point]; s -> A\nC [shape=doublecircle]\nA -> B [label=a]\nA -> A [label=b]\nB -> B [label=a]\nB -> C [label=b]\nC -> B [label=a]\nC -> A [label=b]\n// C = SET\n}",
    ];
    for table in tables {
        subset().assert_right(&table.replace("SET", "{q0,q2}"));
        let found = subset().mistakes(&table.replace("SET", "{q2}"));
        assert!(
            matches!(&found[..], [(_, only)] if only.contains("B, column b")),
            "{found:?} in {table}"
        );
    }
}

#[test]
fn a_wrong_move_in_a_picture_or_a_list_has_its_line() {
    let dot = "digraph {\ns [shape=point]; s -> x\nx [label=A]; z [shape=doublecircle]\nx -> y [label=a]\nx -> x [label=b]\ny -> y [label=a]\ny -> z [label=b]\nz -> y [label=a]\nz -> y [label=b]\n}";
    subset().assert_wrong(dot, &[(9, "Row z, column b")]);
    let list = "start: A\naccept: C\nA a B\nA b A\nB a B\nB b C\nC a C\nC b A\n";
    subset().assert_wrong(list, &[(7, "Row C, column a")]);
    let tuple = "s = {q0}\nF = {{q0,q2}}\nδ({q0},a) = {q0,q1}\nδ({q0},b) = {q0}\nδ({q0,q1},a) = {q0,q1}\nδ({q0,q1},b) = {q0,q2}\nδ({q0,q2},a) = {q0,q1}\nδ({q0,q2},b) = ∅";
    subset().assert_wrong(tuple, &[(8, "{q0} belongs there")]);
}

#[test]
fn what_follows_from_a_slip_is_not_counted_but_another_slip_is() {
    let carried = "a b\n→{q0} {q0,q1} {q0}\n{q0,q1} {q0,q1} {q2}\n*{q2} ∅ ∅\n∅ ∅ ∅\n";
    subset().assert_wrong(carried, &[(3, "has {q2}, but {q0,q2} belongs there")]);
    let twice = carried.replace("*{q2}", "{q2}");
    subset().assert_wrong(&twice, &[(3, "column b"), (4, "not marked as accepting")]);
    let lettered = "a b\n→A B A\nB B C\n*C D D\nD D D\n";
    subset().assert_wrong(lettered, &[(3, "Row B, column b")]);
}

#[test]
fn rows_may_be_missing_repeated_or_misnamed() {
    let two = "a b\n→{q0} {q0,q1} {q0}\n{q0,q1} {q0,q1} {q0,q2}\n";
    subset().assert_wrong(two, &[(3, "no row for {q0,q2}")]);
    subset().assert_wrong(
        &format!("{two}*{{q2}} {{q0,q1}} {{q0}}"),
        &[(4, "should be called {q0,q2}")],
    );
    subset().assert_wrong("a b\n→A B A\nB B C\n*C B D\nD B A", &[(5, "has a row already")]);
}

#[test]
fn the_start_is_closed_except_by_linz() {
    let rest = "*{p,q,r} {p,q,r} {q,r} {r}\n*{q,r} - {q,r} {r}\n*{r} - - {r}\n";
    with_epsilon("subset").assert_right(&format!("a b c\n→{rest}"));
    let linz = format!("a b c\n→*{{p}} {{p,q,r}} {{q,r}} {{r}}\n{rest}");
    with_epsilon("subset").assert_right(&linz);
    let options = Options { book: Some(Book::Sipser), ..Options::default() };
    let report = with_epsilon("subset").with(options).mark(&linz).unwrap();
    assert_eq!(report.mistakes.len(), 1, "{report:?}");
    assert_eq!(report.mistakes[0].message, "The start is {p}, but it should be {p,q,r}.");
}

#[test]
fn closures_may_be_lines_or_a_table() {
    let closures = with_epsilon("epsilon-closure");
    for work in [
        "E(p) = {p,q,r}\nE(q) = {Q}\nE(r) = {r}",
        "- $ECLOSE(p) = \\{p,q,r\\}$\n- $\\varepsilon\\text{-closure}(q) = \\{Q\\}$\n- $ECLOSE(r) = \\{r\\}$",
        "1. e-closure{p} = {p,q,r}\n2. e-closure{q} = {Q}\n3. e-closure{r} = {r}",
        "epsilon closure of p is {p,q,r}\nepsilon closure of q is {Q}\nepsilon closure of r is {r}",
        "p: p q r\nq: Q\nr: r",
        "state | ε-closure\np | pqr\nq | Q\nr | r",
        "p {p,q,r}\nq {Q}\nr {r}",
        "δ*(p, λ) = {p,q,r}; δ*(q, λ) = {Q}; δ*(r, λ) = {r}",
    ] {
        closures.assert_right(&work.replace('Q', "q,r"));
        let found = closures.mistakes(&work.replace('Q', "r"));
        assert!(
            matches!(&found[..], [(_, only)] if only.contains("closure of q")),
            "{found:?} in {work}"
        );
    }
    closures.assert_wrong("p: {p,q}\nq: {q}\nr: {r}", &[(2, "closure of q")]);
    closures.assert_wrong("p: {p,q,r}\nq: {q,r}", &[(0, "r is missing")]);
}

#[test]
fn each_method_of_removing_epsilon_is_right() {
    let removal = with_epsilon("remove-epsilon");
    for table in [
        "a b c\n→*p p q r\n*q - q r\n*r - - r",
        "a b c\n→*p pqr qr r\n*q - qr r\n*r - - r",
        "a b c\n→*p pqr qr r\nq - qr r\n*r - - r",
        "a b c\n→p pqr - -\n→q - qr -\n→*r - - r",
    ] {
        removal.assert_right(table);
    }
    let mixed = "a b c\n→*p pqr q r\n*q - qr r\n*r - - r";
    removal.assert_wrong(mixed, &[(2, "Row p, column b has q, but {q,r}")]);
    removal.assert_wrong("a b c\n→p p q r\n*q - q r\n*r - - r", &[(2, "accepting")]);
    let carried = "E(p) = {p,q}\nE(q) = {q}\nE(r) = {r}\n\na b c\n→p pq q -\nq - q -\n*r - - r";
    removal.assert_wrong(carried, &[(2, "closure of q")]);
}

#[test]
fn a_pair_may_be_written_in_any_way() {
    let operands = [fa("→*e a:o; o a:e"), fa("→x a:y; *y a:y")];
    for [s, t, u] in [
        ["(e,x)", "(o,y)", "(e,y)"],
        ["ex", "oy", "ey"],
        ["<x,e>", "<y,o>", "<y,e>"],
        ["1", "2", "3"],
    ] {
        let table = format!("state  a\n→{s}  {t}\n{t}  {u}\n*{u}  {t}\n");
        Task::new("intersection", &operands).assert_right(&table);
        Task::new("union", &operands).assert_wrong(&table, &[(2, "accepting"), (3, "accepting")]);
    }
    let nfas = [fa("→p a:p a:q; *q"), fa("→*e a:e")];
    Task::new("intersection", &nfas).assert_right("state  a\n→(p,e)  {(p,e),(q,e)}\n*(q,e)  ∅");
}

#[test]
fn a_product_of_nfas_may_read_a_space() {
    let moves = [("p", "a", "p"), ("p", "a", "q"), ("p", " ", "p")];
    let first = Automaton::from_transitions("p", moves, ["q"]);
    let second = Automaton::from_transitions("e", [("e", "a", "e"), ("e", " ", "e")], ["e"]);
    let table = "state  a  \" \"\n→(p,e)  {(p,e),(q,e)}  (p,e)\n*(q,e)  ∅  ∅";
    Task::new("intersection", &[first, second].map(Language::Automaton)).assert_right(table);
}

#[test]
fn a_heading_may_be_copied_from_the_screen() {
    let moves = [("p", "a", "p"), ("p", " ", "q"), ("q", "a", "q"), ("q", " ", "p")];
    let dfa = Language::Automaton(Automaton::from_transitions("p", moves, ["q"]));
    Task::new("subset", &[dfa]).assert_right("state  ␣  a\n->{p}  {q}  {p}\n*{q}  {p}  {q}\n");
}

#[test]
fn a_document_may_read_a_space() {
    let dfa = Automaton::from_transitions("p", [("p", "a", "p"), ("p", " ", "p")], ["p"]);
    let work = r#"Automaton(states: ["{p}"], start: "{p}", accept: ["{p}"],
        transitions: [("{p}", "a", "{p}"), ("{p}", " ", "{p}")])"#;
    Task::new("subset", &[Language::Automaton(dfa)]).assert_right(work);
}

#[test]
fn rounds_may_be_written_in_any_way() {
    let moore = six_states("moore");
    for work in [
        "P0 = {q0,q3,q5} {q1,q2,q4}\nP1 = {q0,q3} {q5} {q1,q2,q4}",
        "$\\Pi_0 = \\{\\{q_0,q_3,q_5\\}, \\{q_1,q_2,q_4\\}\\}$\n$\\Pi_1 = \\{\\{q_0,q_3\\}, \\{q_5\\}, \\{q_1,q_2,q_4\\}\\}$",
        "0-equivalence: [q1 q2 q4], [q0 q3 q5]\n1-equivalence: [q1 q2 q4], [q0 q3], [q5]\n2-equivalence: [q1 q2 q4], [q0 q3], [q5] (no change)",
        "(035)(124)\n(03)(5)(124)",
        "Round 0: q0 q3 q5 | q1 q2 q4\nRound 1: q0 q3 | q5 | q1 q2 q4",
        "Round 1\nG1 = {q0,q3,q5}\nG2 = {q1,q2,q4}\nRound 2\nG1 = {q0,q3}\nG2 = {q1,q2,q4}\nG3 = {q5}",
        "| round | blocks |\n|---|---|\n| 0 | {q0,q3,q5} {q1,q2,q4} |\n| 1 | {q0,q3} {q5} {q1,q2,q4} |",
        "state  ≡0  ≡1\nq0  A  A\nq1  B  B\nq2  B  B\nq3  A  A\nq4  B  B\nq5  A  C",
    ] {
        moore.assert_right(work);
    }
    let first = "P0 = {q0,q3,q5} {q1,q2,q4}\n";
    moore.assert_wrong(first, &[(1, "must still be split")]);
    moore.assert_wrong(&format!("{first}P1 = {{q0,q3}} {{q1,q2,q4}}"), &[(2, "q5 is in no block")]);
    let carried = format!(
        "{first}P1 = {{q0,q3}} {{q5}} {{q1,q2}} {{q4}}\nP2 = {{q0}} {{q3}} {{q5}} {{q1,q2}} {{q4}}"
    );
    moore.assert_wrong(&carried, &[(2, "In round 1, q1 and q4 are apart")]);
    moore.assert_wrong(&format!("{first}{}", first.replace("P0", "P1")), &[(2, "q0 and q5 share")]);
}

#[test]
fn a_triangle_may_be_either_half_with_any_marks() {
    let filling = Task::new("table-filling", &[fa("→A a:B; B a:C; *C a:D; *D a:D")]);
    for work in [
        "   A  B  C\nB  x\nC  x  x\nD  x  x\n",
        "B  x\nC  x  x\nD  x  x\n   A  B  C\n",
        "   B  C  D\nA  ✓  ✓  ✓\nB     ✓  ✓\nC\n",
        "B C D\nA X X X\nB X X\nC =\n",
        ",A,B,C\nB,1\nC,0,0\nD,0,0,\n",
        "| |A|B|C|\n|-|-|-|-|\n|B|2| | |\n|C|1|1| |\n|D|1|1|-|\n",
        "   A  B  C\nB  a\nC  ε  ε\nD  ε  ε  ≡\n",
        "   A  B  C  D\nA  0  1  1  1\nB  1  0  1  1\nC  1  1  0  0\nD  1  1  0  0\n",
        "A\nx B\nx x C\nx x - D\n",
        "Round 0: (A,C), (A,D), (B,C), (B,D)\nRound 1: (A,B)\n",
    ] {
        filling.assert_right(work);
    }
    filling.assert_wrong("   A  B  C\nB\nC  x\nD  x  x", &[(3, "(B,C) is not marked")]);
    filling.assert_wrong(
        "   A  B  C\nB\nC  x  x\nD  x  x  x",
        &[(2, "(A,B)"), (4, "(C,D) is marked")],
    );
    filling.assert_wrong("   A  B  C\nB  2\nC  0  0\nD  0  0", &[(2, "has 2, but 1 belongs")]);
    filling.assert_wrong("   A  B  C\nB  aa\nC  ε  ε\nD  ε  ε", &[(2, "has aa, but a belongs")]);
}

#[test]
fn a_chain_has_its_first_false_link_named() {
    for work in [
        "(a*)*b + b = a*b + b = a*b",
        "(a*)*b + b\na*b + b\na*b",
        "Exercise 3\nR = (a*)*b + b\n  = a*b + b   (star of a star)\n  = a*b  by absorption",
        "\\begin{align*}\n(a^*)^*b \\cup b &= a^*b \\cup b && \\text{star} \\\\\n&= a^*b\n\\end{align*}",
    ] {
        chain().assert_right(work);
        Task::new("simplify", &[re("a*b")]).assert_right(work);
    }
    chain().assert_wrong("(a+b)*\n= a*+b*\n= b*+a*\n= (a+b)*", &[(2, "Step 1 is false")]);
    chain().assert_wrong("(a+b)*\n= a*+b*\n= a*", &[(2, "Step 1"), (3, "Step 2")]);
    Task::new("equiv", &[re("a*a"), re("a*")])
        .assert_wrong("a*a = aa*", &[(1, "aa* does not equal a*")]);
}

#[test]
fn what_ends_a_line_of_a_chain_is_no_part_of_it() {
    for work in [
        "LHS = (R+S)*\n = (R*S*)* = RHS",
        "(a*b)*a*\n= (a+b)* ∎",
        "(a+b)*\n= (a*b*)*   Q.E.D.",
        "(a*b)*a*\n= (a+b)*   (by rule 3)\n= (b+a)*   (1)",
        "a(ba)*b + ε,\n= ab(ab)* + ε.\n= (ab)*.",
        "ε + 1*0(1*0)*\n= ε + PP*  where P = 1*0\n= P*\n= ε + (0+1)*0",
    ] {
        chain().assert_right(work);
    }
    chain().assert_wrong("Let P = ab\n(ab)* = PP*.", &[(2, "Step 1 is false")]);
}

#[test]
fn a_conclusion_is_marked_and_other_lines_are_named() {
    let rounds = "P0 = {q0,q3,q5} {q1,q2,q4}\nP1 = {q0,q3} {q5} {q1,q2,q4}   (q5 goes to q5 on 1)";
    let triangle = "q1 x\nq2 x -\nq3 - x x\nq4 x - - x\nq5 x x x x x\nq0 q1 q2 q3 q4";
    for (working, line) in [(rounds, 4), (triangle, 8), ("", 3)] {
        for conclusion in [
            "So q0 ≡ Z, q1 ≡ q2 ≡ q4.",
            "Unmarked pairs: (q0,Z), (q1,q2), (q1,q4), (q2,q4)",
            "Merge {q0,Z} and {q1,q2,q4}",
            "So the minimal DFA has the states {q0,Z}, {q1,q2,q4}",
        ] {
            let work = format!("{working}\n\n{conclusion}");
            six_states("minimize").assert_right(&work.replace('Z', "q3"));
            six_states("minimize")
                .assert_wrong(&work.replace('Z', "q5"), &[(line, "merges q0 and q5")]);
        }
    }
    let short = format!("{triangle}\n\nEquivalent pairs: (q0,q3), (q1,q2)");
    six_states("table-filling").assert_wrong(&short, &[(8, "does not merge q1 and q4")]);
    let remark = format!("{rounds}\nI think that q5 is a trap.");
    assert_eq!(six_states("moore").mark(&remark).unwrap().notes, ["Line 3 is not marked."]);
}

#[test]
fn only_numbered_rounds_must_split_all_that_they_can() {
    let dfa = [fa("→A a:C; B a:A; *C a:D; *D a:B")];
    let splits = "{A,B} {C,D}\n{A} {B} {C,D}\n{A} {B} {C} {D}";
    Task::new("minimize", &dfa).assert_right(splits);
    Task::new("moore", &dfa).assert_wrong(splits, &[(2, "C and D share a block")]);
}

#[test]
fn a_name_that_is_taken_is_said_to_be() {
    let work = "a b\n→A={q0} B A\nB={q0,q1} B B={q0,q2}\n*C={q0,q2} B A";
    let report = subset().mark(work).unwrap();
    assert!(report.mistakes[0].reason.contains("B already names {q0,q1}"), "{report:?}");
}

#[test]
fn work_that_cannot_be_read_gets_no_verdict() {
    let essay = "I could not do this one, sorry.\nI will ask about it on Monday.";
    for name in
        ["subset", "epsilon-closure", "remove-epsilon", "moore", "table-filling", "simplify"]
    {
        ends_in_ab(name).assert_unreadable(essay, "here to mark");
        ends_in_ab(name).assert_unreadable("", "");
    }
    subset().assert_unreadable("a b\n→{q0} {q0,q7} {q0}", ":2:7: there is no state called `q7`");
    subset().assert_unreadable("a b\n→{q0} {q0} {q0} {q0} {q0}", "this row has 4 cells");
    six_states("moore").assert_unreadable("P0 = {q0,q3,q9} {q1,q2,q4}", "`q9`");
    chain().assert_unreadable("a* = (a", ":1:");
    Task::new("thompson", &[re("a")]).assert_unreadable("a", "cannot be marked");
}
