//! `bitgrove check`: what is wrong or doubtful in a grammar.

use crate::failure::{Failure, Outcome};
use crate::input::GrammarArgs;
use bitgrove::{Diagnostic, Parser, Severity};
use std::io::{self, Write};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Say how a grammar is read, and list its errors and warnings. Errors give exit status 1.
    Check {
        #[command(flatten)]
        grammar: GrammarArgs,
        /// Print one JSON object.
        #[arg(long)]
        json: bool,
    },
}

pub fn run(Command::Check { grammar, json }: Command) -> Outcome {
    let (reading, diagnostics) = match Parser::load(grammar.source()?) {
        Ok(parser) => (Some(parser.reading()), parser.diagnostics()),
        Err(error) => (None, error.diagnostics()),
    };
    let mut out = io::BufWriter::new(io::stdout().lock());
    if json {
        serde_json::to_writer(&mut out, &serde_json::json!({ "diagnostics": diagnostics }))?;
        writeln!(out)?;
    } else {
        reading.iter().try_for_each(|reading| writeln!(out, "{reading}\n"))?;
        diagnostics.iter().try_for_each(|found| writeln!(out, "{}", grammar.show(found)))?;
        writeln!(out, "{}", summary(&diagnostics))?;
    }
    out.flush()?;
    if diagnostics.iter().any(|found| found.severity == Severity::Error) { Err(Failure::Reported) } else { Ok(()) }
}

fn summary(diagnostics: &[Diagnostic]) -> String {
    let counted = |severity: Severity| match diagnostics.iter().filter(|found| found.severity == severity).count() {
        0 => format!("no {severity}s"),
        1 => format!("1 {severity}"),
        count => format!("{count} {severity}s"),
    };
    format!("{}, {}", counted(Severity::Error), counted(Severity::Warning))
}
