//! Tags for a word from its shape and its ending.
//!
//! A log-linear classifier, fitted to the treebank's rare words, since those resemble unseen ones.
//! Fitting is deterministic, so a model file need only store counts.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

/// Words seen at most this often are the examples.
const RARE: f32 = 6.0;
/// More examples than this add time and no accuracy.
const MAX_EXAMPLES: usize = 40_000;
/// Bounds the table of weights when a treebank has thousands of tags.
const MAX_TAGS: usize = 128;
const EPOCHS: usize = 4;
/// Endings, and what replaces them to give a related word: `carried` to `carry`.
const RELATIVES: [(&str, &str); 14] = [
    ("s", ""),
    ("es", ""),
    ("ies", "y"),
    ("ed", ""),
    ("ed", "e"),
    ("ed", "ing"),
    ("ing", ""),
    ("ing", "e"),
    ("ing", "ed"),
    ("ly", ""),
    ("", "s"),
    ("", "ed"),
    ("", "d"),
    ("", "ly"),
];

/// A rare word's features, and the share of each of its tags.
type Example = (Vec<usize>, Vec<(usize, f32)>);

/// Gives any string a distribution over tags.
#[derive(Debug, Clone)]
pub(crate) struct Guesser {
    tag_count: usize,
    /// The tags that rare words take: the classifier's classes.
    open: Vec<usize>,
    /// The commonest tag of each known word.
    usual: FxHashMap<String, usize>,
    rows: FxHashMap<u64, usize>,
    weights: Vec<f32>,
}

impl Guesser {
    /// Fits to each word's (tag, count) pairs. Tags are numbers below `tag_count`.
    pub(crate) fn fit(words: &[(&str, Vec<(usize, f32)>)], tag_count: usize) -> Self {
        let total = |tags: &[(usize, f32)]| tags.iter().map(|&(_, count)| count).sum::<f32>();
        let rarest = words.iter().map(|(_, tags)| total(tags)).fold(f32::INFINITY, f32::min);
        let mut rare: Vec<_> = words.iter().filter(|(_, tags)| total(tags) <= RARE.max(rarest)).collect();
        fastrand::Rng::with_seed(1).shuffle(&mut rare);
        rare.truncate(MAX_EXAMPLES);

        let mut types = vec![0_usize; tag_count];
        rare.iter().flat_map(|(_, tags)| tags).for_each(|&(tag, _)| types[tag] += 1);
        let mut open: Vec<usize> = (0..tag_count).filter(|&tag| types[tag] > 0).collect();
        open.sort_by_key(|&tag| std::cmp::Reverse(types[tag]));
        open.truncate(MAX_TAGS);
        let usual = words
            .iter()
            .filter_map(|(word, tags)| Some(((*word).to_owned(), tags.iter().max_by(|a, b| a.1.total_cmp(&b.1))?.0)));
        let (rows, weights) = Default::default();
        let mut guesser = Self { tag_count, open, usual: usual.collect(), rows, weights };

        let mut examples = Vec::with_capacity(rare.len());
        for (word, tags) in rare {
            let rows: Vec<usize> = (guesser.features(word).into_iter())
                .map(|feature| {
                    let next = guesser.rows.len();
                    *guesser.rows.entry(feature).or_insert(next)
                })
                .collect();
            let class = |tag| guesser.open.iter().position(|&open| open == tag);
            let shares = tags.iter().filter_map(|&(tag, n)| Some((class(tag)?, n / total(tags))));
            examples.push((rows, shares.collect::<Vec<_>>()));
        }
        guesser.descend(&examples);
        guesser
    }

    /// P(tag | word) for every tag, from the word's form and its known relatives alone.
    pub(crate) fn guess(&self, word: &str) -> Vec<f32> {
        let features = self.features(word);
        let rows: Vec<usize> = features.iter().filter_map(|f| self.rows.get(f).copied()).collect();
        let mut by_tag = vec![0.0; self.tag_count];
        for (&tag, probability) in self.open.iter().zip(self.predict(&rows)) {
            by_tag[tag] = probability;
        }
        by_tag
    }

    /// Stochastic gradient descent on the log loss. Stopping early is the regulariser.
    fn descend(&mut self, examples: &[Example]) {
        let width = self.open.len();
        self.weights = vec![0.0; self.rows.len() * width];
        // A tiny treebank needs more passes to learn anything.
        let epochs = EPOCHS.max(4_000 / examples.len().max(200));
        for epoch in 0..epochs {
            let rate = 0.08 * (1.0 - epoch as f32 / epochs as f32);
            for (rows, shares) in examples {
                let mut error = self.predict(rows);
                shares.iter().for_each(|&(class, share)| error[class] -= share);
                for row in rows {
                    let weights = &mut self.weights[row * width..][..width];
                    weights.iter_mut().zip(&error).for_each(|(w, e)| *w -= rate * e);
                }
            }
        }
    }

    fn predict(&self, rows: &[usize]) -> Vec<f32> {
        let width = self.open.len();
        let mut scores = vec![0.0_f32; width];
        for row in rows {
            let weights = &self.weights[row * width..][..width];
            scores.iter_mut().zip(weights).for_each(|(score, weight)| *score += weight);
        }
        let top = scores.iter().copied().fold(f32::MIN, f32::max);
        scores.iter_mut().for_each(|score| *score = (*score - top).max(-30.0).exp());
        let sum: f32 = scores.iter().sum();
        scores.iter_mut().for_each(|score| *score /= sum);
        scores
    }

    fn features(&self, word: &str) -> Vec<u64> {
        let lower = word.to_lowercase();
        let letters: Vec<char> = lower.chars().collect();
        let capital = word.starts_with(char::is_uppercase);
        let mut features = vec![
            key("bias"),
            key(("shape", shape(word))),
            key(("capital", capital)),
            key(("length", capital, letters.len().min(9))),
            key(("digit", word.contains(char::is_numeric), word.contains(char::is_alphabetic))),
        ];
        for length in 1..letters.len().min(5) {
            let ending = &letters[letters.len() - length..];
            features.push(key(("ending", ending)));
            if length <= 3 {
                features.push(key(("cased ending", capital, ending)));
            }
            if length == 2 || length == 3 {
                features.push(key(("start", capital, &letters[..length])));
            }
        }
        if lower != word {
            features.push(key(("lower case", self.usual.get(&lower))));
        }
        if let Some((_, last)) = lower.rsplit_once('-') {
            features.push(key(("last part", capital, self.usual.get(last))));
        }
        for (ending, replacement) in RELATIVES {
            let relative = lower.strip_suffix(ending).map(|stem| format!("{stem}{replacement}"));
            if let Some(tag) = relative.and_then(|relative| self.usual.get(&relative)) {
                features.push(key((ending, replacement, capital, tag)));
            }
        }
        features
    }
}

/// A word's classes of character, with runs collapsed: `McCoy-3` is `XxXx-d`.
pub(crate) fn shape(word: &str) -> String {
    let class = |c: char| match c {
        _ if c.is_uppercase() => 'X',
        _ if c.is_lowercase() => 'x',
        _ if c.is_numeric() => 'd',
        _ if c.is_alphabetic() => 'o',
        _ => c,
    };
    let mut classes: Vec<char> = word.chars().map(class).collect();
    classes.dedup();
    classes.into_iter().take(6).collect()
}

fn key(feature: impl Hash) -> u64 {
    let mut hasher = FxHasher::default();
    feature.hash(&mut hasher);
    hasher.finish()
}
