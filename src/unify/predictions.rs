//! What was predicted at each position of a sentence, and which edges that ruled out.

use super::dial::Dependent;
use super::engine::grammar_of;
use super::gaps::members;
use super::parse::{Category, Chart, parse};
use crate::grammar::Symbol;
use crate::{Dial, Error, Parser};
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::collections::BTreeMap;

/// One place between words.
#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct PositionPredictions {
    /// The context-dependent categories that may begin here.
    predicted: Vec<String>,
    /// What pure bottom-up parsing builds from here and this setting does not, shortest first.
    ruled_out: Vec<RuledOut>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RuledOut {
    label: String,
    end: usize,
    /// How many edges, which differ in their features.
    edges: usize,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Predictions {
    positions: Vec<PositionPredictions>,
    /// The edges built with this setting.
    edges: usize,
    /// Why nothing can be said about what was ruled out, if pure bottom-up parsing is refused.
    refusal: Option<String>,
}

pub(crate) fn predictions(parser: &Parser, words: &[String], dial: &Dial) -> Result<Predictions, Error> {
    let grammar = grammar_of(parser)?;
    let dependent = Dependent::new(grammar, dial);
    let chart = parse(grammar, words, &dependent, 0)?;
    let at = |position: usize| {
        let viable =
            grammar.corners.viable_before(words.get(position).and_then(|word| grammar.backbone.symbols.word(word)));
        let predicted = (0..grammar.categories()).flat_map(|name| {
            let gaps = chart.licensed[position][name] & viable[name] & dependent.categories[name];
            members(gaps).map(move |gap| grammar.label(Symbol(name as u32), gap))
        });
        PositionPredictions { predicted: predicted.collect(), ruled_out: Vec::new() }
    };
    let mut positions: Vec<_> = (0..=words.len()).map(at).collect();
    let everything = parse(grammar, words, &Dependent::new(grammar, &Dial::None), 0);
    let built: FxHashSet<_> = edges(&chart).map(|(begin, end, category)| (begin, end, &category.term)).collect();
    let mut missing = BTreeMap::<_, usize>::new();
    for (begin, end, category) in everything.iter().flat_map(edges) {
        if !built.contains(&(begin, end, &category.term)) {
            *missing.entry((begin, end, grammar.label(category.symbol, category.gaps))).or_default() += 1;
        }
    }
    for ((begin, end, label), edges) in missing {
        positions[begin].ruled_out.push(RuledOut { label, end, edges });
    }
    Ok(Predictions { positions, edges: chart.edges.len(), refusal: everything.err().map(|error| error.to_string()) })
}

fn edges<'a>(chart: &'a Chart) -> impl Iterator<Item = (usize, usize, &'a Category)> {
    chart.edges.iter().map(|edge| (edge.begin, edge.end, chart.matcher.category(edge.what)))
}
