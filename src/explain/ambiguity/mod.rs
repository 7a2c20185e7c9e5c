//! Where a sentence's trees part, and the shortest sentence that has several.

mod shortest;

pub use shortest::{AmbiguitySearch, shortest_ambiguous};

use super::cite::{CitedRule, Citer, Phrase, counted, rule_text, spaced};
use crate::forest::{Analysis, Forest, NodeId};
use crate::grammar::Kind;
use crate::{Count, Error, Parse, Parser};
use num_bigint::BigUint;
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::{cmp::Reverse, collections::BinaryHeap, fmt};

const MOST_FORKS: usize = 30;
const MOST_READINGS: usize = 6;

/// The nodes where a sentence's trees part.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Ambiguity {
    /// The number of trees.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub count: Count,
    /// Up to 30 such nodes of the likeliest trees, the closest contest first.
    pub forks: Vec<Fork>,
    /// Whether there may be more.
    pub more: bool,
}

/// A constituent that can be built in several ways.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fork {
    /// The constituent.
    pub phrase: Phrase,
    /// Up to six of those ways, best first.
    pub readings: Vec<ForkReading>,
    /// Whether there are more.
    pub more: bool,
    pub(crate) node: NodeId,
}

/// One way to build a constituent.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ForkReading {
    /// The constituent's label and its children's, as a rule.
    pub text: String,
    /// The grammar's rule, if the engine names one.
    pub rule: Option<CitedRule>,
    /// The children.
    pub children: Vec<Phrase>,
    /// The number of the constituent's trees that begin so.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub count: Count,
    /// Their share of the constituent's probability, unless that is 0 or infinite.
    pub share: Option<f64>,
}

/// Finds the nodes of the sentence's parses that have more than one analysis.
///
/// ```
/// # use bitgrove::{Options, Parser, explain::why_ambiguous};
/// let parser = Parser::new("E -> E '+' E | E '*' E | 'n'")?;
/// let why = why_ambiguous(&parser, &parser.parse("n + n * n", &Options::default())?)?;
/// let mut rivals: Vec<_> = why.forks[0].readings.iter().map(|reading| &reading.text).collect();
/// rivals.sort();
/// assert_eq!(rivals, ["E → E '*' E", "E → E '+' E"]);
/// # Ok::<(), bitgrove::Error>(())
/// ```
pub fn why_ambiguous(parser: &Parser, parse: &Parse) -> Result<Ambiguity, Error> {
    let (forest, citer) = (parse.forest(), Citer::new(parser));
    // Nodes are visited by how much worse than the best tree their best one is. Such floats sort as their bits.
    let mut queue = BinaryHeap::from_iter(forest.root().map(|root| Reverse((0, root))));
    let (mut seen, mut forks, mut more) = (FxHashSet::default(), Vec::new(), false);
    while let Some(Reverse((loss, id))) = queue.pop() {
        if !seen.insert(id) {
            continue;
        }
        let analyses: Vec<Analysis> = forest.flat_analyses(id).take(MOST_READINGS + 1).collect();
        let loss_by = |analysis: &Analysis| {
            let worse = forest.best_score(id) - analysis.score(|child| forest.best_score(child));
            (f64::from_bits(loss) + if worse > 1e-4 { worse } else { 0.0 }).to_bits()
        };
        if analyses.len() > 1 {
            more |= analyses.len() > MOST_READINGS || forks.len() == MOST_FORKS;
            if forks.len() == MOST_FORKS {
                break;
            }
            forks.push((loss_by(&analyses[1]), fork(forest, id, &analyses, &citer)?));
        }
        for analysis in &analyses {
            queue.extend(analysis.children.iter().map(|&child| Reverse((loss_by(analysis), child))));
        }
    }
    forks.sort_by_key(|(loss, fork)| (*loss, fork.phrase.end - fork.phrase.begin, fork.phrase.begin));
    Ok(Ambiguity { count: forest.count()?, forks: forks.into_iter().map(|(_, fork)| fork).collect(), more })
}

fn fork(forest: &Forest, id: NodeId, analyses: &[Analysis], citer: &Citer) -> Result<Fork, Error> {
    let mut phrase = Phrase::of(forest, id);
    if forest.node(id).kind == Kind::Hidden {
        phrase.symbol = "the sentence".into();
    }
    let full_label = |id| forest.annotation(id).filter(|_| forest.node(id).kind == Kind::Category);
    let lhs = full_label(id).unwrap_or_else(|| phrase.symbol.clone());
    let reading = |analysis: &Analysis| {
        let children: Vec<Phrase> = analysis.children.iter().map(|&child| Phrase::of(forest, child)).collect();
        let shown = |(&id, child): (&NodeId, &Phrase)| full_label(id).unwrap_or_else(|| child.symbol.clone());
        let mut count = Count::Finite(BigUint::from(1u8));
        for &child in &analysis.children {
            count = match (count, forest.count_of(child)?) {
                (Count::Finite(so_far), Count::Finite(factor)) => Count::Finite(so_far * factor),
                _ => Count::Infinite,
            };
        }
        let share = (analysis.score(|child| forest.inside_of(child)) - forest.inside_of(id)).exp();
        Ok(ForkReading {
            text: rule_text(&lhs, analysis.children.iter().zip(&children).map(shown)),
            rule: analysis.rule.map(|rule| citer.rule(rule)),
            children,
            count,
            share: (share.is_finite() && forest.inside_of(id).is_finite()).then_some(share.min(1.0)),
        })
    };
    let readings = analyses.iter().take(MOST_READINGS).map(reading).collect::<Result<_, Error>>()?;
    Ok(Fork { phrase, readings, more: analyses.len() > MOST_READINGS, node: id })
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let trees = |count: &Count| match count {
            Count::Infinite => "infinitely many trees".to_owned(),
            finite => counted(finite, "tree"),
        };
        writeln!(f, "{}", trees(&self.count))?;
        for Fork { phrase, readings, more, .. } in &self.forks {
            writeln!(f, "  {}-{} {phrase}", phrase.begin, phrase.end)?;
            for reading in readings {
                write!(f, "    {}", reading.text)?;
                reading.rule.iter().try_for_each(|rule| write!(f, " (line {})", rule.line))?;
                writeln!(f, ": {}; {}", spaced(&reading.children), trees(&reading.count))?;
            }
            more.then(|| writeln!(f, "    and in more ways")).transpose()?;
        }
        if self.more { writeln!(f, "  Less likely trees may part at other nodes too.") } else { Ok(()) }
    }
}
