//! One web page that needs nothing else.
//!
//! The page is the whole solution, which is what prints and what shows without scripts. Each step
//! also names the figures of its own scene. They are kept in templates, from which `player.js`
//! shows one step at a time. The script and the style are fixed: no user's text is ever in them.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::grid::{Band, Grid};
use super::page::{Diagram, Level, Page, ROOM, raise_powers};
use super::wrap::BREAKS;
use crate::diagram::curves::Series;
use crate::format::picture::svg::{self, escaped, tone_class};
use crate::scene::{Line, Span};

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("player.js");
/// Whatever a name may hold, the page can load nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
/// How many steps have scenes. After them only the ends of phases do.
const SCENES: usize = 1_000;
/// The bytes of all scenes, after which there are no more.
const SCENE_BYTES: usize = 12 << 20;
/// How many colours the style has for blocks.
const COLOURS: usize = 6;
/// A run of more bytes than this, with no space in it, may break across lines.
const LONGEST_WORD: usize = 24;

pub(super) struct Html<'a> {
    out: &'a mut dyn Write,
    series: Series,
    /// The figures of the scene that is being set.
    scene: Option<Vec<usize>>,
    /// The number of each figure that some scene has.
    templates: FxHashMap<String, usize>,
    scenes: usize,
    scene_bytes: usize,
}

impl<'a> Html<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        let (series, templates) = (Series::new(ROOM), FxHashMap::default());
        Self { out, series, scene: None, templates, scenes: 0, scene_bytes: 0 }
    }

    /// Puts an element in the running text, or in the scene.
    fn put(&mut self, element: String) -> io::Result<()> {
        let Some(scene) = &mut self.scene else { return writeln!(self.out, "{element}") };
        let new = self.templates.len();
        if let Some(&known) = self.templates.get(&element) {
            scene.push(known);
            return Ok(());
        }
        writeln!(self.out, r#"<template id="figure-{new}">{element}</template>"#)?;
        scene.push(new);
        self.scene_bytes += element.len();
        self.templates.insert(element, new);
        Ok(())
    }

    fn figure(&mut self, class: &str, caption: &str, body: &str) -> io::Result<()> {
        let caption = match caption {
            "" => String::new(),
            _ => format!("<figcaption>{}</figcaption>", prose(caption)),
        };
        self.put(format!(r#"<figure class="{class}">{caption}{body}</figure>"#))
    }
}

impl Page for Html<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        let title = escaped(title);
        writeln!(
            self.out,
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>{title}</h1>
<main>"#
        )
    }

    fn heading(&mut self, level: Level, title: &str) -> io::Result<()> {
        let tag = match level {
            Level::Section => "h2",
            Level::Subsection => "h3",
        };
        self.put(format!("<{tag}>{}</{tag}>", escaped(title)))
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        self.put(format!("<p>{}</p>", prose(text)))
    }

    fn mathematics(&mut self, text: &str) -> io::Result<()> {
        self.put(format!("<p>{}</p>", raise_powers(text, prose, ["<sup>", "</sup>"])))
    }

    fn step(&mut self, index: usize, text: &str) -> io::Result<()> {
        let figures = self.scene.take().map_or_else(String::new, |scene| {
            let numbers: Vec<String> = scene.iter().map(usize::to_string).collect();
            format!(r#" data-figures="{}""#, numbers.join(" "))
        });
        let text = prose(text);
        self.put(format!(
            r#"<p class="step" id="step-{index}"{figures}><b>{index}.</b> {text}</p>"#
        ))
    }

    fn lines(&mut self, caption: &str, lines: &[Line]) -> io::Result<()> {
        self.figure("lines", caption, &preformatted(lines))
    }

    fn table(&mut self, caption: &str, grid: &Grid) -> io::Result<()> {
        grid.bands(caption)
            .try_for_each(|(caption, band)| self.figure("table", caption, &table(&band)))
    }

    fn formula(&mut self, caption: &str, formula: &str) -> io::Result<()> {
        self.figure("formula", caption, &format!("<code>{}</code>", prose(formula)))
    }

    fn diagram(&mut self, caption: &str, diagram: &Diagram) -> io::Result<bool> {
        let Some((mut curves, key)) = diagram.in_curves(&mut self.series) else { return Ok(false) };
        // Empty room keeps a growing diagram still from step to step, but would only waste paper.
        curves.frame = curves.frame.filter(|_| self.scene.is_some());
        let mut drawn = Vec::new();
        svg::write(&curves, &mut drawn)?;
        let key = if key.is_empty() { String::new() } else { preformatted(&key) };
        let body = String::from_utf8_lossy(&drawn) + &*key;
        self.figure("diagram", caption, &body).map(|()| true)
    }

    fn series(&mut self) -> Option<&mut Series> {
        Some(&mut self.series)
    }

    fn begin_scene(&mut self, ends_phase: bool) -> bool {
        self.scenes += 1;
        let has_room = self.scene_bytes < SCENE_BYTES && (ends_phase || self.scenes <= SCENES);
        self.scene = has_room.then(Vec::new);
        has_room
    }

    fn end(&mut self) -> io::Result<()> {
        writeln!(self.out, "</main>\n<script>\n{SCRIPT}</script>\n</body>\n</html>")
    }
}

/// Running text, in which a long set or expression may break after a comma or an operator.
fn prose(text: &str) -> String {
    let word = |word: &str| match word.len() {
        0..=LONGEST_WORD => escaped(word),
        _ => {
            let signs: Vec<&str> = word.graphemes(true).collect();
            let pieces = signs.split_inclusive(|sign| BREAKS.contains(sign));
            pieces.map(|piece| escaped(&piece.concat())).collect::<Vec<_>>().join("<wbr>")
        }
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn preformatted(lines: &[Line]) -> String {
    format!("<pre>\n{}</pre>", lines.iter().map(styled).collect::<Vec<_>>().join("\n"))
}

fn table(band: &Band) -> String {
    let row = |tag: &str, lines: &[Vec<Line>]| {
        let cell = |column: usize| {
            let lines = lines.iter().map(|line| &line[column]).filter(|line| line.width() > 0);
            format!("<{tag}>{}</{tag}>", lines.map(styled).collect::<Vec<_>>().join("<br>"))
        };
        format!("<tr>{}</tr>", (0..band.widths.len()).map(cell).collect::<String>())
    };
    let Some((header, body)) = band.rows.split_first() else { return String::new() };
    let body: Vec<String> = body.iter().map(|lines| row("td", lines)).collect();
    format!("<table><thead>{}</thead><tbody>{}</tbody></table>", row("th", header), body.join("\n"))
}

fn styled(line: &Line) -> String {
    let run = |spans: &[Span]| {
        let text = escaped(&spans.iter().map(|span| &*span.text).collect::<String>());
        let colour = spans[0].block.map(|block| format!("block-{}", block.index() % COLOURS));
        let classes: Vec<&str> =
            tone_class(spans[0].tone).into_iter().chain(colour.as_deref()).collect();
        if classes.is_empty() {
            text
        } else {
            format!(r#"<span class="{}">{text}</span>"#, classes.join(" "))
        }
    };
    line.spans.chunk_by(|a, b| (a.tone, a.block) == (b.tone, b.block)).map(run).collect()
}
