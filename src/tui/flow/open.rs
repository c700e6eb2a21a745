//! Opening sources: at launch, from the file picker, and from a paste.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{enter, recovery, setup};
use crate::algorithm::Watch;
use crate::format::{self, Diagnostic, Format, ReadOptions, Reading, Source, examples};
use crate::model::text::{count, natural_order};
use crate::scene::Line;
use crate::tui::app::App;
use crate::tui::job::Lane;
use crate::tui::overlay::{Item, Notice, Picker, diagnostic_lines};
use crate::tui::{Launch, Opening, editor, preview, study};
use crate::workspace::stored::{self, Purpose, WorkspaceError};
use crate::workspace::{DiskFile, OpenDocument, Workspace, recent};

/// A folder with more entries than this is listed in part. Any path can still be typed.
const MOST_LISTED: usize = 2000;

/// What a source turned out to hold.
enum Loaded {
    Document(Box<OpenDocument>, Vec<Diagnostic>),
    Workspace(Workspace, Option<DiskFile>),
    Walkthrough(PathBuf),
}

/// What to do with a source that the user has picked.
pub(in crate::tui) type Choice = Rc<dyn Fn(&mut App, Source)>;

pub(in crate::tui) fn launch(app: &mut App, Launch { opening, options, .. }: Launch) {
    recovery::offer(app);
    match opening {
        Opening::Learn(walkthrough) => study::learn::open(app, walkthrough),
        Opening::Sources(sources) if sources.is_empty() => {}
        Opening::Sources(sources) => load(app, sources, move |app| {
            if let Some(open) = app.workspace.current_mut() {
                open.word = options.words.first().cloned().or(open.word.take());
            }
            enter(app);
        }),
        Opening::Play(entry, sources) => {
            load(app, sources, move |app| setup::begin_with(app, entry, options))
        }
    }
}

pub(in crate::tui) fn source(app: &mut App, source: Source) {
    app.companion = None;
    let path = if let Source::File(path) = &source { path.canonicalize().ok() } else { None };
    let known = app
        .workspace
        .iter()
        .find(|(_, open)| open.file.as_ref().is_some_and(|file| Some(&file.path) == path.as_ref()));
    match known {
        Some((id, _)) => super::documents::switch_to(app, id),
        None => load(app, vec![source], enter),
    }
}

/// Opens sources, says what was wrong with any, and goes on with the first that opened in front.
pub(in crate::tui) fn load(
    app: &mut App,
    sources: Vec<Source>,
    then: impl FnOnce(&mut App) + 'static,
) {
    let read = app.read.clone();
    let work = move |_: &Watch| {
        sources.into_iter().map(|source| (read_source(&source, &read), source)).collect::<Vec<_>>()
    };
    app.spawn(Lane::Foreground("Reading"), work, move |app, results| {
        let mut first = None;
        for (result, source) in results {
            match result {
                Ok(Loaded::Walkthrough(path)) => {
                    study::learn::open(app, Some(path.display().to_string()))
                }
                Ok(loaded) => {
                    admit(app, loaded);
                    first = first.or(app.workspace.current_id());
                    if let (Source::File(path), Some(home)) = (&source, &app.home) {
                        // The list of recent files is a convenience, not worth a message.
                        let _ = recent::remember(home, path);
                    }
                }
                Err(WorkspaceError::Syntax(mistake)) => {
                    app.fail("Cannot open", mistake.with_origin(source.label()).render(false))
                }
                Err(other) => app.fail("Cannot open", format!("{}: {other}", source.label())),
            }
        }
        if let Some(first) = first {
            app.workspace.select(first);
            then(app);
        }
    });
}

fn read_source(source: &Source, read: &ReadOptions) -> Result<Loaded, WorkspaceError> {
    let (Source::File(_) | Source::Stdin) = source else {
        return Ok(of_reading(source.label(), source.load(read)?, None));
    };
    let bytes = source.bytes()?;
    let path = if let Source::File(path) = source {
        Some(path).filter(|path| path.is_file())
    } else {
        None
    };
    let file = path.map(|path| DiskFile::seen(path, &bytes));
    match (stored::head(&bytes).map(|head| head.kind), path) {
        (Some(stored::KIND), _) => {
            Ok(Loaded::Workspace(stored::read(&bytes, Purpose::Save)?, file))
        }
        (Some("Walkthrough"), Some(path)) => Ok(Loaded::Walkthrough(path.clone())),
        _ => Ok(of_reading(source.label(), source.read(&bytes, read)?, file)),
    }
}

fn of_reading(label: String, reading: Reading, file: Option<DiskFile>) -> Loaded {
    let mut open = OpenDocument::new(label, reading.document);
    (open.file, open.complaint) = (file, reading.problem);
    Loaded::Document(Box::new(open), reading.warnings)
}

fn admit(app: &mut App, loaded: Loaded) {
    match loaded {
        Loaded::Document(open, warnings) => {
            if !warnings.is_empty() {
                let lines = warnings.iter().take(20).flat_map(|warning| {
                    diagnostic_lines(warning).into_iter().chain([Line::default()])
                });
                app.show(Notice::new(
                    format!("{} opened with {}", open.label, count(warnings.len(), "warning")),
                    lines.collect(),
                ));
            }
            app.workspace.open(*open);
        }
        Loaded::Workspace(workspace, file) => {
            app.workspace.absorb(workspace);
            app.workspace_file = file;
        }
        Loaded::Walkthrough(_) => {}
    }
}

/// Opens pasted text, such as a table from a slide, as a document.
pub(in crate::tui) fn pasted(app: &mut App, text: String) {
    let read = ReadOptions { from: None, ..app.read.clone() };
    app.spawn(
        Lane::Foreground("Reading"),
        move |_| format::read(text.as_bytes(), &read),
        |app, reading| match reading {
            Ok(reading) => {
                app.companion = None;
                admit(app, of_reading("pasted".to_owned(), reading, None));
                if app.editor().is_some() { editor::show(app) } else { enter(app) }
            }
            Err(mistake) => app.fail("Cannot read what was pasted", mistake.render(false)),
        },
    );
}

fn item_for(app: &App, source: Source, label: &str, detail: &str, choice: &Choice) -> Item {
    let (read, notation, previewed, choice) =
        (app.read.clone(), app.options.notation, source.clone(), choice.clone());
    Item::new(label, detail, move |app| choice(app, source.clone()))
        .preview(move |watch| preview::of_source(&previewed, &read, notation, watch))
}

/// A line of a menu that opens a source.
pub(in crate::tui) fn item(app: &App, opened: Source, label: &str) -> Item {
    item_for(app, opened, label, "", &(Rc::new(source) as Choice))
}

pub(in crate::tui) fn example_items(app: &App, choice: &Choice) -> Vec<Item> {
    let item = |name: &str| {
        item_for(app, Source::Example(name.to_owned()), name, "", choice).group("Examples")
    };
    examples::all().iter().map(|example| item(example.name)).collect()
}

pub(super) fn pick(app: &mut App) {
    browse(app, "Open", Path::new("."), Vec::new(), Rc::new(source));
}

/// Offers these items, the files of a folder and the examples. A typed path or source is taken too.
pub(in crate::tui) fn browse(
    app: &mut App,
    title: &'static str,
    folder: &Path,
    mut items: Vec<Item>,
    choice: Choice,
) {
    let is_first = folder == Path::new(".");
    let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    let entries = std::fs::read_dir(&folder).into_iter().flatten().flatten().take(MOST_LISTED);
    let mut entries: Vec<(bool, String, PathBuf)> = entries
        .map(|entry| {
            (entry.path().is_dir(), entry.file_name().to_string_lossy().into_owned(), entry.path())
        })
        .filter(|(_, name, _)| !name.starts_with('.'))
        .collect();
    entries.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| natural_order(&a.1, &b.1)));
    entries.splice(0..0, folder.parent().map(|parent| (true, "..".to_owned(), parent.to_owned())));
    let group =
        format!("In {}", folder.file_name().unwrap_or(folder.as_os_str()).to_string_lossy());
    let (mut likely, mut others) = (Vec::new(), Vec::new());
    for (is_folder, name, path) in entries {
        let choice = choice.clone();
        if is_folder {
            let descend =
                move |app: &mut App| browse(app, title, &path, Vec::new(), choice.clone());
            others.push(Item::new(format!("{name}/"), "", descend).group("Folders"));
        } else if Format::of_path(&path).is_some_and(Format::is_readable) {
            likely.push(item_for(app, Source::File(path), &name, "", &choice).group(&group));
        } else {
            others.push(item_for(app, Source::File(path), &name, "", &choice).group("Other files"));
        }
    }
    // The examples belong to no folder, so they are offered only where the browsing begins.
    let examples = if is_first { example_items(app, &choice) } else { Vec::new() };
    items.extend([likely, examples, others].concat());
    let picker = Picker::new(title, items).browsing(folder.clone());
    let typed = move |app: &mut App, typed: &str| match Source::parse(
        super::save::expand(typed).as_os_str(),
    ) {
        Source::File(path) if folder.join(&path).is_dir() => {
            browse(app, title, &folder.join(path), Vec::new(), choice.clone())
        }
        Source::File(path) => choice(app, Source::File(folder.join(path))),
        Source::Stdin => app.warn("Standard input is the keyboard here; paste the text instead."),
        other => choice(app, other),
    };
    app.show(picker.otherwise(typed));
}
