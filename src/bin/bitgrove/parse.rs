//! `bitgrove parse`: one answer for each line of standard input.

use crate::batch::{Answer, for_each_line};
use crate::failure::Outcome;
use crate::input::{EngineArgs, GrammarArgs};
use bitgrove::{Error, Options, Report};
use clap::builder::RangedU64ValueParser;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Print the K best trees.
    #[arg(long, value_name = "K", default_value_t = 1)]
    best: usize,
    /// Print the number of trees.
    #[arg(long)]
    count: bool,
    /// Print the log of the summed probability of all trees.
    #[arg(long)]
    inside: bool,
    /// Say why a rejected sentence has no parse.
    #[arg(long)]
    explain: bool,
    /// Say only whether each sentence is accepted, which needs no scores.
    #[arg(long, alias = "recognize", conflicts_with_all = ["best", "count", "inside", "explain"])]
    recognise: bool,
    /// Parse N sentences at once. The output stays in order.
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = RangedU64ValueParser::<usize>::new().range(1..=1024))]
    threads: usize,
    /// Print one JSON object for each line.
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    engine: EngineArgs,
}

/// The object for a line that could not be used.
#[derive(serde::Serialize)]
struct Refusal {
    #[serde(flatten)]
    nothing: Report,
    error: String,
}

pub fn run(args: Args) -> Outcome {
    let parser = args.grammar.load()?;
    let mut options = args.engine.options();
    options.best = args.best;
    options.count = args.count;
    options.inside = args.inside;
    options.explain = args.explain;
    options.recognise = args.recognise;
    for_each_line(args.threads, |line| match parser.report(line, &options) {
        Ok(report) if args.json => Answer { text: json_line(&report), remarks: Vec::new(), failed: false },
        Ok(report) => Answer { text: plain(&report, &options), remarks: remarks(report), failed: false },
        Err(error) => refusal(&error, args.json),
    })
}

fn json_line(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default() + "\n"
}

fn refusal(error: &Error, json: bool) -> Answer {
    let refusal = Refusal { nothing: Report::default(), error: error.to_string() };
    let text = if json { json_line(&refusal) } else { "\n".to_owned() };
    Answer { text, remarks: vec![refusal.error], failed: true }
}

/// One line for the best tree. Further trees, and whatever else was asked for, add lines.
fn plain(report: &Report, options: &Options) -> String {
    let mut lines = match &report.trees[..] {
        [] if report.accepted => vec!["accepted".to_owned()],
        [] if options.recognise => vec!["rejected".to_owned()],
        [] => vec!["no parse".to_owned()],
        [best] if options.best == 1 => vec![best.tree.clone()],
        trees => trees.iter().map(|scored| format!("{}\t{:.6}", scored.tree, scored.logprob)).collect(),
    };
    lines.extend(report.count.iter().map(|count| format!("trees: {count}")));
    lines.extend(report.inside.flatten().map(|inside| format!("inside: {inside:.6}")));
    lines.extend(report.rejection.iter().map(|rejection| rejection.to_string().trim_end().to_owned()));
    lines.join("\n") + "\n"
}

fn remarks(mut report: Report) -> Vec<String> {
    if report.trees.is_empty() && !report.accepted && !report.unknown.is_empty() && report.rejection.is_none() {
        report.notes.push(format!("not in the grammar: {}", report.unknown.join(" ")));
    }
    report.notes
}
