//! Asks the real parser about sentences that were derived from its backbone.

use crate::{EngineKind, Options, Parser};

/// A check is charged its words times the grammar's rules, so that a large grammar gets fewer checks.
const WORK: usize = 4_000_000;
/// What a check costs at least, however small the grammar.
const LEAST_CHARGE: usize = 500;

/// Whether the backbone derives sentences that the grammar does not.
pub(super) fn overgenerates(parser: &Parser) -> bool {
    matches!(parser.engine_kind(), EngineKind::Features | EngineKind::WordOrder)
}

/// Whether the backbone's right sides say nothing about the order of the words.
pub(super) fn is_unordered(parser: &Parser) -> bool {
    parser.engine_kind() == EngineKind::WordOrder
}

/// A parser with a budget of work. The budget is counted, not timed, so that answers repeat.
pub(super) struct Confirmer<'a> {
    pub(super) parser: &'a Parser,
    options: &'a Options,
    left: usize,
}

impl<'a> Confirmer<'a> {
    pub(super) fn new(parser: &'a Parser, options: &'a Options) -> Self {
        Self { parser, options, left: WORK }
    }

    /// Whether the words are a sentence, or `None` once the budget is spent.
    pub(super) fn accepts(&mut self, words: &[String]) -> Option<bool> {
        if self.left == 0 {
            return None;
        }
        let charge = self.parser.grammar().rules.len().saturating_mul(words.len() + 1);
        let (verdict, steps) = self.parser.engine.recognise_at_cost(words, self.options).ok().unzip();
        self.left = self.left.saturating_sub(charge.max(LEAST_CHARGE) + steps.unwrap_or(0));
        // A parse that ran into one of the engine's limits has taken long enough.
        if verdict.is_none() {
            self.left = 0;
        }
        verdict
    }

    /// Lends `task` one of so many equal parts of what is left. What it does not spend comes back.
    pub(super) fn with_share<T>(&mut self, parts: usize, task: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.left - self.left / parts.max(1);
        self.left -= kept;
        let result = task(self);
        self.left += kept;
        result
    }
}
