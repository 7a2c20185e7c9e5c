//! `bitgrove edges`: the chart of a word-order grammar, as bit vectors.

use crate::batch::{Answer, for_each_line};
use crate::failure::Outcome;
use crate::input::GrammarArgs;
use bitgrove::order::{Edge, edges};
use bitgrove::{Error, Options, Parser};
use std::time::Instant;

/// A listing is held whole before it is printed.
const MOST_LISTED_BITS: usize = 10_000_000;

#[derive(clap::Subcommand)]
pub enum Command {
    /// List a word-order grammar's edges, with coverage and masks, for the sentences on standard input.
    Edges {
        #[command(flatten)]
        grammar: GrammarArgs,
        /// Parse without the masks.
        #[arg(long)]
        no_masks: bool,
        /// Print only the number of edges and the time.
        #[arg(long)]
        summary: bool,
        /// Print one JSON object for each line.
        #[arg(long)]
        json: bool,
    },
}

#[derive(serde::Serialize)]
struct Listing {
    accepted: bool,
    total: usize,
    milliseconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    edges: Option<Vec<Edge>>,
}

pub fn run(Command::Edges { grammar, no_masks, summary, json }: Command) -> Outcome {
    let parser = grammar.load()?;
    let mut options = Options::default();
    options.masks = !no_masks;
    // Another kind of grammar is refused once, and not for each line.
    drop(edges(&parser.parse("", &options)?)?);
    for_each_line(1, |line| {
        let listing = list(&parser, line, &options, summary);
        let text = match &listing {
            Ok(listing) if json => serde_json::json!(listing).to_string() + "\n",
            Ok(listing) => table(listing),
            Err(error) if json => serde_json::json!({ "error": error.to_string() }).to_string() + "\n",
            Err(_) => "\n".to_owned(),
        };
        Answer { text, failed: listing.is_err(), remarks: listing.err().iter().map(Error::to_string).collect() }
    })
}

fn list(parser: &Parser, sentence: &str, options: &Options, summary: bool) -> Result<Listing, Error> {
    let started = Instant::now();
    let parse = parser.parse(sentence, options)?;
    let (milliseconds, edges) = (started.elapsed().as_secs_f64() * 1e3, edges(&parse)?);
    let (total, forest) = (edges.len(), parse.forest());
    if !summary && total.saturating_mul(forest.words().len()) > MOST_LISTED_BITS {
        return Err(Error::Limit(
            "past the limit of 10,000,000 for edges times words in a listing: use --summary".into(),
        ));
    }
    Ok(Listing { accepted: forest.accepted(), total, milliseconds, edges: (!summary).then(|| edges.collect()) })
}

fn table(Listing { accepted, total, milliseconds, edges }: &Listing) -> String {
    let mut text = String::new();
    if let Some(edges @ [first, ..]) = edges.as_deref() {
        let width = first.coverage.len().max("coverage".len());
        let row = |cells: [&str; 4]| {
            format!("{:>width$}  {:>width$}  {:>width$}  {}\n", cells[0], cells[1], cells[2], cells[3])
        };
        text += &row(["coverage", "negative", "positive", "edge"]);
        text.extend(edges.iter().map(|edge| match edge.passive {
            true => row([&edge.coverage, "", "", &edge.label]),
            false => row([&edge.coverage, &edge.negative, &edge.positive, &edge.label]),
        }));
    }
    let verdict = if *accepted { "accepted" } else { "rejected" };
    text + &format!("{verdict}; edges: {total}; {milliseconds:.3} ms\n")
}
