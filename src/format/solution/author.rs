//! What a solution says and in which order, whatever its format.

use std::io;

use super::Detail;
use super::brief::{CHOICES, Version, Working};
use super::dry_run::{Ending, FIRST_PHASES, Part, visit_steps};
use super::figure::{Extent, Figure};
use super::given;
use super::page::{Level, Page};
use super::pictures::{self, Pictures};
use crate::algorithm::{Outcome, Parameter, Phase, Run, Watch};
use crate::format::WriteError;
use crate::model::Language;
use crate::model::paper::{self, Paper};
use crate::model::text::{capitalized, clip, printable, thousands};
use crate::scene::Panel;

/// The stages whose automaton is built piece by piece in a drawing, and not in a table.
const BUILT_IN_DRAWINGS: [&str; 1] = ["thompson"];

/// Writes a solution onto a page, one step at a time.
pub(super) struct Author<'a> {
    page: Box<dyn Page + 'a>,
    detail: Detail,
    paper: Paper,
    /// Whether something has been cut short, and whether the reader has been told.
    has_cut: bool,
    has_told_of_cut: bool,
    pictures: Pictures,
    working: Working,
    /// The phase that began last, and its first sentence.
    phase: Option<(Phase, String)>,
    /// How many phases of this stage have begun, and how many stages of the solution.
    phases: usize,
    stages: usize,
}

/// Where a run stands in the chain.
struct Place<'a> {
    part: &'a Part,
    result: Figure,
    /// How many steps come before it.
    earlier: usize,
    is_only: bool,
    is_last: bool,
}

impl<'a> Author<'a> {
    pub(super) fn new(page: Box<dyn Page + 'a>, detail: Detail) -> Self {
        Self {
            page,
            detail,
            paper: Paper::new(),
            has_cut: false,
            has_told_of_cut: false,
            pictures: Pictures::default(),
            working: Working::default(),
            phase: None,
            phases: 0,
            stages: 0,
        }
    }

    pub(super) fn write(mut self, parts: &[Part], watch: &Watch) -> Result<(), WriteError> {
        let titles: Vec<&str> = parts.iter().map(|part| part.run.entry().title()).collect();
        self.page.begin(&as_heading(&titles.join(", then ")))?;
        if let ([only], Detail::Full) = (parts, self.detail) {
            let entry = only.run.entry();
            self.page.paragraph(&format!("{} {}", entry.purpose, entry.cost))?;
        }
        let (mut earlier, mut before) = (0, None);
        for (number, part) in parts.iter().enumerate() {
            self.input(&part.run, before)?;
            let notation = part.run.options().notation;
            let (result, is_cut) = self.paper.write(|| Figure::of_outcome(&part.outcome, notation));
            let (is_only, is_last) = (parts.len() == 1, number + 1 == parts.len());
            let place = Place { part, result, earlier, is_only, is_last };
            visit_steps(&mut part.run.clone(), watch, |run| {
                self.step(run, &place).map_err(WriteError::Io)
            })?;
            self.has_cut |= is_cut || part.is_outcome_cut;
            let is_automaton = matches!(part.outcome.language(), Some(Language::Automaton(_)));
            self.language(&place.result, is_automaton)?;
            (earlier, before) = (earlier + part.steps, Some(&part.outcome));
        }
        Ok(self.page.end()?)
    }

    /// Writes the operands and the options, except for an operand that is the result before.
    fn input(&mut self, run: &Run, before: Option<&Outcome>) -> io::Result<()> {
        let is_carried = match (before.and_then(Outcome::language), run.operands().first()) {
            (Some(result), Some(first)) => {
                result == *first || result.over(first.alphabet()) == *first
            }
            _ => false,
        };
        let roles: &[&str] =
            if run.operands().len() > 1 { &["First: ", "Second: "] } else { &[""] };
        let operands = roles.iter().zip(run.operands()).skip(usize::from(is_carried));
        let mut settings = settings(run);
        // One book holds for a whole chain.
        settings.retain(|(name, _)| before.is_none() || *name != "Book");
        if before.is_none() {
            self.page.heading(Level::Section, "Input")?;
        } else if operands.len() + settings.len() > 0 {
            self.page.heading(Level::Section, &format!("Input for {}", run.entry().title()))?;
        }
        for (role, operand) in operands {
            let own = self.worded(|| match operand {
                Language::Automaton(automaton) => {
                    let panel = given::panel(automaton, run.options().notation)?;
                    let title = format!("{role}{}, Σ = {}", panel.title, automaton.alphabet());
                    Figure::of_panel(&Panel { title, ..panel }, Extent::FINISHED)
                }
                _ => None,
            });
            if let Some(figure) = own {
                self.language(&figure, figure.prefers_diagram)?;
                continue;
            }
            let figure = self.worded(|| Figure::of_language(role, operand, run.options().notation));
            self.language(&figure, matches!(operand, Language::Automaton(_)))?;
        }
        for (name, value) in settings {
            let value = self.worded(|| printable(&clip(&value, 400)).into_owned());
            self.page.paragraph(&format!("{name}: {value}"))?;
        }
        self.tell_of_cut()
    }

    /// Sets an input or a result, whether or not the reader has seen it.
    fn language(&mut self, figure: &Figure, is_automaton: bool) -> io::Result<()> {
        figure.write(&mut *self.page)?;
        if is_automaton && !figure.draw(&mut *self.page, false)? {
            self.page.paragraph("Its diagram is too large for a page.")?;
        }
        self.pictures.skip(figure);
        self.tell_of_cut()
    }

    fn step(&mut self, run: &Run, place: &Place<'_>) -> io::Result<()> {
        let (opens_stage, ending) =
            (run.index() == run.stage_start(), place.part.ending(run.index()));
        if opens_stage {
            self.open_stage(run, place)?;
        }
        match self.detail {
            Detail::Full => self.full_step(run, place, opens_stage, ending)?,
            Detail::Brief => self.brief_step(run, place, ending)?,
        }
        self.tell_of_cut()
    }

    /// Writes a step's sentence, and its pictures if it opens a stage or ends a phase.
    fn full_step(
        &mut self,
        run: &Run,
        place: &Place<'_>,
        opens_stage: bool,
        ending: Option<Ending>,
    ) -> io::Result<()> {
        if run.outcome().is_some() {
            self.open_result(place)?;
        } else if !opens_stage && self.is_new_phase(run) {
            self.phase = Some((run.phase(), String::new()));
            self.phases += 1;
            if self.phases == FIRST_PHASES {
                self.page.paragraph("From here on, the pictures are shown only at the end.")?;
            }
            self.page.heading(Level::Subsection, &as_heading(&run.phase().to_string()))?;
        }
        if self.page.begin_scene(ending.is_some()) {
            scene(&mut *self.page, run, run.outcome().map(|_| &place.result))?;
        }
        let text = self.worded(|| run.text());
        self.page.step(place.earlier + run.index(), &text)?;
        if opens_stage || ending.is_some() {
            let is_finished = ending == Some(Ending::Stage);
            let mut figures = self.figures(run, is_finished);
            let is_drawing = BUILT_IN_DRAWINGS.contains(&run.stage().name());
            if is_drawing && !is_finished && self.page.series().is_some() {
                figures.iter_mut().for_each(|figure| figure.prefers_diagram = true);
            }
            self.pictures.set(&mut *self.page, &figures, is_finished)?;
        }
        Ok(())
    }

    /// Collects a stage's working, and writes it with the conclusion when the stage ends.
    fn brief_step(
        &mut self,
        run: &Run,
        place: &Place<'_>,
        ending: Option<Ending>,
    ) -> io::Result<()> {
        if self.is_new_phase(run) {
            self.phases += 1;
            let is_told = self.phases <= FIRST_PHASES && CHOICES.contains(&run.phase().key());
            let sentence = is_told.then(|| self.worded(|| run.text()));
            self.phase = Some((run.phase(), sentence.unwrap_or_default()));
        }
        let Some(ending) = ending else { return Ok(()) };
        let figures = self.figures(run, true);
        let sentence = self.phase.as_ref().map_or("", |(_, sentence)| sentence);
        self.working.add(figures, &run.phase().to_string(), sentence);
        if ending == Ending::Phase {
            return Ok(());
        }
        if run.outcome().is_some() {
            self.pictures.skip(&place.result);
        }
        let (mut versions, mut finished) = (Vec::new(), Vec::new());
        for (version, has_others) in self.working.take() {
            if self.pictures.has_seen(&version.figure) {
                continue;
            }
            if has_others { versions.push(version) } else { finished.push(version.figure) }
        }
        if self.is_only_stage(run, place) && versions.len() + finished.len() > 0 {
            self.page.heading(Level::Section, "Working")?;
        }
        for phase in versions.chunk_by(|a, b| a.phase == b.phase) {
            self.page.heading(Level::Subsection, &as_heading(&phase[0].phase))?;
            if !phase[0].sentence.is_empty() {
                self.page.paragraph(&phase[0].sentence)?;
            }
            for Version { figure, .. } in phase {
                if !(figure.prefers_diagram && figure.draw(&mut *self.page, true)?) {
                    figure.write(&mut *self.page)?;
                }
            }
        }
        if !versions.is_empty() && self.phases > FIRST_PHASES + 3 {
            self.page
                .paragraph("This stage is long, so only its first and last phases are shown.")?;
        }
        self.pictures.set(&mut *self.page, &finished, true)?;
        if run.outcome().is_some() {
            self.open_result(place)?;
        }
        let conclusion = self.worded(|| run.text());
        self.page.paragraph(&conclusion)
    }

    fn open_stage(&mut self, run: &Run, place: &Place<'_>) -> io::Result<()> {
        let stage = run.stage();
        let is_asked_for = stage.name() == run.entry().name();
        (self.phase, self.phases, self.stages) = (None, 0, self.stages + 1);
        if !self.is_only_stage(run, place) {
            let heading = format!("Stage {}: {}", self.stages, stage.title());
            self.page.heading(Level::Section, &heading)?;
        } else if self.detail == Detail::Full {
            self.page.heading(Level::Section, "Steps")?;
        }
        if is_asked_for {
            self.pictures.skip_diagram(&place.result);
        }
        pictures::plan_stage(&mut *self.page, run);
        if self.detail == Detail::Brief {
            return Ok(());
        }
        if !(is_asked_for && place.is_only) {
            self.page.paragraph(stage.purpose)?;
        }
        Figure::of_code(run.pseudocode(), None).write(&mut *self.page)
    }

    fn open_result(&mut self, place: &Place<'_>) -> io::Result<()> {
        self.pictures.skip(&place.result);
        self.page.heading(if place.is_last { Level::Section } else { Level::Subsection }, "Result")
    }

    fn is_only_stage(&self, run: &Run, place: &Place<'_>) -> bool {
        place.is_only && self.stages == 1 && run.stage().name() == run.entry().name()
    }

    fn is_new_phase(&self, run: &Run) -> bool {
        self.phase.as_ref().is_none_or(|(phase, _)| *phase != run.phase())
    }

    fn figures(&mut self, run: &Run, are_finished: bool) -> Vec<Figure> {
        let extent = if are_finished { Extent::FINISHED } else { Extent::UNFINISHED };
        let mut figures = self.worded(|| pictures::of_step(run, extent));
        figures.iter_mut().filter(|_| are_finished).for_each(Figure::finish);
        figures
    }

    fn worded<T>(&mut self, word: impl FnOnce() -> T) -> T {
        let (worded, is_cut) = self.paper.write(word);
        self.has_cut |= is_cut;
        worded
    }

    fn tell_of_cut(&mut self) -> io::Result<()> {
        if self.has_cut && !std::mem::replace(&mut self.has_told_of_cut, true) {
            self.page.paragraph(&cut_note())?;
        }
        Ok(())
    }
}

fn cut_note() -> String {
    format!(
        "Not everything here and below is written in full. A set, word or expression is cut short, \
         with “…” or “others”, after {} members or characters, and sooner once such long ones have \
         filled {} MiB.",
        thousands(paper::LONGEST),
        paper::BUDGET >> 20
    )
}

/// Sets all that a step shows, with the result if it is the last.
fn scene(page: &mut dyn Page, run: &Run, result: Option<&Figure>) -> io::Result<()> {
    let ((line, mut figures), is_cut) =
        Paper::new().write(|| (run.narration().line, pictures::of_step(run, Extent::UNFINISHED)));
    // Without curves this is one step on its own, so there is time to draw all of it.
    figures.iter_mut().filter(|_| page.series().is_none()).for_each(Figure::finish);
    let is_shown = |result: &&Figure| {
        figures.iter().any(|figure| {
            figure.wording() == result.wording()
                || figure.shape().is_some_and(|shape| result.shape() == Some(shape))
        })
    };
    Figure::of_code(run.pseudocode(), line).write(page)?;
    let result = result.filter(|result| !is_shown(result));
    figures.iter().chain(result).try_for_each(|figure| figure.set(page))?;
    if is_cut { page.paragraph(&cut_note()) } else { Ok(()) }
}

/// Writes one step as a document of its own.
pub(super) fn single_step(page: &mut dyn Page, run: &Run) -> io::Result<()> {
    page.begin(&as_heading(run.stage().title()))?;
    page.heading(Level::Section, &format!("Step {}: {}", run.index(), run.phase()))?;
    let (text, is_cut) = Paper::new().write(|| run.text());
    page.paragraph(&text)?;
    if is_cut {
        page.paragraph(&cut_note())?;
    }
    scene(page, run, None)?;
    page.end()
}

/// What the algorithm was told besides its operands, as far as it has a use for it.
fn settings(run: &Run) -> Vec<(&'static str, String)> {
    let options = run.options();
    let mut words = options.words.iter();
    let setting = |parameter: &Parameter| match parameter {
        Parameter::Word(_) | Parameter::OptionalWord(_) => {
            words.next().map(|word| ("Word", if word.is_empty() { "ε" } else { word }.to_owned()))
        }
        Parameter::Map(_) => options.map.clone().map(|map| ("Map", map)),
        Parameter::OptionalNumber(_) => options.n.map(|n| ("n", n.to_string())),
        Parameter::Number(_, default) => Some(("n", options.n.unwrap_or(*default).to_string())),
        Parameter::Order(_) => {
            (!options.order.is_empty()).then(|| ("Order", options.order.join(", ")))
        }
    };
    let method = options.method.clone().map(|method| ("Method", method));
    let book = options.book.map(|book| ("Book", book.name().to_owned()));
    run.entry().parameters.iter().filter_map(setting).chain(method).chain(book).collect()
}

/// Only an English word gets a capital: `ε-closure` and `k-path` must keep their first letters.
fn as_heading(text: &str) -> String {
    let is_word = text.as_bytes().get(1).is_some_and(u8::is_ascii_alphabetic);
    if is_word { capitalized(text) } else { text.to_owned() }
}
