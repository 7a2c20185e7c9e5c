//! Splits long rules into rules of at most two children.
//!
//! Each rule of the author's has exactly one derivation in the result, so counts and probabilities
//! carry over. An invented symbol stands for one pair of symbols and is shared by all rules.

use super::{Grammar, RuleId, Symbol};
use rustc_hash::FxHashMap;
use std::{cmp::Reverse, collections::BinaryHeap};

type Pair = (Symbol, Symbol);

/// Which neighbours are joined first.
#[derive(Clone, Copy, Debug, Eq, PartialEq, serde::Deserialize, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Binarisation {
    /// The first two.
    Left,
    /// The last two.
    Right,
    /// The pair that is commonest in all long rules, as Schmid does.
    Greedy,
}

/// A right side of at most two symbols.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Rhs {
    Empty,
    One(Symbol),
    Two(Symbol, Symbol),
}

impl Rhs {
    pub(crate) fn symbols(self) -> impl Iterator<Item = Symbol> {
        let slots = match self {
            Self::Empty => [None, None],
            Self::One(only) => [Some(only), None],
            Self::Two(left, right) => [Some(left), Some(right)],
        };
        slots.into_iter().flatten()
    }
}

/// A rule after binarisation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ShortRule {
    pub(crate) lhs: Symbol,
    pub(crate) rhs: Rhs,
    pub(crate) logprob: f64,
    /// The author's rule, or `None` for the one rule of an invented symbol.
    pub(crate) origin: Option<RuleId>,
}

/// A grammar's rules with at most two children each.
#[derive(Clone, Debug)]
pub(crate) struct Binarised {
    /// The author's rules in their order, then the rule of each invented symbol.
    pub(crate) rules: Vec<ShortRule>,
    /// Invented symbols are numbered on from the author's.
    first_invented: u32,
    parts: Vec<Pair>,
}

impl Binarised {
    pub(crate) fn new(grammar: &Grammar, method: Binarisation) -> Self {
        let mut binarised = Self { rules: Vec::new(), first_invented: grammar.symbols.len() as u32, parts: Vec::new() };
        let long_rules = grammar.rules.iter().filter(|rule| rule.rhs.len() > 2);
        let mut sides: Vec<Vec<Symbol>> = long_rules.map(|rule| rule.rhs.clone()).collect();
        if method == Binarisation::Greedy {
            binarised.join_commonest(&mut sides);
        }
        let mut invented = FxHashMap::default();
        let mut shortened = sides.into_iter();
        for (id, rule) in grammar.rules_with_ids() {
            let rhs = match rule.rhs[..] {
                [] => Rhs::Empty,
                [only] => Rhs::One(only),
                [left, right] => Rhs::Two(left, right),
                _ => binarised.fold(&shortened.next().unwrap_or_default(), method, &mut invented),
            };
            binarised.rules.push(ShortRule { lhs: rule.lhs, rhs, logprob: rule.logprob, origin: Some(id) });
        }
        let own_rules = (binarised.first_invented..).map(Symbol).zip(&binarised.parts);
        let own_rule =
            |(lhs, &(left, right))| ShortRule { lhs, rhs: Rhs::Two(left, right), logprob: 0.0, origin: None };
        binarised.rules.extend(own_rules.map(own_rule));
        binarised
    }

    /// The number of symbols, the invented ones included.
    pub(crate) fn symbol_count(&self) -> usize {
        self.first_invented as usize + self.parts.len()
    }

    /// The pair that an invented symbol stands for, or `None` for one of the author's.
    pub(crate) fn parts(&self, symbol: Symbol) -> Option<Pair> {
        symbol.0.checked_sub(self.first_invented).map(|index| self.parts[index as usize])
    }

    /// The author's symbols that a symbol stands for, in order.
    pub(crate) fn expand(&self, symbol: Symbol) -> Vec<Symbol> {
        let (mut pending, mut expanded) = (vec![symbol], Vec::new());
        while let Some(next) = pending.pop() {
            match self.parts(next) {
                Some((left, right)) => pending.extend([right, left]),
                None => expanded.push(next),
            }
        }
        expanded
    }

    /// A symbol's name; that of an invented one is its parts, as in `⟨Det Adj⟩`.
    pub(crate) fn name(&self, grammar: &Grammar, symbol: Symbol) -> String {
        let names: Vec<_> = self.expand(symbol).iter().map(|&part| grammar.symbols.name(part)).collect();
        if let [only] = names[..] { only.to_owned() } else { format!("⟨{}⟩", names.join(" ")) }
    }

    fn invent(&mut self, pair: Pair) -> Symbol {
        self.parts.push(pair);
        Symbol(self.symbol_count() as u32 - 1)
    }

    /// Joins from one end until two symbols are left.
    fn fold(&mut self, side: &[Symbol], method: Binarisation, invented: &mut FxHashMap<Pair, Symbol>) -> Rhs {
        let mut join = |pair: Pair| *invented.entry(pair).or_insert_with(|| self.invent(pair));
        let (first, middle, last) = (side[0], &side[1..side.len() - 1], side[side.len() - 1]);
        if method == Binarisation::Right {
            Rhs::Two(first, middle.iter().rfold(last, |tail, &symbol| join((symbol, tail))))
        } else {
            Rhs::Two(middle.iter().fold(first, |head, &symbol| join((head, symbol))), last)
        }
    }

    /// Joins the commonest pair, again and again, while any pair occurs twice in the long rules.
    #[inline(never)]
    fn join_commonest(&mut self, sides: &mut [Vec<Symbol>]) {
        let mut census = Census::default();
        for (index, side) in sides.iter().enumerate() {
            side.windows(2).for_each(|pair| census.add((pair[0], pair[1]), index));
        }
        while let Some((pair, users)) = census.take_commonest() {
            let joined = self.invent(pair);
            for index in users {
                let side = &mut sides[index as usize];
                let mut at = 0;
                while side.len() > 2 && at + 1 < side.len() {
                    if (side[at], side[at + 1]) == pair {
                        census.replace(side, at, joined, index as usize);
                    }
                    at += 1;
                }
            }
        }
    }
}

/// How often each pair of neighbours occurs in the rules that are still long, and where.
#[derive(Default)]
struct Census {
    pairs: FxHashMap<Pair, Occurrences>,
    /// Counts here may be too high; they are corrected when they come to the top.
    queue: BinaryHeap<(u32, Reverse<Pair>)>,
    newly_shared: Vec<Pair>,
}

#[derive(Default)]
struct Occurrences {
    count: u32,
    sides: smallvec::SmallVec<[u32; 4]>,
}

impl Census {
    fn add(&mut self, pair: Pair, side: usize) {
        let occurrences = self.pairs.entry(pair).or_default();
        occurrences.count += 1;
        occurrences.sides.push(side as u32);
        if occurrences.sides.len() == 2 {
            self.newly_shared.push(pair);
        }
    }

    fn remove(&mut self, pair: Pair) {
        if let Some(occurrences) = self.pairs.get_mut(&pair) {
            occurrences.count -= 1;
        }
    }

    /// Puts `joined` in the place of the two symbols at `at`.
    fn replace(&mut self, side: &mut Vec<Symbol>, at: usize, joined: Symbol, index: usize) {
        let around = |len: usize, width: usize| at.saturating_sub(1)..(at + width + 1).min(len);
        side[around(side.len(), 2)].windows(2).for_each(|pair| self.remove((pair[0], pair[1])));
        side[at] = joined;
        side.remove(at + 1);
        if side.len() > 2 {
            side[around(side.len(), 1)].windows(2).for_each(|pair| self.add((pair[0], pair[1]), index));
        }
    }

    fn take_commonest(&mut self) -> Option<(Pair, smallvec::SmallVec<[u32; 4]>)> {
        for pair in self.newly_shared.drain(..) {
            self.queue.push((self.pairs[&pair].count, Reverse(pair)));
        }
        while let Some((queued, Reverse(pair))) = self.queue.pop() {
            match self.pairs[&pair].count {
                0 | 1 => {}
                count if count < queued => self.queue.push((count, Reverse(pair))),
                _ => return self.pairs.remove(&pair).map(|occurrences| (pair, occurrences.sides)),
            }
        }
        None
    }
}
