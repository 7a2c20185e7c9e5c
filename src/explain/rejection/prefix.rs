//! The longest prefix that can go on, and the words that could follow it.

use super::found_over;
use crate::explain::backbone::Backbone;
use crate::explain::confirm::{Confirmer, is_unordered};
use crate::explain::language::Search;
use crate::forest::Forest;
use crate::grammar::Symbol;
use smallvec::SmallVec;
use std::ops::ControlFlow;

/// The Earley states spent on finding sentences for all the prefixes of one answer.
const WITNESS_WORK: usize = 10_000_000;

pub(super) struct Prefix {
    pub(super) length: usize,
    pub(super) next: Vec<Symbol>,
    pub(super) is_sentence: bool,
    pub(super) at_most: Option<usize>,
}

/// A set of gaps between words.
#[derive(Clone, Default)]
struct Gaps(SmallVec<[u64; 1]>);

impl Gaps {
    fn insert(&mut self, gap: usize) -> bool {
        self.0.resize(self.0.len().max(gap / 64 + 1), 0);
        let before = self.0[gap / 64];
        self.0[gap / 64] |= 1 << (gap % 64);
        self.0[gap / 64] != before
    }

    fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }
}

/// Earley's method with the completed constituents taken from the chart, so that items need no origin.
///
/// An item moves over a symbol if the gaps where it is live meet those where the symbol begins: one AND.
pub(super) fn viable(backbone: &Backbone, forest: &Forest) -> Prefix {
    let mut tracker = Tracker {
        backbone,
        live: vec![Gaps::default(); backbone.items.len()],
        waiting_for: vec![Vec::new(); backbone.symbol_count()],
        predicted_at: vec![usize::MAX; backbone.symbol_count()],
    };
    let start = backbone.grammar.start;
    let mut prefix = Prefix { length: 0, next: Vec::new(), is_sentence: backbone.shortest(start) == 0, at_most: None };
    prefix.next = tracker.close(0, backbone.productive(start).map(|production| production.first_item).collect());
    let mut begins = vec![Gaps::default(); backbone.symbol_count()];
    for end in 1..=forest.words().len() {
        let (mut ending_here, mut is_sentence) = (Vec::new(), false);
        for begin in 0..end {
            for symbol in found_over(backbone, forest, begin, end) {
                ending_here.extend(begins[symbol.index()].0.is_empty().then_some(symbol));
                begins[symbol.index()].insert(begin);
                is_sentence |= (symbol, begin) == (start, 0);
            }
        }
        let mut moved = Vec::new();
        for symbol in ending_here {
            let begins = std::mem::take(&mut begins[symbol.index()]);
            let waiting = tracker.waiting_for[symbol.index()].iter();
            moved.extend(waiting.filter(|&&item| tracker.live[item].meets(&begins)).map(|item| item + 1));
        }
        if moved.is_empty() {
            break;
        }
        prefix = Prefix { length: end, next: tracker.close(end, moved), is_sentence, at_most: None };
    }
    prefix
}

struct Tracker<'a> {
    backbone: &'a Backbone<'a>,
    /// For each item, the gaps that it has reached.
    live: Vec<Gaps>,
    /// For each symbol, the items before it that have been live.
    waiting_for: Vec<Vec<usize>>,
    predicted_at: Vec<usize>,
}

impl Tracker<'_> {
    /// Makes items live at a gap, with all that they predict. Returns the words that they wait for.
    fn close(&mut self, gap: usize, mut pending: Vec<usize>) -> Vec<Symbol> {
        let mut words = Vec::new();
        while let Some(item) = pending.pop() {
            let Some(next) = self.backbone.items[item].next else { continue };
            if self.live[item].0.is_empty() {
                self.waiting_for[next.index()].push(item);
            }
            if !self.live[item].insert(gap) {
                continue;
            }
            if self.backbone.shortest(next) == 0 {
                pending.push(item + 1);
            }
            if std::mem::replace(&mut self.predicted_at[next.index()], gap) != gap {
                words.extend(self.backbone.is_word(next).then_some(next));
                pending.extend(self.backbone.productive(next).map(|production| production.first_item));
            }
        }
        words
    }
}

/// For a backbone that overgenerates: keeps only what begins a sentence that the parser accepts.
pub(super) fn confirmed(backbone: &Backbone, forest: &Forest, confirmer: &mut Confirmer) -> Prefix {
    let words = backbone.symbols_of(forest.words());
    let at_most = match is_unordered(confirmer.parser) {
        true => words.iter().take_while(|&&word| word != backbone.novel).count(),
        false => viable(backbone, forest).length,
    };
    // An unordered backbone offers every order of a sentence's words, so the parser's budget ends far sooner.
    let all_work = if is_unordered(confirmer.parser) { WITNESS_WORK / 8 } else { WITNESS_WORK };
    let mut length = 0;
    while length < at_most {
        let work = all_work / (2 * at_most);
        let Some(sentence) = confirmer.with_share(2, |share| witness(backbone, &words[..=length], work, share)) else {
            break;
        };
        length = words.iter().zip(&sentence).take_while(|(a, b)| a == b).count();
    }
    let mut next = Search::new(confirmer.parser, backbone, backbone.grammar.start).next_words(&words[..length]);
    let is_sentence = confirmer.accepts(&forest.words()[..length]) == Some(true);
    let (mut untried, work) = (next.len(), all_work / (2 * next.len().max(1)));
    next.retain(|&word| {
        let longer = [&words[..length], &[word]].concat();
        untried -= 1;
        confirmer.with_share(untried + 1, |share| witness(backbone, &longer, work, share)).is_some()
    });
    Prefix { length, next, is_sentence, at_most: Some(at_most) }
}

/// A sentence that begins with `prefix`.
fn witness(backbone: &Backbone, prefix: &[Symbol], work: usize, confirmer: &mut Confirmer) -> Option<Vec<Symbol>> {
    let mut search = Search::new(confirmer.parser, backbone, backbone.grammar.start);
    (search.prefix, search.most_work) = (prefix, work);
    let mut found = None;
    search.run(|words| match confirmer.accepts(&backbone.spell_all(words)) {
        Some(false) => ControlFlow::Continue(()),
        verdict => {
            found = verdict.map(|_| words.to_vec());
            ControlFlow::Break(())
        }
    });
    found
}
