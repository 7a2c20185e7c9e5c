//! Symbols that derive themselves and nothing else, which gives a sentence infinitely many trees.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::Diagnostic;
use crate::grammar::{Grammar, Kind, Rule, Symbol, components};

const MOST_RULES_OF_A_CYCLE: usize = 8;
const MOST_NAMES_SHOWN: usize = 8;

pub(super) fn cycles(grammar: &Grammar) -> Vec<Diagnostic> {
    let nullable = grammar.nullable();
    let mut successors = vec![Vec::new(); grammar.symbols.len()];
    for rule in &grammar.rules {
        successors[rule.lhs.index()].extend(lone_children(rule, &nullable).map(Symbol::index));
    }
    let groups = components(&successors);
    let mut group_of = vec![0; successors.len()];
    for (group, members) in groups.iter().enumerate() {
        members.iter().for_each(|&member| group_of[member] = group);
    }
    let mut reported = vec![0; groups.len()];
    let mut found = Vec::new();
    for rule in &grammar.rules {
        let group = group_of[rule.lhs.index()];
        if let Some(child) = lone_children(rule, &nullable).find(|child| group_of[child.index()] == group)
            && reported[group] < MOST_RULES_OF_A_CYCLE
        {
            reported[group] += 1;
            let way_back = path(&successors, |symbol| group_of[symbol] == group, child.index(), rule.lhs.index());
            found.push(warning(grammar, rule, &way_back));
        }
    }
    found
}

/// The children whose sisters can all be empty.
fn lone_children(rule: &Rule, nullable: &[bool]) -> impl Iterator<Item = Symbol> {
    let solid = rule.rhs.iter().filter(|child| !nullable[child.index()]).take(2).count();
    rule.rhs.iter().copied().filter(move |child| solid == 0 || solid == 1 && !nullable[child.index()])
}

/// A shortest path through the symbols that are `inside`, with both its ends.
fn path(successors: &[Vec<usize>], inside: impl Fn(usize) -> bool, from: usize, to: usize) -> Vec<usize> {
    let mut came_from = FxHashMap::from_iter([(from, from)]);
    let mut pending = VecDeque::from([from]);
    while let Some(symbol) = pending.pop_front().filter(|&symbol| symbol != to) {
        for &next in successors[symbol].iter().filter(|&&next| inside(next)) {
            came_from.entry(next).or_insert_with(|| {
                pending.push_back(next);
                symbol
            });
        }
    }
    let mut path: Vec<_> =
        std::iter::successors(Some(to), |symbol| (*symbol != from).then(|| came_from[symbol])).collect();
    path.reverse();
    path
}

fn warning(grammar: &Grammar, rule: &Rule, way_back: &[usize]) -> Diagnostic {
    let symbols = [rule.lhs].into_iter().chain(way_back.iter().map(|&index| Symbol(index as u32)));
    let mut names: Vec<_> = symbols.map(|symbol| grammar.symbols.name(symbol)).collect();
    if names.len() > MOST_NAMES_SHOWN {
        names.splice(MOST_NAMES_SHOWN - 2..names.len() - 1, ["…"]);
    }
    let message = if grammar.symbols.kind(rule.lhs) == Kind::Hidden && way_back.len() == 1 {
        "This repeats something that can be empty.".to_owned()
    } else {
        format!("This rule is part of a cycle: {}.", names.join(" → "))
    };
    let cause = if rule.rhs.len() > 1 { "The rule's other symbols can be empty. " } else { "" };
    Diagnostic::warning("cycle", rule.span, message)
        .with_hint(format!("{cause}A sentence that uses it has infinitely many trees."))
}
