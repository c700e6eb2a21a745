use proptest::prelude::*;

use super::*;
use crate::study::practice::oracle::built_in;
use crate::study::testing::budget;
use crate::testing::generate;

/// Grows until it settles or has this many classes.
fn grown(oracle: Oracle, enough: usize) -> (PrefixTable, bool) {
    let mut table = PrefixTable::new(oracle, &mut budget()).unwrap();
    while table.class_count() < enough {
        if table.grow(&mut budget()).unwrap() == Growth::Settled {
            return (table, true);
        }
    }
    (table, false)
}

#[test]
fn just_the_regular_built_in_languages_settle() {
    for known in &built_in::ALL {
        let (table, has_settled) = grown(known.oracle(&budget()).unwrap(), 12);
        let states = table.oracle.dfa().map(|dfa| dfa.state_count());
        assert_eq!(has_settled.then(|| table.class_count()), states, "{}", known.name);
    }
}

#[test]
fn the_classes_of_a_form_multiply_or_settle() {
    let history = |form| grown(Oracle::of_form(form).unwrap(), 11).0.history;
    assert_eq!(history("a^n b^n"), [1, 3, 5, 7, 9, 11]);
    assert_eq!(history("a^n, n mod 3 = 0"), [1, 2, 3, 3]);
    assert_eq!(history("a^i b^90, i < 2")[..3], [1, 3, 5]);
}

#[test]
fn a_language_with_string_variables_settles_only_if_it_is_regular() {
    for form in ["ww^R", "wcw", "#a = 2#b", "x#y, x != y", "a^n w, |w| = n", "w != w^R"] {
        assert!(!grown(Oracle::of_form(form).unwrap(), 12).1, "{form}");
    }
    for (form, classes) in [("#ab(w) = #ba(w)", 5), ("|w| mod 3 = 0", 3), ("w x w^R, w, x != ε", 7)]
    {
        let (table, has_settled) = grown(Oracle::of_form(form).unwrap(), 12);
        assert_eq!((has_settled, table.class_count()), (true, classes), "{form}");
    }
}

#[test]
fn a_table_does_not_settle_where_only_long_words_tell() {
    for form in ["#a = #b, #a >= 20", "#a >= 15 and #b >= 15 and w = w^R"] {
        assert!(!grown(Oracle::of_form(form).unwrap(), 6).1, "{form}");
    }
}

#[test]
fn comparing_two_prefixes_adds_the_suffix_that_separates_them() {
    let oracle = Oracle::of_form("a^n b^n").unwrap();
    let budget = &mut budget();
    let mut table = PrefixTable::new(oracle.clone(), budget).unwrap();
    let rows = ["a^30", "a^31", "aab", "aaabb"]
        .map(|typed| table.add_prefix(oracle.read(typed, None).unwrap(), budget).unwrap());
    let column = table.compare([rows[0], rows[1]], budget).unwrap().unwrap();
    assert_eq!(oracle.show(&table.suffixes()[column]), "b³⁰");
    assert_eq!(table.compare([rows[2], rows[3]], budget), Ok(None));
    assert_eq!(table.class_count(), 3);
    assert!(table.remove_suffix(column) && !table.remove_suffix(0) && !table.remove_prefix(0));
    assert_eq!(table.class_count(), 2);
}

#[test]
fn a_full_table_stops_and_does_not_claim_to_have_settled() {
    let oracle = Oracle::of_document("far", &crate::testing::re("(a|b)*a(a|b)^7"), &budget());
    let (mut table, _) = grown(oracle.unwrap(), MOST_WORDS);
    assert_eq!(table.grow(&mut budget()), Ok(Growth::Stopped));
    let long = table.oracle.read("b^50", None).unwrap();
    assert_eq!(table.add_prefix(long, &mut budget()), Err(TableError::Full));
}

proptest! {
    #![proptest_config(generate::seeded(60))]

    #[test]
    fn a_document_settles_at_the_size_of_its_minimal_dfa(language in generate::language()) {
        let oracle = Oracle::of_document("any", &language, &budget()).unwrap();
        let states = oracle.dfa().unwrap().state_count();
        prop_assert_eq!(grown(oracle, MOST_WORDS).0.class_count(), states.min(MOST_WORDS));
    }
}
