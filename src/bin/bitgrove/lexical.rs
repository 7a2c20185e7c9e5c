//! `bitgrove dependencies` and `bitgrove head-rules`.

use crate::batch::{Answer, for_each_line};
use crate::failure::{Failure, Outcome};
use crate::input::{EngineArgs, GrammarArgs};
use bitgrove::{EngineKind, Error, Options, Parser, lexical};
use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Parse the sentences on standard input with a Collins model, and print their dependencies in CoNLL-U.
    Dependencies(Box<Args>),
    /// Print the default head rules, to edit and give to `train --head-rules`.
    HeadRules,
}

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    model: GrammarArgs,
    #[command(flatten)]
    engine: EngineArgs,
}

pub fn run(command: Command) -> Outcome {
    let Command::Dependencies(args) = command else {
        return Ok(io::stdout().write_all(lexical::HEAD_RULES.as_bytes())?);
    };
    let (parser, options) = (args.model.load()?, args.engine.options());
    if parser.engine_kind() != EngineKind::Lexicalised {
        let path = args.model.grammar.display();
        return Err(Failure::Message(format!(
            "{path} has no heads: make a model with `bitgrove train --model collins`"
        )));
    }
    let number = AtomicUsize::new(1);
    for_each_line(1, |line| {
        answer(&parser, number.fetch_add(1, Ordering::Relaxed), line, &options).unwrap_or_else(|error| Answer {
            text: String::new(),
            remarks: vec![error.to_string()],
            failed: true,
        })
    })
}

/// An empty line has no sentence in CoNLL-U, so the id of each is its line's number.
fn answer(parser: &Parser, number: usize, line: &str, options: &Options) -> Result<Answer, Error> {
    let parse = parser.parse(line, options)?;
    let sentence = parse.trees(1)?.first().and_then(lexical::conllu);
    let notes: String = parse.notes().iter().map(|note| format!("# note = {note}\n")).collect();
    let text = sentence.map(|sentence| format!("# sent_id = {number}\n{notes}{sentence}")).unwrap_or_default();
    Ok(Answer { text, remarks: parse.notes().to_vec(), failed: false })
}
