//! Random grammars, and all their trees by trying every way to share out a set of words.

use fastrand::Rng;
use std::collections::{BTreeMap, HashMap};

/// Categories first, then words.
const NAMES: [&str; 6] = ["S", "A", "B", "C", "xx", "yy"];
const CATEGORIES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Demand {
    Before(usize, usize),
    JustBefore(usize, usize),
    Isolated(usize),
}

impl Demand {
    pub fn random(random: &mut Rng, operands: usize) -> Self {
        let left = random.usize(..operands);
        let right = (left + random.usize(1..operands.max(2))) % operands;
        match random.u8(..5) {
            0 | 1 if left != right => Self::Before(left, right),
            2 | 3 if left != right => Self::JustBefore(left, right),
            _ => Self::Isolated(left),
        }
    }

    pub fn show(self, name: impl Fn(usize) -> String) -> String {
        match self {
            Self::Before(left, right) => format!("{} < {}", name(left), name(right)),
            Self::JustBefore(left, right) => format!("{} << {}", name(left), name(right)),
            Self::Isolated(only) => format!("[{}]", name(only)),
        }
    }

    /// `shares` has the positions of each daughter, in rising order.
    pub fn holds(self, shares: &[Vec<usize>]) -> bool {
        match self {
            Self::Before(left, right) => shares[left].iter().all(|a| shares[right].iter().all(|b| a < b)),
            Self::JustBefore(left, right) => {
                shares[left].last().zip(shares[right].first()).is_none_or(|(a, b)| a + 1 == *b)
            }
            Self::Isolated(only) => is_run(&shares[only]),
        }
    }
}

fn is_run(positions: &[usize]) -> bool {
    positions.windows(2).all(|pair| pair[0] + 1 == pair[1])
}

/// Every way to deal some positions to so many daughters.
pub fn dealings(positions: &[usize], daughters: usize) -> impl Iterator<Item = Vec<Vec<usize>>> {
    (0..daughters.pow(positions.len() as u32)).map(move |mut digits| {
        let mut shares = vec![Vec::new(); daughters];
        for &position in positions {
            shares[digits % daughters].push(position);
            digits /= daughters;
        }
        shares
    })
}

struct Rule {
    lhs: usize,
    rhs: Vec<usize>,
    demands: Option<Vec<Demand>>,
    probability: f64,
}

pub struct Grammar {
    rules: Vec<Rule>,
    /// Their operands are symbols.
    generals: Vec<Demand>,
}

/// Each tree with its probability.
type Trees = Vec<(String, f64)>;

impl Grammar {
    pub fn random(random: &mut Rng, braces: bool, empty_rules: bool) -> Self {
        let mut rules = Vec::<Rule>::new();
        for lhs in 0..CATEGORIES {
            for place in 0..random.usize(2..5) {
                let mut rhs: Vec<usize> = match random.u8(..10) {
                    _ if place == 0 => vec![random.usize(CATEGORIES..NAMES.len())],
                    0 if empty_rules => Vec::new(),
                    0 | 1 => vec![random.usize(lhs + 1..NAMES.len())],
                    2 if place > 1 => rules[rules.len() - 1].rhs.clone(),
                    kind => (0..2 + usize::from(kind > 6)).map(|_| random.usize(..NAMES.len())).collect(),
                };
                random.shuffle(&mut rhs);
                let most = if rhs.is_empty() { 0 } else { rhs.len() + 1 };
                let demands = (braces && random.u8(..4) > 0).then(|| {
                    (0..random.usize(..=most).saturating_sub(1)).map(|_| Demand::random(random, rhs.len())).collect()
                });
                rules.push(Rule { lhs, rhs, demands, probability: f64::from(random.u8(5..25)) / 100.0 });
            }
        }
        let generals = (0..if braces { random.usize(..4) / 2 } else { 0 }).map(|_| Demand::random(random, CATEGORIES));
        Self { generals: generals.collect(), rules }
    }

    /// The rules alone: for a grammar without braces, one for the CKY engine.
    pub fn rules_text(&self) -> String {
        let name = |&symbol: &usize| {
            if symbol < CATEGORIES { NAMES[symbol].to_owned() } else { format!("'{}'", NAMES[symbol]) }
        };
        let line = |Rule { lhs, rhs, demands, probability }: &Rule| {
            let shown =
                |demands: &Vec<Demand>| demands.iter().map(|it| it.show(|at| (at + 1).to_string())).collect::<Vec<_>>();
            let braces = demands.as_ref().map(|demands| format!(" ; {{ {} }}", shown(demands).join(", ")));
            let rhs: Vec<String> = rhs.iter().map(name).collect();
            format!("{} -> {} [{probability}]{}\n", NAMES[*lhs], rhs.join(" "), braces.unwrap_or_default())
        };
        self.rules.iter().map(line).collect()
    }

    pub fn text(&self) -> String {
        let generals: Vec<String> = self.generals.iter().map(|it| it.show(|symbol| NAMES[symbol].to_owned())).collect();
        format!("{}%order {}\n", self.rules_text(), generals.join(", "))
    }

    /// The trees of a category over some positions, for a grammar without cycles.
    pub fn oracle<'a>(&'a self, words: &'a [&'a str]) -> Oracle<'a> {
        let mut nullable = [false; NAMES.len()];
        for rule in (0..CATEGORIES).flat_map(|_| &self.rules) {
            nullable[rule.lhs] |= rule.rhs.iter().all(|&daughter| nullable[daughter]);
        }
        Oracle { grammar: self, words, nullable, known: HashMap::new() }
    }

    fn allows(&self, rule: &Rule, shares: &[Vec<usize>]) -> bool {
        let Some(demands) = &rule.demands else { return is_run(&shares.concat()) };
        let with = |symbol: usize| (0..rule.rhs.len()).filter(move |&daughter| rule.rhs[daughter] == symbol);
        let pairs = |left, right| with(left).flat_map(move |a| with(right).map(move |b| (a, b)));
        demands.iter().all(|demand| demand.holds(shares))
            && self.generals.iter().all(|general| match *general {
                Demand::Before(left, right) => pairs(left, right).all(|(a, b)| Demand::Before(a, b).holds(shares)),
                Demand::JustBefore(left, right) => {
                    pairs(left, right).all(|(a, b)| Demand::JustBefore(a, b).holds(shares))
                }
                Demand::Isolated(only) => with(only).all(|daughter| is_run(&shares[daughter])),
            })
    }
}

pub fn random_words(random: &mut Rng, most: usize) -> Vec<&'static str> {
    (0..random.usize(..=most).max(random.usize(..=most)))
        .map(|_| NAMES[random.usize(CATEGORIES..NAMES.len())])
        .collect()
}

pub struct Oracle<'a> {
    grammar: &'a Grammar,
    words: &'a [&'a str],
    nullable: [bool; NAMES.len()],
    known: HashMap<(usize, Vec<usize>), (u128, f64)>,
}

type Daughters = Vec<(usize, Vec<usize>)>;

impl Oracle<'_> {
    /// The number of trees, and their summed probability.
    pub fn totals(&mut self, symbol: usize, positions: &[usize]) -> (u128, f64) {
        if symbol >= CATEGORIES {
            return if matches!(positions, &[at] if self.words[at] == NAMES[symbol]) { (1, 1.0) } else { (0, 0.0) };
        }
        if let Some(&known) = self.known.get(&(symbol, positions.to_vec())) {
            return known;
        }
        let mut totals = (0, 0.0);
        for (daughters, probability) in self.local_trees(symbol, positions) {
            let parts = daughters.iter().map(|(daughter, share)| self.totals(*daughter, share));
            let (count, inside) = parts.fold((1, probability), |all, part| (all.0 * part.0, all.1 * part.1));
            totals = (totals.0 + count, totals.1 + inside);
        }
        self.known.insert((symbol, positions.to_vec()), totals);
        totals
    }

    pub fn trees(&mut self, symbol: usize, positions: &[usize]) -> Trees {
        if symbol >= CATEGORIES {
            return vec![(format!("{}={}", positions[0], NAMES[symbol]), 1.0)];
        }
        let mut all = Trees::new();
        for (daughters, probability) in self.local_trees(symbol, positions) {
            if daughters.iter().any(|(daughter, share)| self.totals(*daughter, share).0 == 0) {
                continue;
            }
            let mut partial = vec![(format!("({}", NAMES[symbol]), probability)];
            for (daughter, share) in &daughters {
                let below = self.trees(*daughter, share);
                let extend = |(text, p): &(String, f64)| {
                    below.iter().map(|(more, q)| (format!("{text} {more}"), p * q)).collect::<Trees>()
                };
                partial = partial.iter().flat_map(extend).collect();
            }
            all.extend(partial.into_iter().map(|(text, probability)| (text + ")", probability)));
        }
        all
    }

    /// Each list of daughters once, with the summed probability of the rules that allow it.
    fn local_trees(&self, symbol: usize, positions: &[usize]) -> BTreeMap<Daughters, f64> {
        let mut found = BTreeMap::new();
        for rule in self.grammar.rules.iter().filter(|rule| rule.lhs == symbol) {
            let mut lists = Vec::new();
            for shares in dealings(positions, rule.rhs.len()).filter(|shares| self.grammar.allows(rule, shares)) {
                let mut daughters: Daughters = rule.rhs.iter().copied().zip(shares).collect();
                if rule.demands.is_some() {
                    daughters
                        .sort_by_key(|(daughter, share)| (share.first().copied().unwrap_or(usize::MAX), *daughter));
                }
                if daughters.iter().all(|(daughter, share)| self.nullable[*daughter] || !share.is_empty()) {
                    lists.push(daughters);
                }
            }
            lists.sort();
            lists.dedup();
            lists.into_iter().for_each(|list| *found.entry(list).or_insert(0.0) += rule.probability);
        }
        found
    }
}
