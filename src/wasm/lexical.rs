//! The page's questions about a lexicalised parse.

use super::session::{Session, from_js, to_js};
use crate::lexical::{self, Collins, Dependency, SearchOutcome};
use crate::view::{TreeDrawing, shown};
use crate::{Error, Tree, forest::NodeId};
use serde::Serialize;
use std::rc::Rc;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// The shown tree, its dependencies, and the PCFG's tree.
#[derive(Serialize, Tsify)]
struct LexicalAnalysis {
    collins: ComparedTree,
    pcfg: Option<ComparedTree>,
    dependencies: Vec<Dependency>,
    conllu: String,
}

#[derive(Serialize, Tsify)]
struct ComparedTree {
    drawing: TreeDrawing,
    /// Joined fragments have none.
    logprob: Option<f64>,
    /// The nodes whose brackets the other tree lacks.
    own: Vec<usize>,
}

#[wasm_bindgen]
impl Session {
    /// The shown tree beside the PCFG's, with its dependencies.
    #[wasm_bindgen(js_name = lexicalAnalysis, unchecked_return_type = "LexicalAnalysis | undefined")]
    pub fn lexical_analysis(
        &self,
        #[wasm_bindgen(unchecked_param_type = "WhichTree")] which: JsValue,
    ) -> Result<JsValue, JsError> {
        let Some(tree) = self.shown(&from_js(which)?)? else { return Ok(JsValue::UNDEFINED) };
        let other = self.collins()?.pcfg_tree(self.words())?.map(|(tree, accepted)| (plain(&tree), accepted));
        let bare = plain(&tree);
        let compared = |shown: &Tree, accepted: bool, own| ComparedTree {
            drawing: TreeDrawing::of(shown),
            logprob: accepted.then_some(shown.logprob()),
            own,
        };
        let own = other.as_ref().map(|(other, _)| shown::differences(&bare, other)).unwrap_or_default();
        to_js(&LexicalAnalysis {
            collins: compared(&tree, self.parse()?.forest.accepted(), own),
            pcfg: other.map(|(other, accepted)| compared(&other, accepted, shown::differences(&other, &bare))),
            dependencies: lexical::dependencies(&tree).unwrap_or_default(),
            conllu: lexical::conllu(&tree).unwrap_or_default(),
        })
    }

    /// The beam that was used, and what it kept.
    #[wasm_bindgen(js_name = lexicalSearch, unchecked_return_type = "SearchOutcome | undefined")]
    pub fn lexical_search(&self) -> Result<JsValue, JsError> {
        to_js(&self.parse()?.details::<SearchOutcome>())
    }

    /// The events that build a node of the forest: as the shown tree builds it, or else in its best way.
    #[wasm_bindgen(js_name = lexicalEvents, unchecked_return_type = "ExplainedEvent[]")]
    pub fn lexical_events(
        &self,
        #[wasm_bindgen(unchecked_param_type = "WhichTree")] which: JsValue,
        node: u32,
    ) -> Result<JsValue, JsError> {
        let (forest, id) = (&self.parse()?.forest, NodeId(node));
        let place_in = |tree: Rc<Tree>| Some((tree.nodes.iter().position(|node| node.source == Some(id))?, tree));
        let (place, tree) = match self.shown(&from_js(which)?)?.and_then(place_in) {
            Some(found) => found,
            None => (0, Rc::new(forest.best_tree_of(id)?)),
        };
        to_js(&self.collins()?.explain(&tree, place, self.words()))
    }

    /// The open model's table of head rules, and the default one.
    #[wasm_bindgen(js_name = headRules, unchecked_return_type = "[string, string]")]
    pub fn head_rules(&self) -> Result<JsValue, JsError> {
        to_js(&(lexical::head_rules_of(&self.source().text)?, lexical::HEAD_RULES.trim()))
    }

    /// The open model's text with another table.
    #[wasm_bindgen(js_name = withHeadRules)]
    pub fn with_head_rules(&self, table: &str) -> Result<String, JsError> {
        Ok(lexical::with_head_rules(&self.source().text, table)?)
    }
}

impl Session {
    fn collins(&self) -> Result<&Collins, Error> {
        self.parser()?.engine_as().ok_or_else(|| Error::Request("the open grammar is not a Collins model".into()))
    }
}

/// The tree's labels alone, which are all that two models have in common.
fn plain(tree: &Tree) -> Tree {
    let mut tree = tree.clone();
    tree.nodes.iter_mut().for_each(|node| (node.annotation, node.rule, node.source) = (None, None, None));
    tree
}
