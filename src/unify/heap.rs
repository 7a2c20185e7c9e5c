//! The unifier. Terms are copied onto a heap, merged there in place, and frozen into terms again.
//!
//! Nothing here recurses, and structures may be cyclic. The cost is linear in the terms' sizes.

use std::ops::Range;

use super::term::{Word, pair_range, resolve};

/// Two values that would not unify.
#[derive(Clone, Copy)]
pub(super) struct Mismatch {
    pub left: Word,
    pub right: Word,
    place: Place,
}

/// A feature, under the structure at an index of the trail.
#[derive(Clone, Copy)]
struct Place {
    parent: u32,
    feature: Word,
}

const ROOT: Place = Place { parent: u32::MAX, feature: Word::NAME };

#[derive(Default)]
pub(super) struct Heap {
    pub words: Vec<Word>,
    /// What the last unification could not merge.
    pub mismatches: Vec<Mismatch>,
    pending: Vec<(Word, Word, Place)>,
    trail: Vec<Place>,
    /// While freezing: where each visited node went in the term.
    frozen_at: Vec<u32>,
    visited: Vec<usize>,
}

impl Heap {
    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// Copies a term in, and tells where its first root is.
    pub fn load(&mut self, term: &[Word]) -> usize {
        let base = self.words.len();
        self.words.extend(term.iter().map(|word| word.moved(base)));
        base
    }

    pub fn variable(&mut self) -> Word {
        self.words.push(Word::UNBOUND);
        Word::pointer(self.words.len() - 1)
    }

    /// Adds the roots of so many new variables, and then the variables.
    pub fn variables(&mut self, count: usize) {
        let first = self.words.len() + count;
        self.words.extend((first..first + count).map(Word::pointer));
        self.words.resize(first + count, Word::UNBOUND);
    }

    /// Adds a structure. Its features are distinct and sorted.
    pub fn structure(&mut self, pairs: &[[Word; 2]]) -> Word {
        let node = Word::pointer(self.words.len());
        self.words.push(Word::marker(pairs.len()));
        self.words.extend_from_slice(pairs.as_flattened());
        node
    }

    /// Gives a value to a variable that has none.
    pub fn bind(&mut self, variable: Word, value: Word) {
        self.words[variable.index()] = value;
    }

    /// Merges two values, and tells whether that met at most `tolerance` mismatches.
    /// Where one is tolerated, the left value stands.
    pub fn unify(&mut self, left: Word, right: Word, tolerance: usize) -> bool {
        self.mismatches.clear();
        self.trail.clear();
        self.pending.clear();
        self.pending.push((left, right, ROOT));
        while let Some((left, right, place)) = self.pending.pop() {
            let (left, right) = (resolve(&self.words, left), resolve(&self.words, right));
            if left == right {
                continue;
            }
            if self.is_unbound(right) {
                self.bind(right, left);
            } else if self.is_unbound(left) {
                self.bind(left, right);
            } else if left.is_pointer() && right.is_pointer() {
                self.merge(left, right, place);
            } else {
                self.mismatches.push(Mismatch { left, right, place });
                if self.mismatches.len() > tolerance {
                    return false;
                }
            }
        }
        true
    }

    /// Whether a resolved value is a variable.
    pub fn is_unbound(&self, value: Word) -> bool {
        value.is_pointer() && self.words[value.index()] == Word::UNBOUND
    }

    /// Replaces two structures by one with the features of both, and queues the values they share.
    fn merge(&mut self, left: Word, right: Word, place: Place) {
        let parent = self.trail.len() as u32;
        self.trail.push(place);
        let (mut lefts, mut rights) = (pair_range(&self.words, left), pair_range(&self.words, right));
        let merged = self.words.len();
        self.words.push(Word::UNBOUND);
        while !lefts.is_empty() || !rights.is_empty() {
            let next = |range: &Range<usize>| {
                if range.is_empty() { Word::UNBOUND } else { self.words[range.start] }
            };
            let feature = next(&lefts).min(next(&rights));
            let take = |range: &mut Range<usize>| {
                if next(range) != feature {
                    return feature.defaults_to_false().then_some(Word::FALSE);
                }
                range.start += 2;
                Some(self.words[range.start - 1])
            };
            let (ours, theirs) = (take(&mut lefts), take(&mut rights));
            if let (Some(ours), Some(theirs)) = (ours, theirs)
                && ours != theirs
            {
                self.pending.push((ours, theirs, Place { parent, feature }));
            }
            self.words.extend([feature, ours.or(theirs).unwrap_or(Word::FALSE)]);
        }
        self.words[merged] = Word::marker((self.words.len() - merged) / 2);
        self.words[left.index()] = Word::pointer(merged);
        self.words[right.index()] = Word::pointer(merged);
    }

    /// The features that lead to a mismatch of the last unification, outermost first.
    pub fn path(&self, mismatch: Mismatch) -> Vec<Word> {
        let mut path = Vec::new();
        let mut place = mismatch.place;
        while place.parent != ROOT.parent {
            path.push(place.feature);
            place = self.trail[place.parent as usize];
        }
        path.reverse();
        path
    }

    /// Turns the roots in `term`, which are values of this heap, into a whole term. The heap stays usable.
    pub fn freeze(&mut self, term: &mut Vec<Word>) {
        const UNSEEN: u32 = u32::MAX;
        if self.frozen_at.len() < self.words.len() {
            self.frozen_at.resize(self.words.len(), UNSEEN);
        }
        let mut scan = 0;
        while scan < term.len() {
            let value = resolve(&self.words, term[scan]);
            term[scan] = value;
            if value.is_pointer() {
                let node = value.index();
                if self.frozen_at[node] == UNSEEN {
                    self.frozen_at[node] = term.len() as u32;
                    self.visited.push(node);
                    let end = if self.is_unbound(value) { node + 1 } else { pair_range(&self.words, value).end };
                    term.extend_from_slice(&self.words[node..end]);
                }
                term[scan] = Word::pointer(self.frozen_at[node] as usize);
            }
            scan += 1;
        }
        for node in self.visited.drain(..) {
            self.frozen_at[node] = UNSEEN;
        }
    }
}
