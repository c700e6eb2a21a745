//! Minimizes an expression with the library, printing each step and then the result.
//!
//! Run it with `cargo run --example minimize -- '(a|b)*abb'`.

use std::error::Error;
use std::{env, io};

use nerode::algorithm::{self, Options, Outcome, Run};
use nerode::format::{self, Format, WriteOptions};
use nerode::model::{Alphabet, Language, Regex};

fn main() -> Result<(), Box<dyn Error>> {
    let typed = env::args().nth(1).unwrap_or_else(|| "(a|b)*abb".to_owned());
    let regex = Language::Regex(Regex::parse(&typed, None, &Alphabet::default())?);

    let mut run = Run::start(algorithm::find("minimize")?, vec![regex], Options::default())?;
    while run.advance() {
        println!("{} ({}): {}", run.stage().name(), run.phase(), run.text());
    }
    if let Some(Outcome::Language(dfa)) = run.outcome().cloned().transpose()? {
        format::write(&dfa.into(), Format::Ron, &WriteOptions::default(), &mut io::stdout())?;
    }
    Ok(())
}
