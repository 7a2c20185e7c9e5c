//! Probabilities that do not sum to one, and recursion so likely that some of the mass never ends.

use super::places::Places;
use super::reach::productive;
use crate::grammar::{Equations, Grammar, Kind, Rule, Symbol, components};
use crate::notation::{MarkKind, Read, WeightRule, number, shown};
use crate::{Diagnostic, Edit, Source};

/// A sum this near to one is taken to be rounded.
const TOLERANCE: f64 = 0.005 + 1e-9;
/// A smaller loss is not worth a warning, and may be the solver's.
const LEAST_LEAK: f64 = 0.002;

fn totals(grammar: &Grammar) -> Vec<f64> {
    let mut totals = vec![0.0; grammar.symbols.len()];
    grammar.rules.iter().for_each(|rule| totals[rule.lhs.index()] += rule.logprob.exp());
    totals
}

fn rounded(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}

pub(super) fn sums(read: &Read, places: &Places, source: &Source) -> Vec<Diagnostic> {
    let grammar = &read.grammar;
    if read.reading.weights == WeightRule::Equal {
        return Vec::new();
    }
    let (totals, by_lhs) = (totals(grammar), grammar.rules_by_lhs());
    let mut found = Vec::new();
    for symbol in grammar.symbols.iter() {
        let rules: Vec<&Rule> = by_lhs[symbol.index()].iter().map(|&rule| grammar.rule(rule)).collect();
        let (Some(first), Some(span)) = (rules.first(), places.definition(symbol)) else { continue };
        let total = totals[symbol.index()];
        // Three times 0.33 is as near as two digits get.
        let even = rules.iter().all(|rule| rule.logprob == first.logprob);
        let tolerance = TOLERANCE * if even { rules.len().min(5) as f64 } else { 1.0 };
        if (total - 1.0).abs() <= tolerance {
            continue;
        }
        let message =
            format!("The probabilities of {} sum to {}, not 1.", shown(grammar.symbols.name(symbol)), rounded(total));
        let mut warning = Diagnostic::warning("sum", span, message).with_hint("They are used as written.");
        let edits: Option<Vec<_>> = rules.iter().map(|rule| rescaled(read, source, rule, total)).collect();
        if let Some(edits) = edits.filter(|_| total > 0.0) {
            warning = warning.with_fix("Scale them to sum to 1", edits);
        }
        found.push(warning);
    }
    found
}

/// The edit that divides a rule's weight by the total, if that weight stands in one place.
fn rescaled(read: &Read, source: &Source, rule: &Rule, total: f64) -> Option<Edit> {
    let end = read.marks.partition_point(|mark| (mark.span.file, mark.span.start) < (rule.span.file, rule.span.end));
    let mut inside = read.marks[..end]
        .iter()
        .rev()
        .take_while(|mark| mark.span.file == rule.span.file && mark.span.start >= rule.span.start);
    let mut span = inside.find(|mark| mark.kind == MarkKind::Weight)?.span;
    let spelling = &source.text_of(span.file)[span.start as usize..span.end as usize];
    let from_digits = spelling.trim_start_matches(|c: char| !c.is_ascii_digit() && c != '.');
    let digits = from_digits.trim_end_matches(|c: char| !c.is_ascii_digit() && c != '%' && c != '.');
    span.start += (spelling.len() - from_digits.len()) as u32;
    span.end = span.start + digits.len() as u32;
    let probability = rule.logprob.exp();
    ((number(digits)? - probability).abs() < 1e-9)
        .then(|| Edit { span, text: rounded(probability / total).to_string() })
}

/// Sums that miss one, and symbols that never end, have warnings of their own and are left out here.
pub(super) fn leaks(grammar: &Grammar, places: &Places) -> Vec<Diagnostic> {
    if !grammar.weighted {
        return Vec::new();
    }
    let (totals, productive) = (totals(grammar), productive(grammar));
    let counts = |symbol: &Symbol| totals[symbol.index()] > 0.0 && productive[symbol.index()];
    let mut successors = vec![Vec::new(); totals.len()];
    for rule in grammar.rules.iter().filter(|rule| counts(&rule.lhs)) {
        successors[rule.lhs.index()].extend(rule.rhs.iter().filter(|child| counts(child)).map(|child| child.index()));
    }
    let groups = components(&successors);
    let mut group_of = vec![0; totals.len()];
    for (group, members) in groups.iter().enumerate() {
        members.iter().for_each(|&member| group_of[member] = group);
    }
    // Each group is solved as if all below it ended, so that a leak is blamed on its own recursion.
    let mut equations = Equations::new(totals.len());
    for rule in grammar.rules.iter().filter(|rule| counts(&rule.lhs)) {
        let lhs = rule.lhs.index();
        let recursive = rule.rhs.iter().map(|child| child.index()).filter(|&child| group_of[child] == group_of[lhs]);
        equations.add(lhs, rule.logprob.exp() / totals[lhs], recursive);
    }
    let ending = equations.solve();
    let warn = |members: &Vec<usize>| {
        let symbols = members.iter().map(|&member| Symbol(member as u32));
        let leaking = symbols.filter(|symbol| counts(symbol) && ending[symbol.index()] < 1.0 - LEAST_LEAK);
        let symbol =
            leaking.min_by_key(|&symbol| (grammar.symbols.kind(symbol) == Kind::Hidden, places.definition(symbol)))?;
        let (name, lost) = (shown(grammar.symbols.name(symbol)), 100.0 * (1.0 - ending[symbol.index()]));
        let message = format!("{lost:.1} % of the probability of {name} leaks to trees that never end.");
        let hint = "Its recursive rules are so likely that a derivation tends to grow. Give the others more weight.";
        Some(Diagnostic::warning("leak", places.definition(symbol)?, message).with_hint(hint))
    };
    groups.iter().filter_map(warn).collect()
}
