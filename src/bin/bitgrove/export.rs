//! `bitgrove export`: one sentence's tree, forest or chart as a file on standard output.

use crate::failure::{Failure, Outcome, warn};
use crate::input::{EngineArgs, GrammarArgs};
use bitgrove::export::{Format, Layout, Request, Subject};
use bitgrove::notation;
use clap::error::ErrorKind;
use std::io::{self, Read, Write};
use std::num::NonZeroUsize;

/// Past the library's limit on a sentence in any encoding, so that it refuses a longer one by name.
const MOST_INPUT_BYTES: u64 = 4_000_004;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write one sentence's tree, forest or chart as SVG, LaTeX, DOT, JSON or brackets.
    Export(Args),
}

#[derive(clap::Args)]
pub struct Args {
    /// What to write.
    subject: Subject,
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The sentence. Without it, the one line of standard input is read.
    sentence: Option<String>,
    /// The kind of file.
    #[arg(long, short, default_value = "svg")]
    format: Format,
    /// Which tree: 1 is the best.
    #[arg(long, value_name = "N", default_value = "1")]
    rank: NonZeroUsize,
    /// Show probabilities in a tree or a chart.
    #[arg(long)]
    probabilities: bool,
    /// Write LaTeX as a whole document.
    #[arg(long)]
    standalone: bool,
    /// Where a chart's cells lie.
    #[arg(long, default_value = "pyramid")]
    layout: Layout,
    #[command(flatten)]
    engine: EngineArgs,
}

pub fn run(Command::Export(args): Command) -> Outcome {
    let options = args.engine.options();
    let mut request = Request::new(args.subject, args.format);
    request.rank = args.rank.get() - 1;
    request.probabilities = args.probabilities;
    request.annotated = options.annotated;
    request.standalone = args.standalone;
    request.layout = args.layout;
    if let Err(error) = request.check() {
        clap::Error::raw(ErrorKind::ArgumentConflict, format!("{error}\n")).exit();
    }
    let parser = args.grammar.load()?;
    let parse = parser.parse(&args.sentence.map_or_else(read_sentence, Ok)?, &options)?;
    parse.notes().iter().for_each(warn);
    if !parse.forest().accepted() && !parse.unknown().is_empty() {
        warn(format_args!("not in the grammar: {}", parse.unknown().join(" ")));
    }
    Ok(io::stdout().write_all(request.write(&parse)?.as_bytes())?)
}

fn read_sentence() -> Outcome<String> {
    let mut bytes = Vec::new();
    io::stdin().take(MOST_INPUT_BYTES).read_to_end(&mut bytes)?;
    let text = notation::decode(&bytes).0;
    match text.trim().lines().count() {
        0 | 1 => Ok(text.trim().to_owned()),
        lines => Err(Failure::Message(format!("export writes one sentence's file, but the input has {lines} lines"))),
    }
}
