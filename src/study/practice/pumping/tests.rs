use super::*;
use crate::study::practice::oracle::built_in;
use crate::study::testing::budget;
use crate::testing::re;

/// The one built-in language that is not regular and yet satisfies the lemma.
const PUMPS_ANYWAY: &str = "aⁱbʲcᵏ, j = k if i = 1";

fn played(oracle: &Oracle, role: Role, moves: &[&str]) -> Result<Game, Illegal> {
    let game = Game::new(oracle.clone(), role, 0, &mut budget())?;
    moves.iter().try_fold(game, |game, typed| game.play(typed, &mut budget()))
}

fn built_ins() -> Vec<Oracle> {
    built_in::ALL.iter().map(|known| known.oracle(&budget()).unwrap()).collect()
}

fn regular(expression: &str) -> Oracle {
    Oracle::of_document(expression, &re(expression), &budget()).unwrap()
}

fn own(form: &str) -> Oracle {
    Oracle::of_form(form).unwrap()
}

fn survivors(game: &Game) -> Vec<(usize, usize)> {
    game.fates
        .iter()
        .filter(|fate| fate.breaking.is_none())
        .map(|fate| (fate.split.start, fate.split.end))
        .collect()
}

#[test]
fn as_prover_the_program_beats_every_split_of_a_language_that_is_not_regular() {
    for oracle in
        built_ins().iter().filter(|oracle| oracle.dfa().is_none() && oracle.name != PUMPS_ANYWAY)
    {
        for p in [1, 2, 5, LARGEST_P].into_iter().filter(|&p| p <= 5 || !oracle.name.contains('≠'))
        {
            let game = played(oracle, Role::Defender, &[&p.to_string()]).unwrap();
            let (word, budget) = (game.word.as_ref().unwrap(), &mut budget());
            assert!(word.len() >= p && oracle.contains(word, budget).unwrap(), "{}", oracle.name);
            assert_eq!(game.fates.len(), p * (p + 1) / 2);
            for SplitResult { split, breaking } in game.fates {
                let power = breaking.unwrap_or_else(|| panic!("{} {p} {split:?}", oracle.name));
                assert_eq!(oracle.contains(&split.pumped(word, power), budget), Ok(false));
            }
        }
    }
}

#[test]
fn as_defender_of_a_language_that_pumps_the_program_picks_a_p_and_a_split_that_work() {
    let pumping = built_ins()
        .into_iter()
        .filter(|oracle| oracle.dfa().is_some() || oracle.name == PUMPS_ANYWAY);
    for oracle in pumping.chain([own("a^n, n mod 7 = 0"), own("a^4 b^n")]) {
        let start = played(&oracle, Role::Prover, &[]).unwrap();
        let budget = &mut budget();
        let p = start.p.unwrap();
        let members = oracle.members(p, budget).unwrap();
        for word in members.iter().filter(|word| word.len() >= p).step_by(3).take(3) {
            let game = start.clone().play(&oracle.show(word), budget).unwrap();
            for power in ["0", "2", "p + 9"] {
                let turn = game.clone().play(power, budget).unwrap().turn;
                assert_eq!(turn, Turn::Over(Ending::Stayed), "{}", oracle.name);
            }
        }
    }
}

#[test]
fn a_p_that_is_too_small_loses_even_for_a_regular_language() {
    let oracle = regular("(aaa)*");
    assert_eq!(survivors(&played(&oracle, Role::Defender, &["2"]).unwrap()), []);
    let game = played(&oracle, Role::Defender, &["3"]).unwrap();
    let turn = |start| game.with_split(Split { start, end: 3 }).unwrap().turn;
    assert_eq!([turn(0), turn(1)], [Ending::Stayed, Ending::Left].map(Turn::Over));
}

#[test]
fn the_prover_has_no_move_against_a_finite_language() {
    let game = played(&regular("ab|b"), Role::Prover, &[]).unwrap();
    assert_eq!(game.turn, Turn::Over(Ending::NoWord));
}

#[test]
fn a_poor_word_has_a_split_that_survives_and_the_program_finds_it() {
    let equal = built_ins().into_iter().find(|oracle| oracle.name == "as many a's as b's").unwrap();
    let game = played(&equal, Role::Prover, &["aabb", "0"]).unwrap();
    assert_eq!((game.turn, survivors(&game)), (Turn::Over(Ending::Stayed), vec![(0, 4), (1, 3)]));
    let game = played(&equal, Role::Prover, &["a^p b^p", "2"]).unwrap();
    assert_eq!((game.turn, survivors(&game)), (Turn::Over(Ending::Left), vec![]));
}

#[test]
fn a_language_of_ones_own_is_attacked_by_search() {
    for form in [
        "a^i b^j, i < j",
        "(ab)^n a^n",
        "a^i b^j c^k, i + j = k",
        "a^i b^j, i != j",
        "ww^R",
        "#0 = 2#1",
        "x#y, x != y",
        "a^n w, |w| = n",
    ] {
        let game = played(&own(form), Role::Defender, &["3"]).unwrap();
        assert_eq!((game.turn, survivors(&game)), (Turn::Split, vec![]), "{form}");
    }
    assert_eq!(
        played(&own("a^n, n < 3"), Role::Defender, &["3"]).unwrap().turn,
        Turn::Over(Ending::NoWord)
    );
}

#[test]
fn an_illegal_move_gets_its_reason() {
    let oracle = own("a^n b^n");
    let refusal = |role, moves| played(&oracle, role, moves).err().unwrap().to_string();
    assert!(refusal(Role::Prover, &["ab"]).starts_with("ab has 2 symbols"));
    assert!(refusal(Role::Prover, &["a^p b"]).starts_with("a⁴b is not in L"));
    assert_eq!(refusal(Role::Prover, &["abc"]), "c is not in the alphabet {a, b}");
    assert!(refusal(Role::Prover, &["aabb", "-1"]).starts_with("i must be"));
    assert!(refusal(Role::Defender, &["0"]).starts_with("p must be"));
    let game = played(&oracle, Role::Defender, &["3"]).unwrap();
    assert_eq!(game.legal_split(Split { start: 1, end: 1 }), Err(Illegal::EmptyY));
    assert_eq!(game.legal_split(Split { start: 1, end: 4 }), Err(Illegal::Late(4, 3)));
}
