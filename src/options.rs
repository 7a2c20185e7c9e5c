//! What a caller wants from a parse.

use serde::{Deserialize, Serialize};

/// What to compute for a sentence, and how. An engine ignores the settings of the others.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// How many trees to report, best first.
    pub best: usize,
    /// Report the number of trees.
    pub count: bool,
    /// Report the summed probability of all trees.
    pub inside: bool,
    /// Report why a rejected sentence has no parse.
    pub explain: bool,
    /// Report only whether the sentence is accepted, which needs no scores.
    pub recognise: bool,
    /// Label trees with a model's annotations, head words or features.
    pub annotated: bool,
    /// Treebank models: how the first tree is chosen. `None` leaves it to the model.
    pub decoding: Option<Decoding>,
    /// Lexicalised models: drop an edge this many times less likely than its cell's best. 0 keeps all.
    pub beam: Option<f64>,
    /// Lexicalised models: the most edges kept in a cell. 0 keeps all.
    pub beam_size: Option<usize>,
    /// Lexicalised models: skip a constituent whose posterior in the PCFG is below this. 0 keeps all.
    pub coarse: Option<f64>,
    /// Feature grammars: the categories that are built only where they are predicted.
    pub dependent: Dial,
    /// Word-order grammars: prune with the negative and positive masks.
    pub masks: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            best: 1,
            count: false,
            inside: false,
            explain: false,
            recognise: false,
            annotated: false,
            decoding: None,
            beam: None,
            beam_size: None,
            coarse: None,
            dependent: Dial::Gaps,
            masks: true,
        }
    }
}

/// How a treebank model chooses its tree.
#[derive(Clone, Copy, Debug, Eq, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Decoding {
    /// The most probable tree.
    Viterbi,
    /// The tree with the most expected correct brackets.
    Brackets,
}

/// Which categories of a feature grammar are context-dependent.
#[derive(Clone, Debug, Eq, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Dial {
    /// None: pure bottom-up parsing.
    None,
    /// Those with gaps.
    Gaps,
    /// All: fully predictive parsing.
    All,
    /// The named ones.
    Only(Vec<String>),
}

impl std::str::FromStr for Dial {
    type Err = std::convert::Infallible;

    /// Reads `none`, `gaps`, `all`, or names with commas between them.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(match text {
            "none" => Self::None,
            "gaps" => Self::Gaps,
            "all" => Self::All,
            names => Self::Only(names.split(',').map(|name| name.trim().to_owned()).collect()),
        })
    }
}
