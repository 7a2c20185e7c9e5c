//! The treebank lab. Each call brings its own files, so a cancelled worker loses nothing.

use super::session::{Session, from_js, to_js};
use crate::clock::Stopwatch;
use crate::treebank::{self, Bracket, Files, Score, Settings, compare};
use crate::view::TreeDrawing;
use crate::{Error, Tree, lexical, notation};
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// Without test files, about this many trees at most are held out.
const MOST_HELD_OUT: usize = 500;
/// Scoring returns this often, so that the page can show how far it is.
const SLICE_MS: f64 = 100.0;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export interface TreebankFile { name: string; bytes: Uint8Array }
export interface Corpus { training: TreebankFile[]; test: TreebankFile[] }
export interface BracketScore {
    precision: number; recall: number; f1: number; matched: number; gold: number; guessed: number;
}
export interface Score extends BracketScore {
    exact: number; crossing: number; noCrossing: number; tagging: number; sentences: number;
}
export interface Confusion { gold?: string; guess?: string; count: number }
export interface Evaluation extends Score {
    byLength: (Score & { name: string })[];
    byLabel: (BracketScore & { name: string })[];
    confusions: Confusion[];
    tagConfusions: Confusion[];
}
"#;

#[derive(Deserialize)]
struct TreebankFile {
    name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    bytes: js_sys::Uint8Array,
}

#[derive(Deserialize)]
struct Corpus {
    training: Vec<TreebankFile>,
    test: Vec<TreebankFile>,
}

/// The trees of a corpus.
struct Split {
    training: Vec<Tree>,
    test: Vec<Tree>,
    held_out_every: Option<usize>,
    without_trees: Vec<String>,
}

impl Split {
    fn of(corpus: JsValue) -> Result<Self, JsError> {
        let corpus: Corpus = from_js(corpus)?;
        let (all, mut without_trees) = read(&corpus.training)?;
        if !corpus.test.is_empty() {
            let (test, more) = read(&corpus.test)?;
            without_trees.extend(more);
            return Ok(Self { training: all, test, held_out_every: None, without_trees });
        }
        let every = if all.len() < MOST_HELD_OUT { 5 } else { all.len().div_ceil(MOST_HELD_OUT).max(10) };
        if all.len() < 2 * every {
            return Ok(Self { training: all.clone(), test: all, held_out_every: Some(1), without_trees });
        }
        let (mut training, mut test) = (Vec::new(), Vec::new());
        for (index, tree) in all.into_iter().enumerate() {
            if index % every == every - 1 { test.push(tree) } else { training.push(tree) }
        }
        Ok(Self { training, test, held_out_every: Some(every), without_trees })
    }
}

fn read(files: &[TreebankFile]) -> Result<(Vec<Tree>, Vec<String>), JsError> {
    let mut read = Files::default();
    for TreebankFile { name, bytes } in files {
        read.add(name, &notation::decode(&bytes.to_vec()).0).map_err(|error| {
            JsError::new(&match &error {
                Error::Invalid(found) if !found.is_empty() => {
                    let (fault, hint) = (&found[0], found[0].hint.as_ref().map(|hint| format!(" Hint: {hint}.")));
                    let place = format!("{name}, line {}, column {}", fault.line, fault.column);
                    format!("{place}: {}.{}", fault.message, hint.unwrap_or_default())
                }
                _ => format!("{name}: {error}"),
            })
        })?;
    }
    Ok(read.finish()?)
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct CorpusFacts {
    training_trees: usize,
    training_words: usize,
    test_trees: usize,
    /// If there are no test files: one tree in this many is a test tree. 1 means that all serve twice.
    held_out_every: Option<usize>,
    without_trees: Vec<String>,
    /// A test sentence that is short enough to look at.
    sentence: String,
}

/// Reads the files, and says what they hold.
#[wasm_bindgen(js_name = describeCorpus, unchecked_return_type = "CorpusFacts")]
pub fn describe_corpus(#[wasm_bindgen(unchecked_param_type = "Corpus")] corpus: JsValue) -> Result<JsValue, JsError> {
    let Split { training, test, held_out_every, without_trees } = Split::of(corpus)?;
    let sentence = test.iter().map(Tree::words).min_by_key(|words| words.len().abs_diff(9));
    to_js(&CorpusFacts {
        training_trees: training.len(),
        training_words: training.iter().map(|tree| tree.words().len()).sum(),
        test_trees: test.len(),
        held_out_every,
        without_trees,
        sentence: sentence.unwrap_or_default().join(" "),
    })
}

#[derive(Serialize, Tsify)]
struct Presets {
    plain: Settings,
    parent: Settings,
    tuned: Settings,
}

/// The settings of the named PCFGs.
#[wasm_bindgen(js_name = modelPresets, unchecked_return_type = "Presets")]
pub fn model_presets() -> Result<JsValue, JsError> {
    to_js(&Presets { plain: Settings::plain(), parent: Settings::parent(), tuned: Settings::tuned() })
}

#[derive(Serialize, Tsify)]
struct Trained {
    model: String,
    trees: usize,
}

/// Learns from one training tree in `every`: a PCFG, or without settings Collins's model.
#[wasm_bindgen(js_name = trainModel, unchecked_return_type = "Trained")]
pub fn train_model(
    #[wasm_bindgen(unchecked_param_type = "Corpus")] corpus: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Settings | undefined")] settings: JsValue,
    every: usize,
) -> Result<JsValue, JsError> {
    let trees: Vec<Tree> = Split::of(corpus)?.training.into_iter().step_by(every.max(1)).collect();
    let model = match from_js::<Option<Settings>>(settings)? {
        Some(settings) => treebank::train(&trees, &settings)?,
        None => lexical::train(&trees, None)?,
    };
    to_js(&Trained { model, trees: trees.len() })
}

#[derive(Default)]
struct Scoring {
    gold: Vec<Tree>,
    guesses: Vec<Tree>,
    /// What the parser said about each guess: a fallback, or a refusal.
    notes: Vec<Vec<String>>,
}

#[derive(Serialize, Tsify)]
struct Scored {
    #[tsify(type = "Evaluation")]
    evaluation: treebank::Evaluation,
    /// Those with the most wrong and missing brackets first.
    sentences: Vec<ScoredSentence>,
}

#[derive(Serialize, Tsify)]
struct ScoredSentence {
    /// The place among the test trees, from 1.
    number: usize,
    words: String,
    gold: String,
    guess: Option<String>,
    #[tsify(type = "Score")]
    score: Score,
    notes: Vec<String>,
}

#[wasm_bindgen]
impl Session {
    /// Begins to score the loaded model on the corpus's test trees.
    #[wasm_bindgen(js_name = beginScoring)]
    pub fn begin_scoring(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Corpus")] corpus: JsValue,
    ) -> Result<(), JsError> {
        self.grammar_cache().replace(Scoring { gold: Split::of(corpus)?.test, ..Scoring::default() });
        Ok(())
    }

    /// Parses some more test sentences with the session's options, and says how many are done.
    #[wasm_bindgen(js_name = scoreMore)]
    pub fn score_more(&self) -> Result<usize, JsError> {
        let (parser, scoring) = (self.parser()?, self.grammar_cache::<Scoring>());
        let Scoring { gold, guesses, notes } = &mut *scoring.borrow_mut();
        let (mut stopwatch, mut spent) = (Stopwatch::start(), 0.0);
        while let Some(tree) = gold.get(guesses.len()).filter(|_| spent < SLICE_MS) {
            let words: Vec<String> = tree.words().into_iter().map(str::to_owned).collect();
            let parsed =
                parser.parse_words(&words, self.options()).and_then(|parse| Ok((parse.trees(1)?.pop(), parse.notes)));
            // A sentence past a limit scores nothing, and spoils no other.
            let (guess, said) = parsed.unwrap_or_else(|refusal| (None, vec![refusal.to_string()]));
            guesses.push(guess.unwrap_or_default());
            notes.push(said);
            spent += stopwatch.lap();
        }
        Ok(guesses.len())
    }

    /// The scores, once all the test sentences are parsed.
    #[wasm_bindgen(js_name = finishScoring, unchecked_return_type = "Scored")]
    pub fn finish_scoring(&self) -> Result<JsValue, JsError> {
        let Scoring { gold, guesses, notes } = self.grammar_cache::<Scoring>().take();
        let sentence = |(number, ((gold, guess), notes)): (usize, ((&Tree, &Tree), Vec<String>))| ScoredSentence {
            number,
            words: gold.words().join(" "),
            gold: treebank::label::without_functions(gold.clone()).to_string(),
            guess: (!guess.nodes.is_empty()).then(|| guess.to_string()),
            score: compare(gold, guess).map(|comparison| comparison.score).unwrap_or_default(),
            notes,
        };
        let mut sentences: Vec<_> = (1..).zip(gold.iter().zip(&guesses).zip(notes)).map(sentence).collect();
        sentences.sort_by_key(|one| std::cmp::Reverse(one.score.gold + one.score.guessed - 2 * one.score.matched));
        to_js(&Scored { evaluation: treebank::score(&gold, &guesses)?, sentences })
    }
}

#[derive(Serialize, Tsify)]
struct MarkedTree {
    drawing: TreeDrawing,
    /// The nodes, tags included, that the other tree lacks.
    unmatched: Vec<usize>,
}

#[derive(Serialize, Tsify)]
struct TreePair {
    gold: MarkedTree,
    guess: Option<MarkedTree>,
}

/// Draws a gold tree and a guess, and finds where they differ.
#[wasm_bindgen(js_name = compareWithGold, unchecked_return_type = "TreePair")]
pub fn compare_with_gold(gold: &str, guess: Option<String>) -> Result<JsValue, JsError> {
    let gold = Tree::read_at(gold, 0).map_err(|fault| Error::from(*fault))?.0;
    let guess = guess.and_then(|guess| Tree::read_at(&guess, 0).ok()).unwrap_or_default().0;
    let comparison = compare(&gold, &guess).unwrap_or_default();
    let (gold_tags, guessed_tags): (Vec<_>, Vec<_>) = comparison.mistagged.into_iter().unzip();
    let marked = |tree, brackets: Vec<Bracket>, tags: Vec<Bracket>| MarkedTree {
        drawing: TreeDrawing::of(tree),
        unmatched: brackets.iter().chain(&tags).map(|bracket| bracket.place).collect(),
    };
    to_js(&TreePair {
        gold: marked(&gold, comparison.missing, gold_tags),
        guess: (!guess.nodes.is_empty()).then(|| marked(&guess, comparison.wrong, guessed_tags)),
    })
}
