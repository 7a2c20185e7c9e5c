//! Random grammars, and their answers by the plainest methods: no binarising, no chart.

use std::collections::{BTreeMap, BTreeSet};

const CATEGORIES: [char; 4] = ['S', 'A', 'B', 'C'];

/// Capitals are categories, and small letters are words.
pub struct Toy {
    rules: Vec<(char, Vec<char>, f64)>,
}

/// A category over a span.
pub type Item = (char, usize, usize);

impl Toy {
    /// Long rules, words inside rules, chains, cycles and empty rules all occur.
    pub fn random(random: &mut fastrand::Rng) -> Self {
        let mut rules = Vec::new();
        let lengths: &[usize] = if random.bool() { &[0, 1, 1, 2, 2, 3, 4] } else { &[1, 2, 2, 2, 3, 3, 4] };
        for lhs in CATEGORIES {
            let mut sides = BTreeSet::from([vec![random.char('a'..='b')]]);
            for _ in 0..random.usize(1..5) {
                let length = *random.choice(lengths).unwrap();
                sides.insert(
                    (0..length).map(|_| random.choice("SSABCab".chars().collect::<Vec<_>>()).unwrap()).collect(),
                );
            }
            // Each side's probabilities stay well under 1 in all, so that the sums converge quickly.
            let most = 800 / sides.len() as u32;
            rules.extend(sides.into_iter().map(|rhs| (lhs, rhs, f64::from(random.u32(20..most)) / 1000.0)));
        }
        Self { rules }
    }

    pub fn text(&self) -> String {
        let show = |symbol: &char| if symbol.is_lowercase() { format!("'{symbol}' ") } else { format!("{symbol} ") };
        let line = |(lhs, rhs, p): &(char, Vec<char>, f64)| {
            format!("{lhs} -> {}[{p}]\n", rhs.iter().map(show).collect::<String>())
        };
        self.rules.iter().map(line).collect()
    }

    /// Every tree whose probability is at least `least`, with that probability.
    pub fn trees(&self, words: &[char], least: f64) -> Vec<(String, f64)> {
        let best = self.scores(words, f64::max, None);
        self.trees_of(('S', 0, words.len()), words, least, &best)
    }

    fn trees_of(&self, item: Item, words: &[char], least: f64, best: &BTreeMap<Item, f64>) -> Vec<(String, f64)> {
        if item.0.is_lowercase() {
            return vec![(item.0.to_string(), 1.0)];
        }
        let mut trees = Vec::new();
        for (p, children) in self.analyses(item, words) {
            let bounds: Vec<f64> = children.iter().map(|child| best.get(child).copied().unwrap_or(1.0)).collect();
            let mut partial = vec![(format!("({}", item.0), p)];
            for (place, &child) in children.iter().enumerate() {
                let rest: f64 = bounds[place + 1..].iter().product();
                partial.retain(|(_, p)| p * bounds[place] * rest >= least && bounds[place] * rest > 0.0);
                let extend = |(text, p): &(String, f64)| {
                    let parts = self.trees_of(child, words, least / (p * rest), best);
                    parts.into_iter().map(|(part, q)| (format!("{text} {part}"), p * q)).collect::<Vec<_>>()
                };
                partial = partial.iter().flat_map(extend).collect();
            }
            trees.extend(partial.into_iter().filter(|&(_, p)| p >= least).map(|(text, p)| (text + ")", p)));
        }
        trees
    }

    /// Each item's score, by applying all rules until nothing moves. `scaled` multiplies one item's.
    pub fn scores(
        &self,
        words: &[char],
        plus: fn(f64, f64) -> f64,
        scaled: Option<(Item, f64)>,
    ) -> BTreeMap<Item, f64> {
        let mut scores = BTreeMap::new();
        for width in 0..=words.len() {
            for begin in 0..=words.len() - width {
                let cell =
                    CATEGORIES.map(|lhs| (lhs, begin, begin + width)).map(|item| (item, self.analyses(item, words)));
                scores.extend(cell.iter().map(|(item, _)| (*item, 0.0)));
                let mut moved = true;
                while std::mem::take(&mut moved) {
                    for (item, analyses) in &cell {
                        let of = |child: &Item| scores.get(child).copied().unwrap_or(1.0);
                        let score = analyses
                            .iter()
                            .map(|(p, children)| p * children.iter().map(of).product::<f64>())
                            .fold(0.0, plus);
                        let score = score * scaled.filter(|(which, _)| which == item).map_or(1.0, |(_, factor)| factor);
                        moved |= score > scores.insert(*item, score).unwrap() * (1.0 + 1e-15);
                    }
                }
            }
        }
        scores
    }

    /// The number of trees, or `None` if an item can lie below itself in one.
    pub fn count(&self, words: &[char]) -> Option<u128> {
        let best = self.scores(words, f64::max, None);
        self.count_of(('S', 0, words.len()), words, &best, &mut BTreeMap::new())
    }

    fn count_of(
        &self,
        item: Item,
        words: &[char],
        best: &BTreeMap<Item, f64>,
        known: &mut BTreeMap<Item, Option<u128>>,
    ) -> Option<u128> {
        if let Some(&count) = known.get(&item) {
            return count;
        }
        known.insert(item, None);
        let mut total = u128::from(item.0.is_lowercase());
        for (_, children) in self.analyses(item, words) {
            if children.iter().all(|child| best.get(child) != Some(&0.0)) {
                total +=
                    children.iter().map(|&child| self.count_of(child, words, best, known)).product::<Option<u128>>()?;
            }
        }
        known.insert(item, Some(total));
        Some(total)
    }

    /// Every rule of the item with every way to share its words among the children.
    fn analyses(&self, (lhs, begin, end): Item, words: &[char]) -> Vec<(f64, Vec<Item>)> {
        let mut analyses = Vec::new();
        for (_, rhs, p) in self.rules.iter().filter(|rule| rule.0 == lhs) {
            let mut partial = vec![(begin, Vec::new())];
            for &symbol in rhs {
                let extend = |(from, children): (usize, Vec<Item>)| {
                    let fits = move |&to: &usize| symbol.is_uppercase() || words[from..to] == [symbol];
                    (from..=end).filter(fits).map(move |to| (to, [children.clone(), vec![(symbol, from, to)]].concat()))
                };
                partial = partial.into_iter().flat_map(extend).collect();
            }
            analyses.extend(partial.into_iter().filter(|(to, _)| *to == end).map(|(_, children)| (*p, children)));
        }
        analyses
    }
}
