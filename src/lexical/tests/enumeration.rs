//! The search with no beam, against every tree that can be drawn over a short sentence.

use super::{model_of, words_of};
use crate::forest::Forest;
use crate::lexical::backbone::backbone;
use crate::lexical::graph::Edges;
use crate::lexical::headed::{Headed, Phrase};
use crate::lexical::label::{Category, Class, Label};
use crate::lexical::model::Model;
use crate::lexical::pruning::Pruning;
use crate::lexical::search::{Permits, Workspace};
use crate::lexical::words::Token;
use crate::treebank;
use std::sync::Arc;

/// No category heads another that heads it, so a sentence has finitely many trees.
const RULES: [(&str, &[&str]); 10] = [
    ("S", &["NP VP", "NP VP", "VP", "PP , NP VP"]),
    ("VP", &["VB", "VB NP", "VB PP", "VB NP PP", "VB S", "VP CC VP"]),
    ("NP", &["NN", "NN", "DT NN", "NN NN", "NP PP", "NP CC NP"]),
    ("PP", &["IN NP"]),
    ("NN", &["fish", "cats", "nets"]),
    ("VB", &["fish", "eat", "like"]),
    ("IN", &["with", "like"]),
    ("DT", &["the"]),
    ("CC", &["and"]),
    (",", &["—"]),
];

fn random_tree(symbol: &str, random: &mut fastrand::Rng, depth: usize) -> String {
    let Some((_, choices)) = RULES.iter().find(|(lhs, _)| *lhs == symbol) else { return symbol.into() };
    let choice = choices[if depth > 4 { 0 } else { random.usize(..choices.len()) }];
    let children: Vec<_> = choice.split(' ').map(|child| random_tree(child, random, depth + 1)).collect();
    format!("({symbol} {})", children.join(" "))
}

/// Draws trees with no help from the search's indexes, and keeps those whose events are all possible.
struct Enumerator<'a> {
    model: &'a Model,
    /// One for each word.
    tokens: &'a [Token],
    labels: Vec<Label>,
}

impl Enumerator<'_> {
    /// The log probability of each whole tree.
    fn scores(&self) -> Vec<f64> {
        let length = self.tokens.len();
        let mut cells = vec![vec![Vec::new(); length + 1]; length];
        for (begin, end) in (1..=length).flat_map(|width| (0..=length - width).map(move |at| (at, at + width))) {
            let mut found: Vec<Headed> = Vec::new();
            if end == begin + 1 {
                let tag = Phrase { label: Label::plain(self.tokens[begin].tag), head: begin, ..Phrase::default() };
                found.push(Headed { phrases: vec![Some(tag)] });
            }
            rows(&cells, begin, end).iter().for_each(|row| found.extend(self.phrases_over(row)));
            let mut next = 0;
            while let Some(only_child) = found.get(next) {
                found.extend(self.phrases_over(&[only_child]));
                next += 1;
            }
            cells[begin][end] = found;
        }
        cells[0][length]
            .iter()
            .map(|tree| self.model.score(tree, self.tokens))
            .filter(|score| score.is_finite())
            .collect()
    }

    /// Every label, head child and choice of complements.
    fn phrases_over(&self, row: &[&Headed]) -> Vec<Headed> {
        let mut phrases = Vec::new();
        for (&label, head) in self.labels.iter().flat_map(|label| (0..row.len()).map(move |head| (label, head))) {
            // Saves time, and is checked below anyway: the label must be able to have this head.
            if !self.is_possible(&self.joined(label, &row[head..=head], 0, 0), 1) {
                continue;
            }
            // Neither the head nor a bare word is a complement.
            let barred = |&child: &usize| child == head || row[child].phrase(0).children.is_empty();
            let barred: u32 = (0..row.len()).filter(barred).map(|child| 1 << child).sum();
            let choices = (0..1 << row.len()).filter(|complements| complements & barred == 0);
            let drawn = choices.map(|complements| self.joined(label, row, head, complements));
            phrases.extend(drawn.filter(|tree| self.is_possible(tree, usize::MAX)));
        }
        phrases
    }

    /// Whether so many of the first events of the tree's top phrase have a probability.
    fn is_possible(&self, tree: &Headed, first: usize) -> bool {
        let mut events = Vec::new();
        let built = tree.events(self.model.steps(self.tokens), &mut events).is_some();
        let mut own = events.iter().filter(|seen| seen.phrase == 0).take(first);
        (built || first == 1) && own.all(|seen| self.model.distribution(seen.kind).probability(seen.event) > 0.0)
    }

    fn joined(&self, label: Label, row: &[&Headed], head_child: usize, complements: u32) -> Headed {
        let mut top = Phrase { label, head_child, head: row[head_child].phrase(0).head, ..Phrase::default() };
        let mut phrases = vec![None];
        for (number, child) in row.iter().enumerate() {
            let offset = phrases.len();
            top.children.push(offset);
            for (place, phrase) in child.with_places() {
                let mut phrase = phrase.clone();
                phrase.children.iter_mut().for_each(|child| *child += offset);
                phrase.label.complement |= place == 0 && complements >> number & 1 == 1;
                if place == 0 && !phrase.children.is_empty() {
                    phrase.label.site = self.model.categories.site(phrase.label.category, label.category);
                }
                phrases.push(Some(phrase));
            }
        }
        phrases[0] = Some(top);
        Headed { phrases }
    }
}

/// Every row of finished trees that covers the span. Its own cell is still empty, so none is alone.
fn rows(cells: &[Vec<Vec<Headed>>], begin: usize, end: usize) -> Vec<Vec<&Headed>> {
    if begin == end {
        return vec![Vec::new()];
    }
    let mut all = Vec::new();
    for split in begin + 1..=end {
        for rest in rows(cells, split, end) {
            all.extend(cells[begin][split].iter().map(|first| [&[first], &rest[..]].concat()));
        }
    }
    all
}

fn exhaustive(model: &Model, tokens: &[Token], length: usize) -> Vec<f64> {
    let categories = (1..model.categories.len() as u16).map(Category);
    let variants =
        categories.clone().filter(|&category| matches!(model.categories.class(category), Class::Np | Class::S));
    let variants = variants.map(|category| Label { variant: true, ..Label::plain(category) });
    let labels: Vec<Label> = categories.map(Label::plain).chain(variants).collect();
    let mut taggings = vec![Vec::new()];
    for position in 0..length {
        let of_word = tokens.iter().filter(|token| token.position == position);
        taggings =
            of_word.flat_map(|&token| taggings.iter().map(move |before| [&before[..], &[token]].concat())).collect();
    }
    let scores = |tokens: &Vec<Token>| Enumerator { model, tokens, labels: labels.clone() }.scores();
    let mut scores: Vec<f64> = taggings.iter().flat_map(scores).collect();
    scores.sort_by(|a, b| b.total_cmp(a));
    scores
}

#[test]
fn with_no_beam_the_search_finds_exactly_the_trees_that_enumeration_does() {
    let (mut compared, mut ambiguous) = (0, 0);
    for seed in 0..6 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut draw =
            |count| treebank::read(&(0..count).map(|_| random_tree("S", &mut random, 0)).collect::<String>());
        let (training, held_out) = (draw(12).unwrap(), draw(60).unwrap());
        let (model, grammar) = (Arc::new(model_of(&training)), Arc::new(backbone(&training)));
        let mut space = Workspace::default();
        let short = (1..=5).filter_map(|length| held_out.iter().map(words_of).find(|words| words.len() == length));
        for words in short.chain([vec!["yaks".into(), "fish".into()]]) {
            let all = model.tokens(&words);
            let by_word = all.chunk_by(|a, b| a.position == b.position);
            let tokens: Vec<Token> = by_word.flat_map(|tags| tags.iter().take(2)).copied().collect();
            let expected = exhaustive(&model, &tokens, words.len());

            let permits = Permits::everything(words.len(), model.categories.len());
            let found = space.search(&model, &tokens, words.len(), &permits, Pruning::NONE.search_beam()).unwrap();
            assert_eq!(found, !expected.is_empty(), "{words:?}");
            let edges = Edges::new(model.clone(), grammar.clone(), &words, &tokens, &space);
            let forest = Forest::new(edges, grammar.clone(), words.clone());
            assert_eq!(forest.count().unwrap().to_string(), expected.len().to_string(), "seed {seed}: {words:?}");
            for (tree, score) in forest.best_trees(expected.len()).unwrap().iter().zip(&expected) {
                assert!((tree.logprob() - score).abs() < 1e-9, "seed {seed}: {tree}");
            }
            compared += expected.len();
            ambiguous += usize::from(expected.len() > 1);
        }
    }
    assert!(compared > 100 && ambiguous > 12, "{compared} trees of {ambiguous} ambiguous sentences");
}
