//! The grammar that is stepped through and practised on.
//!
//! It has Schmid's form: a right side is one word, one category or two. The chart that it fills holds
//! the same author's symbols as the engine's, with the same best probabilities.

use super::normal::{Draft, Merging, lift_words, remove_empty_rules, split_long_rules};
use crate::Error;
use crate::grammar::{Binarisation, Cheapest, Grammar, Kind, RuleId, Symbol};
use rustc_hash::FxHashMap;
use serde::Serialize;
use std::cell::OnceCell;

/// A category's number, which is the place of its bit in a cell.
pub(super) type Category = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Children {
    Word,
    Chain(Category),
    Pair(Category, Category),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Production {
    pub(super) id: RuleId,
    pub(super) lhs: Category,
    pub(super) children: Children,
    pub(super) logprob: f64,
}

/// A rule of two categories, in the form that the inner loops want.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub(super) id: RuleId,
    pub(super) lhs: Category,
    pub(super) left: Category,
    pub(super) right: Category,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ShownRule {
    pub(crate) text: String,
    pub(crate) logprob: f64,
    /// The author's rule that it comes from.
    pub(crate) origin: Option<RuleId>,
    /// That rule's text, if it differs.
    pub(crate) written: Option<String>,
}

pub(crate) struct Rules {
    /// As written, then with words lifted, long rules split and empty rules removed.
    stages: [Draft; 4],
    best_empties: Vec<Option<Cheapest>>,
    symbols: Vec<Symbol>,
    categories: FxHashMap<Symbol, Category>,
    pub(super) start: Category,
    pub(super) productions: Vec<Production>,
    /// Sorted by left side.
    pub(super) pairs: Vec<Pair>,
    /// Chain rules by their child, and by their left side.
    pub(super) chains_over: Vec<Vec<RuleId>>,
    pub(super) chains_of: Vec<Vec<RuleId>>,
    lexicon: FxHashMap<Symbol, Vec<RuleId>>,
    chain_vectors: Vec<OnceCell<Vec<Category>>>,
}

impl Rules {
    pub(crate) fn new(grammar: &Grammar) -> Result<Self, Error> {
        let written = Draft::of(grammar);
        let words = lift_words(&written);
        let long = split_long_rules(&words, Binarisation::Greedy);
        let last = remove_empty_rules(&long, Merging::Best)?;
        // Categories are numbered in the order of their first rules, which is how an author reads them.
        let left_sides = last.grammar.rules.iter().map(|rule| rule.lhs);
        let (mut symbols, mut categories) = (Vec::new(), FxHashMap::default());
        for symbol in left_sides.chain(last.grammar.symbols.iter()).filter(|&s| !last.grammar.symbols.is_word(s)) {
            categories.entry(symbol).or_insert_with(|| {
                symbols.push(symbol);
                symbols.len() - 1
            });
        }
        let (mut chains_over, mut chains_of) = (vec![Vec::new(); symbols.len()], vec![Vec::new(); symbols.len()]);
        let (mut productions, mut pairs, mut lexicon) = (Vec::new(), Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for (id, rule) in last.grammar.rules_with_ids() {
            let lhs = categories[&rule.lhs];
            let children = match (categories.get(&rule.rhs[0]), rule.rhs.get(1).map(|right| categories[right])) {
                (Some(&left), Some(right)) => {
                    pairs.push(Pair { id, lhs, left, right });
                    Children::Pair(left, right)
                }
                (Some(&child), None) => {
                    chains_over[child].push(id);
                    chains_of[lhs].push(id);
                    Children::Chain(child)
                }
                (None, _) => {
                    lexicon.entry(rule.rhs[0]).or_default().push(id);
                    Children::Word
                }
            };
            productions.push(Production { id, lhs, children, logprob: rule.logprob });
        }
        pairs.sort_by_key(|pair| pair.lhs);
        Ok(Self {
            start: categories[&grammar.start],
            best_empties: long.best_empties(),
            chain_vectors: vec![OnceCell::new(); symbols.len()],
            stages: [written, words, long, last],
            symbols,
            categories,
            productions,
            pairs,
            chains_over,
            chains_of,
            lexicon,
        })
    }

    pub(super) fn category_count(&self) -> usize {
        self.symbols.len()
    }

    pub(super) fn get(&self, id: RuleId) -> Production {
        self.productions[id.index()]
    }

    pub(super) fn pairs_of(&self, lhs: Category) -> &[Pair] {
        let first = self.pairs.partition_point(|pair| pair.lhs < lhs);
        &self.pairs[first..self.pairs.partition_point(|pair| pair.lhs <= lhs)]
    }

    /// The rules that have this word on the right.
    pub(super) fn for_word(&self, word: &str) -> &[RuleId] {
        let symbol = self.grammar().symbols.word(word).or(self.stages[0].unknown_word());
        symbol.and_then(|symbol| self.lexicon.get(&symbol)).map_or(&[], Vec::as_slice)
    }

    /// The category itself, then all that chain rules build on it.
    pub(super) fn chain_vector(&self, category: Category) -> &[Category] {
        self.chain_vectors[category].get_or_init(|| {
            let (mut members, mut done) = (vec![category], 0);
            let mut seen = rustc_hash::FxHashSet::from_iter([category]);
            while let Some(&child) = members.get(done) {
                members
                    .extend(self.chains_over[child].iter().map(|&id| self.get(id).lhs).filter(|&up| seen.insert(up)));
                done += 1;
            }
            members
        })
    }

    pub(super) fn named(&self, name: &str) -> Option<Category> {
        self.grammar().symbols.category(name).map(|symbol| self.categories[&symbol])
    }

    pub(super) fn name(&self, category: Category) -> &str {
        self.grammar().symbols.name(self.symbols[category])
    }

    /// Whether the author did not write this category.
    pub(super) fn is_helper(&self, category: Category) -> bool {
        self.is_invented(self.symbols[category])
    }

    /// What an invented category stands for.
    pub(super) fn meaning(&self, category: Category) -> Option<&str> {
        self.stages[3].meanings.get(&self.symbols[category]).map(String::as_str)
    }

    /// Whether these rules differ from the author's.
    pub(super) fn is_converted(&self) -> bool {
        !self.stages[3].meanings.is_empty() || self.best_empties.iter().any(Option::is_some)
    }

    pub(super) fn text(&self, id: RuleId) -> String {
        self.grammar().show_rule(id)
    }

    pub(super) fn origin(&self, id: RuleId) -> Option<RuleId> {
        self.stages[1..].iter().rev().try_fold(id, |id, stage| stage.descents[id.index()].parents.first().copied())
    }

    pub(super) fn shown(&self, id: RuleId) -> ShownRule {
        let (text, origin) = (self.text(id), self.origin(id));
        let written = origin.map(|id| self.stages[0].grammar.show_rule(id)).filter(|written| *written != text);
        ShownRule { text, logprob: self.get(id).logprob, origin, written }
    }

    /// The empty child that a chain rule was made by leaving out, and whether it came first.
    pub(super) fn left_out(&self, id: RuleId) -> Option<(bool, Category)> {
        self.stages[3].descents[id.index()].left_out.map(|(at, symbol)| (at == 0, self.categories[&symbol]))
    }

    /// The children in the best empty tree of a category.
    pub(super) fn empty_children(&self, category: Category) -> Vec<Category> {
        let best = self.best_empties[self.symbols[category].index()];
        let children = best.iter().flat_map(|best| &self.stages[2].grammar.rules[best.rule].rhs);
        children.map(|child| self.categories[child]).collect()
    }

    fn is_invented(&self, symbol: Symbol) -> bool {
        self.stages[3].meanings.contains_key(&symbol) || self.grammar().symbols.kind(symbol) == Kind::Hidden
    }

    fn grammar(&self) -> &Grammar {
        &self.stages[3].grammar
    }
}
