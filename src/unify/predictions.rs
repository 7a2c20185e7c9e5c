//! What was predicted at each position of a sentence, and which edges that ruled out.

use super::dial::Dependent;
use super::engine::grammar_of;
use super::parse::{Chart, parse};
use crate::{Dial, Error, Parser};
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Predictions {
    /// One more than there are words.
    positions: Vec<PredictedAt>,
    /// Why nothing counts as ruled out, if pure bottom-up parsing is refused.
    refusal: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct PredictedAt {
    /// The context-dependent categories that may begin here.
    predicted: Vec<String>,
    /// The phrases that begin here, shortest first.
    phrases: Vec<PhraseFate>,
}

/// The edges of one label over the same words. They differ in their features.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct PhraseFate {
    label: String,
    end: usize,
    built: usize,
    /// How many more pure bottom-up parsing builds.
    ruled_out: usize,
}

pub(crate) fn predictions(parser: &Parser, words: &[String], dial: &Dial) -> Result<Predictions, Error> {
    let grammar = grammar_of(parser)?;
    let tally = |chart: Chart| {
        let mut edges = BTreeMap::<_, usize>::new();
        for edge in &chart.edges {
            let category = chart.matcher.category(edge.what);
            *edges.entry((edge.begin, edge.end, grammar.label(category.symbol, category.gaps))).or_default() += 1;
        }
        edges
    };
    let dependent = Dependent::new(grammar, dial);
    let chart = parse(grammar, words, &dependent, 0)?;
    let at = |position: usize| {
        let predicted = chart.context.predictions(position, words.get(position));
        let predicted = predicted.map(|(symbol, gap)| grammar.label(symbol, gap));
        PredictedAt { predicted: predicted.collect(), phrases: Vec::new() }
    };
    let mut positions: Vec<_> = (0..=words.len()).map(at).collect();
    let built = tally(chart);
    let nothing = Dependent::new(grammar, &Dial::None);
    let everything = parse(grammar, words, &nothing, 0).map(tally);
    for (key @ (begin, end, label), &all) in everything.as_ref().unwrap_or(&built) {
        let built = built.get(key).copied().unwrap_or(0);
        positions[*begin].phrases.push(PhraseFate { label: label.clone(), end: *end, built, ruled_out: all - built });
    }
    Ok(Predictions { positions, refusal: everything.err().map(|error| error.to_string()) })
}
