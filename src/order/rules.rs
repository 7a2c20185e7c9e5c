//! The rules as the parser needs them: what to test, to remember and to leave room for at each daughter.

use super::constraint::{Constraint, Layout, Relation};
use crate::grammar::{Grammar, RuleId, Symbol, components};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// More words than any sentence has. Sums of so many stay far from overflowing.
const UNBOUNDED: usize = 1 << 20;

pub(super) struct Rules {
    pub grammar: Arc<Grammar>,
    /// The grammar's rules in their order, and then one for each open class.
    pub all: Vec<Rule>,
    /// For each category, the rules to predict. For each word, the rules that it seeds.
    pub by_symbol: Vec<Vec<u32>>,
    pub least_words: Vec<usize>,
    pub most_words: Vec<usize>,
    /// Symbols that can each lie beneath the other are a group. Lower groups have lower numbers.
    pub group_of: Vec<usize>,
    /// For each group, the others whose rules have one of its symbols.
    pub groups_above: Vec<Vec<usize>>,
}

pub(super) struct Rule {
    pub id: Option<RuleId>,
    pub lhs: Symbol,
    pub logprob: f64,
    pub is_ordinary: bool,
    /// Whether one tree may be reached twice: by two rules, or with two daughters changing places.
    ///
    /// Edges of such a rule are not packed, so that the forest can compare whole lists of daughters.
    pub may_repeat: bool,
    pub daughters: Vec<Daughter>,
}

pub(super) struct Daughter {
    pub symbol: Symbol,
    /// The constraints that can be tested once it is found.
    pub constraints: Vec<Constraint>,
    /// An earlier daughter that the rule treats just alike. That one is made to begin first.
    pub twin: Option<usize>,
    /// The last daughters whose tests need its first word and its last word.
    pub first_needed_by: usize,
    pub last_needed_by: usize,
    /// Whether it must precede, or follow, all the daughters that are sought after it.
    pub leads: bool,
    pub trails: bool,
    /// How many words it and those daughters can cover.
    pub least_left: usize,
    pub most_left: usize,
}

impl Rules {
    pub fn new(grammar: Arc<Grammar>, layouts: &[Layout]) -> Self {
        let least = |shortest: Option<(usize, _)>| shortest.map_or(UNBOUNDED, |(words, _)| words.min(UNBOUNDED));
        let mut beneath = vec![Vec::new(); grammar.symbols.len()];
        grammar
            .rules
            .iter()
            .for_each(|rule| beneath[rule.lhs.index()].extend(rule.rhs.iter().map(|child| child.index())));
        let groups = components(&beneath);
        let group_of = group_numbers(&groups);
        let mut rules = Self {
            all: Vec::new(),
            by_symbol: vec![Vec::new(); grammar.symbols.len()],
            least_words: grammar.shortest().into_iter().map(least).collect(),
            most_words: most_words(&grammar, &groups),
            groups_above: groups_above(&groups, &group_of, &beneath),
            group_of,
            grammar: grammar.clone(),
        };
        for ((id, rule), layout) in grammar.rules_with_ids().zip(layouts) {
            let key = match rule.rhs[..] {
                [word] if grammar.symbols.is_word(word) => word,
                _ => rule.lhs,
            };
            rules.by_symbol[key.index()].push(id.0);
            let mut daughters = rules.daughters(&rule.rhs);
            let may_repeat = layout.as_ref().is_some_and(|constraints| !rules.constrain(&mut daughters, constraints));
            let (lhs, logprob, is_ordinary) = (rule.lhs, rule.logprob, layout.is_none());
            rules.all.push(Rule { id: Some(id), lhs, logprob, is_ordinary, may_repeat, daughters });
        }
        rules.mark_rivals();
        for &(lhs, logprob) in grammar.open_class.iter().filter(|(_, logprob)| logprob.is_finite()) {
            rules.all.push(Rule {
                id: None,
                lhs,
                logprob,
                is_ordinary: true,
                may_repeat: false,
                daughters: Vec::new(),
            });
        }
        rules
    }

    /// The rules that give an unknown word its categories.
    pub fn open_classes(&self) -> std::ops::Range<u32> {
        self.grammar.rules.len() as u32..self.all.len() as u32
    }

    /// A rule with a dot before the daughter that is sought: `s → verb • nom acc`.
    pub fn dotted(&self, rule: &Rule, dot: usize) -> String {
        let symbols = &self.grammar.symbols;
        let mut names: Vec<String> = rule.daughters.iter().map(|daughter| symbols.show(daughter.symbol)).collect();
        names.insert(dot, "•".to_owned());
        format!("{} → {}", symbols.name(rule.lhs), names.join(" "))
    }

    /// The daughters of an ordinary rule.
    fn daughters(&self, rhs: &[Symbol]) -> Vec<Daughter> {
        let (mut least_left, mut most_left) = (0, 0);
        let daughter = |&symbol: &Symbol| {
            least_left = UNBOUNDED.min(least_left + self.least_words[symbol.index()]);
            most_left = UNBOUNDED.min(most_left + self.most_words[symbol.index()]);
            let (constraints, twin, first_needed_by, last_needed_by) = (Vec::new(), None, 0, 0);
            let (leads, trails) = (true, false);
            Daughter {
                symbol,
                constraints,
                twin,
                first_needed_by,
                last_needed_by,
                leads,
                trails,
                least_left,
                most_left,
            }
        };
        let mut daughters: Vec<_> = rhs.iter().rev().map(daughter).collect();
        daughters.reverse();
        daughters
    }

    /// Gives daughters their constraints, and says whether a tree's phrases can take their roles in only one way.
    fn constrain(&self, daughters: &mut [Daughter], constraints: &[Constraint]) -> bool {
        let count = daughters.len();
        let is_solid = |daughter: &Daughter| self.least_words[daughter.symbol.index()] > 0;
        // For each daughter, the sisters that each relation leads to and comes from.
        let (mut roles, mut followers) = (vec![[[0u64; 2]; 3]; count], vec![0u64; count]);
        for constraint @ &Constraint { relation, left, right, .. } in constraints {
            daughters[constraint.later()].constraints.push(*constraint);
            if relation == Relation::Isolated {
                roles[left][relation as usize] = [1, 1];
                continue;
            }
            roles[left][relation as usize][0] |= 1 << right;
            roles[right][relation as usize][1] |= 1 << left;
            followers[left] |= 1 << right;
            daughters[left].last_needed_by = daughters[left].last_needed_by.max(right);
            daughters[right].first_needed_by = daughters[right].first_needed_by.max(left);
        }
        // Precedence passes only through a daughter that cannot be empty.
        for middle in (0..count).filter(|&middle| is_solid(&daughters[middle])) {
            let beyond = followers[middle];
            followers.iter_mut().filter(|own| **own >> middle & 1 == 1).for_each(|own| *own |= beyond);
        }
        let precedes = |left: usize, right: usize| followers[left] >> right & 1 == 1;
        let mut is_unique = true;
        for own in 0..count {
            daughters[own].leads = (own + 1..count).all(|later| precedes(own, later));
            daughters[own].trails = (own + 1..count).all(|later| precedes(later, own));
            for earlier in 0..own {
                if daughters[earlier].symbol != daughters[own].symbol {
                    continue;
                }
                let (is_twin, is_solid) = (roles[earlier] == roles[own], is_solid(&daughters[own]));
                is_unique &= is_solid && (is_twin || precedes(earlier, own) || precedes(own, earlier));
                if is_twin && is_solid {
                    daughters[own].twin = Some(earlier);
                }
            }
            if let Some(twin) = daughters[own].twin {
                daughters[twin].first_needed_by = daughters[twin].first_needed_by.max(own);
            }
        }
        is_unique
    }

    /// Rules with the same daughters may allow the same tree, unless all of them are ordinary.
    fn mark_rivals(&mut self) {
        let mut families = FxHashMap::<_, Vec<usize>>::default();
        for (place, rule) in self.grammar.rules.iter().enumerate() {
            let mut daughters = rule.rhs.clone();
            daughters.sort_unstable();
            families.entry((rule.lhs, daughters)).or_default().push(place);
        }
        for family in families.into_values().filter(|family| family.len() > 1) {
            if family.iter().any(|&member| !self.all[member].is_ordinary) {
                family.into_iter().for_each(|member| self.all[member].may_repeat = true);
            }
        }
    }
}

/// For each symbol, a bound on the words that it can cover.
fn most_words(grammar: &Grammar, groups: &[Vec<usize>]) -> Vec<usize> {
    let by_lhs = grammar.rules_by_lhs();
    let right_sides = |symbol: usize| by_lhs[symbol].iter().map(|&id| &grammar.rule(id).rhs);
    let mut leaves: Vec<usize> = grammar.symbols.iter().map(|symbol| grammar.symbols.is_word(symbol).into()).collect();
    grammar.open_class.iter().for_each(|(tag, _)| leaves[tag.index()] = 1);
    // A symbol on a cycle meets one that is not yet solved, and so stays unbounded.
    let mut most = vec![UNBOUNDED; by_lhs.len()];
    for &symbol in groups.iter().flatten() {
        let sums = right_sides(symbol).map(|rhs| rhs.iter().map(|child| most[child.index()]).sum());
        most[symbol] = sums.fold(leaves[symbol], usize::max).min(UNBOUNDED);
    }
    most
}

/// For each member of some groups, the number of its own.
pub(super) fn group_numbers(groups: &[Vec<usize>]) -> Vec<usize> {
    let mut group_of = vec![0; groups.iter().map(Vec::len).sum()];
    groups.iter().enumerate().for_each(|(group, members)| members.iter().for_each(|&member| group_of[member] = group));
    group_of
}

fn groups_above(groups: &[Vec<usize>], group_of: &[usize], beneath: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut above = vec![Vec::new(); groups.len()];
    for (group, members) in groups.iter().enumerate() {
        for lower in members.iter().flat_map(|&member| &beneath[member]).map(|&symbol| group_of[symbol]) {
            if lower != group && above[lower].last() != Some(&group) {
                above[lower].push(group);
            }
        }
    }
    above
}
