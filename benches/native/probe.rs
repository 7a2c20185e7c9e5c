//! Times the library on the sentences of standard input, and prints the figures as JSON.
//!
//! `probe MODE GRAMMAR [LEXICON]`, where the mode is `viterbi`, `inside`, `count`, `best10` or `recognise`.

use bitgrove::{Error, Options, Parser, Source, notation};
use serde_json::{Value, json};
use std::time::Instant;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<String> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    let [mode, grammar, lexicon @ ..] = &args[..] else {
        eprintln!("Run this through `npm run bench native`.");
        return Ok(());
    };
    let read = |path: &String| std::fs::read(path).map(|bytes| notation::decode(&bytes).0);
    let (parser, load) = timed(|| -> Result<_, Box<dyn std::error::Error>> {
        let mut source = Source::new(read(grammar)?);
        source.lexicon = lexicon.first().map(read).transpose()?;
        Ok(Parser::load(source)?)
    });
    let (parser, mut sentences) = (parser?, Vec::new());
    for line in std::io::stdin().lines() {
        sentences.push(measure(&parser, mode, &parser.split(&line?)?)?);
    }
    println!("{}", json!({ "load": load, "peakMegabytes": peak_megabytes(), "sentences": sentences }));
    Ok(())
}

/// The seconds of each phase. `more` is whatever the mode asks for beyond the best tree.
fn measure(parser: &Parser, mode: &str, words: &[String]) -> Result<Value, Error> {
    let options = Options::default();
    if mode == "recognise" {
        let (accepted, chart) = timed(|| parser.recognise(words, &options));
        return Ok(json!({ "logprob": accepted?.then_some(0.0), "chart": chart, "tree": 0, "more": 0 }));
    }
    let (parse, chart) = timed(|| parser.parse_words(words, &options));
    let parse = parse?;
    let (best, tree) = timed(|| parse.forest().best_tree());
    let best = best?.map(|tree| tree.logprob());
    let (logprob, more) = timed(|| match mode {
        "inside" => parse.forest().inside(),
        "count" => parse.forest().count().map(|_| best),
        "best10" => parse.trees(10).map(|_| best),
        _ => Ok(best),
    });
    Ok(json!({ "logprob": logprob?, "chart": chart, "tree": tree, "more": more }))
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (work(), began.elapsed().as_secs_f64())
}

/// The most memory that this process has held, where Linux says so.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6)
}
