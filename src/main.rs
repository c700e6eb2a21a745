//! The `nerode` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    nerode::cli::main()
}
