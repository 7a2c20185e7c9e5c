//! A grammar between two stages of conversion, whose rules remember where they came from.

use crate::grammar::{Grammar, Kind, Rule, RuleId, Symbol};
use crate::{Error, Span};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Stands for any word outside the grammar. No sentence holds it, since it has a space.
const UNKNOWN_WORD: &str = "⟨unknown word⟩";
/// A log probability this little above 0 is rounding.
const ROUNDING: f64 = 1e-6;

/// How a rule came from the stage before.
#[derive(Clone, Debug, Default)]
pub(in crate::teach) struct Descent {
    pub(in crate::teach) parents: SmallVec<[RuleId; 2]>,
    /// An empty child that was left out, with its place in the parent.
    pub(in crate::teach) left_out: Option<(usize, Symbol)>,
}

impl Descent {
    pub(super) fn of(parent: RuleId) -> Self {
        Self { parents: smallvec::smallvec![parent], left_out: None }
    }
}

#[derive(Clone, Debug)]
pub(in crate::teach) struct Draft {
    /// Its open classes are rules for one word that stands for all unknown ones.
    pub(in crate::teach) grammar: Grammar,
    /// One for each rule.
    pub(in crate::teach) descents: Vec<Descent>,
    /// What each invented symbol stands for.
    pub(in crate::teach) meanings: FxHashMap<Symbol, String>,
}

impl Draft {
    pub(in crate::teach) fn of(written: &Grammar) -> Self {
        let mut grammar = written.clone();
        for (lhs, logprob) in std::mem::take(&mut grammar.open_class) {
            let rhs = vec![grammar.symbols.intern(UNKNOWN_WORD, Kind::Word)];
            grammar.rules.push(Rule { lhs, rhs, logprob, span: Span::default() });
        }
        Self { descents: vec![Descent::default(); grammar.rules.len()], grammar, meanings: FxHashMap::default() }
    }

    pub(in crate::teach) fn unknown_word(&self) -> Option<Symbol> {
        self.grammar.symbols.word(UNKNOWN_WORD)
    }

    /// The next stage, with the same symbols and no rules yet.
    pub(super) fn successor(&self) -> Self {
        let Grammar { symbols, start, weighted, .. } = &self.grammar;
        let (symbols, start, weighted) = (symbols.clone(), *start, *weighted);
        let grammar = Grammar { symbols, start, weighted, rules: Vec::new(), open_class: Vec::new() };
        Self { grammar, descents: Vec::new(), meanings: self.meanings.clone() }
    }

    pub(super) fn push(&mut self, lhs: Symbol, rhs: Vec<Symbol>, logprob: f64, descent: Descent) -> usize {
        self.grammar.rules.push(Rule { lhs, rhs, logprob, span: Span::default() });
        self.descents.push(descent);
        self.descents.len() - 1
    }

    /// A new category under the first of `names` that is free.
    pub(super) fn invent(&mut self, mut names: impl Iterator<Item = String>, meaning: String) -> Symbol {
        let symbols = &mut self.grammar.symbols;
        let name = names.find(|name| symbols.category(name).is_none() && symbols.word(name).is_none());
        let symbol = symbols.intern(&name.expect("the names never run out"), Kind::Category);
        self.meanings.insert(symbol, meaning);
        symbol
    }

    /// Drops each rule with a child that derives nothing.
    pub(super) fn drop_unproductive(&mut self) {
        let shortest = self.grammar.shortest();
        let rules = std::mem::take(&mut self.grammar.rules).into_iter().zip(std::mem::take(&mut self.descents));
        let productive = |rule: &Rule| rule.rhs.iter().all(|child| shortest[child.index()].is_some());
        (self.grammar.rules, self.descents) = rules.filter(|(rule, _)| productive(rule)).unzip();
    }

    /// A grammar that can be printed and read again.
    pub(super) fn finished(&self) -> Result<Grammar, Error> {
        let mut grammar = Grammar { weighted: true, ..self.successor().grammar };
        for (id, rule) in self.grammar.rules_with_ids() {
            if rule.logprob > ROUNDING {
                return Err(Error::Request(format!(
                    "{} would have the probability {:.3}: make each symbol's probabilities add up to 1",
                    self.grammar.show_rule(id),
                    rule.logprob.exp()
                )));
            }
            let logprob = rule.logprob.min(0.0);
            match rule.rhs[..] {
                [word] if Some(word) == self.unknown_word() => grammar.open_class.push((rule.lhs, logprob)),
                _ => grammar.rules.push(Rule { logprob, ..rule.clone() }),
            }
        }
        if grammar.rules.is_empty() {
            let start = grammar.symbols.name(grammar.start);
            return Err(Error::Request(format!("{start} derives no sentence, so its normal form has no rules")));
        }
        Ok(grammar)
    }
}
