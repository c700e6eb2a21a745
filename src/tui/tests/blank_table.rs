//! Filling in a blank table, with a student's slips.

use super::*;

impl Headless {
    /// Types each of these into a cell. An empty one is skipped.
    fn cells(&mut self, cells: &[&str]) -> &mut Self {
        for cell in cells {
            self.typing(cell).keys("Tab");
        }
        self
    }
}

fn blank(source: &str, table: &str) -> Headless {
    let mut ui = open(source);
    ui.keys("F").typing(table).keys("Enter");
    ui
}

#[test]
fn a_wrong_subset_is_shown_and_can_be_mended() {
    let mut ui = blank("example:ends-in-bb", "");
    ui.keys("F5").shows("Fill in the table first");
    ui.cells(&[">q0", "q0", "q0,q1", "q0,q1", "q0", "q0,q2", "q0,q2*", "q0", "q0,q1"]).keys("F5");
    insta::assert_snapshot!(ui.screen());
    ui.typing("q0,q1,q2").keys("Enter").shows("You have changed each cell that was wrong");
    ui.cells(&["q0,q1,q2", "q0", "q0,q1,q2"]).keys("F5").shows("✓ The work is right: 3 rows");
    ui.keys("Esc").lacks("Your table");
}

#[test]
fn each_mistake_is_explained_at_its_own_cell() {
    let mut ui = blank("example:epsilon-chain", "closures");
    ui.cells(&["q0 q1", "q1 q2", "q1 q2"]).keys("F5").shows("q2 is missing").shows("2 mistakes");
    ui.keys("Down Down").shows("q1 does not belong");
    ui.keys("Esc").shows("is not kept").keys("k").shows("Your table");
}

#[test]
fn a_cell_that_names_no_state_is_pointed_at() {
    let mut ui = blank("example:epsilon-chain", "removing");
    ui.cells(&[">*q0", "q1", "q2", "*", "q7", "q2", "*", "", "q2"]).keys("F5");
    ui.shows("there is no state called `q7`").shows("δ(q1, 1)");
    ui.cells(&["q1"]).keys("F5").shows("The work is right");
}

#[test]
fn rounds_and_the_triangle_are_marked() {
    let mut ui = blank("example:six-states", "rounds");
    ui.cells(&["q0 q3 q5 | q1 q2 q4"]).keys("F5").shows("must still be split");
    ui.keys("Down").cells(&["{q0,q3} {q5} {q1,q2,q4}"]).keys("F5").shows("The work is right");

    let mut ui = blank("example:six-states", "triangle");
    ui.cells(&["x", "x", "", "", "x", "x", "x", "", "", "x", "x", "x", "x", "", "x"]).keys("F5");
    insta::assert_snapshot!(ui.screen());
    ui.cells(&["x"]).keys("F5").shows("The work is right: 15 pairs");
}

#[test]
fn a_product_asks_for_its_second_automaton() {
    let mut ui = blank("example:even-as", "intersection");
    ui.typing("even-as").keys("Enter").shows("Second DFA");
    ui.cells(&[">*even,even", "odd,odd", "even,even", "odd,odd", "even,odd", "odd,odd"]).keys("F5");
    ui.shows("but even,even belongs there").shows("takes the first DFA from odd to even");
}

#[test]
fn a_star_is_typed_into_a_chain() {
    let mut ui = blank("re:(a*)*b+b", "chain");
    ui.cells(&["a*b+b", "a*"]).keys("F5").shows("Step 2 is false").shows("The empty word is in a*");
    ui.cells(&["a*b"]).keys("F5").shows("The work is right: 2 steps");
}

#[test]
fn a_tall_screen_has_the_instructions_above_and_the_diagram_below() {
    let mut ui = open_at(&["example:ends-in-bb"], 120, 36);
    ui.keys("F Enter");
    insta::assert_snapshot!(ui.screen());
}
