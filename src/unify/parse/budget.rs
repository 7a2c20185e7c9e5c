//! Stops a parse that would not end, or would not fit, and names the rule behind it.

use super::chart::Chart;
use crate::Error;
use crate::grammar::RuleId;
use crate::limits::Limit;
use crate::unify::compiled::Compiled;
use crate::unify::limits::{CATEGORY_SIZE, CHART_MEGABYTES, GROWTH, MATCHES};
use rustc_hash::FxHashMap;

/// What an entry and a link take in the chart and then in the forest.
const ENTRY_BYTES: usize = 200;
const LINK_BYTES: usize = 100;

pub(super) struct Budget<'a> {
    grammar: &'a Compiled,
    /// The parse gets one part in so many of the limits on memory and work.
    parts: usize,
    /// How many pairs have been put to the bit test.
    pub tests: usize,
    /// By rule and first position, for the current last one: the largest size, and how often it rose.
    records: FxHashMap<(RuleId, usize), (usize, usize)>,
}

impl<'a> Budget<'a> {
    pub fn new(grammar: &'a Compiled, parts: usize) -> Self {
        Self { grammar, parts, tests: 0, records: FxHashMap::default() }
    }

    pub fn next_position(&mut self) {
        self.records.clear();
    }

    /// There are finitely many categories of each size, so endless ones keep breaking a rule's record.
    pub fn allow_category(&mut self, rule: RuleId, begin: usize, words: usize) -> Result<(), Error> {
        let (largest, rises) = self.records.entry((rule, begin)).or_default();
        if words > *largest {
            (*largest, *rises) = (words, *rises + 1);
        }
        let rises = *rises;
        let refuse = |limit: Limit| {
            let rule = self.grammar.show_rule(rule);
            Err(Error::Limit(format!("the rule {rule} makes categories grow {}", limit.refusal())))
        };
        match () {
            () if rises > GROWTH.most => refuse(GROWTH),
            // A feature takes two words, and its value's node at most one more.
            () if words > 3 * CATEGORY_SIZE.most + 4 => refuse(CATEGORY_SIZE),
            () => Ok(()),
        }
    }

    pub fn allow_chart(&self, chart: &Chart) -> Result<(), Error> {
        let bytes = chart.matcher.bytes
            + (chart.edges.len() + chart.items.len()) * ENTRY_BYTES
            + chart.links.len() * LINK_BYTES
            + chart.context.bytes();
        let limit = match () {
            () if bytes / 1_000_000 >= CHART_MEGABYTES.most / self.parts => CHART_MEGABYTES,
            () if self.tests + chart.matcher.work > MATCHES.most / self.parts => MATCHES,
            () => return Ok(()),
        };
        let mut uses = vec![0_usize; self.grammar.rules.len()];
        chart.links.iter().for_each(|link| uses[link.rule.index()] += 1);
        let busiest = (0..).map(RuleId).zip(uses).max_by_key(|&(_, uses)| uses).map(|(rule, _)| rule);
        let busiest = busiest.map(|rule| format!("; the busiest rule is {}", self.grammar.show_rule(rule)));
        Err(Error::Limit(format!("{}{}", limit.refusal(), busiest.unwrap_or_default())))
    }
}
