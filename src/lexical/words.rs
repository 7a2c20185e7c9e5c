//! Known, rare and unknown words.

use super::label::{Categories, Category};
use crate::treebank::{fold, lexicon::Lexicon};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A word that was seen fewer times than this with a tag is rare with that tag.
const KNOWN_FROM: u32 = 2;
/// The one id of all rare and unknown words. The rare ones teach the model about the unknown ones.
pub(super) const RARE: u32 = 0;

/// A word of the sentence with one tag.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Token {
    pub(super) position: usize,
    pub(super) tag: Category,
    /// The word as others depend on it, in lower case. Backoff looks after rarity here, so only an unknown one is `RARE`.
    pub(super) as_head: u32,
    /// The word as it is generated.
    pub(super) as_outcome: u32,
    /// The log probability that a rare word with this tag is spelt like this one; 0 for a known word.
    pub(super) spelling: f64,
}

#[derive(Debug, Default)]
struct Entry {
    id: u32,
    tags: SmallVec<[(Category, u32); 2]>,
}

/// The words of the training trees.
#[derive(Debug, Default)]
pub(super) struct Vocabulary(FxHashMap<String, Entry>);

impl Vocabulary {
    pub(super) fn count(&mut self, word: &str, tag: Category) {
        let word = &*fold(word);
        self.entry(&word.to_lowercase());
        let tags = &mut self.entry(word).tags;
        match tags.iter_mut().find(|(seen, _)| *seen == tag) {
            Some((_, count)) => *count += 1,
            None => tags.push((tag, 1)),
        }
    }

    pub(super) fn knows(&self, word: &str) -> bool {
        self.0.get(&*fold(word)).is_some_and(|entry| !entry.tags.is_empty())
    }

    /// A smoothed lexicon of the same counts. Its tags are numbered as the categories are.
    pub(super) fn lexicon(&self, categories: &Categories) -> Lexicon {
        // Numbers as names, so that no character in a tag is read as an annotation.
        let names: Vec<_> = (0..categories.len()).map(|tag| tag.to_string()).collect();
        let counts = self.0.iter().flat_map(|(word, entry)| {
            entry.tags.iter().map(|&(tag, count)| (word.as_str(), tag.index(), count as f32))
        });
        Lexicon::new(&names.iter().map(String::as_str).collect::<Vec<_>>(), counts)
    }

    /// The token of a tagged word, without its spelling's probability.
    pub(super) fn token(&self, word: &str, position: usize, tag: Category) -> Token {
        let word = &*fold(word);
        let lower = self.0.get(&word.to_lowercase());
        let with_tag =
            |entry: &Entry| entry.tags.iter().find(|(seen, _)| *seen == tag).map(|&(_, count)| (count, entry.id));
        // A capital on the first word says nothing about it.
        let uncapitalised = lower.filter(|_| position == 0).and_then(with_tag);
        let seen = self.0.get(word).and_then(with_tag).max(uncapitalised);
        Token {
            position,
            tag,
            as_head: lower.map_or(RARE, |entry| entry.id),
            as_outcome: seen.filter(|&(count, _)| count >= KNOWN_FROM).map_or(RARE, |(_, id)| id),
            spelling: 0.0,
        }
    }

    fn entry(&mut self, word: &str) -> &mut Entry {
        let id = self.0.len() as u32 + 1;
        self.0.entry(word.to_owned()).or_insert_with(|| Entry { id, ..Entry::default() })
    }
}
