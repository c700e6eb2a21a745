//! No sequence of keys and no size of screen makes the program fail.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::*;
use crate::algorithm::{Options, catalogue};
use crate::tui::Launch;
use crate::tui::command;
use crate::tui::overlay::Overlay;

const SIZES: [(u16, u16); 9] =
    [(1, 1), (2, 40), (40, 2), (5, 5), (12, 7), (30, 10), (80, 24), (80, 24), (200, 50)];
/// These write files or list folders, and have tests of their own.
const AVOIDED: [&str; 3] = ["Save", "Export", "Your own editor"];

fn random_input(program: &mut Headless, random: &mut fastrand::Rng) {
    let live: Vec<_> = command::live(&program.app)
        .flat_map(|(_, command)| program.app.keymap.keys(command).first().copied())
        .collect();
    match random.usize(..20) {
        0 => {
            let (width, height) = SIZES[random.usize(..SIZES.len())];
            program.resize(width, height);
        }
        1 => {
            let kind = [
                MouseEventKind::Down(MouseButton::Left),
                MouseEventKind::ScrollDown,
                MouseEventKind::Drag(MouseButton::Left),
            ][random.usize(..3)];
            program.send(Event::Mouse(MouseEvent {
                kind,
                column: random.u16(..90),
                row: random.u16(..26),
                modifiers: KeyModifiers::NONE,
            }));
        }
        2 if random.usize(..4) == 0 => program.send(Event::Paste(
            ["a|状態\u{1b}*", "x a\n->p q\n*q p", "("][random.usize(..3)].to_owned(),
        )),
        2..=4 => _ = program.typing(["a", "b", "1", "q", ",", "(", "é", "ε"][random.usize(..8)]),
        5..=10 => program.press(
            ["Enter", "Enter", "Down", "Down", "Right", "Esc", "Tab", "Backspace"]
                [random.usize(..8)],
        ),
        _ if program.app.overlay.is_some() => {
            program.press(["Down", "Down", "PageDown", "Enter", "Esc"][random.usize(..5)])
        }
        _ => program.send(Event::Key(live[random.usize(..live.len())].event())),
    }
}

#[test]
fn random_keys_and_resizes_never_panic() {
    let starts = [
        &[][..],
        &["example:six-states"],
        &["re:(a|b)*a"],
        &["example:right-linear", "example:sentences"],
    ];
    let mut contexts = Vec::new();
    for seed in 0..12 {
        let (mut random, mut program) =
            (fastrand::Rng::with_seed(seed), open_at(starts[seed as usize % starts.len()], 80, 24));
        program.app.options.limits = crate::model::Limits::with_max_states(300);
        for _ in 0..200 {
            random_input(&mut program, &mut random);
            let screen = program.screen();
            let title = program.app.overlay.as_ref().map_or("", Overlay::title);
            assert!(
                title != "Internal error" && !screen.contains('\u{1b}'),
                "seed {seed}:\n{screen}"
            );
            if AVOIDED.iter().any(|avoided| title.starts_with(avoided))
                || title == "Quit"
                || title == "Unsaved changes"
            {
                program.press("Esc");
            }
            program.app.request = None;
            contexts.extend(program.app.contexts());
        }
    }
    for (context, _) in
        command::TABLE.iter().filter(|(context, _)| !matches!(context, command::Context::Study(_)))
    {
        assert!(contexts.contains(context), "the keys never reached {context:?}");
    }
}

#[test]
fn every_algorithm_draws_at_any_size() {
    for &entry in catalogue() {
        let first = if entry.name() == "trie" { "example:six-words" } else { "example:even-as" };
        let sources = [first, "example:ends-in-bb"];
        let sources =
            sources[..entry.operands()].iter().map(|source| Source::parse(source.as_ref()));
        let options = Options {
            words: vec!["abba".into()],
            map: Some("a=b,b=".into()),
            ..Options::default()
        };
        let mut program = Headless::new(
            Launch { options, ..Opening::Play(entry, sources.collect()).into() },
            80,
            24,
        );
        assert_eq!(
            program.shows("step 0/").app.player().unwrap().run().entry().name(),
            entry.name()
        );
        for key in ["]", "G", "h", "i"] {
            program.press(key);
            SIZES[..7].iter().for_each(|&(width, height)| program.resize(width, height));
            program.lacks("Internal error");
        }
    }
}
