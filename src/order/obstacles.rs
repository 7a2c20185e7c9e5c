//! Which constraint kept a sentence from parsing.
//!
//! Any search breaks constraints all the time. So each one that failed is lifted in turn, and is
//! blamed only if the sentence then parses.

use super::chart::Chart;
use super::constraint::{Constraint, Layout, Origin};
use super::engine::{Details, WordOrder};
use super::masks::Refusal;
use super::rules::Rules;
use super::search::{Event, Observer, Plan, search};
use super::{faults, limits};
use crate::engine::{Obstacle, Parse};
use crate::grammar::RuleId;
use rustc_hash::FxHashMap;
use std::{cmp::Reverse, sync::Arc};

const SURVEY: Plan = Plan { masks: false, fragments: true, thrift: 20 };
const RETRIAL: Plan = Plan { masks: true, fragments: false, thrift: 20 };
const MOST_RETRIALS: usize = 40;
const MOST_BLAMED: usize = 3;
/// So many retrials may run into their limit.
const MOST_OVERRUNS: usize = 4;

/// The widest pair of edges that a constraint kept apart.
#[derive(Clone, Copy)]
struct Failure {
    rule: RuleId,
    constraint: Constraint,
    width: usize,
    item: u32,
    passive: u32,
}

#[derive(Default)]
struct Failures(FxHashMap<(RuleId, Constraint), Failure>);

impl Observer for Failures {
    fn hear(&mut self, chart: &Chart, event: Event) {
        let Event::Completed { active, passive, outcome: Err(Refusal::Broken(constraint)) } = event else { return };
        let item = chart.actives[active as usize].item;
        let width = chart.sets[chart.items[item].coverage].count() + chart.coverage(passive).count();
        let failure = Failure { rule: RuleId(chart.items[item].rule), constraint, width, item, passive };
        let widest = self.0.entry((failure.rule, constraint)).or_insert(failure);
        if widest.width < width {
            *widest = failure;
        }
    }
}

pub(super) fn obstacles(engine: &WordOrder, parse: &Parse) -> Vec<Obstacle> {
    let details = parse.details::<Details>().filter(|details| details.chart.root.is_none());
    let Some(details) = details else { return Vec::new() };
    let has_stranger = !parse.unknown.is_empty() && engine.rules.open_classes().is_empty();
    let mut found = if has_stranger { Vec::new() } else { blame(engine, parse.forest().words()) };
    if !details.fragments.are_complete() {
        found.push(remark("the search for fragments stopped at its limit, so fewer may cover the sentence"));
    }
    found
}

fn remark(message: &str) -> Obstacle {
    Obstacle { message: message.to_owned(), rule: None, span: None, phrases: Vec::new() }
}

fn blame(engine: &WordOrder, words: &[String]) -> Vec<Obstacle> {
    let mut failures = Failures::default();
    let (chart, _) = search(&engine.rules, words, SURVEY, &mut failures);
    let mut failures: Vec<Failure> = failures.0.into_values().collect();
    failures.sort_by_key(|it| (it.constraint.origin == Origin::Ordinary, Reverse(it.width), it.rule, it.constraint));

    let mut suspects = Vec::new();
    for span in failures.iter().map(|failure| failure.constraint.span) {
        suspects.extend((suspects.len() < MOST_RETRIALS && !suspects.contains(&span)).then_some(span));
    }
    let (mut blamed, mut overruns) = (Vec::new(), 0);
    for suspect in suspects {
        match retry(engine, words, |_, span| span == suspect) {
            Some(found) => blamed.extend(found.into_iter().take(1)),
            None => overruns += 1,
        }
        if blamed.len() == MOST_BLAMED || overruns == MOST_OVERRUNS {
            break;
        }
    }
    if !blamed.is_empty() {
        blamed.iter_mut().for_each(|obstacle| obstacle.message += "; but for this, the sentence would parse");
        return blamed;
    }
    match retry(engine, words, |_, _| true) {
        Some(found) if found.is_empty() => vec![remark("no constraint is to blame: these words parse in no order")],
        Some(found) => fewest(engine, words, found),
        None => {
            failures.iter().take(MOST_BLAMED).filter_map(|failure| unproven(engine, &chart, failure, words)).collect()
        }
    }
}

/// Narrows the faults of some tree to constraints of which none can be kept.
fn fewest(engine: &WordOrder, words: &[String], mut found: Vec<Obstacle>) -> Vec<Obstacle> {
    let suspects: Vec<_> = found.iter().filter_map(|obstacle| obstacle.span).take(MOST_RETRIALS).collect();
    for kept in suspects {
        let is_lifted =
            |rule, span| span != kept && found.iter().any(|it| (it.rule, it.span) == (Some(rule), Some(span)));
        found = retry(engine, words, is_lifted).filter(|fewer| !fewer.is_empty()).unwrap_or(found);
    }
    found
}

/// Parses with some constraints lifted, and gives what the best tree breaks. `None` past the limit.
fn retry(
    engine: &WordOrder,
    words: &[String],
    is_lifted: impl Fn(RuleId, crate::Span) -> bool,
) -> Option<Vec<Obstacle>> {
    let grammar = &engine.rules.grammar;
    let loosen = |((id, rule), layout): ((RuleId, &crate::grammar::Rule), &Layout)| match layout {
        Some(constraints) => Some(constraints.iter().copied().filter(|it| !is_lifted(id, it.span)).collect()),
        None => (is_lifted(id, rule.span) && rule.rhs.len() <= limits::DAUGHTERS.most).then(Vec::new),
    };
    let layouts: Vec<Layout> = grammar.rules_with_ids().zip(&engine.layouts).map(loosen).collect();
    let loose = WordOrder { rules: Arc::new(Rules::new(grammar.clone(), &layouts)), layouts };
    let Some(tree) = loose.parse_by(words, RETRIAL).ok()?.forest.best_tree().ok()? else { return Some(Vec::new()) };
    let found: Vec<Obstacle> = faults::of_tree(engine, &tree).into_iter().map(|(_, obstacle)| obstacle).collect();
    // A tree hides the parts of an EBNF rule, and with them what it breaks.
    Some(found).filter(|found| !found.is_empty())
}

fn unproven(engine: &WordOrder, chart: &Chart, failure: &Failure, words: &[String]) -> Option<Obstacle> {
    let daughters = chart.daughters(failure.item, failure.passive);
    let found: Vec<_> = daughters.iter().map(|&daughter| chart.coverage(daughter)).collect();
    let broken = *faults::broken(engine, failure.rule, &found).first()?;
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let mut obstacle = faults::obstacle(engine, failure.rule, broken, &found, &words);
    obstacle.message += "; this may not be the cause";
    Some(obstacle)
}
