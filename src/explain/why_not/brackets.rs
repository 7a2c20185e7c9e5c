//! What is wrong with a bracket that no parse has.

use crate::explain::cite::{Phrase, quoted, rule_text};
use crate::forest::{Forest, NodeId, Prefer};
use crate::grammar::Kind;
use serde::Serialize;

/// A bracket that is part of no parse.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BracketFault {
    /// The bracket. Without a label its symbol is empty.
    pub bracket: Phrase,
    /// The categories that fit the bracket and were built, but that no parse can use.
    pub built: Vec<String>,
    /// If none was built, the fewest constituents within the bracket; else those of the sentence around it.
    pub pieces: Vec<Phrase>,
    /// If none was built, a rule that would build one from those pieces. `?` stands for a missing label.
    pub rule: Option<String>,
}

pub(super) fn faults(forest: &Forest, brackets: &[Phrase]) -> Vec<BracketFault> {
    brackets.iter().filter_map(|bracket| fault(forest, bracket)).collect()
}

fn fault(forest: &Forest, bracket: &Phrase) -> Option<BracketFault> {
    let fits = |id: NodeId| {
        let node = forest.node(id);
        let has_label =
            || forest.label(id) == bracket.symbol || forest.annotation(id).as_ref() == Some(&bracket.symbol);
        (node.coverage.begin(), node.coverage.end(), node.kind) == (bracket.begin, bracket.end, Kind::Category)
            && node.coverage.is_contiguous()
            && (bracket.symbol.is_empty() || has_label())
    };
    let fitting: Vec<NodeId> = forest.spanning(bracket.begin, bracket.end).into_iter().filter(|&id| fits(id)).collect();
    if fitting.iter().any(|&id| forest.accepted() && forest.is_useful(id)) {
        return None;
    }
    let is_allowed = |id: NodeId| {
        let coverage = forest.node(id).coverage;
        match fitting.is_empty() {
            true => bracket.begin <= coverage.begin() && coverage.end() <= bracket.end,
            false => fits(id) || coverage.end() <= bracket.begin || bracket.end <= coverage.begin(),
        }
    };
    let mut pieces = forest.fragments(Prefer::Topmost, is_allowed);
    pieces.retain(|piece| !fitting.is_empty() || (bracket.begin..bracket.end).contains(&piece.begin));
    let words = forest.words();
    let bare = |begin: usize| Phrase::new(quoted(&words[begin]), words, begin, begin + 1);
    let pieces: Vec<Phrase> =
        pieces.iter().map(|it| it.node.map_or_else(|| bare(it.begin), |id| Phrase::of(forest, id))).collect();
    let mut built: Vec<String> = fitting.iter().map(|&id| forest.label(id)).collect();
    built.sort_unstable();
    built.dedup();
    let lhs = if bracket.symbol.is_empty() { "?" } else { &bracket.symbol };
    let rule = built.is_empty().then(|| rule_text(lhs, pieces.iter().map(|piece| piece.symbol.clone())));
    Some(BracketFault { bracket: bracket.clone(), built, pieces, rule })
}
