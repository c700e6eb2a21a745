use crate::format::tests::{read, reading, told};
use crate::format::{Format, Reading};
use crate::testing::{self, assert_in_order, naive, re};

#[test]
fn equations_are_read_in_both_forms() {
    for (text, language) in [
        ("X = aY + b\nY = bX", "(ab)*b"),
        ("X = aX + b", "a*b"),
        ("S = aS | bT\nT = a*b*T | eps", "a*b(a|b)*"),
        ("X = a(X + bY)\nY = λ", "aa*b"),
        ("X = aY\nY = bY + ε\nstart: Y", "b*"),
        ("L = aX + b\nX = cX + ε", "ac*|b"),
        ("q1 = q1 0 + ε\nq2 = q1 1 + q2 (0+1)\naccept: q2", "0*1(0|1)*"),
        ("q₁ = q₁0 + ε   ... (1)\nq₂ = (q₁ + q₂)1   ... (2)\nF = {q₂}", "0*11*"),
        ("$q_{1} = q_1 a + \\epsilon$\n$q_2 = q_1 b$\n$L = q_1 + q_2$", "a*|a*b"),
        ("->p = p a\n*q = p b + q a", "a*ba*"),
        ("Question 2:\nX = aY U b\nY = c", "ac|b"),
        ("\\begin{align*}\nX &= a^*b^*Y + b \\\\\nY &= c\n\\end{align*}", "a*b*c|b"),
        ("X = Y + a\nY = b", "a|b"),
    ] {
        let Reading { document, format, warnings, .. } = reading(text);
        assert_eq!((format, warnings.len()), (Format::Equations, 0), "{text}: {warnings:?}");
        let words = naive::accepted(&re(language), 5);
        assert_eq!(naive::accepted(&document.language, 5), words, "{text}");
        for name in ["arden", "eliminate", "k-path"] {
            let solved = testing::language(
                name,
                std::slice::from_ref(&document.language),
                Default::default(),
            );
            assert_eq!(naive::accepted(&solved, 5), words, "{name}: {text}");
        }
    }
}

#[test]
fn a_mistake_is_refused_or_pointed_at() {
    for (text, expected) in [
        ("X = aY + b\nY = aZ", "`Z` has no equation"),
        ("q1 = q1 a + ε\nq2 = q4 b\naccept: q2", "`q4` has no equation"),
        ("X = aXb + Y\nY = ε", "at most one unknown"),
        ("X = aY\nY = Yb + ε", "at the other end"),
        ("X = aX\nX = b", "the equation for `X` is given twice"),
        ("q1 = q1 a + ε\nq2 = q1 b", "which states accept"),
        ("q1 = q1 a\naccept: q1", "which state is the start"),
        ("q1 = q1 a + ε\naccept: q2", "there is no state called `q2`"),
        ("X = aY\nY = bX + ε\nY aX", "not an equation"),
    ] {
        let refusal = told(&read(text).unwrap_err());
        assert!(refusal.contains(expected), "{text}: {refusal}");
    }
    for (text, expected) in [
        ("q1 = q10 + ε\naccept: q1", "`q10` is read as q1 followed by the symbol 0"),
        ("X = aY\nY = aX + e", "`e` is read as an ordinary symbol"),
        ("X = aY\nY = aX", "no word is accepted"),
    ] {
        assert!(reading(text).warnings[0].cause().contains(expected), "{text}");
    }
}

#[test]
fn arden_steps_from_the_equations_as_they_were_written() {
    let system = reading("X = abY + b\nY = a*X").document.language;
    let steps = testing::transcript("arden", &[system], Default::default());
    assert_in_order(&steps, &["given: X = ab Y | b.", "given: Y = a* X.", "R = PR | Q ⇒ R = P*Q"]);
    assert!(!steps.contains("X.2"), "{steps}");
}

#[test]
fn elimination_steps_from_the_edges_as_they_were_drawn() {
    for text in [
        "start: s\naccept: f\ns -> p : ab*\np -> p : a(a|b)\np -> f : ba",
        "from,label,to\n->s,ab*,p\np,a(a+b),p\np,ba,*f",
        "digraph { i [shape=point]; f [shape=doublecircle]; i -> s; s -> p [label=\"ab*\"]; p -> p [label=\"a(a+b)\"]; p -> f [label=\"ba\"] }",
        "     s   p    f\n->s  -   ab*  -\n  p  -   a(a∪b)  ba\n *f  -   -    -",
    ] {
        let gnfa = reading(text).document.language;
        assert_eq!(naive::accepted(&gnfa, 6), naive::accepted(&re("ab*(a(a|b))*ba"), 6), "{text}");
        let steps = testing::transcript("eliminate", &[gnfa], Default::default());
        assert_in_order(
            &steps,
            &["these two stay", "s → p → f, looping on p at will, reads ab*(a(a|b))*ba"],
        );
    }
}

#[test]
fn an_expression_over_a_column_is_one_symbol_with_a_warning() {
    let warnings = reading("     ab*  b\n->p  q    -\n *q  -    p").warnings;
    assert!(warnings[0].hint().unwrap().contains("generalized NFA"));
}
