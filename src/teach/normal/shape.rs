//! The three stages that only reshape rules. A rule that they invent has the probability 1.

use super::draft::{Descent, Draft};
use crate::grammar::{Binarisation, Binarised, Symbol};
use crate::teach::wording::abridged;
use rustc_hash::FxHashMap;

const SIGN_NAMES: [(&str, &str); 10] = [
    ("+", "plus"),
    ("-", "minus"),
    ("*", "times"),
    ("/", "slash"),
    ("=", "equals"),
    ("(", "open"),
    (")", "close"),
    (",", "comma"),
    (".", "stop"),
    (";", "semicolon"),
];

/// Gives the grammar a start symbol that no rule uses, so that it alone may stay empty.
pub(super) fn add_start(before: &Draft) -> Draft {
    let (grammar, mut after) = (&before.grammar, before.successor());
    if grammar.rules.iter().any(|rule| rule.rhs.contains(&grammar.start)) {
        let old = grammar.symbols.name(grammar.start);
        let stem = if is_plain(old) { old } else { "S" };
        let start = after.invent((0..).map(|number| format!("{stem}{number}")), "the whole sentence".into());
        after.grammar.start = start;
        after.push(start, vec![grammar.start], 0.0, Descent::default());
    }
    for (id, rule) in grammar.rules_with_ids() {
        after.push(rule.lhs, rule.rhs.clone(), rule.logprob, Descent::of(id));
    }
    after
}

/// Gives each word that has sisters a category of its own.
pub(in crate::teach) fn lift_words(before: &Draft) -> Draft {
    let (grammar, mut after) = (&before.grammar, before.successor());
    let mut own_rules = FxHashMap::default();
    let mut numbered = (1..).map(|number| format!("T{number}"));
    for (id, rule) in grammar.rules_with_ids() {
        let place = after.push(rule.lhs, rule.rhs.clone(), rule.logprob, Descent::of(id));
        let has_sisters = |&(_, &child): &(usize, &Symbol)| rule.rhs.len() > 1 && grammar.symbols.is_word(child);
        for (at, &word) in rule.rhs.iter().enumerate().filter(has_sisters) {
            let own_rule: usize = *own_rules.entry(word).or_insert_with(|| {
                let names = telling_name(grammar.symbols.name(word)).into_iter().chain(&mut numbered);
                let category = after.invent(names, grammar.symbols.show(word));
                after.push(category, vec![word], 0.0, Descent::default())
            });
            after.descents[own_rule].parents.push(id);
            after.grammar.rules[place].rhs[at] = after.grammar.rules[own_rule].lhs;
        }
    }
    after
}

/// Splits each rule of three or more children as the engine does, and names the helpers X1, X2, …
pub(in crate::teach) fn split_long_rules(before: &Draft, method: Binarisation) -> Draft {
    let (grammar, mut after) = (&before.grammar, before.successor());
    let binarised = Binarised::new(grammar, method);
    let mut numbered = (1..).map(|number| format!("X{number}"));
    // Invented in order, so that each has the number that `binarised` gave it.
    for helper in (grammar.symbols.len()..binarised.symbol_count()).map(|index| Symbol(index as u32)) {
        let parts = binarised.expand(helper);
        after.invent(&mut numbered, abridged(&parts, |&part| grammar.symbols.name(part)));
    }
    let mut own_rules = FxHashMap::default();
    for (rule, id) in binarised.rules.iter().filter_map(|rule| Some((rule, rule.origin?))) {
        after.push(rule.lhs, rule.rhs.symbols().collect(), rule.logprob, Descent::of(id));
        let mut pending: Vec<_> = rule.rhs.symbols().collect();
        while let Some(child) = pending.pop() {
            let Some((left, right)) = binarised.parts(child) else { continue };
            let add_own_rule = || after.push(child, vec![left, right], 0.0, Descent::default());
            let own_rule: usize = *own_rules.entry(child).or_insert_with(add_own_rule);
            after.descents[own_rule].parents.push(id);
            pending.extend([right, left]);
        }
    }
    after
}

fn telling_name(word: &str) -> Option<String> {
    let sign = SIGN_NAMES.iter().find(|&&(sign, _)| sign == word).map(|&(_, name)| name);
    sign.or(is_plain(word).then_some(word)).map(|name| format!("T_{name}"))
}

/// Whether every notation can hold this in a category's name.
fn is_plain(name: &str) -> bool {
    name.chars().all(char::is_alphanumeric)
}
