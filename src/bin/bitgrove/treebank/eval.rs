//! `bitgrove eval`.

use super::{in_file, read_all};
use crate::failure::{Outcome, warn};
use crate::input::read_text;
use bitgrove::treebank::{self, Confusion, Evaluation, Score};
use std::io::{self, Write};
use std::path::PathBuf;

const CONFUSIONS_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Args {
    /// The right trees: a file, or a folder of files.
    gold: PathBuf,
    /// A parser's trees for the same sentences, in the same order.
    guess: PathBuf,
    /// Print one JSON object.
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Outcome {
    let gold = read_all(&[args.gold])?;
    let guesses = treebank::read_guesses(&read_text(&args.guess)?).map_err(|error| in_file(&args.guess, error))?;
    let evaluation = treebank::score(&gold, &guesses)?;
    for number in &evaluation.skipped {
        warn(format_args!("sentence {number} is left out: the gold tree and the guess have different words"));
    }
    let mut out = io::stdout().lock();
    if args.json {
        writeln!(out, "{}", serde_json::to_string(&evaluation)?)?
    } else {
        print(&mut out, &evaluation)?
    }
    Ok(())
}

fn print(out: &mut impl Write, evaluation: &Evaluation) -> io::Result<()> {
    let brackets = |score: &Score| format!("{:>10.2}{:>8.2}{:>8.2}", score.precision(), score.recall(), score.f1());
    writeln!(out, "words   sentences precision  recall      F1   exact  crossing  no crossing  tagging")?;
    let bands = evaluation.by_length.iter().map(|band| (band.name.as_str(), &band.score));
    for (name, score) in std::iter::once(("all", &evaluation.overall)).chain(bands) {
        write!(out, "{name:<8}{:>9}{}{:>8.2}", score.sentences, brackets(score), score.exact())?;
        writeln!(out, "{:>10.2}{:>13.2}{:>9.2}", score.crossing(), score.no_crossing(), score.tagging())?;
    }
    writeln!(out, "\nlabel        gold precision  recall      F1")?;
    for label in &evaluation.by_label {
        writeln!(out, "{:<8}{:>9}{}", label.name, label.score.gold, brackets(&label.score))?;
    }
    for (title, confusions) in [("brackets", &evaluation.confusions), ("tags", &evaluation.tag_confusions)] {
        if !confusions.is_empty() {
            writeln!(out, "\ncommonest mistakes in {title}")?;
        }
        for confusion in confusions.iter().take(CONFUSIONS_SHOWN) {
            writeln!(out, "{:>7}  {}", confusion.count, describe(confusion))?;
        }
    }
    Ok(())
}

fn describe(confusion: &Confusion) -> String {
    match (confusion.gold.as_deref(), confusion.guess.as_deref()) {
        (Some(gold), Some(guess)) => format!("{gold} taken for {guess}"),
        (Some(gold), None) => format!("{gold} missed"),
        (None, guess) => format!("{} where there is none", guess.unwrap_or_default()),
    }
}
