//! A list of things to do, in groups, with a preview of the one selected.

use std::rc::Rc;
use std::sync::Arc;

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};
use ratatui::layout::Rect;

use super::Action;
use super::feedback::{Feedback, Responder};
use crate::algorithm::Watch;
use crate::model::text;
use crate::scene::sheet::window;
use crate::scene::{Line, Span, Tone};
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, row};

#[derive(Clone)]
pub(in crate::tui) struct Item {
    group: String,
    label: String,
    detail: String,
    /// Other names that find it.
    keywords: Vec<String>,
    preview: Option<Responder>,
    action: Action,
}

impl Item {
    pub(in crate::tui) fn new(
        label: impl Into<String>,
        detail: impl Into<String>,
        action: impl Fn(&mut App) + 'static,
    ) -> Self {
        Self {
            group: String::new(),
            label: label.into(),
            detail: detail.into(),
            keywords: Vec::new(),
            preview: None,
            action: Rc::new(action),
        }
    }

    pub(in crate::tui) fn group(self, group: impl Into<String>) -> Self {
        Self { group: group.into(), ..self }
    }

    pub(in crate::tui) fn keywords(self, keywords: &[&str]) -> Self {
        Self { keywords: keywords.iter().map(|&keyword| keyword.to_owned()).collect(), ..self }
    }

    pub(in crate::tui) fn preview(
        self,
        preview: impl Fn(&Watch) -> Feedback + Send + Sync + 'static,
    ) -> Self {
        Self { preview: Some(Arc::new(preview)), ..self }
    }
}

#[derive(Default)]
pub(in crate::tui) struct Menu {
    items: Vec<Item>,
    /// The items that match the search, best first.
    shown: Vec<usize>,
    is_searched: bool,
    pub(in crate::tui) selected: usize,
    pub(in crate::tui) preview: Feedback,
}

impl Menu {
    pub(in crate::tui) fn new(items: Vec<Item>) -> Self {
        Self { shown: (0..items.len()).collect(), items, ..Self::default() }
    }

    pub(super) fn search(&mut self, query: &str) {
        let pattern =
            Pattern::new(query, CaseMatching::Ignore, Normalization::Smart, AtomKind::Fuzzy);
        let (mut matcher, mut buffer) = (Matcher::new(Config::DEFAULT), Vec::new());
        let mut score = |item: &Item| {
            let names = [&item.label, &item.detail].into_iter().chain(&item.keywords);
            let best = names.filter_map(|name| {
                let is_exact = name.eq_ignore_ascii_case(query.trim());
                Some((
                    is_exact,
                    pattern.score(Utf32Str::new(name, &mut buffer), &mut matcher)?,
                    *name == item.label,
                ))
            });
            best.max()
        };
        let mut scored: Vec<_> = self
            .items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| Some((index, score(item)?)))
            .collect();
        self.is_searched = !query.trim().is_empty();
        if self.is_searched {
            scored.sort_by_key(|&(_, score)| std::cmp::Reverse(score));
        }
        (self.shown, self.selected) = (scored.into_iter().map(|(index, _)| index).collect(), 0);
    }

    pub(in crate::tui) fn select(&mut self, by: isize) {
        self.selected =
            self.selected.saturating_add_signed(by).min(self.shown.len().saturating_sub(1));
    }

    fn current(&self) -> Option<&Item> {
        self.items.get(*self.shown.get(self.selected)?)
    }

    pub(in crate::tui) fn action(&self) -> Option<Action> {
        self.current().map(|item| item.action.clone())
    }

    pub(in crate::tui) fn previewer(&self) -> Option<Responder> {
        self.current()?.preview.clone()
    }

    pub(super) fn has_previews(&self) -> bool {
        self.items.iter().any(|item| item.preview.is_some())
    }

    /// The rows and the width that the whole list would like.
    pub(in crate::tui) fn natural_size(&self) -> (usize, usize) {
        let groups = self
            .items
            .chunk_by(|a, b| a.group == b.group)
            .filter(|group| !group[0].group.is_empty())
            .count();
        let details = self.items.iter().map(|item| text::width(&item.detail)).max().unwrap_or(0);
        (self.items.len() + groups, self.label_width() + details + 4)
    }

    fn label_width(&self) -> usize {
        self.items
            .iter()
            .filter(|item| !item.detail.is_empty())
            .map(|item| text::width(&item.label))
            .max()
            .unwrap_or(24)
    }

    /// Draws the list, and says where in it the selection is if not all of it shows.
    pub(in crate::tui) fn draw(&self, canvas: &mut Canvas<'_>, area: Rect) -> String {
        // Each row is an item, or the heading of that item's group.
        let mut rows: Vec<(usize, bool)> = Vec::new();
        for (position, &index) in self.shown.iter().enumerate() {
            let group = &self.items[index].group;
            if !self.is_searched
                && !group.is_empty()
                && (index == 0 || self.items[index - 1].group != *group)
            {
                rows.push((position, true));
            }
            rows.push((position, false));
        }
        let focus = rows.iter().position(|&entry| entry == (self.selected, false)).unwrap_or(0);
        let label_width = self.label_width().min(usize::from(area.width) * 3 / 4);
        for (line, &(position, is_heading)) in
            rows[window(rows.len(), area.height.into(), focus)].iter().enumerate()
        {
            let (item, place) = (&self.items[self.shown[position]], row(area, line));
            let label = if item.detail.is_empty() {
                Line::from(&*item.label)
            } else {
                Line::from(&*item.label).fitted(label_width)
            };
            if is_heading {
                canvas.line(place, &Span::new(&item.group, Tone::Heading).into());
            } else if position == self.selected {
                let text =
                    (Line::from("▶ ") + label + "  " + &*item.detail).fitted(area.width.into());
                canvas.text(place, &text.to_string(), canvas.theme.cursor());
            } else {
                canvas.line(place, &(Line::from("  ") + label + "  " + Span::muted(&item.detail)));
            }
        }
        if self.shown.is_empty() {
            canvas.line(area, &Span::muted("nothing matches").into());
        }
        if rows.len() > area.height.into() {
            format!("{} of {}", self.selected + 1, self.shown.len())
        } else {
            String::new()
        }
    }
}
