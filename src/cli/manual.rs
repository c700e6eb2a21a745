//! `nerode completions` and `nerode man`: the help, for shells and for `man`.

use std::io::{self, Write};

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::output::print;
use super::{Answer, Cli, CliError};

/// Print the completion script for a shell
#[derive(Args)]
#[command(after_help = "Example:\n  source <(nerode completions bash)")]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(super) fn execute(self) -> Result<Answer, CliError> {
        // `generate` panics if its writer fails, so it gets one that cannot.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "nerode", &mut script);
        print(|out| out.write_all(&script))?;
        Ok(Answer::Done)
    }
}

/// Print the manual page
#[derive(Args)]
#[command(after_help = "Example:\n  nerode man | man -l -")]
pub(super) struct Man;

impl Man {
    pub(super) fn execute(self) -> Result<Answer, CliError> {
        print(|out| write_page(out))?;
        Ok(Answer::Done)
    }
}

/// One page for the program, with a section for each command.
fn write_page(out: &mut dyn Write) -> io::Result<()> {
    let mut program = Cli::command().disable_help_subcommand(true);
    let page = clap_mangen::Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    writeln!(out, ".SH DESCRIPTION")?;
    write_verbatim(super::AFTER_HELP, out)?;
    page.render_options_section(out)?;
    writeln!(out, ".SH COMMANDS")?;
    for command in program.get_subcommands_mut() {
        let name = format!("nerode {}", command.get_name());
        writeln!(out, ".SS {name}")?;
        let mut command = command.clone().bin_name(name).term_width(78).disable_help_flag(true);
        write_verbatim(&command.render_help().to_string(), out)?;
    }
    Ok(())
}

fn write_verbatim(text: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut roff = clap_mangen::roff::Roff::new();
    roff.control("nf", []).text([clap_mangen::roff::roman(text)]).control("fi", []);
    out.write_all(roff.to_roff().as_bytes())
}
