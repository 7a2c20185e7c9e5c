//! `bitgrove convert`: a grammar in another notation.

use crate::failure::{Failure, Outcome, warn};
use crate::input::GrammarArgs;
use bitgrove::notation::Target;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print a grammar in another notation, or in Chomsky normal form.
    Convert {
        #[command(flatten)]
        grammar: GrammarArgs,
        /// The notation to print.
        #[arg(long, value_name = "NOTATION", default_value = "nltk")]
        to: Target,
        /// Convert to Chomsky normal form, keeping each sentence's probability.
        #[arg(long)]
        cnf: bool,
        /// Write to this file. BitPar's lexicon and open classes go beside it, as .lex and .oc.
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
}

pub fn run(Command::Convert { grammar, to, cnf, output }: Command) -> Outcome {
    let parser = grammar.load()?;
    let printed = if cnf { parser.normal_form(to) } else { parser.convert(to) }?;
    printed.notes.iter().for_each(|note| warn(format_args!("note: {note}")));
    let Some(path) = output else { return Ok(io::stdout().lock().write_all(printed.to_string().as_bytes())?) };
    let Some(lexicon) = &printed.lexicon else { return write(&path, &printed.to_string()) };
    let beside = [("lex", Some(lexicon)), ("oc", printed.open_class.as_ref())];
    let beside: Vec<_> =
        beside.into_iter().filter_map(|(ending, text)| Some((path.with_extension(ending), text?))).collect();
    // The user named only one file, so no other that exists is overwritten.
    if let Some((taken, _)) = beside.iter().find(|(other, _)| *other == path || other.exists()) {
        return Err(Failure::Message(format!("{} is in the way: remove it, or choose another name", taken.display())));
    }
    write(&path, &printed.grammar)?;
    beside
        .iter()
        .try_for_each(|(path, text)| write(path, text).map(|()| warn(format_args!("wrote {}", path.display()))))
}

fn write(path: &Path, text: &str) -> Outcome {
    std::fs::write(path, text).map_err(|error| Failure::Message(format!("cannot write {}: {error}", path.display())))
}
