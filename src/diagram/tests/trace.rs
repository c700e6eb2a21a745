//! Reads a diagram back as a person would, from nothing but its characters.

use std::collections::BTreeSet;

use crate::diagram::{Drawing, Figure, merged};

type Cell = (i32, i32);

/// What a diagram says, in sorted lines such as `start q0`, `accept q1` and `q0 a,b q1`.
pub(super) type Facts = Vec<String>;

pub(super) fn facts(figure: &Figure) -> Facts {
    let mut facts = Vec::new();
    for node in figure.nodes.values() {
        facts.push(format!("state {}", node.name));
        facts.extend(node.is_start.then(|| format!("start {}", node.name)));
        facts.extend(node.is_accepting.then(|| format!("accept {}", node.name)));
    }
    for (from, edge) in &figure.edges {
        let name = |id| &figure.nodes[id].name;
        let label = merged(&edge.labels, &figure.alphabet);
        facts.push(format!("{} {label} {}", name(from), name(&edge.to)));
    }
    facts.sort();
    facts
}

/// The facts of a drawing. Panics at a line that leads nowhere, and at any stray character.
pub(super) fn read(drawing: &Drawing) -> Facts {
    let rows = drawing.lines.iter().map(|line| line.to_string().chars().collect()).collect();
    let key = drawing.key.iter().map(ToString::to_string).collect();
    let mut reader = Reader { rows, key, boxes: Vec::new(), unread: BTreeSet::new() };
    let cells =
        (0..drawing.height as i32).flat_map(|y| (0..drawing.width as i32).map(move |x| (x, y)));
    reader.unread = cells.filter(|&cell| reader.at(cell) != ' ').collect();
    let mut facts = if drawing.is_flat { reader.bracketed_states() } else { reader.states() };
    facts.extend(if drawing.is_flat { reader.touching_arrows() } else { reader.arrows() });
    facts.extend(reader.starts());
    assert!(reader.unread.is_empty(), "stray characters at {:?}\n{}", reader.unread, reader.text());
    facts.sort();
    facts
}

const EAST: Cell = (1, 0);
const SOUTH: Cell = (0, 1);
const WEST: Cell = (-1, 0);
const NORTH: Cell = (0, -1);

/// The sides on which a glyph of an arrow has a stroke.
fn strokes(glyph: char) -> &'static [Cell] {
    match glyph {
        '─' | '━' => &[EAST, WEST],
        '│' | '┃' => &[NORTH, SOUTH],
        '╭' | '┏' => &[EAST, SOUTH],
        '╮' | '┓' => &[WEST, SOUTH],
        '╯' | '┛' => &[WEST, NORTH],
        '╰' | '┗' => &[EAST, NORTH],
        '┼' | '╂' | '┿' | '╋' => &[EAST, SOUTH, WEST, NORTH],
        _ => &[],
    }
}

fn way(glyph: char, glyphs: [&str; 4]) -> Option<Cell> {
    glyphs.iter().position(|set| set.contains(glyph)).map(|way| [EAST, SOUTH, WEST, NORTH][way])
}

fn head(glyph: char) -> Option<Cell> {
    way(glyph, ["▶", "▼", "◀", "▲"])
}

fn tee(glyph: char) -> Option<Cell> {
    way(glyph, ["├┝┠┣╟", "┬┰┯┳╤", "┤┥┨┫╢", "┴┸┷┻╧"])
}

fn is_text(glyph: char) -> bool {
    glyph != ' ' && !('─'..='╿').contains(&glyph) && head(glyph).is_none()
}

fn step((x, y): Cell, (dx, dy): Cell) -> Cell {
    (x + dx, y + dy)
}

struct Reader {
    rows: Vec<Vec<char>>,
    key: Vec<String>,
    /// The name and the cells of each state.
    boxes: Vec<(String, Vec<Cell>)>,
    unread: BTreeSet<Cell>,
}

impl Reader {
    fn text(&self) -> String {
        self.rows.iter().flat_map(|row| row.iter().chain(&['\n'])).collect()
    }

    fn at(&self, (x, y): Cell) -> char {
        *self.rows.get(y as usize).and_then(|row| row.get(x as usize)).unwrap_or(&' ')
    }

    fn in_full(&self, short: &str) -> String {
        let prefix = format!("{short} = ");
        self.key.iter().find_map(|line| line.strip_prefix(&prefix)).unwrap_or(short).to_owned()
    }

    fn state_at(&self, cell: Cell) -> String {
        let found = self.boxes.iter().find(|(_, cells)| cells.contains(&cell));
        found.unwrap_or_else(|| panic!("no state at {cell:?}\n{}", self.text())).0.clone()
    }

    /// The right side of the closed box whose top left corner this is.
    fn box_from(&self, (left, top): Cell) -> Option<i32> {
        let is = |x, down, set: &str| set.contains(self.at((x, top + down)));
        let right = (left + 1..).find(|&x| !is(x, 0, "─━═┴┸┷┻╧"))?;
        let corners =
            is(left, 0, "╭┏╔") && is(right, 0, "╮┓╗") && is(left, 2, "╰┗╚") && is(right, 2, "╯┛╝");
        (corners && (left + 1..right).all(|x| is(x, 2, "─━═┬┰┯┳╤"))).then_some(right)
    }

    fn states(&mut self) -> Facts {
        let mut facts = Vec::new();
        for (left, top) in self.unread.clone() {
            let Some(right) = self.box_from((left, top)) else { continue };
            let inside: String = (left + 1..right).map(|x| self.at((x, top + 1))).collect();
            let name = self.in_full(inside.trim_matches([' ', '▸', '◂', '+', '✓', '✗', '→']));
            facts.push(format!("state {name}"));
            facts.extend(inside.starts_with('→').then(|| format!("start {name}")));
            facts.extend((self.at((left, top)) == '╔').then(|| format!("accept {name}")));
            let cells: Vec<Cell> =
                (left..=right).flat_map(|x| [0, 1, 2].map(|y| (x, top + y))).collect();
            self.unread.retain(|cell| !cells.contains(cell));
            self.boxes.push((name, cells));
        }
        facts
    }

    /// It takes them off the page, so that a name is not read as part of a label.
    fn bracketed_states(&mut self) -> Facts {
        let mut facts = Vec::new();
        for (left, y) in self.unread.clone() {
            if self.at((left, y)) != '(' {
                continue;
            }
            let depth = i32::from(self.at((left + 1, y)) == '(');
            let right = (left..).find(|&x| self.at((x, y)) == ')').unwrap() + depth;
            let cells = Vec::from_iter((left..=right).map(|x| (x, y)));
            let take =
                |&(x, y): &Cell| std::mem::replace(&mut self.rows[y as usize][x as usize], ' ');
            let written = String::from_iter(cells.iter().map(take));
            let name = self.in_full(written.trim_matches([' ', '(', ')']));
            facts.push(format!("state {name}"));
            facts.extend((depth > 0).then(|| format!("accept {name}")));
            self.unread.retain(|cell| !cells.contains(cell));
            self.boxes.push((name, cells));
        }
        facts
    }

    /// An arrow leaves a bracketed state wherever a stroke ends at it.
    fn touching_arrows(&mut self) -> Facts {
        let mut facts = Vec::new();
        for (name, cells) in self.boxes.clone() {
            for (cell, out) in
                cells.iter().flat_map(|&it| [EAST, SOUTH, WEST, NORTH].map(|out| (it, out)))
            {
                if strokes(self.at(step(cell, out))).contains(&(-out.0, -out.1)) {
                    facts.push(format!("{name} {}", self.follow(cell, out)));
                }
            }
        }
        facts
    }

    fn arrows(&mut self) -> Facts {
        let mut facts = Vec::new();
        for (name, cells) in self.boxes.clone() {
            let tees = cells.iter().filter_map(|&cell| Some((cell, tee(self.at(cell))?)));
            let corner = Some(cells[2]).filter(|&cell| "─━".contains(self.at(step(cell, WEST))));
            let exits: Vec<_> = tees.chain(corner.map(|cell| (cell, WEST))).collect();
            facts.extend(
                exits.into_iter().map(|(cell, out)| format!("{name} {}", self.follow(cell, out))),
            );
        }
        facts
    }

    /// The label and the target of the arrow that leaves here.
    fn follow(&mut self, exit: Cell, out: Cell) -> String {
        let (mut cell, mut heading, mut labels) = (step(exit, out), out, Vec::new());
        while head(self.at(cell)) != Some(heading) {
            let (glyph, back) = (self.at(cell), (-heading.0, -heading.1));
            if is_text(glyph) {
                labels.push(self.word(cell));
                while heading.1 == 0 && is_text(self.at(step(cell, heading))) {
                    cell = step(cell, heading);
                }
            } else {
                assert!(strokes(glyph).contains(&back), "broken line at {cell:?}\n{}", self.text());
                if let &[a, b] = strokes(glyph) {
                    assert!(
                        self.unread.contains(&cell),
                        "shared line at {cell:?}\n{}",
                        self.text()
                    );
                    heading = if a == back { b } else { a };
                }
                self.unread.remove(&cell);
            }
            cell = step(cell, heading);
        }
        assert!(self.unread.remove(&cell), "shared head at {cell:?}\n{}", self.text());
        let target = self.state_at(step(cell, heading));
        if labels.is_empty() && target == self.state_at(exit) {
            // A loop's long label lies just beyond it.
            labels.push(self.word(((exit.0 + cell.0) / 2, exit.1 + 3 * out.1)));
        }
        format!("{} {target}", labels.join(" and "))
    }

    /// All the text that touches this cell from the side. Nobody else may have read it.
    fn word(&mut self, (x, y): Cell) -> String {
        let first = (0..=x).rev().take_while(|&x| is_text(self.at((x, y)))).last().unwrap_or(x);
        let cells: Vec<Cell> =
            (first..).map(|x| (x, y)).take_while(|&c| is_text(self.at(c))).collect();
        for cell in &cells {
            assert!(self.unread.remove(cell), "shared label at {cell:?}\n{}", self.text());
        }
        self.in_full(&cells.iter().map(|&cell| self.at(cell)).collect::<String>())
    }

    /// The heads that are left over must be arrows from nowhere.
    fn starts(&mut self) -> Facts {
        let mut facts = Vec::new();
        for cell in self.unread.clone() {
            let Some(heading) = head(self.at(cell)) else { continue };
            self.unread.remove(&cell);
            assert!(self.unread.remove(&step(cell, (-heading.0, -heading.1))), "{}", self.text());
            facts.push(format!("start {}", self.state_at(step(cell, heading))));
        }
        facts
    }
}
