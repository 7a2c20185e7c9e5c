//! The command line program: a thin shell over the library.

mod batch;
mod check;
mod convert;
mod explain;
mod export;
mod failure;
mod input;
mod lexical;
mod order;
mod parse;
mod treebank;
mod unify;

use clap::Parser as _;
use std::process::ExitCode;

/// A fast, exact CKY parser and grammar debugger.
///
/// Exit status: 0 when the work was done (a rejected sentence is a result), 1 when input could not be
/// used, 2 for a wrong call.
#[derive(clap::Parser)]
#[command(name = "bitgrove", version)]
enum Command {
    /// Parse the sentences on standard input, one to a line.
    Parse(parse::Args),
    #[command(flatten)]
    Check(check::Command),
    #[command(flatten)]
    Convert(convert::Command),
    #[command(flatten)]
    Explain(explain::Command),
    #[command(flatten)]
    Export(export::Command),
    #[command(flatten)]
    Treebank(treebank::Command),
    #[command(flatten)]
    Lexical(lexical::Command),
    #[command(flatten)]
    Unify(unify::Command),
    #[command(flatten)]
    Order(order::Command),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Parse(args) => parse::run(args),
        Command::Check(command) => check::run(command),
        Command::Convert(command) => convert::run(command),
        Command::Explain(command) => explain::run(command),
        Command::Export(command) => export::run(command),
        Command::Treebank(command) => treebank::run(command),
        Command::Lexical(command) => lexical::run(command),
        Command::Unify(command) => unify::run(command),
        Command::Order(command) => order::run(command),
    };
    outcome.map_or_else(failure::Failure::exit, |()| ExitCode::SUCCESS)
}
