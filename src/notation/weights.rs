//! Turns weights as written into probabilities.

use super::draft::{Draft, WrittenRule};
use super::reading::WeightRule;
use super::text::shown;
use crate::diagnostic::{Diagnostic, Severity};

/// Rounding may take a printed probability this far above one.
pub(super) const ROUNDING: f64 = 1e-6;

/// The number that a rule was given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Weight {
    Missing,
    /// A probability, used as written.
    Stated(f64),
    /// A share of its left side's total.
    Frequency(f64),
}

impl Weight {
    pub(super) fn value(self) -> Option<f64> {
        match self {
            Self::Missing => None,
            Self::Stated(value) | Self::Frequency(value) => Some(value),
        }
    }
}

/// What one left side's rules add up to.
#[derive(Clone, Copy, Default)]
pub(super) struct Total {
    pub(super) sum: f64,
    given: usize,
    missing: usize,
    counted: bool,
}

/// Refuses numbers that are no weights, and says what the others are.
#[inline(never)]
pub(super) fn classify(draft: &mut Draft) -> WeightRule {
    let stated = |rule: &WrittenRule| if let Weight::Stated(value) = rule.weight { Some(value) } else { None };
    let too_large = draft.rules.iter().find(|rule| stated(rule).is_some_and(|value| value > 1.0 + ROUNDING));
    if let Some(span) = too_large.map(|rule| rule.span)
        && draft.rules.iter().filter_map(stated).all(|value| value.fract() == 0.0)
    {
        let message = "The weights are whole numbers and some are above 1, so they are read as frequencies.";
        let hint = "Each rule gets its share of its left side's total.";
        draft.diagnostics.push(Diagnostic::warning("sum", span, message).with_hint(hint));
        for rule in &mut draft.rules {
            rule.weight = stated(rule).map_or(rule.weight, Weight::Frequency);
        }
    }
    for index in 0..draft.rules.len() {
        let rule = &mut draft.rules[index];
        let (message, hint) = match rule.weight {
            Weight::Stated(value) | Weight::Frequency(value) if value < 0.0 => (
                format!("The weight {value} is negative."),
                "If the weights are logarithms, write the probabilities themselves.",
            ),
            Weight::Stated(value) if value > 1.0 + ROUNDING => (
                format!("The probability {value} is above 1."),
                "Write a probability from 0 to 1, or put a frequency before each rule.",
            ),
            _ => continue,
        };
        rule.weight = Weight::Stated(1.0);
        let span = rule.span;
        draft.fault(Diagnostic::error("syntax", span, message).with_hint(hint));
    }
    let has = |is: fn(&Weight) -> bool| draft.rules.iter().any(|rule| is(&rule.weight));
    if has(|weight| matches!(weight, Weight::Stated(_))) {
        WeightRule::Probabilities
    } else if has(|weight| matches!(weight, Weight::Frequency(_))) {
        WeightRule::Frequencies
    } else {
        WeightRule::Equal
    }
}

/// The total of each symbol's rules.
pub(super) fn totals(draft: &Draft) -> Vec<Total> {
    let mut totals = vec![Total::default(); draft.symbols.len()];
    for rule in &draft.rules {
        let total = &mut totals[rule.lhs.index()];
        total.counted |= matches!(rule.weight, Weight::Frequency(_));
        match rule.weight.value() {
            Some(value) => (total.sum, total.given) = ((total.sum + value).min(f64::MAX), total.given + 1),
            None => total.missing += 1,
        }
    }
    totals
}

/// The log probability of each rule. A rule without a weight among weighted ones gets a warning.
#[inline(never)]
pub(super) fn logprobs(draft: &mut Draft, totals: &[Total]) -> Vec<f64> {
    // A weight that could not be read has its error already.
    let mut warned = vec![draft.diagnostics.iter().any(|found| found.severity == Severity::Error); totals.len()];
    let mut logprobs = Vec::with_capacity(draft.rules.len());
    for rule in &draft.rules {
        let total = totals[rule.lhs.index()];
        let probability = match rule.weight.value() {
            _ if total.counted && total.sum == 0.0 && total.missing == 0 => 0.0,
            value if total.counted => value.unwrap_or(1.0) / (total.sum + total.missing as f64),
            Some(value) => value,
            None => (1.0 - total.sum).max(0.0) / total.missing as f64,
        };
        if rule.weight == Weight::Missing && total.given > 0 && !std::mem::replace(&mut warned[rule.lhs.index()], true)
        {
            let name = shown(draft.symbols.name(rule.lhs));
            let hint = if total.counted {
                "It counts as 1.".to_owned()
            } else {
                format!("It gets an equal share of what the others leave: {:.4}.", probability)
            };
            let message = format!("This rule has no weight, though other rules of {name} have one.");
            draft.diagnostics.push(Diagnostic::warning("sum", rule.span, message).with_hint(hint));
        }
        logprobs.push(probability.min(1.0).ln());
    }
    logprobs
}
