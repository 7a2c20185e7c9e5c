//! A feature grammar with all the tables that parsing needs.

use super::corners::Corners;
use super::gaps::{GapSet, Gaps};
use super::rules::{Pattern, Rule};
use super::signature::{Signature, Signatures};
use super::term::Vocabulary;
use crate::grammar::{Grammar, RuleId, Symbol};
use std::sync::Arc;

/// A rule as written is quoted in a message up to this length, and else by its backbone.
const LONGEST_QUOTE: usize = 90;

pub(super) struct Compiled {
    pub backbone: Arc<Grammar>,
    pub rules: Vec<Rule>,
    pub start: Pattern,
    pub vocabulary: Vocabulary,
    pub gaps: Gaps,
    pub corners: Corners,
    pub signatures: Signatures,
    /// For each category name and each word, the rules whose right side begins with it.
    pub openings: Vec<Vec<Opening>>,
    pub empty_rules: Vec<RuleId>,
    text: Box<str>,
}

/// What can be asked of a rule before its first daughter is unified.
pub(super) struct Opening {
    pub rule: RuleId,
    pub first: Signature,
    pub first_gaps: GapSet,
    pub mother: (Symbol, GapSet),
    pub second: Option<(Symbol, GapSet)>,
}

impl Compiled {
    pub fn new(text: &str, backbone: Grammar, rules: Vec<Rule>, start: Pattern, vocabulary: Vocabulary) -> Self {
        let symbols = &backbone.symbols;
        let categories = symbols.iter().take_while(|&symbol| !symbols.is_word(symbol)).count();
        let gaps = Gaps::new(&rules, categories, &vocabulary);
        let corners = Corners::new(&rules, &gaps, categories, symbols.len());
        let signatures = Signatures::new(&rules, categories, vocabulary.feature_count());
        let (mut openings, mut empty_rules) = (Vec::new(), Vec::new());
        openings.resize_with(symbols.len(), Vec::new);
        for (id, rule) in (0..).map(RuleId).zip(&rules) {
            let Some(first) = rule.daughters.first() else {
                empty_rules.push(id);
                continue;
            };
            let signature = |pattern: &Pattern| signatures.of(first.symbol, &pattern.term, pattern.root());
            openings[first.symbol.index()].push(Opening {
                rule: id,
                first: first.pattern.as_ref().map(signature).unwrap_or_default(),
                first_gaps: gaps.of_daughter(first),
                mother: (rule.symbol, gaps.of_pattern(rule.symbol, &rule.mother)),
                second: rule.daughters.get(1).map(|second| (second.symbol, gaps.of_daughter(second))),
            });
        }
        let backbone = Arc::new(backbone);
        Self { backbone, rules, start, vocabulary, gaps, corners, signatures, openings, empty_rules, text: text.into() }
    }

    /// How many category names there are. Their symbols come before those of the words.
    pub fn categories(&self) -> usize {
        self.corners.possible.len()
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// A name with its gap: `VP`, `VP/NP`, or `VP/?` if the kind of gap is open.
    pub fn label(&self, symbol: Symbol, gaps: GapSet) -> String {
        let name = self.backbone.symbols.name(symbol);
        self.gaps.name(gaps, &self.vocabulary).map_or_else(|| name.to_owned(), |gap| format!("{name}/{gap}"))
    }

    pub fn quote(&self, pattern: &Pattern) -> &str {
        &self.text[pattern.span.start as usize..pattern.span.end as usize]
    }

    /// A rule for a message: `S → NP[NUM=?n] VP[NUM=?n] (line 2)`.
    pub fn show_rule(&self, id: RuleId) -> String {
        let rule = self.rule(id);
        let mut shown = format!("{} →", self.quote(&rule.mother));
        for daughter in &rule.daughters {
            shown.push(' ');
            match &daughter.pattern {
                Some(pattern) => shown += self.quote(pattern),
                None => shown += &self.backbone.symbols.show(daughter.symbol),
            }
        }
        if shown.len() > LONGEST_QUOTE || shown.contains(['\n', '\r']) {
            shown = self.backbone.show_rule(id);
        }
        let before = &self.text[..self.backbone.rule(id).span.start as usize];
        let line_ends = before.matches('\n').count().max(before.matches('\r').count());
        format!("{shown} (line {})", line_ends + 1)
    }
}
