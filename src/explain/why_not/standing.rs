//! Where a tree stands among a sentence's trees, and the rules on which it lost.

use crate::explain::cite::{CitedRule, Citer, Phrase, bracketed, quoted, rule_text};
use crate::{Count, Error, Forest, Tree};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// A rank is counted up to so many better trees.
const MOST_RANKED: usize = 10_000;

/// A tree that the grammar gives, beside the best.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TreeStanding {
    /// The tree asked about, or the best one with the brackets asked about.
    #[serde(serialize_with = "bracketed")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub tree: Option<Tree>,
    /// The natural log of its probability.
    pub logprob: f64,
    /// The sentence's best tree, unless it is the same.
    #[serde(serialize_with = "bracketed")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string | undefined"))]
    pub best: Option<Tree>,
    /// The natural log of the best tree's probability.
    pub best_logprob: f64,
    /// One more than the number of likelier trees. `None` past the limit of 10,000 of those.
    pub rank: Option<usize>,
    /// The other trees that are just as likely, counted up to the same limit.
    pub ties: usize,
    /// The number of the sentence's trees.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub count: Count,
    /// The steps of this tree that the best lacks.
    pub own: Vec<RuleUse>,
    /// The steps that the best has instead.
    pub rival: Vec<RuleUse>,
}

/// A rule applied over some words.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RuleUse {
    /// The phrase's label and its children's, as a rule.
    pub text: String,
    /// The grammar's rule, if the engine names one.
    pub rule: Option<CitedRule>,
    /// The phrase that it makes.
    pub phrase: Phrase,
    /// The place of that phrase in its tree.
    pub node: usize,
    /// The natural log of the step's probability.
    pub logprob: f64,
    /// Whether the other tree uses the same rule over other words, so that the two cancel out.
    pub cancels: bool,
}

/// Whether two log probabilities differ by no more than rounding.
pub(in crate::explain) fn is_tie(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-9 * a.max(b).abs().max(1.0)
}

pub(super) fn of(forest: &Forest, tree: Tree, citer: &Citer) -> Result<TreeStanding, Error> {
    let (logprob, best) = (tree.logprob(), forest.best_tree()?.unwrap_or_else(|| tree.clone()));
    let better = leading(forest, |other| other > logprob && !is_tie(other, logprob))?;
    let as_good = leading(forest, |other| other > logprob || is_tie(other, logprob))?;
    let (mut own, mut rival) = (steps_beyond(&tree, &best, forest, citer), steps_beyond(&best, &tree, forest, citer));
    for step in &mut own {
        let is_twin =
            |other: &&mut RuleUse| !other.cancels && other.text == step.text && is_tie(other.logprob, step.logprob);
        if let Some(twin) = rival.iter_mut().find(is_twin) {
            (twin.cancels, step.cancels) = (true, true);
        }
    }
    Ok(TreeStanding {
        logprob,
        best_logprob: best.logprob(),
        best: (best.to_string() != tree.to_string()).then_some(best),
        tree: Some(tree),
        rank: (better < MOST_RANKED).then_some(better + 1),
        ties: as_good.saturating_sub(better + 1),
        count: forest.count()?,
        own,
        rival,
    })
}

/// How many of the best trees pass a test that the better ones pass too. The search doubles, then halves.
fn leading(forest: &Forest, passes: impl Fn(f64) -> bool) -> Result<usize, Error> {
    let (mut low, mut high, mut is_bracketed) = (0, MOST_RANKED, false);
    while low < high {
        let rank = if is_bracketed { (low + high) / 2 } else { (2 * low).min(high - 1) };
        if forest.ranked_tree(rank)?.is_some_and(|tree| passes(tree.logprob())) {
            low = rank + 1;
        } else {
            (high, is_bracketed) = (rank, true);
        }
    }
    Ok(low)
}

/// A phrase with its children: their labels, then their spans, then the step's rounded log probability.
type Step = (String, Vec<(usize, usize)>, i64);

fn steps(tree: &Tree) -> impl Iterator<Item = (usize, Step)> {
    let spans = tree.spans();
    tree.nodes.iter().enumerate().filter(|(_, node)| !node.is_word()).map(move |(place, node)| {
        let shown = |&child: &usize| {
            let child = &tree.nodes[child];
            if child.is_word() {
                quoted(&child.label)
            } else {
                child.annotation.as_ref().unwrap_or(&child.label).clone()
            }
        };
        let text = rule_text(node.annotation.as_ref().unwrap_or(&node.label), node.children.iter().map(shown));
        let spans = std::iter::once(&place).chain(&node.children).map(|&place| spans[place]).collect();
        (place, (text, spans, (node.logprob * 1e6).round() as i64))
    })
}

fn steps_beyond(tree: &Tree, other: &Tree, forest: &Forest, citer: &Citer) -> Vec<RuleUse> {
    let mut shared: FxHashMap<Step, isize> = FxHashMap::default();
    steps(other).for_each(|(_, step)| *shared.entry(step).or_default() += 1);
    let is_unshared = |(_, step): &(usize, Step)| {
        shared.get_mut(step).is_none_or(|left| {
            *left -= 1;
            *left < 0
        })
    };
    let describe = |(place, (text, spans, _)): (usize, Step)| {
        let node = &tree.nodes[place];
        RuleUse {
            text,
            rule: node.rule.map(|rule| citer.rule(rule)),
            phrase: Phrase::new(&node.label, forest.words(), spans[0].0, spans[0].1),
            node: place,
            logprob: node.logprob,
            cancels: false,
        }
    };
    steps(tree).filter(is_unshared).map(describe).collect()
}
