//! Random grammars with empty rules and cycles, and their sentences and trees by brute force.
//!
//! A symbol is one letter: a capital for a category, `a` or `b` for a word.

use bitgrove::Parser;
use std::collections::{BTreeMap, BTreeSet};

pub const CATEGORIES: [char; 4] = ['S', 'A', 'B', 'C'];

pub type Strings = BTreeMap<char, BTreeSet<String>>;

pub struct Toy {
    pub rules: Vec<(char, String, f64)>,
    pub text: String,
    pub parser: Parser,
}

#[derive(Clone)]
pub struct BruteTree {
    pub text: String,
    pub logprob: f64,
    pub phrases: Vec<(char, usize, usize)>,
    pub rules: BTreeSet<usize>,
}

pub fn toys(count: u64) -> impl Iterator<Item = Toy> {
    (0..count).map(Toy::new)
}

/// Every string of `a` and `b` up to a length, shortest first.
pub fn strings(longest: usize) -> impl Iterator<Item = String> {
    let spell = |length: usize, bits: usize| (0..length).map(|at| ['a', 'b'][bits >> at & 1]).collect();
    (0..=longest).flat_map(move |length| (0..1 << length).map(move |bits| spell(length, bits)))
}

pub fn spaced(letters: &str) -> String {
    letters.chars().map(String::from).collect::<Vec<_>>().join(" ")
}

impl Toy {
    fn new(seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut rules = Vec::new();
        for lhs in CATEGORIES {
            let mut sides = BTreeSet::from_iter((lhs == 'C').then(|| "ab".to_owned()));
            for _ in 0..random.u8(1..4) {
                let length = random.choice([0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4]).unwrap();
                sides.insert((0..length).map(|_| random.choice(b"SABCaabb").copied().unwrap() as char).collect());
            }
            let weights: Vec<f64> = sides.iter().map(|_| f64::from(random.u8(1..4))).collect();
            let total: f64 = weights.iter().sum();
            rules.extend(sides.into_iter().zip(weights).map(|(rhs, weight)| (lhs, rhs, weight / total)));
        }
        let show = |symbol: char| if symbol.is_lowercase() { format!("'{symbol}' ") } else { format!("{symbol} ") };
        let line = |(lhs, rhs, p): &(char, String, f64)| {
            format!("{lhs} -> {}[{p}]\n", rhs.chars().map(show).collect::<String>())
        };
        let text: String = rules.iter().map(line).collect();
        Self { parser: Parser::new(&text).unwrap(), rules, text }
    }

    /// Each symbol's sentences up to a length.
    pub fn languages(&self, longest: usize) -> Strings {
        self.fixpoint(|joined| (joined.len() <= longest).then_some(joined))
    }

    /// The first so many words of each of each symbol's sentences, however long it is.
    pub fn beginnings(&self, length: usize) -> Strings {
        self.fixpoint(|joined| Some(joined.chars().take(length).collect()))
    }

    fn fixpoint(&self, keep: impl Fn(String) -> Option<String>) -> Strings {
        let mut sets: Strings = CATEGORIES.into_iter().map(|symbol| (symbol, BTreeSet::new())).collect();
        sets.extend(['a', 'b'].map(|word| (word, BTreeSet::from([word.to_string()]))));
        loop {
            let before = sets.clone();
            for (lhs, rhs, _) in &self.rules {
                let made = rhs.chars().fold(BTreeSet::from([String::new()]), |lefts, symbol| {
                    let pairs =
                        lefts.iter().flat_map(|left| sets[&symbol].iter().map(move |right| [&**left, right].concat()));
                    pairs.filter_map(&keep).collect()
                });
                sets.get_mut(lhs).unwrap().extend(made);
            }
            if sets == before {
                return sets;
            }
        }
    }

    /// All the trees of a sentence, or `None` if there are infinitely many.
    pub fn trees(&self, languages: &Strings, sentence: &str) -> Option<Vec<BruteTree>> {
        self.trees_of(languages, sentence, ('S', 0, sentence.len()), &[])
    }

    fn trees_of(
        &self,
        languages: &Strings,
        sentence: &str,
        phrase @ (symbol, begin, end): (char, usize, usize),
        above: &[(char, usize, usize)],
    ) -> Option<Vec<BruteTree>> {
        if symbol.is_lowercase() {
            return Some(vec![BruteTree {
                text: symbol.into(),
                logprob: 0.0,
                phrases: Vec::new(),
                rules: BTreeSet::new(),
            }]);
        }
        if above.contains(&phrase) {
            return None;
        }
        let (above, mut trees) = ([above, &[phrase]].concat(), Vec::new());
        for (place, (_, rhs, probability)) in self.rules.iter().enumerate().filter(|(_, rule)| rule.0 == symbol) {
            let mut splits = vec![vec![begin]];
            for child in rhs.chars() {
                let onward = |gaps: &Vec<usize>| {
                    let from = gaps[gaps.len() - 1];
                    let ends = (from..=end).filter(|&to| languages[&child].contains(&sentence[from..to]));
                    ends.map(|to| [&gaps[..], &[to]].concat()).collect::<Vec<_>>()
                };
                splits = splits.iter().flat_map(onward).collect();
            }
            for gaps in splits.into_iter().filter(|gaps| gaps.last() == Some(&end)) {
                let (text, logprob) = (format!("({symbol}"), probability.ln());
                let mut partial =
                    vec![BruteTree { text, logprob, phrases: vec![phrase], rules: BTreeSet::from([place]) }];
                for (child, gaps) in rhs.chars().zip(gaps.windows(2)) {
                    let options = self.trees_of(languages, sentence, (child, gaps[0], gaps[1]), &above)?;
                    partial = partial.iter().flat_map(|left| options.iter().map(|right| left.with(right))).collect();
                }
                trees.extend(partial.into_iter().map(|tree| BruteTree { text: tree.text + ")", ..tree }));
            }
        }
        Some(trees)
    }
}

impl BruteTree {
    fn with(&self, child: &Self) -> Self {
        Self {
            text: format!("{} {}", self.text, child.text),
            logprob: self.logprob + child.logprob,
            phrases: [&self.phrases[..], &child.phrases].concat(),
            rules: &self.rules | &child.rules,
        }
    }
}
