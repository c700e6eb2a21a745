//! Cutting a rectangle into tiles, each of which gets one of the sizes that it can do with.
//!
//! The tiles keep their order, and every cut goes right across what it cuts. For each run of tiles
//! the least sizes are worked out from those of shorter runs, so a way is found whenever there is one.

use ratatui::layout::Rect;

use super::canvas::{FRAME, cells, rest_below, rest_beside, size_of};
use crate::scene::sheet::{Demand, Size};

pub struct Tile<'a> {
    pub demand: &'a Demand,
    /// Its share of the room that is left over.
    pub growth: usize,
}

pub struct Tiling<'a> {
    tiles: Vec<Tile<'a>>,
    /// The demand of the tiles `first..=first + more`, at `[more][first]`.
    demands: Vec<Vec<Demand>>,
}

impl<'a> Tiling<'a> {
    /// Only the ways that fit in `room` are kept.
    pub fn new(tiles: Vec<Tile<'a>>, room: Size) -> Self {
        let fits = |size: &Size| size.max(room) == room;
        let singles = tiles.iter().map(|tile| tile.demand.sizes().filter(fits).collect()).collect();
        let mut tiling = Self { tiles, demands: vec![singles] };
        for more in 1..tiling.tiles.len() {
            let run = |first| tiling.cuts(first, more).map(|cut| cut.size()).filter(fits).collect();
            let runs = (0..tiling.tiles.len() - more).map(run).collect();
            tiling.demands.push(runs);
        }
        tiling
    }

    /// The fewest rows that all the tiles take, if they fit at all.
    pub fn height(&self) -> Option<usize> {
        let all = self.demands.last().and_then(|runs| runs.first());
        all.map_or(Some(0), |all| all.height_at(usize::MAX))
    }

    /// The place of each tile, in an area that holds them.
    pub fn places(&self, area: Rect) -> Vec<Rect> {
        let more = self.tiles.len().checked_sub(1);
        more.map(|more| self.place(0, more, area)).unwrap_or_default()
    }

    fn cuts(&self, first: usize, more: usize) -> impl Iterator<Item = Cut> {
        (0..more).flat_map(move |before| {
            let rest = &self.demands[more - before - 1][first + before + 1];
            let pairs = self.demands[before][first].sizes();
            let pairs = pairs.flat_map(move |a| rest.sizes().map(move |b| [a, b]));
            pairs.flat_map(move |parts| {
                [true, false].map(|is_stack| Cut { before, parts, is_stack })
            })
        })
    }

    fn place(&self, first: usize, more: usize, area: Rect) -> Vec<Rect> {
        let room = size_of(area);
        // The cut whose tighter direction has most to spare.
        let tightness = |cut: &Cut| {
            let size = cut.size();
            let shares = [size.width * room.height, size.height * room.width];
            (shares[0].max(shares[1]), shares[0].min(shares[1]))
        };
        let fitting = self.cuts(first, more).filter(|cut| cut.size().max(room) == room);
        let Some(Cut { before, parts: [a, b], is_stack }) = fitting.min_by_key(tightness) else {
            return vec![area; more + 1];
        };
        let growth = |tiles: &[Tile<'_>]| tiles.iter().map(|tile| tile.growth).sum::<usize>();
        let (own, all) = (
            growth(&self.tiles[first..=first + before]),
            growth(&self.tiles[first..=first + more]),
        );
        let length = |a: usize, b: usize, room: usize| cells(a + (room - a - b) * own / all.max(1));
        let [head, tail] = match is_stack {
            true => rest_below(area, length(a.height, b.height, room.height)),
            false => rest_beside(area, length(a.width, b.width, room.width)),
        };
        [self.place(first, before, head), self.place(first + before + 1, more - before - 1, tail)]
            .concat()
    }
}

/// A demand with its frame, which has room for a title.
pub fn framed(demand: &Demand, title: usize) -> Demand {
    demand.map(|size| Size {
        width: size.width.max(title) + FRAME.width,
        height: size.height.max(1) + FRAME.height,
    })
}

/// A run of tiles as two parts, one above the other or side by side.
struct Cut {
    /// How many tiles the first part has besides its first.
    before: usize,
    parts: [Size; 2],
    is_stack: bool,
}

impl Cut {
    fn size(&self) -> Size {
        let [a, b] = self.parts;
        match self.is_stack {
            true => Size { height: a.height + b.height, ..a.max(b) },
            false => Size { width: a.width + b.width, ..a.max(b) },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiles_fill_the_area_if_any_way_of_cutting_it_holds_them() {
        let demands = [(18, 6), (18, 6), (36, 10), (44, 16)];
        let demands = demands.map(|(width, height)| Demand::from(Size { width, height }));
        let tiling = |width, height| {
            let tiles = demands.iter().map(|demand| Tile { demand, growth: 1 });
            Tiling::new(tiles.collect(), Size { width, height })
        };
        assert_eq!((tiling(79, 16).height(), tiling(80, 15).height()), (None, None));
        let expected = [(0, 0, 18, 6), (18, 0, 18, 6), (0, 6, 36, 10), (36, 0, 44, 16)];
        let expected = expected.map(|(x, y, width, height)| Rect::new(x, y, width, height));
        assert_eq!(tiling(80, 16).places(Rect::new(0, 0, 80, 16)), expected);
    }
}
