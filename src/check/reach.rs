//! Categories that no sentence can use: out of the start symbol's reach, or never ending in words.

use super::places::Places;
use crate::grammar::{Grammar, Symbol, cheapest};
use crate::notation::{Read, StartRule, shown};
use crate::{Diagnostic, Edit, Span};

/// For each symbol, whether some derivation from `from` has it.
pub(crate) fn reachable(grammar: &Grammar, from: Symbol) -> Vec<bool> {
    let by_lhs = grammar.rules_by_lhs();
    let mut seen = vec![false; grammar.symbols.len()];
    let mut pending = vec![from];
    seen[from.index()] = true;
    while let Some(symbol) = pending.pop() {
        let children = by_lhs[symbol.index()].iter().flat_map(|&rule| &grammar.rule(rule).rhs);
        pending.extend(children.filter(|child| !std::mem::replace(&mut seen[child.index()], true)));
    }
    seen
}

pub(super) fn unreachable(read: &Read, places: &Places) -> Vec<Diagnostic> {
    let grammar = &read.grammar;
    let seen = reachable(grammar, grammar.start);
    let start = shown(grammar.symbols.name(grammar.start));
    let lost: Vec<_> = places.defined(grammar).filter(|(symbol, _)| !seen[symbol.index()]).collect();
    let better = better_start(grammar, places, &lost).filter(|_| read.reading.start_rule == StartRule::First);
    let warn = |&(symbol, span): &(Symbol, Span)| {
        let name = grammar.symbols.name(symbol);
        let message = format!("{} cannot be reached from the start symbol {start}.", shown(name));
        let warning = Diagnostic::warning("unreachable", span, message);
        if better == Some(symbol) {
            let hint = format!("The first rule's left side is the start symbol. Should it be {}?", shown(name));
            let edits = vec![Edit { span: Span::default(), text: format!("%start {name}\n") }];
            warning.with_hint(hint).with_fix(format!("Start from {name}"), edits)
        } else if places.uses(symbol).is_empty() {
            warning.with_hint("No rule uses it. Use it on a right side, or remove its rules.")
        } else {
            warning.with_hint("It is used only by rules that cannot be reached either.")
        }
    };
    lost.iter().map(warn).collect()
}

/// A category out of reach from which the start symbol can be reached, an unused one if possible.
fn better_start(grammar: &Grammar, places: &Places, lost: &[(Symbol, Span)]) -> Option<Symbol> {
    let mut symbols: Vec<_> = lost.iter().map(|&(symbol, _)| symbol).collect();
    symbols.sort_by_key(|&symbol| (grammar.symbols.name(symbol) != "S", !places.uses(symbol).is_empty()));
    symbols.into_iter().take(5).find(|&symbol| reachable(grammar, symbol)[grammar.start.index()])
}

/// For each symbol, whether it derives some words. An undefined one passes, since it has its own warning.
pub(super) fn productive(grammar: &Grammar) -> Vec<bool> {
    let by_lhs = grammar.rules_by_lhs();
    let leaves = grammar.symbols.iter().filter(|symbol| by_lhs[symbol.index()].is_empty());
    let leaves = leaves.chain(grammar.open_class.iter().map(|&(tag, _)| tag));
    let rules = grammar.rules.iter().map(|rule| (rule.lhs, rule.rhs.iter().copied(), 0.0));
    let rules = rules.chain(leaves.map(|leaf| (leaf, [].iter().copied(), 0.0)));
    cheapest(grammar.symbols.len(), rules).iter().map(Option::is_some).collect()
}

pub(super) fn unproductive(grammar: &Grammar, places: &Places) -> Vec<Diagnostic> {
    let productive = productive(grammar);
    let by_lhs = grammar.rules_by_lhs();
    let warn = |(symbol, span): (Symbol, Span)| {
        let name = shown(grammar.symbols.name(symbol));
        let mut rules = by_lhs[symbol.index()].iter().map(|&rule| &grammar.rule(rule).rhs);
        let blocker = rules
            .find(|rhs| !rhs.contains(&symbol))
            .and_then(|rhs| rhs.iter().find(|child| !productive[child.index()]));
        let hint = match blocker {
            None => format!("Every rule for it needs {name} again. Add one that does not."),
            Some(&other) => format!(
                "Every rule for it needs a symbol that never ends, such as {}.",
                shown(grammar.symbols.name(other))
            ),
        };
        Diagnostic::warning("unproductive", span, format!("{name} never ends in words.")).with_hint(hint)
    };
    places.defined(grammar).filter(|(symbol, _)| !productive[symbol.index()]).map(warn).collect()
}
