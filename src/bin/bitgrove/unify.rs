//! `bitgrove dial`: what each setting of a feature grammar's dial costs on some sentences.

use crate::failure::{Failure, Outcome, warn};
use crate::input::GrammarArgs;
use bitgrove::unify::{DialSurvey, survey};
use bitgrove::{Dial, notation};
use std::io::{self, Read, Write};

const MOST_INPUT_BYTES: u64 = 32_000_000;
const MOST_CATEGORIES_SHOWN: usize = 12;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Compare edges and time across a feature grammar's dial, on the sentences of standard input,
    /// and suggest a setting.
    Dial {
        #[command(flatten)]
        grammar: GrammarArgs,
        /// A setting of your own to compare: categories with commas between them.
        #[arg(long, value_name = "CATEGORIES", default_value = "gaps")]
        dependent: Dial,
        /// Print one JSON object.
        #[arg(long)]
        json: bool,
    },
}

pub fn run(Command::Dial { grammar, dependent, json }: Command) -> Outcome {
    let parser = grammar.load()?;
    let mut bytes = Vec::new();
    if io::stdin().take(MOST_INPUT_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_INPUT_BYTES {
        return Err(Failure::Message("past the limit of 32 MB of sentences: a sample will do".into()));
    }
    let text = notation::decode(&bytes).0;
    let sentences: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let survey = survey(&parser, &sentences, &dependent)?;
    let mut out = io::stdout().lock();
    if json {
        serde_json::to_writer(&mut out, &survey)?;
        return Ok(writeln!(out)?);
    }
    for cost in &survey.settings {
        cost.refusals.iter().for_each(|refusal| warn(format_args!("{}: left out {refusal}", cost.name)));
    }
    Ok(print(&survey, &mut out)?)
}

fn print(survey: &DialSurvey, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "dependent   accepted       edges  incomplete  predictions          ms")?;
    for cost in &survey.settings {
        write!(out, "{:<10}{:>10}{:>12}{:>12}", cost.name, cost.accepted, cost.edges, cost.incomplete)?;
        writeln!(out, "{:>13}{:>12.3}", cost.predictions, cost.milliseconds)?;
    }
    if survey.categories.is_empty() {
        return writeln!(out, "\nno suggestion: that takes a sentence with a parse");
    }
    writeln!(out, "\n     built      used  category")?;
    for category in survey.categories.iter().take(MOST_CATEGORIES_SHOWN) {
        writeln!(out, "{:>10}{:>10}  {}", category.built, category.used, category.name)?;
    }
    match survey.suggestion.join(",").as_str() {
        "" => writeln!(out, "\nsuggestion: --dependent none"),
        names => writeln!(out, "\nsuggestion: --dependent '{}'", names.replace('\'', r"'\''")),
    }
}
