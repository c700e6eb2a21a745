use super::*;
use crate::format::parse_ron;
use crate::study::testing::budget;
use crate::testing::fa;

/// Checks the last of these languages, which are called L, M and R.
fn checked(facts: &str, languages: &[(Sort, &str)]) -> Result<String, Objection> {
    let wanted = |(name, &(sort, _)): (Term, &(Sort, &str))| Wanted {
        name,
        sort,
        prompt: String::new(),
        solution: String::new(),
    };
    let claim = Counterexample {
        languages: [Term::L, Term::M, Term::R].into_iter().zip(languages).map(wanted).collect(),
        facts: parse_ron(&format!("[{facts}]")).unwrap(),
    };
    let example = |&(_, text): &(Sort, &str)| match text.starts_with('→') {
        true => Example::Built(fa(text)),
        false => Example::Typed(text.to_owned()),
    };
    claim.check(&Vec::from_iter(languages.iter().map(example)), &mut budget())
}

fn wrong(sentence: &str) -> Result<String, Objection> {
    Err(Objection::Wrong(sentence.to_owned()))
}

#[test]
fn a_fact_about_regular_languages_is_decided_and_any_other_is_only_tried() {
    let within = |sort, inner| checked("Subset(M, L)", &[(Sort::Regular, "a*b*"), (sort, inner)]);
    assert_eq!(within(Sort::Regular, "aab*").unwrap(), "M ⊆ L holds: that was decided exactly.");
    assert_eq!(within(Sort::Regular, "(ab)*"), wrong("abab is in M but not in L."));
    assert_eq!(within(Sort::NotRegular, "b^n a^n"), wrong("ba is in M but not in L."));
    let report = within(Sort::NotRegular, "a^n b^n").unwrap();
    assert!(report.contains("the first 41 of the prefixes ε, a, aa, …"), "{report}");
    assert!(report.contains("all 2,047 words of up to 10 symbols"), "{report}");
    assert_eq!(report.matches("evidence, not a proof").count(), 2);
}

#[test]
fn a_fact_that_fails_only_on_long_words_is_caught() {
    let languages = [(Sort::Regular, "(a?)^12 b*"), (Sort::NotRegular, "a^n b^n")];
    let Err(Objection::Wrong(sentence)) = checked("Subset(M, L)", &languages) else { panic!() };
    assert!(sentence.ends_with("is in M but not in L.") && sentence.starts_with("a"), "{sentence}");
}

#[test]
fn a_regular_language_does_not_pass_for_one_that_is_not() {
    for regular in ["a^n a^n", "a^i b^j", "a^n b^n, n < 9", "a^n, n mod 7 = 0", "ab", "(a|b)*"] {
        let verdict = checked("", &[(Sort::NotRegular, regular)]);
        assert!(matches!(verdict, Err(Objection::Wrong(_))), "{regular}: {verdict:?}");
    }
    for unfit in ["a^n b^n, n < 100", "0^n 1^n", "a^n b^"] {
        let verdict = checked("", &[(Sort::NotRegular, unfit)]);
        assert!(matches!(verdict, Err(Objection::Unreadable(_))), "{unfit}: {verdict:?}");
    }
    for other in ["a^n, n is prime", "a^(2^n)", "a b^n a^n", "a^i b^j, i != j", "(ab)^n a^n"] {
        assert!(checked("", &[(Sort::NotRegular, other)]).is_ok(), "{other}");
    }
}

#[test]
fn trying_words_agrees_with_building_automata() {
    let names = [Term::L, Term::M];
    let budget = &mut budget();
    for pair in [["ab|b", "a*"], ["(ab)*a", "ε|bb"], ["∅", "a(a|b)*b"]] {
        let given = Vec::from_iter(names.iter().zip(pair).map(|(name, typed)| {
            let (name, prompt, solution) = (name.clone(), String::new(), String::new());
            let wanted = Wanted { name, sort: Sort::Regular, prompt, solution };
            wanted.read(&Example::Typed(typed.to_owned()), budget).unwrap()
        }));
        let terms = "[Union(L, M), Intersection(Star(L), Complement(M)), Reverse(Concat(L, M))]";
        let mut membership = term::Membership::new(&given);
        for term in parse_ron::<Vec<Term>>(terms).unwrap() {
            let built = term.language(&given, budget.engine()).unwrap();
            for word in crate::testing::naive::words(&alphabet(), 5) {
                let is_in = crate::testing::naive::accepts(&built, &word);
                let found = membership.has(&term, &word.concat(), budget);
                assert_eq!(found, Ok(is_in), "{term} {word:?}");
            }
        }
    }
}

#[test]
fn swapping_complements_a_dfa_but_not_every_nfa() {
    let facts = "Total(L), Different(Swapped(L), Complement(L))";
    let swap = |automaton| checked(facts, &[(Sort::Automaton, automaton)]);
    let fault = |automaton| match swap(automaton) {
        Err(Objection::Wrong(why)) => why,
        other => panic!("{other:?}"),
    };
    assert!(fault("→p a:q b:p; *q a:p b:q").contains("exactly"));
    assert!(fault("→p a:q; *q a:p b:q").starts_with("p has no move on b"));
    let report = swap("→p a:p a:q b:p; *q a:q b:q").unwrap();
    assert!(report.contains("a is in the language of the swapped L"));
}
