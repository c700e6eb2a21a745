//! The step iterators, drained: what a script waits for.

mod inputs;

use std::error::Error;

use criterion::Criterion;
use nerode::algorithm::{self, Options};
use nerode::format::{self, Format, ReadOptions, WriteOptions};

fn main() -> Result<(), Box<dyn Error>> {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let read = |text: &str| {
        format::read(text.as_bytes(), &ReadOptions::default()).map(|reading| reading.document)
    };
    let text = inputs::random_dfa(100_000);
    let (dfa, nfa) = (read(&text)?, read(&inputs::nth_from_end(17))?);

    criterion.bench_function("read 100,000 states", |bench| bench.iter(|| read(&text)));
    criterion.bench_function("write 100,000 states", |bench| {
        bench.iter(|| {
            format::write(&dfa, Format::Att, &WriteOptions::default(), &mut std::io::sink())
        });
    });
    let mut options = Options::default();
    options.words = vec![inputs::random_word(100_000)];
    for (label, name, operands) in [
        ("subset to 131,072 states", "subset", vec![&nfa]),
        ("hopcroft on 100,000 states", "hopcroft", vec![&dfa]),
        ("moore on 100,000 states", "moore", vec![&dfa]),
        ("equiv on 100,000 states", "equiv", vec![&dfa, &dfa]),
        ("run 100,000 symbols on an NFA", "run", vec![&nfa]),
    ] {
        let entry = algorithm::find(name)?;
        let operands: Vec<_> = operands.iter().map(|document| document.language.clone()).collect();
        algorithm::apply(entry, operands.clone(), options.clone())?;
        criterion.bench_function(label, |bench| {
            bench.iter(|| algorithm::apply(entry, operands.clone(), options.clone()))
        });
    }
    criterion.final_summary();
    Ok(())
}
