//! Gives each state a column and a row, as people do when they draw on squared paper.
//!
//! Layers from left to right suit Thompson's automata and chains. Automata full of cycles look
//! better after simulated annealing, which shortens and uncrosses their arrows. Both are proposed.
//! The annealing is seeded and does a bounded amount of work, so a graph always looks the same.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::RangeInclusive;

use super::dimensions::{Dimensions, Ends};
use crate::model::StateId;

/// A column and a row.
pub(super) type Site = (i32, i32);

/// About how many pairs of arrows one annealing compares, at most.
const EFFORT: usize = 3_000_000;
/// Temperatures at which annealing tidies a placement, and at which it starts afresh.
const COOL: f32 = 3.0;
const HOT: f32 = 24.0;
const ANYWHERE: Bounds = Bounds { columns: i32::MAX, rows: i32::MIN..=i32::MAX };
const CROSSING: i32 = 24;
const THROUGH_STATE: i32 = 14;

/// How many columns may be used, and which rows.
struct Bounds {
    columns: i32,
    rows: RangeInclusive<i32>,
}

/// A site for each state. Columns count from 0, and none is empty.
#[derive(Clone, PartialEq)]
pub(super) struct Placement {
    pub(super) sites: BTreeMap<StateId, Site>,
    /// How far it is from reading left to right, away from the start.
    pub(super) disorder: i32,
    /// How far apart rows are, where 1 is as far as columns.
    pub(super) row_height: f32,
}

/// Some different placements that are worth trying.
pub(super) fn proposals(dimensions: &Dimensions) -> Vec<Placement> {
    let graph = SimpleGraph::new(dimensions);
    let (long, short) = (graph.layered(&graph.longest_paths()), graph.layered(&graph.depths));
    let count = dimensions.states.len();
    let mut all = vec![long.clone(), graph.annealed(long, COOL, ANYWHERE, 1)];
    all.push(graph.annealed(short.clone(), HOT, ANYWHERE, 0));
    if (4..=16).contains(&count) {
        all.extend([1, 2].map(|seed| graph.annealed(short.clone(), HOT, ANYWHERE, seed)));
        let two_rows = (0..count as i32).map(|v| (v / 2, v % 2)).collect();
        all.push(graph.annealed(two_rows, HOT, Bounds { rows: 0..=1, ..ANYWHERE }, 2));
    }
    // The more arrows there are, the slower each trial is, so the more the estimate is trusted.
    let trials = match dimensions.arrows.len() {
        0..=26 => all.len(),
        _ if 2 * dimensions.arrows.len() <= 3 * count => all.len(),
        27..=48 => 2,
        _ => 1,
    };
    if trials < all.len() {
        all.sort_by_cached_key(|sites| (0..count).map(|v| graph.cost(sites, v)).sum::<i32>());
        all.truncate(trials);
    }
    // Boards and products are numbered row by row.
    let side = count.isqrt() as i32;
    if trials > 1 && side * side == count as i32 {
        all.push((0..side * side).map(|v| (v % side, v / side)).collect());
    }
    let mut placements = Vec::new();
    for placement in all.iter().map(|sites| graph.placement(dimensions, &packed(sites))) {
        if !placements.contains(&placement) {
            placements.push(placement);
        }
    }
    placements
}

/// A placement in so many columns and rows, which must have a site for every state.
pub(super) fn within(dimensions: &Dimensions, (columns, rows): Site, seed: u64) -> Placement {
    let graph = SimpleGraph::new(dimensions);
    let (mut order, top) = (graph.roots(), -(rows - 1) / 2);
    order.sort_by_key(|&v| graph.depths[v]);
    let mut sites = vec![(0, 0); order.len()];
    for (v, rank) in order.into_iter().zip(0..) {
        sites[v] = (rank / rows, top + rank % rows);
    }
    let bounds = Bounds { columns, rows: top..=top + rows - 1 };
    graph.placement(dimensions, &packed(&graph.annealed(sites, HOT, bounds, seed)))
}

/// The states where their syntax tree has them, in half rows. Like a text, it goes on in a new line
/// after so many columns, but only where a single arrow joins two parts.
pub(super) fn nested(dimensions: &Dimensions, nesting: &[Site], columns: i32) -> Placement {
    let site = |state: &StateId| nesting.get(state.index()).copied().unwrap_or_default();
    let is_joint = |column: &i32| {
        let crosses = |(from, to): &&Ends| (site(from).0 < *column) != (site(to).0 < *column);
        dimensions.arrows.keys().filter(crosses).count() <= 1
    };
    let end = nesting.iter().map(|site| site.0 + 1).max().unwrap_or(1);
    let (mut sites, mut first, mut top) = (BTreeMap::new(), 0, 0);
    while first < end {
        let limit = end.min(first.saturating_add(columns.max(1)));
        let next = (first + 1..=limit).rev().chain(limit..end).find(is_joint).unwrap_or(end);
        let line = dimensions.states.keys().map(|state| (*state, site(state)));
        let line = Vec::from_iter(line.filter(|(_, site)| (first..next).contains(&site.0)));
        let rows = || line.iter().map(|(_, site)| site.1);
        let (highest, lowest) = (rows().min().unwrap_or(0), rows().max().unwrap_or(0));
        sites.extend(line.iter().map(|&(state, (x, y))| (state, (x - first, top + y - highest))));
        (first, top) = (next, top + lowest - highest + 3);
    }
    Placement { sites, disorder: 0, row_height: 0.5 }
}

/// Layers in which branches part evenly above and below, as books draw Thompson's automata.
pub(super) fn symmetric(dimensions: &Dimensions) -> Placement {
    let graph = SimpleGraph::new(dimensions);
    let sites = graph.branched(&graph.longest_paths());
    Placement { row_height: 0.5, ..graph.placement(dimensions, &sites) }
}

/// The graph without its loops, on vertices numbered from 0.
struct SimpleGraph {
    successors: Vec<Vec<usize>>,
    neighbours: Vec<Vec<usize>>,
    /// The vertices that are joined in either direction.
    pairs: Vec<(usize, usize)>,
    is_start: Vec<bool>,
    /// The distance from a start, and the vertex before on a shortest path.
    depths: Vec<i32>,
    parents: Vec<Option<usize>>,
}

impl SimpleGraph {
    fn new(dimensions: &Dimensions) -> Self {
        let ids: Vec<StateId> = dimensions.states.keys().copied().collect();
        let vertex = |id| ids.binary_search(id).ok();
        let mut successors = vec![Vec::new(); ids.len()];
        let mut pairs = BTreeSet::new();
        let arrows = dimensions.arrows.keys().filter_map(|(from, to)| vertex(from).zip(vertex(to)));
        for (from, to) in arrows.filter(|(from, to)| from != to) {
            successors[from].push(to);
            pairs.insert((from.min(to), from.max(to)));
        }
        let mut neighbours = vec![Vec::new(); ids.len()];
        for &(u, v) in &pairs {
            neighbours[u].push(v);
            neighbours[v].push(u);
        }
        let mut graph = Self {
            successors,
            neighbours,
            pairs: pairs.into_iter().collect(),
            is_start: ids.iter().map(|id| dimensions.starts.contains(id)).collect(),
            depths: vec![0; ids.len()],
            parents: vec![None; ids.len()],
        };
        graph.search_breadth_first();
        graph
    }

    /// Every vertex, the starts first.
    fn roots(&self) -> Vec<usize> {
        let mut roots: Vec<usize> = (0..self.is_start.len()).collect();
        roots.sort_by_key(|&v| !self.is_start[v]);
        roots
    }

    fn search_breadth_first(&mut self) {
        let mut is_seen = self.is_start.clone();
        let mut queue: VecDeque<usize> = (0..is_seen.len()).filter(|&v| is_seen[v]).collect();
        while let Some(v) = queue.pop_front().or_else(|| is_seen.iter().position(|seen| !seen)) {
            is_seen[v] = true;
            for &next in &self.successors[v] {
                if !std::mem::replace(&mut is_seen[next], true) {
                    (self.depths[next], self.parents[next]) = (self.depths[v] + 1, Some(v));
                    queue.push_back(next);
                }
            }
        }
    }

    /// The longest path to each vertex, without the back edges of a depth-first search.
    fn longest_paths(&self) -> Vec<i32> {
        let count = self.successors.len();
        let (mut is_seen, mut finished) = (vec![false; count], Vec::new());
        for root in self.roots() {
            if std::mem::replace(&mut is_seen[root], true) {
                continue;
            }
            let mut stack = vec![root];
            while let Some(&v) = stack.last() {
                match self.successors[v].iter().find(|&&next| !is_seen[next]) {
                    Some(&next) => {
                        is_seen[next] = true;
                        stack.push(next);
                    }
                    None => finished.extend(stack.pop()),
                }
            }
        }
        let (mut ranks, mut is_ranked) = (vec![0; count], self.is_start.clone());
        for &v in finished.iter().rev() {
            is_ranked[v] = true;
            for &next in self.successors[v].iter().filter(|&&next| !is_ranked[next]) {
                ranks[next] = ranks[next].max(ranks[v] + 1);
            }
        }
        ranks
    }

    /// Puts each vertex in the column of its rank, as near as can be to its neighbours' rows.
    fn layered(&self, ranks: &[i32]) -> Vec<Site> {
        let mut order = self.roots();
        order.sort_by_key(|&v| ranks[v]);
        let mut sites: Vec<Option<Site>> = vec![None; ranks.len()];
        for v in order {
            let placed = self.neighbours[v].iter().filter_map(|&u| sites[u]);
            let wanted = mean(placed.map(|(_, row)| row));
            let outwards = (0..).flat_map(|away| [wanted + away, wanted - away]);
            let mut nearby = outwards.map(|row| (ranks[v], row));
            sites[v] = nearby.find(|&site| !sites.contains(&Some(site)));
        }
        sites.into_iter().flatten().collect()
    }

    /// As [`Self::layered`], in half rows: each vertex is level with the middle of those it follows.
    fn branched(&self, ranks: &[i32]) -> Vec<Site> {
        let mut sites: Vec<Site> = ranks.iter().map(|&rank| (rank, 0)).collect();
        for rank in 0..=ranks.iter().copied().max().unwrap_or(0) {
            let wanted = |v: usize| {
                let before = self.neighbours[v].iter().filter(|&&u| ranks[u] < rank);
                (mean(before.map(|&u| sites[u].1)), v)
            };
            let mut layer: Vec<_> =
                (0..ranks.len()).filter(|&v| ranks[v] == rank).map(wanted).collect();
            layer.sort_unstable();
            let (mut next, mut pushed) = (i32::MIN, 0);
            for (row, _) in &mut layer {
                next = next.max(*row);
                pushed += next - *row;
                (*row, next) = (next, next + 2);
            }
            for &(row, v) in &layer {
                sites[v].1 = row - pushed / layer.len() as i32;
            }
        }
        sites
    }

    fn placement(&self, dimensions: &Dimensions, sites: &[Site]) -> Placement {
        Placement {
            sites: dimensions.states.keys().copied().zip(sites.iter().copied()).collect(),
            disorder: (0..sites.len()).map(|v| self.disorder(sites, v)).sum(),
            row_height: 1.0,
        }
    }

    /// Moves and swaps vertices, accepting worse placements less and less often.
    fn annealed(&self, mut sites: Vec<Site>, heat: f32, bounds: Bounds, seed: u64) -> Vec<Site> {
        let (count, pairs) = (sites.len(), self.pairs.len());
        let work_per_move = (1 + 6 * pairs / count.max(1)) * (pairs + count + 1);
        let moves = (25 * count * count).min(EFFORT / work_per_move);
        let mut random = fastrand::Rng::with_seed(seed);
        let mut costs = vec![None; count];
        for done in 0..moves {
            let v = random.usize(..count);
            let beside = random.choice(&self.neighbours[v]).filter(|_| random.bool());
            let (column, row) = sites[*beside.unwrap_or(&v)];
            let (old, new) =
                (sites[v], ((column + random.i32(-1..=1)).max(0), row + random.i32(-1..=1)));
            if old == new || new.0 >= bounds.columns || !bounds.rows.contains(&new.1) {
                continue;
            }
            let other = sites.iter().position(|&site| site == new);
            let moved = || std::iter::once(v).chain(other);
            let put = |sites: &mut [Site], here, there| {
                sites[v] = here;
                if let Some(u) = other {
                    sites[u] = there;
                }
            };
            let before: i32 =
                moved().map(|u| *costs[u].get_or_insert_with(|| self.cost(&sites, u))).sum();
            put(&mut sites, new, old);
            let temperature = heat * (1.0 - done as f32 / moves as f32).powi(2);
            let tolerance = -temperature * random.f32().ln();
            let is_too_high = |cost: i32| (cost - before) as f32 >= tolerance;
            // Most moves are refused for their lengths alone, and counting crossings is slow.
            let lengths: i32 = moved().map(|u| self.length_cost(&sites, u)).sum();
            if is_too_high(lengths)
                || is_too_high(
                    lengths + moved().map(|u| self.crossing_cost(&sites, u)).sum::<i32>(),
                )
            {
                put(&mut sites, old, new);
            } else {
                costs.fill(None);
            }
        }
        sites
    }

    /// All the untidiness that depends on where this vertex is.
    fn cost(&self, sites: &[Site], v: usize) -> i32 {
        self.length_cost(sites, v) + self.crossing_cost(sites, v)
    }

    /// For how far a vertex is from the middle and from its neighbours, and on which side.
    fn length_cost(&self, sites: &[Site], v: usize) -> i32 {
        let here @ (column, row) = sites[v];
        // Screens and slides are wide: about three rows of seven fit.
        let rows = 1 + sites.len() as i32 / 20;
        let mut cost = 2 * row.abs() + 24 * (row.abs() - rows).max(0) + (column - 6).max(0);
        cost += self.disorder(sites, v);
        for &u in &self.neighbours[v] {
            let there = sites[u];
            cost += 8 * (column - there.0).abs() + 10 * (row - there.1).abs();
            if self.parents[u] == Some(v) {
                cost += backwardness(here, there);
            }
        }
        cost
    }

    /// For the arrows and states that a vertex's own arrows cross, and the arrows that cross it.
    fn crossing_cost(&self, sites: &[Site], v: usize) -> i32 {
        let (here, arrows) = (sites[v], || self.pairs.iter().map(|&(a, b)| (sites[a], sites[b])));
        let (mut crossed, mut passed) =
            (0, arrows().filter(|&(a, b)| is_between(a, here, b)).count());
        for there in self.neighbours[v].iter().map(|&u| sites[u]) {
            crossed += arrows().filter(|&(a, b)| crosses(here, there, a, b)).count();
            if (here.0 - there.0).abs() > 1 || (here.1 - there.1).abs() > 1 {
                passed += sites.iter().filter(|&&w| is_between(here, w, there)).count();
            }
        }
        CROSSING * crossed as i32 + THROUGH_STATE * passed as i32
    }

    fn disorder(&self, sites: &[Site], v: usize) -> i32 {
        match self.parents[v] {
            Some(parent) => backwardness(sites[parent], sites[v]),
            None if self.is_start[v] => 40 * sites[v].0,
            None => 0,
        }
    }
}

fn mean(rows: impl Iterator<Item = i32> + Clone) -> i32 {
    rows.clone().sum::<i32>() / rows.count().max(1) as i32
}

fn backwardness(from: Site, to: Site) -> i32 {
    match to.0 - from.0 {
        1.. => 0,
        0 => 5,
        _ => 14,
    }
}

/// Positive on one side of the line from a to b, negative on the other.
fn turn(a: Site, b: Site, c: Site) -> i32 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

/// Lines that share an end do not cross. The `&` spares a branch that could not be predicted.
fn crosses(a: Site, b: Site, c: Site, d: Site) -> bool {
    (turn(a, b, c) * turn(a, b, d) < 0) & (turn(c, d, a) * turn(c, d, b) < 0)
}

fn is_between(a: Site, middle: Site, b: Site) -> bool {
    (a.0 - middle.0) * (b.0 - middle.0) + (a.1 - middle.1) * (b.1 - middle.1) < 0
        && turn(a, b, middle) == 0
}

/// The sites without empty columns and rows, and with the first vertex in the upper half.
fn packed(sites: &[Site]) -> Vec<Site> {
    let (columns, rows): (BTreeSet<i32>, BTreeSet<i32>) = sites.iter().copied().unzip();
    let rank = |all: &BTreeSet<i32>, value| all.range(..value).count() as i32;
    let last = rows.len() as i32 - 1;
    let is_flipped = sites.first().is_some_and(|site| 2 * rank(&rows, site.1) > last);
    let row = |row| if is_flipped { last - rank(&rows, row) } else { rank(&rows, row) };
    sites.iter().map(|site| (rank(&columns, site.0), row(site.1))).collect()
}
