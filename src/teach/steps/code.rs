//! The pseudo-code of each mode. A cell `[i,j]` holds what covers the words between gaps i and j.

use super::{CellOrder, StepMode, StepSettings};
use Line::{Cell, Chain, Done, Loss, Pair, Skip, Split, Start, Sweep, Test, Word};

/// What a step does, which picks its line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Line {
    Start,
    Cell,
    Word,
    Split,
    Test,
    Pair,
    /// A product that does not beat the best so far.
    Loss,
    Chain,
    Skip,
    Sweep,
    Done,
}

type Listing = &'static [(Option<Line>, &'static str)];

const BY_LENGTH: &str = "for each cell [i,j], shortest first:";
const BY_END: &str = "for each j, for i from j−1 down to 0:";

const TEXTBOOK: Listing = &[
    (Some(Start), "start with an empty chart"),
    (Some(Cell), BY_LENGTH),
    (Some(Word), "  for each rule A → the word: add A"),
    (Some(Split), "  for each split k between i and j:"),
    (None, "    for each rule A → B C:"),
    (Some(Test), "      if B in [i,k] and C in [k,j]:"),
    (Some(Pair), "        add A to [i,j]"),
    (Some(Chain), "  for each A → B with B here: add A"),
    (Some(Done), "accept if the start symbol is in [0,n]"),
];

const VITERBI: Listing = &[
    (Some(Start), "start with an empty chart"),
    (Some(Cell), BY_LENGTH),
    (Some(Word), "  for each A → the word: A gets P(rule)"),
    (Some(Split), "  for each split k, for each A → B C:"),
    (Some(Test), "    if B in [i,k] and C in [k,j]:"),
    (Some(Loss), "      p = P(rule) × [i,k].B × [k,j].C"),
    (Some(Pair), "      if p > [i,j].A: keep p, rule, k"),
    (Some(Chain), "  likewise for each chain rule A → B"),
    (Some(Done), "follow the backpointers from [0,n]"),
];

const BITS: Listing = &[
    (Some(Start), "clear every bit"),
    (Some(Cell), BY_LENGTH),
    (Some(Word), "  for each A → the word: cell |= chain[A]"),
    (Some(Skip), "  for each A → B C, unless A is set:"),
    (Some(Test), "    if ends[i][B] & begins[j][C] ≠ 0:"),
    (Some(Pair), "      cell |= chain[A]"),
    (Some(Done), "accept if the start bit is set in [0,n]"),
];

const FILTER: Listing = &[
    (Some(Start), "mark the start symbol in [0,n]"),
    (None, "for each cell [i,j], longest first:"),
    (None, "  for each marked entry A:"),
    (Some(Pair), "    mark the children of its analyses"),
    (Some(Sweep), "  drop the entries without a mark"),
    (Some(Done), "what is left is part of some parse"),
];

const SCORING: Listing = &[
    (Some(Start), "start with the filtered chart"),
    (Some(Cell), BY_LENGTH),
    (Some(Word), "  for each A → the word: A gets P(rule)"),
    (None, "  for each entry A, for each A → B C:"),
    (None, "    for each split k that the AND gives:"),
    (Some(Loss), "      p = P(rule) × [i,k].B × [k,j].C"),
    (Some(Pair), "      if p > [i,j].A: keep p"),
    (Some(Chain), "  likewise for each chain rule A → B"),
    (Some(Done), "[0,n] has the best tree's probability"),
];

const BACKTRACE: Listing = &[
    (Some(Start), "build(start symbol, 0, n)"),
    (None, "build(A, i, j): find what gave [i,j].A"),
    (Some(Word), "  A → the word: attach the word"),
    (Some(Chain), "  A → B: build(B, i, j)"),
    (Some(Pair), "  A → B C at k: build(B,i,k), build(C,k,j)"),
    (Some(Done), "leave out helper symbols"),
];

const ARRAYS: Listing = &[
    (Some(Start), "node 0 is the root"),
    (Some(Cell), "node n is a catname[catnum[n]]"),
    (None, "  for each a from first-analysis[n] on:"),
    (Some(Pair), "    rule-number[a], child[first-child[a]], …"),
    (Some(Done), "every node has been read once"),
];

/// The mode's lines, and the place of the one that does `line`.
pub(super) fn listing(settings: StepSettings, line: Line) -> (Vec<&'static str>, usize) {
    let lines = match settings.mode {
        StepMode::Textbook => TEXTBOOK,
        StepMode::Viterbi => VITERBI,
        StepMode::Bits => BITS,
        StepMode::Filter => FILTER,
        StepMode::Scoring => SCORING,
        StepMode::Backtrace => BACKTRACE,
        StepMode::Arrays => ARRAYS,
    };
    let in_order = |text| if text == BY_LENGTH && settings.order == CellOrder::End { BY_END } else { text };
    let place = lines.iter().position(|&(does, _)| does == Some(line));
    (lines.iter().map(|&(_, text)| in_order(text)).collect(), place.expect("a mode has a line for each of its steps"))
}
