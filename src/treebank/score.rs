//! Parseval scores of many guesses: overall, by length and by label.

use super::compare::{Comparison, compare};
use crate::{Error, Tree};
use serde::{Serialize, Serializer, ser::SerializeMap};
use std::collections::BTreeMap;

/// As in evalb: this many sentences may differ in their words before the files count as unrelated.
const MOST_SKIPPED: usize = 10;
const MOST_CONFUSIONS: usize = 20;
/// The least and the most words of each band of lengths.
const BANDS: [(usize, Option<usize>); 6] =
    [(1, Some(10)), (11, Some(20)), (21, Some(30)), (31, Some(40)), (41, None), (1, Some(40))];

/// Counts over some sentences. It serialises with the figures that its methods give.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The sentences scored.
    pub sentences: usize,
    /// The brackets that are in both trees.
    pub matched: usize,
    /// The brackets of the gold trees.
    pub gold: usize,
    /// The brackets of the guesses.
    pub guessed: usize,
    pub(super) exact_sentences: usize,
    pub(super) crossing_brackets: usize,
    pub(super) uncrossed_sentences: usize,
    pub(super) words: usize,
    pub(super) right_tags: usize,
}

impl Score {
    /// The percentage of guessed brackets that are right.
    pub fn precision(&self) -> f64 {
        percent(self.matched, self.guessed)
    }

    /// The percentage of gold brackets that were found.
    pub fn recall(&self) -> f64 {
        percent(self.matched, self.gold)
    }

    /// The harmonic mean of precision and recall.
    pub fn f1(&self) -> f64 {
        percent(2 * self.matched, self.gold + self.guessed)
    }

    /// The percentage of sentences with exactly the gold brackets.
    pub fn exact(&self) -> f64 {
        percent(self.exact_sentences, self.sentences)
    }

    /// The mean number of guessed brackets in a sentence that cross a gold one.
    pub fn crossing(&self) -> f64 {
        self.crossing_brackets as f64 / self.sentences.max(1) as f64
    }

    /// The percentage of sentences without a crossing bracket.
    pub fn no_crossing(&self) -> f64 {
        percent(self.uncrossed_sentences, self.sentences)
    }

    /// The percentage of words, punctuation aside, with the gold tag.
    pub fn tagging(&self) -> f64 {
        percent(self.right_tags, self.words)
    }

    fn add(&mut self, other: &Self) {
        self.sentences += other.sentences;
        self.matched += other.matched;
        self.gold += other.gold;
        self.guessed += other.guessed;
        self.exact_sentences += other.exact_sentences;
        self.crossing_brackets += other.crossing_brackets;
        self.uncrossed_sentences += other.uncrossed_sentences;
        self.words += other.words;
        self.right_tags += other.right_tags;
    }
}

impl Serialize for Score {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("precision", &self.precision())?;
        map.serialize_entry("recall", &self.recall())?;
        map.serialize_entry("f1", &self.f1())?;
        // The score of a label has no sentences.
        if self.sentences > 0 {
            map.serialize_entry("exact", &self.exact())?;
            map.serialize_entry("crossing", &self.crossing())?;
            map.serialize_entry("noCrossing", &self.no_crossing())?;
            map.serialize_entry("tagging", &self.tagging())?;
            map.serialize_entry("sentences", &self.sentences)?;
        }
        map.serialize_entry("matched", &self.matched)?;
        map.serialize_entry("gold", &self.gold)?;
        map.serialize_entry("guessed", &self.guessed)?;
        map.end()
    }
}

/// How well some guesses match their gold trees: what `eval --json` prints.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Evaluation {
    /// All sentences together.
    #[serde(flatten)]
    pub overall: Score,
    /// Bands of length such as `11-20`, punctuation included. The last is evalb's `1-40`.
    pub by_length: Vec<Part>,
    /// Each label's brackets, commonest first.
    pub by_label: Vec<Part>,
    /// The commonest mistakes in brackets.
    pub confusions: Vec<Confusion>,
    /// The commonest mistakes in tags.
    pub tag_confusions: Vec<Confusion>,
    /// The sentences, from 1, that were left out because the two trees have different words.
    pub skipped: Vec<usize>,
}

/// The score of one band of lengths, or of one label.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Part {
    /// The band or the label.
    pub name: String,
    /// Its score.
    #[serde(flatten)]
    pub score: Score,
}

/// One kind of mistake over the same words.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Confusion {
    /// The gold label, or `None` for a bracket that should not be there.
    pub gold: Option<String>,
    /// The guessed label, or `None` for a bracket that was missed.
    pub guess: Option<String>,
    /// How often it happens.
    pub count: usize,
}

type Mistakes<'a> = BTreeMap<(Option<&'a str>, Option<&'a str>), usize>;

/// Scores each guess against the gold tree in the same place, by evalb's usual rules.
///
/// The root, function tags and punctuation do not count, and `PRT` equals `ADVP`.
pub fn score(gold: &[Tree], guesses: &[Tree]) -> Result<Evaluation, Error> {
    if gold.len() != guesses.len() {
        let (expected, found) = (gold.len(), guesses.len());
        return Err(Error::Request(format!(
            "the number of gold trees is {expected} and of guesses {found}: give one guess for each gold tree, in order"
        )));
    }
    let mut evaluation = Evaluation::default();
    let mut bands = [Score::default(); BANDS.len()];
    let mut labels: BTreeMap<&str, Score> = BTreeMap::new();
    let (mut mistakes, mut tag_mistakes) = (Mistakes::new(), Mistakes::new());
    for (index, (gold, guess)) in gold.iter().zip(guesses).enumerate() {
        let Some(comparison) = compare(gold, guess) else {
            evaluation.skipped.push(index + 1);
            continue;
        };
        evaluation.overall.add(&comparison.score);
        let length = gold.words().len();
        for (band, (least, most)) in bands.iter_mut().zip(BANDS) {
            if (least..=most.unwrap_or(usize::MAX)).contains(&length) {
                band.add(&comparison.score);
            }
        }
        for (brackets, in_gold, in_guess) in
            [(&comparison.matched, 1, 1), (&comparison.missing, 1, 0), (&comparison.wrong, 0, 1)]
        {
            let one = Score { matched: in_gold * in_guess, gold: in_gold, guessed: in_guess, ..Score::default() };
            brackets.iter().for_each(|bracket| labels.entry(bracket.label).or_default().add(&one));
        }
        note_mistakes(&comparison, &mut mistakes);
        for (gold, guess) in &comparison.mistagged {
            *tag_mistakes.entry((Some(gold.label), Some(guess.label))).or_default() += 1;
        }
    }
    if let [first, ..] = evaluation.skipped[..]
        && (evaluation.skipped.len() > MOST_SKIPPED || evaluation.overall.sentences == 0)
    {
        return Err(Error::Request(format!(
            "the gold tree and the guess have different words in sentence {first} ({} such in all): \
             parse the gold trees' own words, in order",
            evaluation.skipped.len()
        )));
    }
    let band = |(score, (least, most)): (Score, (usize, Option<usize>))| Part {
        name: most.map_or_else(|| format!("{least}+"), |most| format!("{least}-{most}")),
        score,
    };
    evaluation.by_length = bands.into_iter().zip(BANDS).map(band).filter(|part| part.score.sentences > 0).collect();
    evaluation.by_label = labels.into_iter().map(|(name, score)| Part { name: name.to_owned(), score }).collect();
    evaluation.by_label.sort_by_key(|part| std::cmp::Reverse(part.score.gold));
    evaluation.confusions = commonest(mistakes);
    evaluation.tag_confusions = commonest(tag_mistakes);
    Ok(evaluation)
}

/// Pairs a wrong bracket with a missing one over the same words, where there is one.
fn note_mistakes<'a>(comparison: &Comparison<'a>, mistakes: &mut Mistakes<'a>) {
    let mut missing: BTreeMap<_, Vec<&str>> = BTreeMap::new();
    comparison.missing.iter().for_each(|bracket| missing.entry(bracket.span).or_default().push(bracket.label));
    for wrong in &comparison.wrong {
        *mistakes.entry((missing.get_mut(&wrong.span).and_then(Vec::pop), Some(wrong.label))).or_default() += 1;
    }
    missing.into_values().flatten().for_each(|label| *mistakes.entry((Some(label), None)).or_default() += 1);
}

fn commonest(mistakes: Mistakes) -> Vec<Confusion> {
    let mut mistakes: Vec<_> = mistakes.into_iter().collect();
    mistakes.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let owned = |label: Option<&str>| label.map(str::to_owned);
    let confusion = |((gold, guess), count)| Confusion { gold: owned(gold), guess: owned(guess), count };
    mistakes.into_iter().take(MOST_CONFUSIONS).map(confusion).collect()
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}
