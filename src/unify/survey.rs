//! Edges and time across the dial, and the setting that some sentences suggest.

use super::compiled::Compiled;
use super::dial::Dependent;
use super::engine::grammar_of;
use super::gaps::{GapSet, NO_GAP};
use super::parse::parse;
use crate::clock::Stopwatch;
use crate::grammar::Symbol;
use crate::{Dial, Error, Parser};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// A category is seldom used if at most one in so many of its edges is part of a parse.
const SELDOM: usize = 4;
/// It is often built if its unused edges are at least one in so many of all edges.
const OFTEN: usize = 200;
/// Quick runs are repeated for so long, since a browser's clock is coarse.
const LEAST_MILLISECONDS: f64 = 20.0;
const MOST_REPEATS: u32 = 1_000;

/// How some sentences fare across the dial.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DialSurvey {
    /// `none`, `gaps`, `all`, then `suggested` and `chosen` where there are such settings.
    pub settings: Vec<DialCost>,
    /// What pure bottom-up parsing builds in the accepted sentences, most wasted first.
    pub categories: Vec<CategoryUse>,
    /// The categories that are often built and seldom used.
    pub suggestion: Vec<String>,
}

/// What one setting costs, summed over the sentences.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DialCost {
    /// The setting's name.
    pub name: &'static str,
    /// The sentences that have a parse.
    pub accepted: usize,
    /// Complete edges.
    pub edges: usize,
    /// The edges that are part of a parse. No setting changes this.
    pub used: usize,
    /// Incomplete edges: rules with their first daughters found.
    pub incomplete: usize,
    /// Context-dependent categories predicted, summed over all positions.
    pub predictions: usize,
    /// The unifications that the bit test let through.
    pub unifications: usize,
    /// The time to fill the charts.
    pub milliseconds: f64,
    /// Why each sentence that is left out of these sums was refused.
    pub refusals: Vec<String>,
}

/// How often a category is built, and how often that is of use.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CategoryUse {
    /// A name with its gap, as the dial takes it.
    pub name: String,
    /// Its edges.
    pub built: usize,
    /// Those that are part of a parse.
    pub used: usize,
}

/// Parses sentences at each setting of the dial, `chosen` included, and suggests one.
///
/// ```
/// use bitgrove::{Dial, Parser, unify};
///
/// let parser = Parser::new(
///     "S -> NP VP | 'who' S/NP
///      S/?x -> NP VP/?x
///      VP -> V NP
///      VP/?x -> V NP/?x
///      NP/NP ->
///      NP -> 'we'
///      V -> 'see'",
/// )?;
/// let survey = unify::survey(&parser, &["we see we"], &Dial::Gaps)?;
///
/// let [none, gaps, ..] = &survey.settings[..] else { unreachable!() };
/// assert_eq!((none.edges, gaps.edges), (11, 5));
/// assert_eq!(survey.suggestion, ["NP/NP", "S/NP", "VP/NP"]);
/// # Ok::<(), bitgrove::Error>(())
/// ```
pub fn survey(parser: &Parser, sentences: &[impl AsRef<str>], chosen: &Dial) -> Result<DialSurvey, Error> {
    let grammar = grammar_of(parser)?;
    let mut uses = Uses::default();
    let sentences: Vec<_> = sentences.iter().map(|sentence| parser.split(sentence.as_ref())).collect();
    let mut settings = vec![cost(grammar, &sentences, "none", &Dial::None, &mut uses)];
    let (categories, suggestion) = suggest(grammar, uses);
    let suggested = (!suggestion.is_empty()).then(|| ("suggested", Dial::Only(suggestion.clone())));
    let is_new = matches!(chosen, Dial::Only(names) if *names != suggestion);
    let others = [("gaps", Dial::Gaps), ("all", Dial::All)].into_iter().chain(suggested);
    for (name, dial) in others.chain(is_new.then(|| ("chosen", chosen.clone()))) {
        settings.push(cost(grammar, &sentences, name, &dial, &mut Uses::default()));
    }
    Ok(DialSurvey { settings, categories, suggestion })
}

/// For a name and a gap: how many edges were built, and how many used.
type Uses = FxHashMap<(Symbol, GapSet), (usize, usize)>;

fn cost(
    grammar: &Compiled,
    sentences: &[Result<Vec<String>, Error>],
    name: &'static str,
    dial: &Dial,
    uses: &mut Uses,
) -> DialCost {
    let (dependent, mut cost) = (Dependent::new(grammar, dial), DialCost { name, ..DialCost::default() });
    let mut parsed = Vec::new();
    for (number, words) in (1..).zip(sentences) {
        let mut stopwatch = Stopwatch::start();
        let attempt = |words| Ok((words, parse(grammar, words, &dependent, 0)?));
        let (words, chart) = match words.as_deref().map_err(Error::clone).and_then(attempt) {
            Ok(done) => done,
            Err(error) => {
                cost.refusals.push(format!("sentence {number}: {error}"));
                continue;
            }
        };
        cost.milliseconds += stopwatch.lap();
        parsed.push(words);
        cost.edges += chart.edges.len();
        cost.incomplete += chart.items.len();
        cost.predictions += (0..=words.len()).flat_map(|at| chart.context.predictions(at, words.get(at))).count();
        cost.unifications += chart.matcher.unifications;
        if chart.roots.is_empty() {
            continue;
        }
        cost.accepted += 1;
        for (edge, is_used) in chart.edges.iter().zip(chart.descend(chart.roots.iter().map(|root| root.0), drop)) {
            let category = chart.matcher.category(edge.what);
            let (built, used) = uses.entry((category.symbol, category.gaps)).or_default();
            (*built, *used) = (*built + 1, *used + usize::from(is_used));
            cost.used += usize::from(is_used);
        }
    }
    let (mut stopwatch, mut runs) = (Stopwatch::start(), 1);
    while cost.milliseconds < LEAST_MILLISECONDS && runs < MOST_REPEATS {
        parsed.iter().for_each(|words| drop(parse(grammar, words, &dependent, 0)));
        (cost.milliseconds, runs) = (cost.milliseconds + stopwatch.lap(), runs + 1);
    }
    cost.milliseconds /= f64::from(runs);
    cost
}

fn suggest(grammar: &Compiled, uses: Uses) -> (Vec<CategoryUse>, Vec<String>) {
    let mut is_lexical = vec![false; grammar.categories()];
    grammar.rules.iter().filter(|rule| rule.is_lexical()).for_each(|rule| is_lexical[rule.symbol.index()] = true);
    let mut by_name = FxHashMap::<String, (usize, usize, bool)>::default();
    for ((symbol, gaps), (built, used)) in uses {
        let sums = by_name.entry(grammar.label(symbol, gaps)).or_default();
        *sums = (sums.0 + built, sums.1 + used, is_lexical[symbol.index()] && gaps & NO_GAP != 0);
    }
    let all: usize = by_name.values().map(|sums| sums.0).sum();
    // The categories of words stay independent, so that each word is still a fragment of a failed parse.
    let is_wasteful = |&(built, used, is_lexical): &(usize, usize, bool)| {
        !is_lexical && used * SELDOM <= built && (built - used) * OFTEN >= all
    };
    let mut suggestion: Vec<String> =
        by_name.iter().filter(|(_, sums)| is_wasteful(sums)).map(|(name, _)| name.clone()).collect();
    suggestion.sort();
    let mut categories: Vec<_> =
        by_name.into_iter().map(|(name, (built, used, _))| CategoryUse { name, built, used }).collect();
    categories.sort_by(|a, b| (b.built - b.used, &a.name).cmp(&(a.built - a.used, &b.name)));
    (categories, suggestion)
}
