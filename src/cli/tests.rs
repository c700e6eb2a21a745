//! The manual says what the program does.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use clap::CommandFactory;

use super::Cli;
use crate::algorithm::{Entry, Parameter, catalogue};
use crate::model::limits;
use crate::model::text::thousands;

const INTRODUCTION: &str = "\
# Algorithms

Any of these can follow `nerode play`, `nerode steps` or `nerode apply`: see [Commands](commands.md). A source of
another kind than the one listed is converted first. Two sources are taken over the union of their alphabets. In the
tables, `[ ]` marks an option that may be left out. The first method listed is the one that is shown by default.

<!-- Made from the catalogue by: NERODE_UPDATE_DOCS=1 cargo test --lib page_of_algorithms -->
";

fn page(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name)
}

fn read(name: &str) -> String {
    fs::read_to_string(page(name)).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_options_of_each_command_are_consistent() {
    Cli::command().debug_assert();
}

#[test]
fn the_page_of_commands_names_every_command_and_option() {
    let (program, page) = (Cli::command(), read("commands.md"));
    for command in program.get_subcommands() {
        assert!(page.contains(&format!("nerode {}", command.get_name())), "{command}");
        let options = command.get_arguments().chain(program.get_arguments());
        for option in options.filter_map(|option| option.get_long()) {
            assert!(page.contains(&format!("--{option}")), "--{option}");
        }
    }
}

#[test]
fn the_page_of_limits_has_their_values() {
    let page = read("limits.md");
    for (limit, value) in [
        ("Size of a file", limits::FILE_BYTES >> 20),
        ("Nesting", limits::NESTING),
        ("Repetition count", limits::REPETITIONS),
        ("Length of an expression", limits::EXPRESSION_SIZE),
        ("States built", limits::STATES),
        ("Memory", limits::MEMORY >> 20),
        ("Work", limits::WORK),
        ("Quadratic algorithms", limits::QUADRATIC_STATES),
        ("Cubic algorithms", limits::CUBIC_STATES),
    ] {
        assert!(page.contains(&format!("| {limit} | {} ", thousands(value))), "{limit}");
    }
}

#[test]
fn the_page_of_algorithms_follows_the_catalogue() {
    let mut expected = INTRODUCTION.to_owned();
    for entries in catalogue().chunk_by(|a, b| a.topic() == b.topic()) {
        write_topic(entries, &mut expected).unwrap();
    }
    if env::var_os("NERODE_UPDATE_DOCS").is_some() {
        fs::write(page("algorithms.md"), &expected).unwrap();
    }
    assert!(read("algorithms.md") == expected, "run this again with NERODE_UPDATE_DOCS=1");
}

fn write_topic(entries: &[&Entry], page: &mut String) -> std::fmt::Result {
    writeln!(page, "\n## {}\n", entries[0].topic())?;
    writeln!(page, "| Algorithm | Does | Takes | Cost |\n|---|---|---|---|")?;
    for entry in entries {
        let needs: Vec<&str> = entry.methods[0].needs.iter().map(|need| need.noun()).collect();
        let sources = match needs[..] {
            [first, second] if first == second => format!("two sources, each {first}"),
            _ => needs.join(" and "),
        };
        let takes: Vec<String> =
            [sources].into_iter().chain(entry.parameters.iter().map(option)).collect();
        let [title, purpose, cost] = [entry.title, entry.purpose, entry.cost].map(literal);
        let (name, takes) = (entry.name, takes.join("<br>"));
        writeln!(page, "| `{name}`<br>{title} | {purpose}{} | {takes} | {cost} |", methods(entry))?;
    }
    Ok(())
}

fn option(parameter: &Parameter) -> String {
    let (usage, meaning) = match parameter {
        Parameter::Word(meaning) => ("--word W", meaning),
        Parameter::OptionalWord(meaning) => ("[--word W]", meaning),
        Parameter::Map(meaning) => ("--map M", meaning),
        Parameter::Number(meaning, _) | Parameter::OptionalNumber(meaning) => ("[--n K]", meaning),
        Parameter::Order(meaning) => ("[--order q1,q2]", meaning),
    };
    format!("`{usage}` {}", literal(meaning))
}

fn methods(entry: &Entry) -> String {
    let named = entry.methods.iter().filter(|_| entry.methods.len() > 1);
    named
        .map(|method| format!("<br>`--method {}`: {}", method.name, literal(method.summary)))
        .collect()
}

fn literal(text: &str) -> String {
    text.replace('\\', r"\\").replace('*', r"\*").replace('|', r"\|")
}
