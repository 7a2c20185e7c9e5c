//! Finds constraints that contradict each other, and others that probably do not say what was meant.

use super::constraint::{Constraint, Layout, Origin, Relation};
use super::read::General;
use super::rules::{Rules, group_numbers};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, Rule, RuleId, components};
use rustc_hash::FxHashMap;

const MOST_OF_A_KIND: usize = 200;
const MOST_NAMED: usize = 8;

pub(super) fn check(rules: &Rules, layouts: &[Layout], generals: &[General], text: &str) -> Vec<Diagnostic> {
    let grammar = &*rules.grammar;
    let braced = grammar.rules_with_ids().zip(layouts).filter_map(|((id, _), layout)| Some((id, layout.as_ref()?)));
    let mut found: Vec<_> =
        braced.filter_map(|(id, constraints)| contradiction(rules, id, constraints)).take(MOST_OF_A_KIND).collect();
    found.extend(general_cycles(grammar, generals).take(MOST_OF_A_KIND));
    found.extend(ordinary_against_generals(grammar, layouts, generals).take(MOST_OF_A_KIND));
    found.extend(reordered_repeats(grammar, layouts).take(MOST_OF_A_KIND));
    found.extend(left_out_of_braces(grammar, layouts, text));
    found
}

fn contradiction(rules: &Rules, id: RuleId, constraints: &[Constraint]) -> Option<Diagnostic> {
    let (grammar, rule) = (&*rules.grammar, rules.grammar.rule(id));
    let one_word: Vec<bool> = rule.rhs.iter().map(|symbol| rules.most_words[symbol.index()] == 1).collect();
    if can_be_met(&one_word, constraints.iter()) {
        return None;
    }
    // The last of the shortest list that cannot be met is needed. Repeating this leaves only such ones.
    let (mut culprits, mut rest) = (Vec::<Constraint>::new(), constraints);
    while can_be_met(&one_word, culprits.iter()) {
        let lengths: Vec<usize> = (1..=rest.len()).collect();
        let last = lengths.partition_point(|&length| can_be_met(&one_word, culprits.iter().chain(&rest[..length])));
        culprits.push(rest[last]);
        rest = &rest[..last];
    }
    culprits.sort_by_key(|culprit| (culprit.origin, culprit.span));
    let mut names: Vec<String> = culprits.iter().map(|culprit| format!("`{}`", culprit.show(grammar, id))).collect();
    names.dedup();
    let message = match names.len() {
        1 => format!("The constraint {} cannot be met in `{}`.", names[0], grammar.show_rule(id)),
        _ => format!("The constraints {} contradict each other in `{}`.", listed(names), grammar.show_rule(id)),
    };
    let may_be_empty = |daughter: usize| rules.least_words[rule.rhs[daughter].index()] == 0;
    let hint = match culprits.iter().any(|culprit| may_be_empty(culprit.left) || may_be_empty(culprit.right)) {
        true => "The rule applies only where one of these daughters is empty.",
        false => "No order of the words meets them, so the rule never applies.",
    };
    let own = culprits.iter().rfind(|culprit| culprit.origin == Origin::Braces);
    Some(Diagnostic::warning("contradiction", own.map_or(rule.span, |own| own.span), message).with_hint(hint))
}

/// Whether daughters that are not empty can be placed so.
///
/// Each daughter is two points, its beginning and its end. `<<` and isolation glue points into runs that
/// nothing else can enter. A point has one neighbour on each side, and the runs must have an order.
fn can_be_met<'a>(one_word: &[bool], constraints: impl Iterator<Item = &'a Constraint>) -> bool {
    let points = 2 * one_word.len();
    let mut orders: Vec<_> =
        (0..one_word.len()).map(|daughter| (2 * daughter, 2 * daughter + 1, one_word[daughter])).collect();
    orders.extend(constraints.map(|&Constraint { relation, left, right, .. }| match relation {
        Relation::Isolated => (2 * left, 2 * left + 1, true),
        _ => (2 * left + 1, 2 * right, relation == Relation::JustBefore),
    }));
    let (mut next, mut previous) = (vec![None; points], vec![None; points]);
    for &(from, to, _) in orders.iter().filter(|&&(_, _, is_glued)| is_glued) {
        if *next[from].get_or_insert(to) != to || *previous[to].get_or_insert(from) != from {
            return false;
        }
    }
    let mut places = vec![None; points];
    for run in (0..points).filter(|&point| previous[point].is_none()) {
        let members = std::iter::successors(Some(run), |&point| next[point]);
        members.enumerate().for_each(|(rank, point)| places[point] = Some((run, rank)));
    }
    let mut later_runs = vec![Vec::new(); points];
    for (from, to, _) in orders {
        match places[from].zip(places[to]) {
            Some(((run, _), (other, _))) if run != other => later_runs[run].push(other),
            Some((from, to)) if from < to => {}
            _ => return false,
        }
    }
    components(&later_runs).len() == points
}

/// Precedences for the whole grammar that go round in a circle.
fn general_cycles<'a>(grammar: &'a Grammar, generals: &'a [General]) -> impl Iterator<Item = Diagnostic> + 'a {
    let precedences = generals.iter().filter(|general| general.relation != Relation::Isolated);
    let mut successors = vec![Vec::new(); grammar.symbols.len()];
    precedences.clone().for_each(|general| successors[general.left.index()].push(general.right.index()));
    let groups = components(&successors);
    let group_of = group_numbers(&groups);
    let mut cycles = vec![Vec::new(); groups.len()];
    for general in precedences.filter(|general| group_of[general.left.index()] == group_of[general.right.index()]) {
        cycles[group_of[general.left.index()]].push(general);
    }
    cycles.into_iter().filter_map(|cycle| {
        let (span, names) = (cycle.last()?.span, cycle.iter().map(|general| show_general(grammar, general)));
        let message = match cycle[..] {
            [only] => format!("The constraint {} puts a category before itself.", show_general(grammar, only)),
            _ => format!("The constraints {} contradict each other.", listed(names.collect())),
        };
        let hint = "A rule with braces never applies if its daughters close this circle.";
        Some(Diagnostic::warning("contradiction", span, message).with_hint(hint))
    })
}

fn ordinary_against_generals<'a>(
    grammar: &'a Grammar,
    layouts: &'a [Layout],
    generals: &'a [General],
) -> impl Iterator<Item = Diagnostic> + 'a {
    let precedences = generals.iter().filter(|general| general.relation != Relation::Isolated);
    let by_pair: FxHashMap<_, _> =
        precedences.map(|found| ((found.left, found.right, found.relation), found)).collect();
    let mut is_left = vec![false; grammar.symbols.len()];
    by_pair.keys().for_each(|(left, ..)| is_left[left.index()] = true);
    let ordinary = grammar.rules.iter().zip(layouts).filter(|(_, layout)| layout.is_none());
    ordinary.filter_map(move |(Rule { rhs, span, .. }, _)| {
        let lefts = (0..rhs.len()).filter(|&left| is_left[rhs[left].index()]);
        let mut pairs = lefts.flat_map(|left| (0..rhs.len()).map(move |right| (left, right)));
        let broken = pairs.find_map(|(left, right)| {
            let stated = |relation| by_pair.get(&(rhs[left], rhs[right], relation));
            let before = stated(Relation::Before).filter(|_| right < left);
            before.or(stated(Relation::JustBefore).filter(|_| right != left && right != left + 1))
        })?;
        let message = format!("The order of this rule contradicts {}.", show_general(grammar, broken));
        let hint = "A rule without braces keeps its written order. End it with `; { }` to have `%order` decide.";
        Some(Diagnostic::warning("contradiction", *span, message).with_hint(hint))
    })
}

/// Rules that differ only in their order of search.
fn reordered_repeats<'a>(grammar: &'a Grammar, layouts: &'a [Layout]) -> impl Iterator<Item = Diagnostic> + 'a {
    let mut firsts = FxHashMap::default();
    grammar.rules_with_ids().zip(layouts).filter_map(move |((id, rule), layout)| {
        let rank = |daughter: usize| {
            let symbol = rule.rhs[daughter];
            (symbol, rule.rhs[..daughter].iter().filter(|&&other| other == symbol).count())
        };
        let mut meanings: Vec<_> =
            layout.as_ref()?.iter().map(|it| (it.relation, rank(it.left), rank(it.right))).collect();
        let mut daughters = rule.rhs.clone();
        meanings.sort_unstable();
        daughters.sort_unstable();
        let first = *firsts.entry((rule.lhs, daughters, meanings)).or_insert(id);
        (first != id).then(|| {
            let message = format!("This rule allows just what `{}` does.", grammar.show_rule(first));
            let hint = "With braces, a right side's order only guides the search. \
                        Their trees are counted once, with the two weights added.";
            Diagnostic::warning("duplicate", rule.span, message).with_hint(hint)
        })
    })
}

/// In `a -> b c | d e ; { }` the braces may well have been meant for both.
fn left_out_of_braces(grammar: &Grammar, layouts: &[Layout], text: &str) -> Option<Diagnostic> {
    let only_a_bar = |a: Span, b: Span| text.get(a.end as usize..b.start as usize).is_some_and(|gap| gap.trim() == "|");
    let (pair, _) = grammar.rules.windows(2).zip(layouts.windows(2)).find(|(pair, layouts)| {
        matches!(layouts, [None, Some(_)]) && pair[0].rhs.len() > 1 && only_a_bar(pair[0].span, pair[1].span)
    })?;
    let note = Diagnostic::note("reading", pair[0].span, "This alternative has no braces, so its order is fixed.");
    Some(note.with_hint("Braces belong to the one alternative before them."))
}

fn show_general(grammar: &Grammar, general: &General) -> String {
    format!("`{}`", general.relation.show(grammar.symbols.show(general.left), grammar.symbols.show(general.right)))
}

/// `a, b and c`, for two names or more.
fn listed(mut names: Vec<String>) -> String {
    let last = match names.len() {
        length if length > MOST_NAMED => format!("{} more", names.drain(MOST_NAMED - 1..).count()),
        _ => names.pop().unwrap_or_default(),
    };
    format!("{} and {last}", names.join(", "))
}
