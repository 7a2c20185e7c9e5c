//! Turns a right side into plain rules. Groups and repeats become hidden helper symbols.

use std::ops::Range;

use super::atom::{Atom, Repeat, Role};
use crate::grammar::Symbol;
use crate::notation::draft::Draft;
use crate::notation::weights::Weight;

struct Alternative {
    symbols: Vec<Symbol>,
    weight: Option<f64>,
    /// Whether its weight came after some symbols, so that nothing more may follow.
    closed: bool,
    /// Where the last operand begins in `symbols`.
    operand: usize,
    range: Range<usize>,
}

impl Alternative {
    fn at(offset: usize) -> Self {
        Self { symbols: Vec::new(), weight: None, closed: false, operand: 0, range: offset..offset }
    }

    fn cover(&mut self, range: &Range<usize>) {
        let start = if self.range.is_empty() { range.start } else { self.range.start };
        self.range = start..range.end;
    }
}

/// Adds the rules of one statement, whose right side begins at `start`.
pub(super) fn expand(head: Symbol, atoms: &[Atom], start: usize, leading: Option<f64>, draft: &mut Draft) {
    // Each open group keeps its finished alternatives and the alternative that it interrupts.
    let mut groups: Vec<(Vec<Alternative>, Alternative)> = Vec::new();
    let mut current = Alternative::at(start);
    let default = leading.map_or(Weight::Missing, Weight::Frequency);
    for Atom { role, range } in atoms {
        if current.closed && !matches!(role, Role::Bar | Role::Close(_) | Role::Nothing)
            || current.weight.is_some() && matches!(role, Role::Weight(_))
        {
            let hint = "Each alternative has one probability, at its end. Is a `|` missing?";
            return draft.error(range.clone(), "Nothing may follow a probability but `|`.", hint);
        }
        if *role != Role::Bar && !matches!(role, Role::Close(_)) {
            current.cover(range);
        }
        match *role {
            Role::Symbol(symbol) => {
                current.operand = current.symbols.len();
                current.symbols.push(symbol);
            }
            Role::Weight(value) => (current.weight, current.closed) = (Some(value), !current.symbols.is_empty()),
            Role::Bar => {
                let finished = std::mem::replace(&mut current, Alternative::at(range.end));
                match groups.last_mut() {
                    Some((alternatives, _)) => alternatives.push(finished),
                    None => add(head, finished, default, draft),
                }
            }
            Role::Open => groups.push((Vec::new(), std::mem::replace(&mut current, Alternative::at(range.end)))),
            Role::Close(repeat) => {
                let Some((mut alternatives, outer)) = groups.pop() else { continue };
                alternatives.push(std::mem::replace(&mut current, outer));
                current.cover(range);
                current.operand = current.symbols.len();
                let symbols = group(alternatives, draft);
                current.symbols.extend(repeated(symbols, repeat, &current.range, draft));
            }
            Role::Postfix(repeat) => {
                let operand = current.symbols.split_off(current.operand);
                current.symbols.extend(repeated(operand, repeat, &current.range, draft));
            }
            Role::Nothing | Role::Sign(_) => {}
        }
    }
    add(head, current, default, draft);
}

fn add(lhs: Symbol, alternative: Alternative, default: Weight, draft: &mut Draft) {
    let weight = alternative.weight.map_or(default, Weight::Stated);
    draft.rule(lhs, alternative.symbols, weight, alternative.range);
}

/// The symbols that stand for a choice between alternatives.
fn group(mut alternatives: Vec<Alternative>, draft: &mut Draft) -> Vec<Symbol> {
    // A long group gets a helper too, so that deep nesting does not copy it again and again.
    if let [only] = &mut alternatives[..]
        && only.weight.is_none()
        && only.symbols.len() < 64
    {
        return std::mem::take(&mut only.symbols);
    }
    let spelt = |alternative: &Alternative| match alternative.weight {
        Some(weight) => format!("{} [{weight}]", draft.show(&alternative.symbols)),
        None => draft.show(&alternative.symbols),
    };
    let name = format!("({})", alternatives.iter().map(spelt).collect::<Vec<_>>().join(" | "));
    let (helper, is_new) = draft.helper(&name);
    if is_new {
        alternatives.into_iter().for_each(|alternative| add(helper, alternative, Weight::Missing, draft));
    }
    vec![helper]
}

/// The symbols that stand for a repeated operand. Each number of repeats has one derivation.
fn repeated(operand: Vec<Symbol>, repeat: Repeat, range: &Range<usize>, draft: &mut Draft) -> Vec<Symbol> {
    let sign = match repeat {
        _ if operand.is_empty() => return operand,
        Repeat::Once => return operand,
        Repeat::Optional => '?',
        Repeat::Any => '*',
        Repeat::Some => '+',
    };
    let shown = draft.show(&operand);
    let name = if operand.len() == 1 { format!("{shown}{sign}") } else { format!("({shown}){sign}") };
    let (helper, is_new) = draft.helper(&name);
    if is_new {
        let again = [&[helper], &operand[..]].concat();
        let sides = match repeat {
            Repeat::Any => [again, Vec::new()],
            Repeat::Some => [again, operand],
            _ => [operand, Vec::new()],
        };
        sides.into_iter().for_each(|rhs| draft.rule(helper, rhs, Weight::Missing, range.clone()));
    }
    vec![helper]
}
