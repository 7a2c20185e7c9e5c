//! Links each gap in a tree to the phrase that fills it.

use super::engine::Features;
use super::gaps::NO_GAP;
use super::rules::{Pattern, Rule};
use super::term::{lookup, pairs};
use crate::{Parse, Tree};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// Two nodes of a tree, by their places in preorder.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FilledGap {
    /// An empty phrase.
    pub gap: usize,
    /// The phrase that it stands for.
    pub filler: usize,
}

/// The gaps of one of the parse's trees with their fillers, from left to right.
///
/// A gap is followed up to the rule that stops passing it on. Its filler is a sister there: one that
/// shares a variable with the gap, else one with the gap's name, else the nearest.
pub fn filled_gaps(parse: &Parse, tree: &Tree) -> Vec<FilledGap> {
    let Some(features) = Features::of(parse) else { return Vec::new() };
    let mut parents = vec![None; tree.nodes.len()];
    for (place, node) in tree.nodes.iter().enumerate() {
        node.children.iter().enumerate().for_each(|(order, &child)| parents[child] = Some((place, order)));
    }
    let climber = Climber { features, tree, parents };
    let gaps = (0..tree.nodes.len()).filter(|&place| tree.nodes[place].children.is_empty() && climber.has_gap(place));
    gaps.filter_map(|gap| Some(FilledGap { gap, filler: climber.filler(gap)? })).collect()
}

struct Climber<'a> {
    features: &'a Features,
    tree: &'a Tree,
    /// Each node's mother, and its place among her daughters.
    parents: Vec<Option<(usize, usize)>>,
}

impl Climber<'_> {
    fn has_gap(&self, place: usize) -> bool {
        let category = self.tree.nodes[place].source.and_then(|node| self.features.category(node));
        category.is_some_and(|category| category.gaps & NO_GAP == 0)
    }

    fn rule(&self, place: usize) -> Option<&Rule> {
        self.features.grammar.rules.get(self.tree.nodes[place].rule?.index())
    }

    fn filler(&self, gap: usize) -> Option<usize> {
        let ancestors = std::iter::successors(self.parents[gap], |&(mother, _)| self.parents[mother]);
        // Where no sister is a phrase, as in `Rel -> 'that' S/NP`, the filler is further up.
        ancestors
            .skip_while(|&(mother, order)| self.passes_on(mother, order))
            .find_map(|(mother, order)| self.sister(gap, mother, order))
    }

    fn passes_on(&self, mother: usize, order: usize) -> bool {
        let Some(rule) = self.rule(mother).filter(|_| self.has_gap(mother)) else { return false };
        let is_source =
            |(daughter, &place)| self.features.grammar.gaps.are_linked(&rule.mother, daughter) && self.has_gap(place);
        let sources: Vec<bool> = rule.daughters.iter().zip(&self.tree.nodes[mother].children).map(is_source).collect();
        sources.get(order) == Some(&true) || !sources.contains(&true)
    }

    fn sister(&self, gap: usize, mother: usize, order: usize) -> Option<usize> {
        let (rule, grammar) = (self.rule(mother)?, &self.features.grammar);
        let shared = self.variables_of_gap(rule.daughters.get(order)?.pattern.as_ref()?);
        let gap = self.features.category(self.tree.nodes[gap].source?)?;
        let name = grammar.gaps.name(gap.gaps, &grammar.vocabulary);
        let sisters = rule.daughters.iter().zip(&self.tree.nodes[mother].children).enumerate();
        let candidates = sisters.filter_map(|(other, (daughter, &place))| {
            let pattern = daughter.pattern.as_ref().filter(|_| other != order && !self.has_gap(place))?;
            let shares = pattern.variables.iter().any(|variable| shared.contains(variable));
            let is_named =
                name.is_some_and(|name| name.eq_ignore_ascii_case(grammar.vocabulary.atom_text(pattern.name)));
            Some(((shares, is_named, other < order, !other.abs_diff(order)), place))
        });
        candidates.max().map(|(_, place)| place)
    }

    fn variables_of_gap(&self, pattern: &Pattern) -> Vec<usize> {
        let mut pending = Vec::from_iter(lookup(&pattern.term, pattern.root(), self.features.grammar.gaps.feature));
        let mut seen = FxHashSet::default();
        while let Some(value) = pending.pop() {
            if seen.insert(value) {
                pending.extend(pairs(&pattern.term, value).iter().map(|pair| pair[1]));
            }
        }
        seen.into_iter().filter_map(|value| pattern.variable(value)).collect()
    }
}
