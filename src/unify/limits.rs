//! The limits of feature grammars. `docs/features.md` explains them.

use crate::limits::Limit;

pub(super) const NESTING: Limit =
    Limit { most: 100, unit: "levels of brackets in a category", hint: "flatten the structure" };
pub(super) const VARIABLES: Limit =
    Limit { most: 1_000, unit: "variables in a rule", hint: "bundle features that travel together" };
pub(super) const CATEGORY_SIZE: Limit = Limit {
    most: 10_000,
    unit: "features in a category",
    hint: "look for a variable that the rule's left side wraps in new brackets",
};
pub(super) const GROWTH: Limit = Limit {
    most: 200,
    unit: "ever larger categories from one rule over the same words",
    hint: "look for a variable that the rule's left side wraps in new brackets",
};
pub(super) const CHART_MEGABYTES: Limit =
    Limit { most: 200, unit: "MB in a feature chart", hint: "shorten the sentence, or turn the dial up" };
pub(super) const MATCHES: Limit = Limit {
    most: 500_000_000,
    unit: "steps of matching in a sentence",
    hint: "shorten the sentence, or turn the dial up",
};
