//! Checks that only make sense with features. The backbone gets the usual ones.

use super::compiled::Compiled;
use super::heap::Heap;
use super::rules::Pattern;
use super::term::Word;
use crate::diagnostic::{Diagnostic, Edit, Span};
use crate::grammar::{RuleId, Symbol};
use crate::notation::nearest;
use rustc_hash::{FxHashMap, FxHashSet};

/// Each check reports at most so many places.
const MOST_REPORTS: usize = 200;
/// Looking for daughters that match nothing stops after so many steps.
const MOST_WORK: usize = 20_000_000;

pub(super) fn check(
    grammar: &Compiled,
    uses: &FxHashMap<Word, (usize, Span)>,
    unevaluated: Option<Span>,
) -> Vec<Diagnostic> {
    let mut found = lone_features(grammar, uses);
    found.extend(duplicates(grammar).take(MOST_REPORTS));
    found.extend(unmatched(grammar));
    found.extend(unevaluated.map(|span| {
        Diagnostic::note(
            "not-evaluated",
            span,
            "this term, like any other such, is carried as written and not evaluated",
        )
        .with_hint(
            "variables in lambda terms, tuples and sets are not filled in; two terms unify if they read the same",
        )
    }));
    found
}

/// A feature that is written once constrains nothing, and is most often a slip for another.
fn lone_features(grammar: &Compiled, uses: &FxHashMap<Word, (usize, Span)>) -> Vec<Diagnostic> {
    let name = |feature| grammar.vocabulary.feature_name(feature);
    let mut features: Vec<_> = uses.iter().filter(|(feature, _)| **feature > Word::LIST).collect();
    features.sort_unstable_by_key(|&(_, &(count, span))| (!count, span));
    let (common, lone) = features.split_at(features.partition_point(|(_, (count, _))| *count > 1));
    let report = |&(&feature, &(_, span)): &(&Word, &(usize, Span))| {
        let written = name(feature);
        let warning = Diagnostic::warning("single-feature", span, format!("the feature {written} is used only once"));
        match nearest(written, common.iter().map(|&(&other, _)| name(other))) {
            Some(meant) => warning
                .with_hint(format!("did you mean {meant}?"))
                .with_fix(format!("Change to {meant}"), vec![Edit { span, text: meant.to_owned() }]),
            None => warning.with_hint("nothing can agree or clash with it: use it in another rule, or remove it"),
        }
    };
    lone.iter().take(MOST_REPORTS).map(report).collect()
}

fn duplicates(grammar: &Compiled) -> impl Iterator<Item = Diagnostic> {
    let mut seen = FxHashMap::default();
    (0..).map(RuleId).zip(&grammar.rules).filter(|(_, rule)| rule.family.is_some()).filter_map(move |(id, rule)| {
        let patterns: Vec<_> = rule.patterns().map(|(_, pattern)| (&pattern.term, &pattern.variables)).collect();
        let first = *seen.entry((rule.family, patterns)).or_insert(id);
        (first != id).then(|| {
            let message = format!("this repeats the rule {}", grammar.show_rule(first));
            Diagnostic::warning("duplicate", grammar.backbone.rule(id).span, message).with_hint("remove one of them")
        })
    })
}

/// Daughters whose features fit no left side, as a misspelt value makes them.
fn unmatched(grammar: &Compiled) -> Vec<Diagnostic> {
    let signature = |symbol, pattern: &Pattern| grammar.signatures.of(symbol, &pattern.term, pattern.root());
    let (mut mothers, mut seen) = (vec![Vec::new(); grammar.categories()], FxHashSet::default());
    for rule in grammar.rules.iter().filter(|rule| seen.insert((rule.symbol, &rule.mother.term))) {
        mothers[rule.symbol.index()].push((signature(rule.symbol, &rule.mother), &rule.mother));
    }
    let (mut heap, mut work) = (Heap::default(), 0);
    let is_unmatched = |&(symbol, daughter): &(Symbol, &Pattern)| {
        let (wanted, mothers) = (signature(symbol, daughter), &mothers[symbol.index()]);
        // A name with no rule at all is the backbone's to report.
        !mothers.is_empty()
            && !mothers.iter().any(|(given, mother)| {
                work += 1;
                work > MOST_WORK
                    || grammar.signatures.may_unify(symbol, &wanted, given, 0) && {
                        heap.clear();
                        let (left, right) = (heap.load(&daughter.term), heap.load(&mother.term));
                        work += heap.words.len();
                        heap.unify(heap.words[left], heap.words[right], 0)
                    }
            })
    };
    let report = |(symbol, daughter): (Symbol, &Pattern)| {
        let name = grammar.backbone.symbols.name(symbol);
        Diagnostic::warning("unmatched", daughter.span, format!("no rule for {name} has features that fit this one"))
            .with_hint("check the values and the slash; as it is, this can never be found")
    };
    let daughters = grammar.rules.iter().flat_map(|rule| rule.patterns().skip(1));
    let wanted = daughters.chain([(grammar.backbone.start, &grammar.start)]);
    wanted.filter(is_unmatched).take(MOST_REPORTS).map(report).collect()
}
