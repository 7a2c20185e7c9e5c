//! What the page asks about a feature grammar.

use super::session::{Session, to_js};
use crate::forest::NodeId;
use crate::grammar::Kind;
use crate::unify::{self, FeatureMatrix, Features};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

const MOST_MATRICES: usize = 12;

/// The nodes of one label over the same words, those in a parse first.
#[derive(Serialize, Tsify)]
struct NodeMatrices {
    shown: Vec<NodeMatrix>,
    total: usize,
}

#[derive(Serialize, Tsify)]
struct NodeMatrix {
    node: NodeId,
    useful: bool,
    matrix: FeatureMatrix,
}

#[wasm_bindgen]
impl Session {
    /// The features of a node, or else of all the nodes with this name or label over these words.
    #[wasm_bindgen(js_name = featureMatrices, unchecked_return_type = "NodeMatrices")]
    pub fn feature_matrices(
        &self,
        begin: usize,
        end: usize,
        symbol: &str,
        node: Option<u32>,
    ) -> Result<JsValue, JsError> {
        let parse = self.parse()?;
        let (forest, features) = (parse.forest(), Features::of(parse));
        let mut nodes = forest.spanning(begin, end);
        let is_named = |id: NodeId| {
            forest.label(id) == symbol
                || forest.node(id).symbol.is_some_and(|own| forest.grammar().symbols.name(own) == symbol)
        };
        nodes.retain(|&id| {
            forest.node(id).kind == Kind::Category && node.map_or_else(|| is_named(id), |node| node == id.0)
        });
        nodes.sort_by_key(|&id| !forest.is_useful(id));
        let describe =
            |&node: &NodeId| Some(NodeMatrix { node, useful: forest.is_useful(node), matrix: features?.matrix(node)? });
        to_js(&NodeMatrices {
            shown: nodes.iter().take(MOST_MATRICES).filter_map(describe).collect(),
            total: nodes.len(),
        })
    }

    /// The gaps of the tree of this rank, with their fillers.
    #[wasm_bindgen(js_name = filledGaps, unchecked_return_type = "FilledGap[]")]
    pub fn filled_gaps(&self, rank: usize) -> Result<JsValue, JsError> {
        let parse = self.parse()?;
        to_js(&self.tree(rank)?.map(|tree| unify::filled_gaps(parse, &tree)).unwrap_or_default())
    }

    /// The predictions at each position of the sentence, and what they ruled out.
    #[wasm_bindgen(js_name = featurePredictions, unchecked_return_type = "Predictions")]
    pub fn feature_predictions(&self) -> Result<JsValue, JsError> {
        to_js(&unify::predictions(self.parser()?, self.words(), &self.options().dependent)?)
    }

    /// Edges and time across the dial for some sentences, and the setting that they suggest.
    #[wasm_bindgen(js_name = surveyDial, unchecked_return_type = "DialSurvey")]
    pub fn survey_dial(&self, sentences: Vec<String>) -> Result<JsValue, JsError> {
        to_js(&unify::survey(self.parser()?, &sentences, &self.options().dependent)?)
    }
}
