//! A model on the fast chart: the lexicon seeds the tags, and every sentence gets a tree.

use super::lexicon::Lexicon;
use super::rescore::Rescorer;
use super::{decode, file, tokenize};
use crate::chart::{Cky, Input};
use crate::engine::{Engine, EngineKind, Loaded, Parse};
use crate::forest::Prefer;
use crate::grammar::{Grammar, Symbol};
use crate::notation::Read;
use crate::{Decoding, Error, Forest, Options, Source, Tree, TreeNode};
use std::sync::{Arc, OnceLock};

/// The label over joined fragments, as in the Penn Treebank.
const FRAGMENTS: &str = "FRAG";

/// A PCFG learnt from a treebank, ready to parse.
pub(crate) struct Pcfg {
    pub(crate) grammar: Arc<Grammar>,
    chart: Cky,
    lexicon: Lexicon,
    /// The symbol of each of the lexicon's tags, in rising order.
    tags: Vec<Symbol>,
    rescorer: OnceLock<Rescorer>,
}

impl Pcfg {
    /// Loads a model file, with another start symbol if one is given.
    pub(crate) fn open(text: &str, start: Option<&str>) -> Result<Self, Error> {
        file::read(text, start).map(|contents| Self::new(contents.grammar, &contents.counts))
    }

    /// The same with what the editor needs.
    pub(super) fn load(source: &Source) -> Result<Loaded, Error> {
        let file::Contents { grammar, counts, marks } = file::read(&source.text, source.overrides.start.as_deref())?;
        let engine = Self::new(grammar, &counts);
        Ok(Loaded { read: Read { marks, ..Read::of(engine.grammar.clone()) }, engine: Box::new(engine) })
    }

    fn new(grammar: Grammar, counts: &[f64]) -> Self {
        let symbols = &grammar.symbols;
        let entries = || grammar.rules.iter().zip(counts).filter(|(rule, _)| symbols.is_word(rule.rhs[0]));
        let mut tags: Vec<Symbol> = entries().map(|(rule, _)| rule.lhs).collect();
        tags.sort_unstable();
        tags.dedup();
        let names: Vec<&str> = tags.iter().map(|&tag| symbols.name(tag)).collect();
        let place = |tag| tags.partition_point(|&other| other < tag);
        let mut lexicon = Lexicon::new(
            &names,
            entries().map(|(rule, &count)| (symbols.name(rule.rhs[0]), place(rule.lhs), count as f32)),
        );
        for (rule, &count) in grammar.rules.iter().zip(counts).filter(|(rule, _)| !symbols.is_word(rule.rhs[0])) {
            tags.binary_search(&rule.lhs).into_iter().for_each(|tag| lexicon.reserve(tag, count as f32));
        }
        let grammar = Arc::new(grammar);
        Self { chart: Cky::new(grammar.clone()), grammar, lexicon, tags, rescorer: OnceLock::new() }
    }

    /// Each word's tags, with log P(word | tag).
    pub(crate) fn seeds(&self, words: &[String]) -> Vec<Vec<(Symbol, f64)>> {
        let readings = self.lexicon.readings(words).into_iter();
        readings
            .map(|of_word| of_word.iter().map(|reading| (self.tags[reading.tag], reading.logprob)).collect())
            .collect()
    }

    pub(crate) fn forest(&self, words: &[String]) -> Result<Forest, Error> {
        self.chart.forest(Input { tags: Some(&self.seeds(words)), ..Input::new(words) })
    }

    /// The rough posteriors of the annotated categories, as [`Cky::likely`] gives them.
    pub(crate) fn likely(
        &self,
        words: &[String],
        least: f64,
        found: impl FnMut(Symbol, (usize, usize), f64),
    ) -> Result<bool, Error> {
        self.chart.likely(Input { tags: Some(&self.seeds(words)), ..Input::new(words) }, least, found)
    }

    /// The tree with the most expected correct brackets, unless the most probable tree is that one.
    fn by_brackets(&self, forest: &Forest) -> Result<Option<Tree>, Error> {
        let rescorer = self.rescorer.get_or_init(|| Rescorer::new(self.grammar.clone()));
        let is_tag = |symbol| self.tags.binary_search(&symbol).is_ok();
        let mut tree =
            decode::most_expected_brackets(forest, is_tag, |upper, lower| rescorer.chain_weight(upper, lower));
        if forest.best_tree()?.is_some_and(|best| best.to_string() == tree.to_string()) {
            return Ok(None);
        }
        rescorer.score(&mut tree, &self.seeds(forest.words()));
        Ok(Some(tree))
    }

    /// The fewest constituents that cover the words, under one root.
    fn joined_fragments(&self, forest: &Forest) -> Result<Tree, Error> {
        let mut tree = Tree::default();
        let root = tree.add(None, TreeNode::phrase(decode::root_label(&self.grammar)));
        let joint = tree.add(Some(root), TreeNode::phrase(FRAGMENTS));
        for piece in forest.fragments(Prefer::Likeliest, |id| forest.node(id).symbol != Some(self.grammar.start)) {
            if let Some(id) = piece.node {
                tree.graft(joint, forest.best_tree_of(id)?);
            } else {
                let tag = tree.add(Some(joint), TreeNode::phrase("X"));
                tree.add(Some(tag), TreeNode::word(&forest.words()[piece.begin], piece.begin));
            }
        }
        Ok(tree)
    }
}

impl Engine for Pcfg {
    fn kind(&self) -> EngineKind {
        EngineKind::Treebank
    }

    fn parse(&self, words: &[String], options: &Options) -> Result<Parse, Error> {
        let mut parse = Parse::new(self.forest(words)?);
        if !parse.forest.accepted() && !words.is_empty() {
            parse.chosen = Some(self.joined_fragments(&parse.forest)?);
            parse.notes.push(format!("no parse: the tree joins the best fragments under {FRAGMENTS}"));
        } else if parse.forest.accepted() && options.decoding == Some(Decoding::Brackets) {
            parse.chosen = self.by_brackets(&parse.forest)?;
        }
        Ok(parse)
    }

    fn recognise(&self, words: &[String], _options: &Options) -> Result<bool, Error> {
        Ok(self.forest(words)?.accepted())
    }

    fn split(&self, sentence: &str) -> Option<Vec<String>> {
        Some(tokenize(sentence, |word| self.grammar.symbols.word(word).is_some()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::treebank::{Settings, label::without_functions, read, train};

    /// Two searches that share no code: the chart's, and the rescorer's over a given tree.
    #[test]
    fn no_training_tree_is_lost_or_beats_the_best_tree() {
        let trees = &read(include_str!("../../www/tools/treebank/harbour.ptb")).unwrap()[..40];
        let markov = |order| Settings { horizontal: Some(order), ..Settings::plain() };
        let grandparent = Settings { vertical: 3, ..Settings::tuned() };
        for settings in [Settings::plain(), Settings::parent(), Settings::tuned(), markov(0), markov(1), grandparent] {
            let model = Pcfg::open(&train(trees, &settings).unwrap(), None).unwrap();
            let rescorer = Rescorer::new(model.grammar.clone());
            for gold in trees {
                let words: Vec<String> = gold.words().into_iter().map(str::to_owned).collect();
                let score = |mut tree: Tree| {
                    rescorer.score(&mut tree, &model.seeds(&words));
                    tree.logprob
                };
                let best = model.forest(&words).unwrap().best_tree().unwrap().unwrap();
                let of_gold = score(without_functions(gold.clone()));
                assert!(of_gold.is_finite() && of_gold <= best.logprob + 1e-4, "{settings}: {gold}");
                assert!((best.logprob - score(best.clone())).abs() < 1e-4, "{settings}: {best}");
            }
        }
    }
}
