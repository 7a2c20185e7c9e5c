//! A grammar's rules indexed for searching: dotted, and with the fewest words that each still needs.

use crate::grammar::{Grammar, RuleId, Symbol};
use std::borrow::Cow;

/// The length of an unproductive symbol. Sums saturate below it, so that a huge length is not taken for it.
pub(super) const NEVER: u32 = u32::MAX;

/// Adds two lengths.
pub(super) fn plus(a: u32, b: u32) -> u32 {
    if a == NEVER || b == NEVER { NEVER } else { a.saturating_add(b).min(NEVER - 1) }
}

/// A rule of the grammar, or an open class's rule for a word outside it.
pub(super) struct Production<'a> {
    pub(super) id: Option<RuleId>,
    pub(super) lhs: Symbol,
    pub(super) rhs: Cow<'a, [Symbol]>,
    pub(super) logprob: f64,
    /// The item with the dot at the left. The others follow it.
    pub(super) first_item: usize,
}

/// A production with a dot in it.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) production: u32,
    pub(super) lhs: Symbol,
    pub(super) next: Option<Symbol>,
    /// The fewest words that the symbols after the dot derive.
    pub(super) rest: u32,
}

pub(super) struct Backbone<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) productions: Vec<Production<'a>>,
    pub(super) items: Vec<Item>,
    /// Stands for every word outside the grammar. It is numbered after the grammar's own symbols.
    pub(super) novel: Symbol,
    /// For each symbol: its productions, shortest first, so that the unproductive ones come last.
    by_lhs: Vec<Vec<u32>>,
    shortest: Vec<u32>,
    shortest_production: Vec<Option<usize>>,
}

impl<'a> Backbone<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let novel = Symbol(grammar.symbols.len() as u32);
        let facts = grammar.shortest();
        let length = |fact: &Option<(usize, _)>| fact.map_or(NEVER, |(words, _)| words.min(NEVER as usize - 1) as u32);
        let mut backbone = Self {
            grammar,
            productions: Vec::new(),
            items: Vec::new(),
            novel,
            by_lhs: vec![Vec::new(); facts.len() + 1],
            shortest: facts.iter().map(length).chain([1]).collect(),
            shortest_production: facts.iter().map(|fact| Some((*fact)?.1?.index())).chain([None]).collect(),
        };
        for (id, rule) in grammar.rules_with_ids() {
            backbone.add(Some(id), rule.lhs, Cow::Borrowed(&rule.rhs), rule.logprob);
        }
        for &(tag, logprob) in &grammar.open_class {
            backbone.shortest_production[tag.index()].get_or_insert(backbone.productions.len());
            backbone.add(None, tag, Cow::Owned(vec![novel]), logprob);
        }
        let Self { by_lhs, productions, items, .. } = &mut backbone;
        for own in by_lhs {
            own.sort_by_key(|&place| items[productions[place as usize].first_item].rest);
        }
        backbone
    }

    fn add(&mut self, id: Option<RuleId>, lhs: Symbol, rhs: Cow<'a, [Symbol]>, logprob: f64) {
        let (production, first_item) = (self.productions.len() as u32, self.items.len());
        let mut rest = 0;
        self.items.push(Item { production, lhs, next: None, rest });
        for &symbol in rhs.iter().rev() {
            rest = plus(rest, self.shortest(symbol));
            self.items.push(Item { production, lhs, next: Some(symbol), rest });
        }
        self.items[first_item..].reverse();
        self.by_lhs[lhs.index()].push(production);
        self.productions.push(Production { id, lhs, rhs, logprob, first_item });
    }

    pub(super) fn symbol_count(&self) -> usize {
        self.shortest.len()
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.symbol_count() as u32).map(Symbol)
    }

    pub(super) fn is_word(&self, symbol: Symbol) -> bool {
        symbol == self.novel || self.grammar.symbols.is_word(symbol)
    }

    /// The number of words in the symbol's shortest sentence.
    pub(super) fn shortest(&self, symbol: Symbol) -> u32 {
        self.shortest[symbol.index()]
    }

    /// The number of words in the production's shortest sentence.
    pub(super) fn length(&self, production: &Production) -> u32 {
        self.items[production.first_item].rest
    }

    /// The symbol's productions, shortest first.
    pub(super) fn productions_of(&self, symbol: Symbol) -> impl Iterator<Item = &Production<'a>> + Clone {
        self.by_lhs[symbol.index()].iter().map(|&place| &self.productions[place as usize])
    }

    /// Those of them that derive a sentence.
    pub(super) fn productive(&self, symbol: Symbol) -> impl Iterator<Item = &Production<'a>> + Clone {
        self.productions_of(symbol).take_while(|production| self.length(production) != NEVER)
    }

    /// Appends the shortest sentence of some productive symbols. The caller bounds its length.
    pub(super) fn append_shortest(&self, symbols: &[Symbol], words: &mut Vec<Symbol>) {
        let mut pending: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match self.shortest_production[symbol.index()] {
                _ if self.shortest(symbol) == 0 => {}
                Some(production) => pending.extend(self.productions[production].rhs.iter().rev()),
                None => words.push(symbol),
            }
        }
    }

    pub(super) fn symbols_of(&self, words: &[String]) -> Vec<Symbol> {
        words.iter().map(|word| self.grammar.symbols.word(word).unwrap_or(self.novel)).collect()
    }

    pub(super) fn spell(&self, word: Symbol) -> String {
        if word != self.novel {
            return self.grammar.symbols.name(word).to_owned();
        }
        let mut made_up = "wug".to_owned();
        while self.grammar.symbols.word(&made_up).is_some() {
            made_up.push('g');
        }
        made_up
    }

    pub(super) fn spell_all(&self, words: &[Symbol]) -> Vec<String> {
        words.iter().map(|&word| self.spell(word)).collect()
    }
}
