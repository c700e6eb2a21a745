//! The pumping game on the whole screen. Numbers and words are typed; the split is moved on the tape.

mod draw;
mod verdict;

use std::convert::Infallible;

use super::{attempt, close, languages, table};
use crate::algorithm::Watch;
use crate::model::text::{count, superscript};
use crate::scene::{Line, Span};
use crate::study::practice::effort::Effort;
use crate::study::practice::oracle::Oracle;
use crate::study::practice::pumping::{Game, Illegal, LARGEST_P, Role, Split, Turn};
use crate::tui::app::App;
use crate::tui::command::{Command, Context};
use crate::tui::overlay::{Dialog, Feedback, Prompt};

pub(super) const CONTEXT: Context = Context::Study("In the pumping game");

pub(super) const COMMANDS: &[Command] = &[
    Command::new("game-left", "Left", "slide y to the left", |app| reshape(app, -1, -1))
        .hint("slide y")
        .when(is_splitting),
    Command::new("game-right", "Right", "slide y to the right", |app| reshape(app, 1, 1))
        .hint("slide y")
        .when(is_splitting),
    Command::new("game-longer", "Up +", "make y longer", |app| reshape(app, 0, 1))
        .hint("longer")
        .when(is_splitting),
    Command::new("game-shorter", "Down -", "make y shorter", |app| reshape(app, 0, -1))
        .hint("shorter")
        .when(is_splitting),
    Command::new("game-up", "Up k", "look at the split above", |app| browse(app, -1))
        .hint("split")
        .when(is_over),
    Command::new("game-down", "Down j", "look at the split below", |app| browse(app, 1))
        .hint("split")
        .when(is_over),
    Command::new("game-move", "Enter", "make your move", make_move)
        .hint("move")
        .when(|app| !is_over(app)),
    Command::new("game-again", "Enter", "play another round", |app| again(app, false))
        .hint("again")
        .when(is_over),
    Command::new("game-swap", "s", "swap roles", |app| again(app, true)).hint("swap"),
    Command::new("game-truth", "r", "reveal whether the language is regular, and why", |app| {
        if let Some(oracle) = oracle(app) {
            languages::tell_truth(app, &oracle);
        }
    })
    .hint("is it regular?"),
    Command::new("game-leave", "Esc", "leave the game", close).hint("leave"),
    Command::new("game-language", "l", "play with another language", pick).hint("language"),
    Command::new("game-table", "t", "go to the table of prefixes of this language", |app| {
        if let Some(oracle) = oracle(app) {
            table::begin(app, oracle);
        }
    })
    .hint("prefixes"),
];

struct Board {
    game: Game,
    round: usize,
    /// The split on the tape: the one being chosen, the one played, or the one looked at afterwards.
    shown: Option<Split>,
}

fn turn(app: &App) -> Option<Turn> {
    app.companion::<Board>().map(|board| board.game.turn)
}

fn is_splitting(app: &App) -> bool {
    turn(app) == Some(Turn::Split)
}

fn is_over(app: &App) -> bool {
    matches!(turn(app), Some(Turn::Over(_)))
}

fn oracle(app: &App) -> Option<Oracle> {
    app.companion::<Board>().map(|board| board.game.oracle.clone())
}

pub(super) fn pick(app: &mut App) {
    languages::pick(app, "The pumping game", choose_role);
}

pub(super) fn choose_role(app: &mut App, oracle: Oracle) {
    let as_role = |role, oracle: Oracle| move |app: &mut App| begin(app, oracle.clone(), role, 0);
    let dialog =
        Dialog::new("Your role", format!("L is {}. nerode takes the other side.", oracle.name))
            .answer(
                'p',
                "prove that it is not regular: you pick the word and i",
                as_role(Role::Prover, oracle.clone()),
            )
            .answer('d', "defend it: you pick p and the split", as_role(Role::Defender, oracle));
    app.show(dialog);
}

fn begin(app: &mut App, oracle: Oracle, role: Role, round: usize) {
    attempt(
        app,
        move |effort| Game::new(oracle, role, round, effort),
        move |app, game| show(app, game, round),
    );
}

fn again(app: &mut App, swaps: bool) {
    let Some(Board { game, round, .. }) = app.companion() else { return };
    let role = if (game.role == Role::Prover) == swaps { Role::Defender } else { Role::Prover };
    begin(app, game.oracle.clone(), role, round + 1);
}

/// Puts a position on the screen, and asks for the next move if that is typed.
fn show(app: &mut App, game: Game, round: usize) {
    let shown = game.split.or((game.turn == Turn::Split).then_some(Split { start: 0, end: 1 }));
    app.companion = Some(Box::new(Board { game, round, shown }));
    ask(app, "");
}

fn make_move(app: &mut App) {
    let Some(Board { game: game @ Game { turn: Turn::Split, .. }, round, shown: Some(split) }) =
        app.companion()
    else {
        return ask(app, "");
    };
    match game.with_split(*split) {
        Ok(game) => show(app, game, *round),
        Err(illegal) => app.warn(format!("Not a legal move: {illegal}.")),
    }
}

fn ask(app: &mut App, typed: &str) {
    let Some(game) = app.companion::<Board>().map(|board| board.game.clone()) else { return };
    let p = game.p.unwrap_or(0);
    let (title, help) = match game.turn {
        Turn::Length => (
            "Your move: p",
            format!(
                "Pick p, from 1 to {LARGEST_P}. You claim that every word of L with at least p symbols can be pumped."
            ),
        ),
        Turn::Word => {
            let symbols = game.oracle.alphabet().symbols();
            let example = symbols.first().filter(|_| !game.oracle.alphabet().is_spaced());
            let powers = example
                .map(|symbol| format!(" Powers such as {symbol}^3 and {symbol}^(p+1) save typing."))
                .unwrap_or_default();
            (
                "Your move: w",
                format!(
                    "Type a word of L with at least p = {p} symbols, one that cannot be pumped however it is split.{powers}"
                ),
            )
        }
        Turn::Power => (
            "Your move: i",
            "How many copies of y? Pick i so that xyⁱz is not in L; 0 takes y out.".to_owned(),
        ),
        Turn::Split | Turn::Over(_) => return,
    };
    let live = move |typed: &str, watch: &Watch| match foresee(&game, typed, watch) {
        _ if typed.trim().is_empty() => Feedback::default(),
        Ok(line) => Feedback::saying([line]),
        Err(illegal) => Feedback::error(format!("Not a legal move: {illegal}.")),
    };
    app.show(Prompt::new(title, "play it", submit).help(help).with(typed).live(live));
}

/// What a typed move comes to. Whether it wins is not told.
fn foresee(game: &Game, typed: &str, watch: &Watch) -> Result<Line, Illegal> {
    let said = match (game.turn, game.split.zip(game.word.as_ref())) {
        (Turn::Power, Some((split, word))) => {
            let power = game.legal_power(typed)?;
            format!(
                "xy{}z = {}",
                superscript(power),
                verdict::brief(game, &split.pumped(word, power))
            )
        }
        (Turn::Word, _) => {
            let word = game.legal_word(typed, &mut Effort::new(watch))?;
            format!(
                "w = {} is in L, and has {}.",
                verdict::brief(game, &word),
                count(word.len(), "symbol")
            )
        }
        _ => format!("p = {}", Game::legal_length(typed)?),
    };
    Ok(Span::muted(said).into())
}

/// An illegal move is asked for again, with what was typed.
fn submit(app: &mut App, typed: &str) {
    let Some(Board { game, round, .. }) = app.companion() else { return };
    let (game, round, typed) = (game.clone(), *round, typed.to_owned());
    let work =
        move |effort: &mut Effort<'_>| Ok::<_, Infallible>((game.play(&typed, effort), typed));
    attempt(app, work, move |app, (played, typed)| match played {
        Ok(game) => show(app, game, round),
        Err(illegal) => {
            ask(app, &typed);
            app.warn(format!("Not played: {illegal}."));
        }
    });
}

/// Moves the ends of y. It may go where the rules forbid, so that the learner sees why they do.
fn reshape(app: &mut App, start_by: isize, end_by: isize) {
    let Some(Board { game, shown: Some(split), .. }) = app.companion_mut() else { return };
    let moved = split.start.checked_add_signed(start_by).zip(split.end.checked_add_signed(end_by));
    if let Some((start, end)) =
        moved.filter(|&(start, end)| start <= end && end <= game.word.as_ref().map_or(0, Vec::len))
    {
        *split = Split { start, end };
    }
}

fn browse(app: &mut App, by: isize) {
    let Some(board) = app.companion_mut::<Board>() else { return };
    let fate = board.selected().and_then(|row| board.game.fates.get(row.checked_add_signed(by)?));
    board.shown = fate.map(|fate| fate.split).or(board.shown);
}

impl Board {
    /// The place of the shown split among all the legal ones.
    fn selected(&self) -> Option<usize> {
        self.game.fates.iter().position(|fate| Some(fate.split) == self.shown)
    }
}
