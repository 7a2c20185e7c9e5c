//! The limits that every engine shares. `docs/limits.md` lists them.

use crate::error::Error;

/// A stated limit, with the words that a refusal uses for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub(crate) most: usize,
    /// What is counted, as in "the limit is 10,000 words in a sentence".
    pub(crate) unit: &'static str,
    pub(crate) hint: &'static str,
}

pub(crate) const TEXT_BYTES: Limit =
    Limit { most: 32_000_000, unit: "bytes in a grammar's files", hint: "check that this is the right file" };
pub(crate) const RULE_LENGTH: Limit =
    Limit { most: 1_000, unit: "symbols on a rule's right side", hint: "split the rule into shorter ones" };
pub(crate) const SENTENCE_BYTES: Limit =
    Limit { most: 1_000_000, unit: "bytes in a sentence", hint: "put each sentence on a line of its own" };
pub(crate) const SENTENCE_WORDS: Limit =
    Limit { most: 10_000, unit: "words in a sentence", hint: "put each sentence on a line of its own" };
pub(crate) const BEST_TREES: Limit = Limit { most: 100_000, unit: "best trees", hint: "ask for fewer trees" };
pub(crate) const TREE_NODES: Limit =
    Limit { most: 3_000_000, unit: "nodes in the trees of one answer", hint: "ask for fewer or smaller trees" };
pub(crate) const COUNT_DIGITS: Limit = Limit {
    most: 100_000,
    unit: "digits in the number of trees",
    hint: "look for a symbol that is empty in very many ways",
};
pub(crate) const CHART_ENTRIES: Limit =
    Limit { most: 400_000_000, unit: "entries in a chart", hint: "parse a shorter sentence" };
pub(crate) const CHAIN_WORK: Limit = Limit {
    most: 10_000_000,
    unit: "steps to resolve the cycles of chain rules",
    hint: "break up the largest cycle, which `check` shows",
};

/// The refusal when the system has less memory to give than the limits allow.
pub(crate) fn out_of_memory() -> Error {
    Error::Limit("past the limit of this machine's memory for a chart: parse a shorter sentence".into())
}

impl Limit {
    /// Refuses an amount past the limit.
    pub(crate) fn allow(&self, amount: usize) -> Result<(), Error> {
        if amount <= self.most { Ok(()) } else { Err(self.refusal()) }
    }

    pub(crate) fn refusal(&self) -> Error {
        Error::Limit(format!("past the limit of {} {}: {}", with_commas(self.most), self.unit, self.hint))
    }
}

/// A number with its thousands marked.
pub(crate) fn with_commas(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}
