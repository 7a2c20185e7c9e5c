//! The smoothed lexicon: tags for any word, seen or not.
//!
//! A word's counts are mixed with a guess from its form, to give P(part of speech | word). Each part
//! of speech is then shared among its annotated tags (`NN^NP`, `NN^QP`), and Bayes's rule turns the
//! result round.

use super::guesser::Guesser;
use super::label::without_context;
use super::tokenize::fold;
use rustc_hash::FxHashMap;

/// How many sightings of a word the guess from its form is worth.
const GUESS_WEIGHT: f32 = 0.3;
/// How many sightings the usual contexts of a part of speech are worth.
const CONTEXT_WEIGHT: f32 = 3.0;
/// A part of speech that is less likely than this is not offered.
const LEAST_LIKELY: f32 = 0.001;

/// One tag that a word may have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    /// The tag's place in the list that the lexicon was made from.
    pub(crate) tag: usize,
    /// log P(word | tag).
    pub(crate) logprob: f64,
}

pub(crate) struct Lexicon {
    /// Each word's (tag, count).
    words: FxHashMap<String, Vec<(usize, f32)>>,
    totals: Vec<f32>,
    /// Each tag's part of speech.
    class_of: Vec<usize>,
    /// Each part of speech's tags, with their shares of its distinct words.
    members: Vec<Vec<(usize, f32)>>,
    guesser: Guesser,
}

impl Lexicon {
    /// From the names of the tags, and (word, tag, count) with positive counts.
    pub(crate) fn new<'a>(tags: &[&str], entries: impl IntoIterator<Item = (&'a str, usize, f32)>) -> Self {
        let mut classes = FxHashMap::default();
        let class = |tag| {
            let next = classes.len();
            *classes.entry(without_context(tag)).or_insert(next)
        };
        let class_of: Vec<usize> = tags.iter().copied().map(class).collect();
        let mut words: FxHashMap<String, Vec<(usize, f32)>> = FxHashMap::default();
        let (mut totals, mut types) = (vec![0.0; tags.len()], vec![0.0; tags.len()]);
        for (word, tag, count) in entries {
            words.entry(fold(word).into_owned()).or_default().push((tag, count));
            totals[tag] += count;
            types[tag] += 1.0;
        }
        let mut members = vec![Vec::new(); classes.len()];
        (0..tags.len()).filter(|&tag| types[tag] > 0.0).for_each(|tag| members[class_of[tag]].push((tag, types[tag])));
        for tags in &mut members {
            let all: f32 = tags.iter().map(|&(_, types)| types).sum();
            tags.iter_mut().for_each(|(_, share)| *share /= all);
        }
        let by_class =
            |tags: &[(usize, f32)]| summed(tags.iter().map(|&(tag, count)| (class_of[tag], count)).collect());
        let mut examples: Vec<_> = words.iter().map(|(word, tags)| (word.as_str(), by_class(tags))).collect();
        examples.sort_unstable_by_key(|&(word, _)| word);
        let guesser = Guesser::fit(&examples, members.len());
        Self { words, totals, class_of, members, guesser }
    }

    /// Leaves room in a tag's distribution for its uses as a phrase, where a treebank has one label for both.
    pub(super) fn reserve(&mut self, tag: usize, count: f32) {
        self.totals[tag] += count;
    }

    /// The tags of each word of a sentence. Every word gets at least one.
    pub(crate) fn readings(&self, words: &[impl AsRef<str>]) -> Vec<Vec<Reading>> {
        let mut opens = true;
        let read = |word: &str| {
            let readings = self.readings_of(word, opens);
            opens = matches!(word, ":" | "``" | "“") || (opens && !word.contains(char::is_alphabetic));
            readings
        };
        words.iter().map(AsRef::as_ref).map(read).collect()
    }

    /// `opens` says that the word begins a sentence, where a capital means little.
    fn readings_of(&self, word: &str, opens: bool) -> Vec<Reading> {
        let word = fold(word);
        let seen = self.seen(&word);
        let mut counts = vec![0.0; self.totals.len()];
        seen.iter().for_each(|&(tag, count)| counts[tag] += count);
        let mut guess = self.guesser.guess(&word);
        let lower = word.to_lowercase();
        if lower != word {
            let relatives = self.seen(&lower);
            let weight = if opens { 1.0 } else { 0.2 / total(relatives).powf(0.7) };
            relatives.iter().for_each(|&(tag, count)| counts[tag] += weight * count);
            if opens {
                guess
                    .iter_mut()
                    .zip(self.guesser.guess(&lower))
                    .for_each(|(own, other)| *own = 0.7 * *own + 0.3 * other);
            }
        }
        let mut by_class = vec![0.0; self.members.len()];
        counts.iter().zip(&self.class_of).for_each(|(count, &class)| by_class[class] += count);
        let sightings: f32 = by_class.iter().sum();
        let frequency = total(seen).max(GUESS_WEIGHT);
        let mut readings = Vec::new();
        for (class, tags) in self.members.iter().enumerate() {
            let of_class = (by_class[class] + GUESS_WEIGHT * guess[class]) / (sightings + GUESS_WEIGHT);
            if of_class >= LEAST_LIKELY || by_class[class] > 0.0 {
                readings.extend(tags.iter().map(|&(tag, usual)| {
                    let within = (counts[tag] + CONTEXT_WEIGHT * usual) / (by_class[class] + CONTEXT_WEIGHT);
                    let probability = f64::from(of_class) * f64::from(within) * f64::from(frequency / self.totals[tag]);
                    Reading { tag, logprob: probability.ln().min(0.0) }
                }));
            }
        }
        readings
    }

    /// A word's counts. Typographic punctuation that the treebank lacks borrows from the plain kind.
    fn seen(&self, word: &str) -> &[(usize, f32)] {
        let stand_ins: &[&str] = match word {
            "“" | "«" => &["``", "\""],
            "”" | "»" => &["''", "\""],
            "‘" => &["`", "'"],
            "’" => &["'"],
            "—" | "–" => &["--", "-"],
            "…" => &["..."],
            "!" | "?" => &["."],
            _ => &[],
        };
        std::iter::once(&word).chain(stand_ins).find_map(|&word| self.words.get(word)).map_or(&[], Vec::as_slice)
    }
}

fn total(counts: &[(usize, f32)]) -> f32 {
    counts.iter().map(|&(_, count)| count).sum()
}

fn summed(mut counts: Vec<(usize, f32)>) -> Vec<(usize, f32)> {
    counts.sort_by_key(|&(key, _)| key);
    counts.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0, total(same))).collect()
}
