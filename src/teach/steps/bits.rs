//! The machine words behind one step of the bit-vector method.

use super::Task;
use super::fill::{Event, Filled};
use crate::teach::chart::{Chart, Stretch, WORD_BITS};
use crate::teach::rules::{Category, Pair};
use serde::Serialize;

/// A larger grammar shows only the bits that matter to the step.
const SHOWN_CATEGORIES: usize = 14;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct BitsView {
    pub(crate) cell: Stretch,
    pub(crate) and: Option<AndView>,
    /// Bits of the cell's vector, in order.
    pub(crate) columns: Vec<CategoryBit>,
    pub(crate) categories: usize,
    /// The category whose chain vector is ORed in, in this step or the next.
    pub(crate) subject: Option<String>,
    /// Whether that has happened.
    pub(crate) ored: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct AndView {
    /// The rule's left side, and its two children.
    pub(crate) symbol: String,
    pub(crate) left_symbol: String,
    pub(crate) right_symbol: String,
    /// The gap that bit 0 stands for: 0, unless the sentence needs several machine words.
    pub(crate) first_gap: usize,
    /// Each as 16 hexadecimal digits, since a JavaScript number holds only 53 bits.
    pub(crate) left: String,
    pub(crate) right: String,
    pub(crate) result: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct CategoryBit {
    pub(crate) symbol: String,
    /// In the cell before the OR, in the chain vector, and in the cell after the step.
    pub(crate) before: bool,
    pub(crate) chain: bool,
    pub(crate) after: bool,
}

pub(super) fn view(task: &Task, chart: &Chart, at: Stretch, filled: &Filled) -> BitsView {
    let (rules, cell) = (&task.rules, &filled.cell);
    let (and, subject, first_new) = match filled.last {
        Event::And { pair, split } => (Some((pair, split)), split.map(|_| pair.lhs), None),
        Event::Or { by, first_new } => {
            let lhs = rules.get(by.rule).lhs;
            let pair = rules.pairs_of(lhs).iter().find(|pair| pair.id == by.rule);
            (pair.map(|&pair| (pair, Some(by.split))), Some(lhs), Some(first_new))
        }
        _ => (None, None, None),
    };
    let chain = subject.map_or(&[][..], |subject| rules.chain_vector(subject));
    let set = cell.entries.iter().rev().map(|entry| entry.category);
    let mut shown: Vec<Category> = Vec::new();
    for category in chain.iter().copied().chain(set).chain(0..rules.category_count()) {
        if shown.len() < SHOWN_CATEGORIES && !shown.contains(&category) {
            shown.push(category);
        }
    }
    shown.sort_unstable();
    let column = |category: Category| CategoryBit {
        symbol: rules.name(category).to_owned(),
        before: cell.place(category).is_some_and(|place| first_new.is_none_or(|first_new| place < first_new)),
        chain: chain.contains(&category),
        after: cell.has(category),
    };
    BitsView {
        cell: at,
        and: and.map(|(pair, split)| and_view(task, chart, at, pair, split)),
        columns: shown.into_iter().map(column).collect(),
        categories: rules.category_count(),
        subject: subject.map(|subject| rules.name(subject).to_owned()),
        ored: first_new.is_some(),
    }
}

/// Shows the machine word with the first split that fits, or else the one with the most bits set.
fn and_view(task: &Task, chart: &Chart, at: Stretch, pair: Pair, split: Option<usize>) -> AndView {
    let ones = |&index: &usize| chart.operands(&pair, at, index).map(u64::count_ones).iter().sum::<u32>();
    let index = split.map(|split| split / WORD_BITS).or_else(|| at.machine_words().rev().max_by_key(ones)).unwrap_or(0);
    let [left, right] = chart.operands(&pair, at, index);
    let hexadecimal = |word: u64| format!("{word:016x}");
    AndView {
        symbol: task.rules.name(pair.lhs).to_owned(),
        left_symbol: task.rules.name(pair.left).to_owned(),
        right_symbol: task.rules.name(pair.right).to_owned(),
        first_gap: index * WORD_BITS,
        left: hexadecimal(left),
        right: hexadecimal(right),
        result: hexadecimal(left & right),
    }
}
