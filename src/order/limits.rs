//! The limits of word-order grammars. `docs/word-order.md` explains them.

use crate::limits::Limit;

const CONSTRAIN: &str = "isolate clauses with [ ], add precedence, or put each rule's rarest daughter first";

pub(super) const DAUGHTERS: Limit =
    Limit { most: 64, unit: "daughters in a rule with braces", hint: "split the rule into shorter ones" };
pub(super) const CONSTRAINTS: Limit = Limit {
    most: 1_000_000,
    unit: "constraints in a grammar, counted for each rule that they apply to",
    hint: "split the longest rules",
};
pub(super) const EDGES: Limit = Limit { most: 1_000_000, unit: "edges in a word-order chart", hint: CONSTRAIN };
pub(super) const WAYS: Limit =
    Limit { most: 8_000_000, unit: "ways to build the edges of a word-order chart", hint: CONSTRAIN };
pub(super) const TRIES: Limit =
    Limit { most: 30_000_000, unit: "tries to predict or complete an edge", hint: CONSTRAIN };
pub(super) const VECTOR_MEGABYTES: Limit =
    Limit { most: 250, unit: "MB of bit vectors for the edges of a word-order chart", hint: CONSTRAIN };
