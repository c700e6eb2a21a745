use super::{Declarations, Spelling};
use crate::format::tests::told;
use crate::format::{Format, Reading};
use crate::model::Language;

/// The automaton with these labels on arrows from p to q, and its warnings; or its refusal.
fn built(alphabet: &[&str], labels: &[&str]) -> String {
    let mut declarations = Declarations::new("", Format::Dot);
    let [p, q] = ["p", "q"].map(|name| declarations.state(name, 0..0).unwrap());
    declarations.start(p);
    declarations.accept(q);
    alphabet.iter().for_each(|symbol| declarations.list_symbol(symbol).unwrap());
    for (index, label) in labels.iter().enumerate() {
        let to = if index == 0 { q } else { p };
        declarations.arrow((p, to), label, Spelling::Free, 0..0).unwrap();
    }
    match declarations.finish() {
        Ok(Reading { document, warnings, .. }) => {
            let Language::Automaton(automaton) = document.language else { unreachable!() };
            let shown = format!("{automaton:?}");
            let moves = shown.split_once("}: ").unwrap().1.to_owned();
            warnings.iter().fold(moves, |all, warning| format!("{all} ! {}", warning.cause()))
        }
        Err(error) => told(&error),
    }
}

#[test]
fn a_label_is_read_in_the_light_of_the_others() {
    for (alphabet, labels, expected) in [
        (&["a", "b"][..], &["Σ"][..], "→p a:q b:q; *q;"),
        (&["a", "b", "c"], &["else", "b"], "→p a:q b:p c:q; *q;"),
        (&[], &["not a", "b"], "→p b:p b:q; *q; ! `not a` is read as ranging over {a, b}"),
        (&["a"], &["e"], "→p ε:q; *q; ! `e` is read as the empty word"),
        (&[], &["e", "a"], "→p a:p e:q; *q; ! `e` is read as an ordinary symbol"),
        (&[], &["0/1", "0", "1"], "→p 0:p 0:q 1:p 1:q; *q; ! `0/1` is read as a choice"),
        (&[], &["0/1", "1/0"], "this is a machine with output"),
        (&[], &["ab", "a,b"], "→p a:p a:p.2 b:p; *q; p.2 b:q; ! `ab` is read as its symbols one"),
        (&["ab"], &["a", "b"], "→p a:q b:p; *q;"),
        (&["a"], &["E", "D"], "→p D:p E:q; *q; ! the symbol `E` is not in"),
        (
            &["0123456789"],
            &["1234567890", "0"],
            "→p 0:p 0:q 1:q 2:q 3:q 4:q 5:q 6:q 7:q 8:q 9:q; *q; ! `1234567890` is read as a choice",
        ),
        (&[], &["∅"], "→p; *q; ! `∅` is read as no move"),
        (&[], &["a*"], "→p ε:p.2; *q; p.2 ε:q a:p.2; ! `a*` is read as an expression"),
        (&["a", "b"], &["a(a|b)"], "→p a:p.2; *q; p.2 a:q b:q;"),
        (&[], &["ab+b", "a,b"], "→p a:p a:p.2 b:p b:q; *q; p.2 b:q;"),
        (&[], &["a*∩b"], "this is an arrow with ∩ or ¬"),
        (&[], &["'a*'", "a,*"], "→p *:p a:p a*:q; *q;"),
        (&[], &["a,Z/AZ"], "this is a pushdown automaton"),
        (&[], &[r"\zero"], r"there is no command called `\zero`"),
        (&[], &[" "], "→p ε:q; *q; ! this arrow has no label"),
        (&["a"], &["b"], "→p b:q; *q; ! the symbol `b` is not in the file's list"),
    ] {
        let found = built(alphabet, labels);
        assert!(found.starts_with(expected), "{labels:?}: {found}");
        assert_eq!(found.contains('!'), expected.contains('!'), "{labels:?}: {found}");
    }
    assert_eq!(built(&[], &["coin", "push"]), "→p coin:q push:p; *q;");
}

#[test]
fn memory_is_counted_as_the_parts_come() {
    let mut declarations = Declarations::new("", Format::Dot);
    declarations.spend(crate::model::limits::MEMORY - 100).unwrap();
    assert!(declarations.state("p", 0..0).is_err());
}
