//! From key to finished frame, through the whole interface on a 160×45 screen in memory.
//!
//! The targets are about the slowest keys, which criterion does not report, so this times each key
//! and prints percentiles.

mod inputs;

use std::error::Error;
use std::time::{Duration, Instant};

use nerode::algorithm::{self, Options, Run};
use nerode::format::{self, ReadOptions, Source};
use nerode::timeline::Timeline;
use nerode::tui::{Headless, Launch, Opening};

type Failure = Box<dyn Error>;

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort_unstable();
    let at = |percent: usize| times[(times.len() - 1) * percent / 100].as_secs_f64() * 1000.0;
    println!(
        "{what:<48} median {:>7.2} ms   p99 {:>7.2} ms   max {:>7.2} ms",
        at(50),
        at(99),
        at(100)
    );
}

fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let began = Instant::now();
    let result = work();
    let elapsed = began.elapsed();
    drop(result);
    elapsed
}

fn play(name: &str, source: Source, word: Option<String>) -> Result<Headless, Failure> {
    let mut launch = Launch::from(Opening::Play(algorithm::find(name)?, vec![source]));
    launch.options.words.extend(word);
    let mut program = Headless::new(launch, 160, 45);
    program
        .screen()
        .contains("step 0/")
        .then_some(program)
        .ok_or_else(|| format!("{name} did not start").into())
}

fn go_to(program: &mut Headless, step: usize) {
    format!("#{step}").chars().for_each(|key| program.press(&key.to_string()));
    program.press("Enter");
}

/// Times 200 of each key at each of some steps.
fn keys(what: &str, program: &mut Headless, steps: &[usize]) {
    let (mut next, mut back, mut inspect) = (Vec::new(), Vec::new(), Vec::new());
    for &step in steps {
        go_to(program, step);
        next.extend((0..200).map(|_| timed(|| program.press("Right"))));
        back.extend((0..199).map(|_| timed(|| program.press("Left"))));
        let moves =
            ["Down", "Right", "Down", "Left", "Space", "Down", "Down", "Space"].into_iter().cycle();
        inspect.extend(
            std::iter::once("i").chain(moves).take(200).map(|key| timed(|| program.press(key))),
        );
        program.press("Esc");
    }
    for (key, times) in [("next", next), ("back", back), ("inspect", inspect)] {
        report(&format!("{key}, {what}"), times);
    }
}

fn seeks() -> Result<(), Failure> {
    let nfa = format::read(inputs::nth_from_end(19).as_bytes(), &ReadOptions::default())?
        .document
        .language;
    let mut timeline =
        Timeline::new(Run::start(algorithm::find("subset")?, vec![nfa], Options::default())?);
    timeline.seek(usize::MAX);
    let (last, mut random) = (timeline.run().index(), fastrand::Rng::with_seed(3));
    report(
        &format!("seek among {last} steps of subset"),
        (0..300).map(|_| timed(|| timeline.seek(random.usize(..last)))).collect(),
    );
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status
        .lines()
        .filter_map(|line| line.strip_prefix("VmHWM:"))
        .for_each(|peak| println!("peak memory of the process so far: {}", peak.trim()));
    Ok(())
}

fn main() -> Result<(), Failure> {
    seeks()?;
    let example = || Source::Example("six-states".to_owned());
    report(
        "first frame of an example",
        (0..50)
            .map(|_| timed(|| Headless::new(Opening::Sources(vec![example()]).into(), 160, 45)))
            .collect(),
    );

    let folder = tempfile::tempdir()?;
    let file = |name: &str, text: String| {
        std::fs::write(folder.path().join(name), text)
            .map(|()| Source::File(folder.path().join(name)))
    };
    let dfa = file("ten-thousand.att", inputs::random_dfa(10_000))?;
    keys("moore on 10,000 states", &mut play("moore", dfa.clone(), None)?, &[0, 1_000, 8_000]);
    keys(
        "hopcroft on 10,000 states",
        &mut play("hopcroft", dfa.clone(), None)?,
        &[0, 10_000, 35_000],
    );
    let word = Some(inputs::random_word(100_000));
    keys("run of 100,000 symbols on that DFA", &mut play("run", dfa, word)?, &[0, 50_000, 99_000]);

    let (large, began) = (file("million.att", inputs::random_dfa(1_000_000))?, Instant::now());
    let mut program = play("moore", large, None)?;
    report("open a million states", vec![began.elapsed()]);
    report(
        "scroll a million states",
        (0..200).map(|_| timed(|| program.press("PageDown"))).collect(),
    );
    Ok(())
}
