//! Names the constraints that some daughters, or a whole tree, break.

use super::bits::Bits;
use super::constraint::{Constraint, Origin, Relation};
use super::engine::WordOrder;
use crate::engine::Obstacle;
use crate::forest::{Tree, TreeNode};
use crate::grammar::{RuleId, Symbol};

/// The ways of giving a phrase's daughters their roles that are tried, where several have one category.
const MOST_CASTINGS: usize = 20_000;
const MOST_WORDS_QUOTED: usize = 12;

/// The constraints of a rule that its first few daughters break.
pub(super) fn broken(engine: &WordOrder, rule: RuleId, found: &[&Bits]) -> Vec<Constraint> {
    let mut constraints = engine.layouts[rule.index()].clone().unwrap_or_else(|| {
        let span = engine.rules.grammar.rule(rule).span;
        let demand = |relation, left, right| Constraint { relation, left, right, origin: Origin::Ordinary, span };
        let solid: Vec<usize> = (0..found.len()).filter(|&daughter| !found[daughter].is_empty()).collect();
        let whole = solid.iter().map(|&daughter| demand(Relation::Isolated, daughter, daughter));
        whole.chain(solid.windows(2).map(|pair| demand(Relation::JustBefore, pair[0], pair[1]))).collect()
    });
    constraints.retain(|it| {
        it.later() < found.len()
            && !it.relation.holds(found[it.left].bounds(), found[it.right].bounds(), || found[it.left].is_whole())
    });
    constraints
}

pub(super) fn obstacle(
    engine: &WordOrder,
    rule: RuleId,
    broken: Constraint,
    found: &[&Bits],
    words: &[&str],
) -> Obstacle {
    let grammar = &engine.rules.grammar;
    let phrase = |daughter: usize| match grammar.rule(rule).rhs[daughter] {
        word if grammar.symbols.is_word(word) => grammar.symbols.show(word),
        category => format!("[{} {}]", grammar.symbols.name(category), excerpt(found[daughter], words)),
    };
    let (left, right) = (phrase(broken.left), phrase(broken.right));
    let fact = match broken.relation {
        Relation::Before => format!("{left} does not come before {right}"),
        Relation::JustBefore => format!("{left} does not end just before {right} begins"),
        Relation::Isolated => format!("{left} is split by other words"),
    };
    let message = match broken.origin {
        Origin::Ordinary => format!("{} has no braces, so its order is fixed: {fact}", grammar.show_rule(rule)),
        _ => format!("the constraint {} fails in {}: {fact}", broken.show(grammar, rule), grammar.show_rule(rule)),
    };
    let mut phrases: Vec<Vec<usize>> = [broken.left, broken.right].map(|own| found[own].positions().collect()).into();
    phrases.dedup();
    Obstacle { message, rule: Some(rule), span: Some(broken.span), phrases }
}

/// Some words of a sentence, with `…` where others lie between them.
pub(super) fn excerpt(bits: &Bits, words: &[impl AsRef<str>]) -> String {
    let mut positions: Vec<usize> = bits.positions().collect();
    if positions.len() > MOST_WORDS_QUOTED {
        positions.drain(MOST_WORDS_QUOTED / 2..positions.len() - MOST_WORDS_QUOTED / 2);
    }
    let run = |run: &[usize]| run.iter().map(|&at| words[at].as_ref()).collect::<Vec<_>>().join(" ");
    positions.chunk_by(|a, b| a + 1 == *b).map(run).collect::<Vec<_>>().join(" … ")
}

/// For each phrase whose daughters have rules, but none that allows their order: what the nearest rule objects to.
pub(super) fn of_tree(engine: &WordOrder, tree: &Tree) -> Vec<(usize, Obstacle)> {
    let (grammar, words) = (&engine.rules.grammar, tree.words());
    let symbol = |node: &TreeNode| {
        let find =
            |name: &str| if node.is_word() { grammar.symbols.word(name) } else { grammar.symbols.category(name) };
        find(&node.label).or_else(|| find(&node.label.replace("-LRB-", "(").replace("-RRB-", ")")))
    };
    let (mut coverages, mut objections) = (vec![None; tree.nodes.len()], Vec::new());
    for (place, node) in tree.nodes.iter().enumerate().rev() {
        let own = Bits::of(words.len(), node.position.map_or(0..0, |position| position..position + 1));
        let take = |&child: &usize| Some((coverages[child].take()?, symbol(&tree.nodes[child])));
        let daughters: Vec<(Bits, Option<Symbol>)> = node.children.iter().filter_map(take).collect();
        coverages[place] = Some(daughters.iter().fold(own, |all, (bits, _)| all.or(bits)));
        let rules =
            symbol(node).filter(|_| !node.is_word()).map_or(&[][..], |lhs| &engine.rules.by_symbol[lhs.index()]);
        let cast = |&rule: &u32| Some((RuleId(rule), best_casting(engine, RuleId(rule), &daughters)?));
        let nearest = rules.iter().filter_map(cast).min_by_key(|(_, (_, faults))| faults.len());
        if let Some((rule, (found, faults))) = nearest {
            objections
                .extend(faults.into_iter().rev().map(|fault| (place, obstacle(engine, rule, fault, &found, &words))));
        }
    }
    objections.reverse();
    objections
}

/// The daughters in the roles in which they break the fewest constraints, if they are the rule's at all.
fn best_casting<'a>(
    engine: &WordOrder,
    rule: RuleId,
    daughters: &'a [(Bits, Option<Symbol>)],
) -> Option<(Vec<&'a Bits>, Vec<Constraint>)> {
    let rhs = Some(&engine.rules.grammar.rule(rule).rhs).filter(|rhs| rhs.len() == daughters.len())?;
    let mut best: Option<(Vec<&Bits>, Vec<Constraint>)> = None;
    let mut pending = vec![Vec::<usize>::new()];
    for _ in 0..MOST_CASTINGS {
        let Some(cast) = pending.pop() else { break };
        let found: Vec<&Bits> = cast.iter().map(|&daughter| &daughters[daughter].0).collect();
        let faults = broken(engine, rule, &found);
        match rhs.get(cast.len()) {
            _ if best.as_ref().is_some_and(|(_, fewest)| fewest.len() <= faults.len()) => {}
            None => best = Some((found, faults)),
            Some(&role) => {
                let mut free =
                    (0..daughters.len()).filter(|own| daughters[*own].1 == Some(role) && !cast.contains(own));
                // An ordinary rule takes daughters of one category from left to right.
                let choices: Vec<usize> = match engine.layouts[rule.index()] {
                    Some(_) => free.rev().collect(),
                    None => free.next().into_iter().collect(),
                };
                pending.extend(choices.into_iter().map(|choice| [&cast[..], &[choice]].concat()));
            }
        }
    }
    best
}
