//! Goes through the sentences of a backbone in order of length, each once however ambiguous it is.

use super::{WORDS, earley::Earley};
use crate::Parser;
use crate::explain::backbone::{Backbone, NEVER};
use crate::explain::confirm::is_unordered;
use crate::grammar::Symbol;
use rustc_hash::FxHashSet;
use std::ops::ControlFlow;

/// The Earley states that one search may make.
const WORK: usize = 20_000_000;

/// How far a search came.
pub(in crate::explain) struct Reach {
    /// Every sentence shorter than this was visited. `None` if all were.
    pub(in crate::explain) shorter_than: Option<usize>,
}

pub(in crate::explain) struct Search<'a> {
    backbone: &'a Backbone<'a>,
    start: Symbol,
    unordered: bool,
    /// The words that every sentence must begin with.
    pub(in crate::explain) prefix: &'a [Symbol],
    /// For each symbol, whether to leave out the sentences that have it as a word.
    pub(in crate::explain) skipped: &'a [bool],
    pub(in crate::explain) most_work: usize,
}

impl<'a> Search<'a> {
    pub(in crate::explain) fn new(parser: &Parser, backbone: &'a Backbone<'a>, start: Symbol) -> Self {
        Self { backbone, start, unordered: is_unordered(parser), prefix: &[], skipped: &[], most_work: WORK }
    }

    /// Visits sentences until `visit` breaks off, the work is spent, or there are no more.
    ///
    /// Where the backbone is unordered, every order of a sentence's words is visited.
    pub(in crate::explain) fn run(&self, mut visit: impl FnMut(&[Symbol]) -> ControlFlow<()>) -> Reach {
        if !self.unordered {
            return self.deepen(self.prefix, visit);
        }
        let mut seen = FxHashSet::default();
        self.deepen(&[], |words| {
            let Some(mut rest) = without(words, self.prefix) else { return ControlFlow::Continue(()) };
            rest.sort_unstable();
            let mut more = seen.insert(rest.clone());
            while more {
                visit(&[self.prefix, &rest].concat())?;
                more = next_permutation(&mut rest);
            }
            ControlFlow::Continue(())
        })
    }

    /// The words that the backbone allows after a prefix.
    pub(in crate::explain) fn next_words(&self, prefix: &[Symbol]) -> Vec<Symbol> {
        if self.unordered {
            return self.backbone.grammar.symbols.iter().filter(|&symbol| self.backbone.is_word(symbol)).collect();
        }
        let mut earley = Earley::new(self.backbone, self.start, NEVER - 1);
        prefix.iter().for_each(|&word| earley.push(word));
        earley.next_words()
    }

    fn deepen(&self, prefix: &[Symbol], mut visit: impl FnMut(&[Symbol]) -> ControlFlow<()>) -> Reach {
        let (mut length, mut work_left) =
            (self.backbone.shortest(self.start).max(self.prefix.len() as u32), self.most_work);
        while length != NEVER {
            if length as usize > WORDS.most {
                return Reach { shorter_than: Some(length as usize) };
            }
            let mut earley = Earley::new(self.backbone, self.start, length);
            prefix.iter().for_each(|&word| earley.push(word));
            if self.of_length(&mut earley, prefix.to_vec(), length as usize, work_left, &mut visit).is_break() {
                return Reach { shorter_than: Some(length as usize) };
            }
            (length, work_left) = (earley.next_bound, work_left.saturating_sub(earley.work));
        }
        Reach { shorter_than: None }
    }

    fn of_length(
        &self,
        earley: &mut Earley,
        mut words: Vec<Symbol>,
        length: usize,
        most_work: usize,
        visit: &mut impl FnMut(&[Symbol]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut untried: Vec<std::vec::IntoIter<Symbol>> = Vec::new();
        loop {
            if words.len() == length && earley.is_sentence() {
                visit(&words)?;
            }
            if earley.work > most_work {
                return ControlFlow::Break(());
            }
            earley.work += 1;
            untried.push(earley.next_words().into_iter());
            let word = loop {
                let Some(choices) = untried.last_mut() else { return ControlFlow::Continue(()) };
                if let Some(word) = choices.find(|word| self.skipped.get(word.index()) != Some(&true)) {
                    break word;
                }
                untried.pop();
                words.pop();
                earley.pop();
            };
            words.push(word);
            earley.push(word);
        }
    }
}

/// The words that are left when each of `taken` is taken out once, if all are there.
fn without(words: &[Symbol], taken: &[Symbol]) -> Option<Vec<Symbol>> {
    let mut rest = words.to_vec();
    for word in taken {
        rest.swap_remove(rest.iter().position(|other| other == word)?);
    }
    Some(rest)
}

/// Steps to the next order in dictionary order, unless this is the last.
fn next_permutation(words: &mut [Symbol]) -> bool {
    let Some(pivot) = words.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let larger = words.iter().rposition(|&word| word > words[pivot]).unwrap_or(pivot);
    words.swap(pivot, larger);
    words[pivot + 1..].reverse();
    true
}
