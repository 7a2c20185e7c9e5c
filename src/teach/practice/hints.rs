//! Marks one cell. Each fault gets a hint that names a rule and a split.

use super::answer::{Claim, Figure, claims};
use super::{CellAnswer, Exercise};
use crate::Error;
use crate::grammar::RuleId;
use crate::limits::Limit;
use crate::teach::chart::{Entry, Stretch, Use};
use crate::teach::rules::{Category, Children};
use crate::teach::wording::quoted;
use serde::Serialize;

const ANSWER_BYTES: Limit = Limit { most: 10_000, unit: "bytes in a cell's answer", hint: "list only its symbols" };

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Fault {
    /// Not a category of the grammar.
    Unknown,
    Wrong,
    Missing,
    Probability,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Finding {
    pub(crate) fault: Fault,
    pub(crate) hint: String,
    /// The split that the hint names.
    pub(crate) split: Option<usize>,
    /// The text of the rule that it names.
    pub(crate) rule: Option<String>,
}

impl Exercise {
    /// The faults of an answer; none if it is right.
    pub(crate) fn check(&self, answer: &CellAnswer) -> Result<Vec<Finding>, Error> {
        let at = answer.at;
        if at.begin >= at.end || at.end > self.task.words.len() {
            return Err(Error::Request(format!("the chart has no cell {at}")));
        }
        ANSWER_BYTES.allow(answer.text.len())?;
        let (claims, cell) = (claims(&answer.text, &self.task.rules), self.chart.cell(at));
        let fault_of = |Claim { name, category, figure }: &Claim| match category.map(|it| (it, cell.get(it))) {
            None => Some(self.finding(Fault::Unknown, None, format!("The grammar has no category {name}."))),
            Some((category, None)) => Some(self.wrong(at, category)),
            Some((_, Some(entry))) if answer.probabilities => self.misweighed(at, entry, *figure),
            Some(_) => None,
        };
        let mut findings: Vec<_> = claims.iter().filter_map(fault_of).collect();
        let is_claimed = |category| claims.iter().any(|claim| claim.category == Some(category));
        for entry in cell.entries.iter().filter(|entry| !is_claimed(entry.category)) {
            let hint = format!("Something is missing: try {}.", self.place(at, entry.back));
            findings.push(self.finding(Fault::Missing, Some(entry.back), hint));
        }
        Ok(findings)
    }

    /// Each way to try a rule of categories in a cell.
    pub(super) fn uses(&self, at: Stretch, rule: RuleId) -> impl Iterator<Item = Use> + use<> {
        let splits = match self.task.rules.get(rule).children {
            Children::Word => 0..0,
            Children::Chain(_) => 0..1,
            Children::Pair(..) => at.splits(),
        };
        splits.map(move |split| Use { rule, split })
    }

    pub(super) fn fits(&self, at: Stretch, used: Use) -> bool {
        self.absent(at, used).is_empty()
    }

    /// A rule and where it applies, in words.
    pub(super) fn place(&self, at: Stretch, used: Use) -> String {
        let (rule, quoted) = (self.task.rules.text(used.rule), |part| quoted(&self.task.words, part));
        match used.children(&self.task.rules, at)[..] {
            [(left, _), (right, _)] => {
                format!("the rule {rule} at split {}, between {} and {}", used.split, quoted(left), quoted(right))
            }
            [_] => format!("the chain rule {rule} within this cell"),
            _ => format!("the rule {rule} for the word {}", quoted(at)),
        }
    }

    fn absent(&self, at: Stretch, used: Use) -> Vec<(Stretch, Category)> {
        let children = used.children(&self.task.rules, at).into_iter();
        children.filter(|&(part, child)| !self.chart.cell(part).has(child)).collect()
    }

    fn tries(&self, at: Stretch, category: Category) -> impl Iterator<Item = Use> {
        let rules = &self.task.rules;
        let own = rules.pairs_of(category).iter().map(|pair| pair.id).chain(rules.chains_of[category].iter().copied());
        own.flat_map(move |rule| self.uses(at, rule))
    }

    /// Explains the analysis that comes closest.
    fn wrong(&self, at: Stretch, category: Category) -> Finding {
        let (rules, words) = (&self.task.rules, &self.task.words);
        let name = rules.name(category);
        let Some(nearest) = self.tries(at, category).min_by_key(|&used| self.absent(at, used).len()) else {
            let reason = match at.width() {
                1 => format!("no rule gives it the word {}", quoted(words, at)),
                _ => "none of its rules joins two categories, so no split can give it".into(),
            };
            return self.finding(Fault::Wrong, None, format!("{name} does not belong here: {reason}."));
        };
        let lacks = |(part, child)| format!("{} over {}", rules.name(child), quoted(words, part));
        let lacking: Vec<_> = self.absent(at, nearest).into_iter().map(lacks).collect();
        let (place, lacking) = (self.place(at, nearest), lacking.join(" and "));
        let hint = format!("{name} does not belong here: the nearest try, {place}, lacks {lacking}.");
        self.finding(Fault::Wrong, Some(nearest), hint)
    }

    fn misweighed(&self, at: Stretch, entry: &Entry, figure: Option<Figure>) -> Option<Finding> {
        if figure.is_some_and(|figure| figure.agrees_with(entry.score)) {
            return None;
        }
        let rules = &self.task.rules;
        let score = |used: Use| {
            let children = used.children(rules, at).into_iter();
            let scores = children.map(|(part, child)| Some(self.chart.cell(part).get(child)?.score));
            Some(rules.get(used.rule).logprob + scores.sum::<Option<f64>>()?)
        };
        let rivals: Vec<_> = self.tries(at, entry.category).filter_map(score).collect();
        let name = rules.name(entry.category);
        let opening = match figure {
            None => format!("{name} is right, and needs its probability after it"),
            Some(figure) if rivals.iter().any(|&rival| figure.agrees_with(rival)) => {
                format!("That is one analysis of {name}, but not the most probable")
            }
            Some(figure) if figure.agrees_with(rivals.iter().map(|rival| rival.exp()).sum::<f64>().ln()) => {
                format!("That adds up the analyses of {name}, but a cell keeps only the maximum")
            }
            Some(_) => format!("{name} is right, but its probability is not"),
        };
        let method = match rules.get(entry.back.rule).children {
            Children::Word => "take the probability of",
            _ => "multiply the probabilities of the children and of",
        };
        let hint = format!("{opening}: {method} {}.", self.place(at, entry.back));
        Some(self.finding(Fault::Probability, Some(entry.back), hint))
    }

    fn finding(&self, fault: Fault, used: Option<Use>, hint: String) -> Finding {
        let rules = &self.task.rules;
        let split = used.filter(|used| matches!(rules.get(used.rule).children, Children::Pair(..)));
        Finding { fault, hint, split: split.map(|used| used.split), rule: used.map(|used| rules.text(used.rule)) }
    }
}
