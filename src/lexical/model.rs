//! The probability model: counted from headed trees, and asked about events.

use super::design::Kind;
use super::distribution::Distribution;
use super::edge::{Side, Steps};
use super::event::{Event, Field};
use super::head_rules::HeadRules;
use super::headed::{Headed, Occurrence};
use super::label::{Categories, Category, Label, Subcat};
use super::prepare;
use super::words::{RARE, Token, Vocabulary};
use crate::error::Error;
use crate::forest::Tree;
use crate::progress;
use crate::treebank::lexicon::Lexicon;
use bitvec::prelude::*;
use rustc_hash::FxHashMap;

/// The most tags that are tried for one word, which keeps the tokens of a sentence within `u16`.
const TAGS_OF_A_WORD: usize = 64;

/// What training saw on one side of one kind of head child in one kind of parent.
#[derive(Debug)]
pub(super) struct Surroundings {
    pub(super) frames: Vec<Subcat>,
    /// By [`Label::code`]. Any other modifier has probability 0, so the search does not try it.
    pub(super) modifiers: BitVec,
}

pub(super) struct Model {
    pub(super) categories: Categories,
    pub(super) vocabulary: Vocabulary,
    lexicon: Lexicon,
    distributions: [Distribution; Kind::ALL.len()],
    /// The labels that each kind of child can head.
    parents: FxHashMap<Label, Vec<Label>>,
    surroundings: FxHashMap<(Label, Label, Side), Surroundings>,
    /// How many phrases, finished or not, have each label and head tag.
    sightings: FxHashMap<(Label, Category), u32>,
}

impl Model {
    /// Counts the events of normalised trees.
    pub(super) fn train(trees: &[Tree], rules: &HeadRules) -> Result<Self, Error> {
        let (mut categories, mut vocabulary) = (Categories::default(), Vocabulary::default());
        let mut headed = Vec::new();
        for tree in trees {
            let marked = prepare::marked(tree, rules, &mut categories)?;
            tree.words().into_iter().zip(marked.tags()).for_each(|(word, (_, tag))| vocabulary.count(word, tag));
            headed.push(marked);
        }
        let mut model = Self {
            lexicon: vocabulary.lexicon(&categories),
            categories,
            vocabulary,
            distributions: Kind::ALL.map(|kind| Distribution::new(&kind.design())),
            parents: FxHashMap::default(),
            surroundings: FxHashMap::default(),
            sightings: FxHashMap::default(),
        };
        for (done, (tree, headed)) in trees.iter().zip(&headed).enumerate() {
            if done % 256 == 0 {
                progress::report("Counting events", done as f64 / trees.len() as f64);
            }
            model.count(headed, &tree.words());
        }
        model.index();
        Ok(model)
    }

    pub(super) fn distribution(&self, kind: Kind) -> &Distribution {
        &self.distributions[kind as usize]
    }

    pub(super) fn steps<'a>(&'a self, tokens: &'a [Token]) -> Steps<'a> {
        Steps { categories: &self.categories, tokens }
    }

    /// Each word with each tag that it may have, in the order of the words.
    pub(super) fn tokens(&self, words: &[impl AsRef<str>]) -> Vec<Token> {
        let mut tokens = Vec::new();
        for (position, (word, mut readings)) in words.iter().zip(self.lexicon.readings(words)).enumerate() {
            readings.sort_by(|a, b| b.logprob.total_cmp(&a.logprob));
            tokens.extend(readings.iter().take(TAGS_OF_A_WORD).filter_map(|reading| {
                let token = self.vocabulary.token(word.as_ref(), position, Category(reading.tag as u16));
                let prior = self.word_prior(&token);
                let spelling = if token.as_outcome == RARE { (reading.logprob - prior).min(0.0) } else { 0.0 };
                prior.is_finite().then_some(Token { spelling, ..token })
            }));
        }
        tokens
    }

    /// One token for each word, with the tag that a tree or a part of one gives it.
    pub(super) fn tokens_in(&self, tree: &Headed, words: &[impl AsRef<str>]) -> Vec<Token> {
        let (possible, mut tokens) = (self.tokens(words), vec![Token::default(); words.len()]);
        for (position, tag) in tree.tags() {
            let impossible = || Token {
                spelling: f64::NEG_INFINITY,
                ..self.vocabulary.token(words[position].as_ref(), position, tag)
            };
            let found = possible.iter().find(|token| (token.position, token.tag) == (position, tag));
            tokens[position] = found.copied().unwrap_or_else(impossible);
        }
        tokens
    }

    /// All the events of a tree, the choice of its root first. `None` if the model cannot build it.
    pub(super) fn events(&self, tree: &Headed, tokens: &[Token]) -> Option<Vec<Occurrence>> {
        let (steps, mut events) = (self.steps(tokens), Vec::new());
        let root = tree.events(steps, &mut events)?;
        let dependent = Some(tree.phrase(0).head);
        let top = steps.top(root).map(|(kind, event)| Occurrence { kind, event, phrase: 0, anchor: None, dependent });
        Some(top.into_iter().chain(events).collect())
    }

    /// The log probability of a tree, from its events alone.
    #[cfg(test)]
    pub(super) fn score(&self, tree: &Headed, tokens: &[Token]) -> f64 {
        let Some(events) = self.events(tree, tokens) else { return f64::NEG_INFINITY };
        let of_events = events.iter().map(|seen| self.distribution(seen.kind).probability(seen.event).ln());
        of_events.chain(tokens.iter().map(|token| token.spelling)).sum()
    }

    pub(super) fn parents(&self, child: Label) -> &[Label] {
        self.parents.get(&child.kind()).map_or(&[], Vec::as_slice)
    }

    /// `child` is the head child, which makes no difference in a base NP's modifiers.
    pub(super) fn surroundings(&self, parent: Label, child: Label, side: Side) -> Option<&Surroundings> {
        self.surroundings.get(&(parent.kind(), child, side))
    }

    /// The log of P(word | tag), with all rare words as one.
    pub(super) fn word_prior(&self, token: &Token) -> f64 {
        let event = Event::default().with(Field::ModifierTag, token.tag.0).with(Field::ModifierWord, token.as_outcome);
        self.distribution(Kind::DependentWord).floor(event).ln()
    }

    /// The log of how common phrases with this label and head tag are, up to a constant.
    pub(super) fn label_prior(&self, label: Label, tag: Category) -> f64 {
        self.sightings.get(&(label, tag)).map_or(0.5, |&count| f64::from(count)).ln()
    }

    fn count(&mut self, tree: &Headed, words: &[&str]) {
        let tokens: Vec<_> = tree.tags().map(|(at, tag)| self.vocabulary.token(words[at], at, tag)).collect();
        for token in &tokens {
            *self.sightings.entry((Label::plain(token.tag), token.tag)).or_default() += 1;
        }
        for Occurrence { kind, event, .. } in self.events(tree, &tokens).unwrap_or_default() {
            self.distributions[kind as usize].count(event);
            if kind == Kind::Unary {
                *self.sightings.entry((event.parent(), Category(event.get(Field::Tag) as u16))).or_default() += 1;
            }
        }
    }

    /// Lists what has a probability, for the search.
    fn index(&mut self) {
        let mut labels = FxHashMap::<Label, Vec<Label>>::default();
        self.sightings.keys().for_each(|&(label, _)| labels.entry(label.kind()).or_default().push(label));
        for marked in labels.values_mut() {
            marked.sort_unstable();
            marked.dedup();
        }
        for event in self.distribution(Kind::Unary).support() {
            self.parents.entry(event.head_child()).or_default().extend(&labels[&event.parent()]);
        }
        let place = |event: Event| (event.parent(), event.head_child(), event.side());
        for event in self.distribution(Kind::Subcategorisation).support() {
            let empty = || Surroundings { frames: Vec::new(), modifiers: bitvec![0; Label::CODES] };
            self.surroundings.entry(place(event)).or_insert_with(empty).frames.push(event.subcat());
        }
        for event in self.distribution(Kind::DependentLabel).support() {
            if let Some(seen) = self.surroundings.get_mut(&place(event)) {
                seen.modifiers.set(event.modifier().code() as usize, true);
            }
        }
        let in_base = self.distribution(Kind::BaseDependentLabel).support();
        for (&(parent, _, side), seen) in &mut self.surroundings {
            for event in in_base.iter().filter(|event| (event.parent(), event.side()) == (parent, side)) {
                seen.modifiers.set(event.modifier().code() as usize, true);
            }
        }
    }
}
