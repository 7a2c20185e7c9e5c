//! Coarse to fine: the PCFG, then the search, then a wider search, then the PCFG's own tree.

use super::backbone::backbone;
use super::fallback;
use super::file::Contents;
use super::graph::Edges;
use super::head_rules::HeadRules;
use super::model::Model;
use super::pruning::Pruning;
use super::search::{Permits, Workspace};
use super::words::Token;
use crate::clock::Stopwatch;
use crate::engine::{Engine, EngineKind, Loaded, Parse, Phase};
use crate::error::Error;
use crate::forest::{Forest, Tree};
use crate::grammar::{Grammar, Kind};
use crate::limits::Limit;
use crate::notation::Read;
use crate::options::{Decoding, Options};
use crate::source::Source;
use crate::treebank::{self, Pcfg, Settings};
use serde::Serialize;
use std::sync::{Arc, Mutex, PoisonError};

const SEARCH_WORDS: Limit = Limit { most: 250, unit: "words in a lexicalised search", hint: "split the sentence" };
const WIDENINGS: usize = 2;
/// The tuned PCFG, less what costs the coarse pass more time than it earns.
const COARSE: Settings = Settings { horizontal: Some(1), ..Settings::tuned() };

/// Collins's parser, with the PCFG of the same trees.
pub(crate) struct Collins {
    pub(super) model: Arc<Model>,
    rules: HeadRules,
    pcfg: Pcfg,
    grammar: Arc<Grammar>,
    /// Idle workspaces: one for each thread that has parsed at the same time as others.
    idle: Mutex<Vec<Workspace>>,
}

/// How a parse came about.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct SearchOutcome {
    /// The settings of the last search.
    pruning: Pruning,
    defaults: Pruning,
    widenings: usize,
    /// Whether the tree is the PCFG's.
    fell_back: bool,
    /// The edges that survived the beam in each chart.
    complete: usize,
    incomplete: usize,
}

impl Collins {
    pub(super) fn open(source: &Source) -> Result<Loaded, Error> {
        if source.overrides.start.is_some() {
            return Err(Error::Request(
                "a lexicalised model parses whole sentences, so it takes no start symbol".into(),
            ));
        }
        let Contents { rules, trees } = Contents::read(&source.text)?;
        let model = Arc::new(Model::train(&trees, &rules)?);
        let pcfg = Pcfg::open(&treebank::train(&trees, &COARSE)?, None)?;
        let grammar = Arc::new(backbone(&trees));
        let read = Read::of(grammar.clone());
        Ok(Loaded { read, engine: Box::new(Self { model, rules, pcfg, grammar, idle: Mutex::default() }) })
    }

    /// The PCFG's most probable tree, or its joined fragments, and whether it is a parse.
    pub(crate) fn pcfg_tree(&self, words: &[String]) -> Result<Option<(Tree, bool)>, Error> {
        let parse = self.pcfg.parse(words, &Options { decoding: Some(Decoding::Viterbi), ..Options::default() })?;
        Ok(parse.trees(1)?.pop().map(|tree| (tree, parse.forest.accepted())))
    }

    pub(super) fn root_label(&self) -> &str {
        self.grammar.symbols.name(self.grammar.start)
    }

    /// Searches more and more widely. `None` if every search failed.
    fn search(
        &self,
        words: &[String],
        coarse: Option<&Forest>,
        outcome: &mut SearchOutcome,
        space: &mut Workspace,
    ) -> Result<Option<Vec<Token>>, Error> {
        let tokens = self.model.tokens(words);
        loop {
            let permits = self.permits(words.len(), coarse, outcome.pruning.coarse);
            if space.search(&self.model, &tokens, words.len(), &permits, outcome.pruning.search_beam())? {
                (outcome.complete, outcome.incomplete) =
                    (space.complete.survivors.len(), space.incomplete.survivors.len());
                return Ok(Some(tokens));
            } else if outcome.widenings == WIDENINGS || outcome.pruning == Pruning::NONE {
                return Ok(None);
            }
            (outcome.pruning, outcome.widenings) = (outcome.pruning.widened(), outcome.widenings + 1);
        }
    }

    /// The constituents whose posteriors, summed over the PCFG's annotations, reach the threshold.
    fn permits(&self, words: usize, coarse: Option<&Forest>, threshold: f64) -> Permits {
        let categories = &self.model.categories;
        let Some(forest) = coarse.filter(|forest| forest.accepted()) else {
            return Permits::everything(words, categories.len());
        };
        let mut posteriors = rustc_hash::FxHashMap::<_, f64>::default();
        for (id, posterior) in forest.likely(threshold / 20.0) {
            let node = forest.node(id);
            let label = node
                .symbol
                .filter(|_| node.kind == Kind::Category)
                .map(|symbol| forest.grammar().symbols.label(symbol));
            if let Some(category) = label.and_then(|label| categories.get(label)) {
                *posteriors.entry((node.coverage.begin(), node.coverage.end(), category)).or_default() += posterior;
            }
        }
        let likely = posteriors.into_iter().filter(|&(_, posterior)| posterior >= threshold);
        Permits::only(words, categories.len(), likely.map(|(constituent, _)| constituent))
    }

    fn lexicalised(
        &self,
        words: &[String],
        outcome: &mut SearchOutcome,
        phases: &mut Vec<Phase>,
    ) -> Result<Option<Forest>, Error> {
        SEARCH_WORDS.allow(words.len())?;
        let mut stopwatch = Stopwatch::start();
        let coarse = (outcome.pruning.coarse > 0.0).then(|| self.pcfg.forest(words)).transpose()?;
        phases.push(Phase { name: "PCFG", milliseconds: stopwatch.lap() });
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut space = idle().pop().unwrap_or_default();
        let forest = self.search(words, coarse.as_ref(), outcome, &mut space)?.map(|tokens| {
            let edges = Edges::new(self.model.clone(), self.grammar.clone(), words, &tokens, &space);
            Forest::new(edges, self.grammar.clone(), words.to_vec())
        });
        idle().push(space);
        phases.push(Phase { name: "search", milliseconds: stopwatch.lap() });
        Ok(forest)
    }

    fn fall_back(&self, words: &[String], reason: &str) -> Result<Parse, Error> {
        let Some((tree, accepted)) = self.pcfg_tree(words)? else {
            return Ok(fallback::parse_of(Tree::default(), false, &self.grammar, words));
        };
        let tree = fallback::with_heads(tree, &self.rules, &self.model.categories)?;
        let result = if accepted {
            "this is the PCFG's tree, with the PCFG's probability"
        } else {
            "nor did the PCFG, so these are its fragments, joined"
        };
        Ok(Parse {
            notes: vec![format!("{reason}; {result}")],
            ..fallback::parse_of(tree, accepted, &self.grammar, words)
        })
    }
}

impl Engine for Collins {
    fn kind(&self) -> EngineKind {
        EngineKind::Lexicalised
    }

    fn parse(&self, words: &[String], options: &Options) -> Result<Parse, Error> {
        let (pruning, defaults, mut phases) = (Pruning::of(options)?, Pruning::DEFAULT, Vec::new());
        let mut outcome =
            SearchOutcome { pruning, defaults, widenings: 0, fell_back: true, complete: 0, incomplete: 0 };
        let mut parse = match self.lexicalised(words, &mut outcome, &mut phases) {
            Ok(Some(forest)) => {
                outcome.fell_back = false;
                Parse::new(forest)
            }
            Ok(None) => {
                self.fall_back(words, &format!("the lexicalised search found no parse ({})", outcome.pruning))?
            }
            Err(Error::Limit(limit)) => {
                self.fall_back(words, &format!("the lexicalised search found no parse, being {limit}"))?
            }
            Err(other) => return Err(other),
        };
        if !outcome.fell_back && outcome.widenings > 0 {
            parse.notes.push(format!("the beam lost every parse and was widened ({})", outcome.pruning));
        }
        if !outcome.fell_back && outcome.pruning != Pruning::NONE && (options.count || options.inside) {
            parse.notes.push(format!("only the trees inside the beam are counted and summed ({})", outcome.pruning));
        }
        Ok(Parse { details: Some(Box::new(outcome)), phases, ..parse })
    }

    fn split(&self, sentence: &str) -> Option<Vec<String>> {
        self.pcfg.split(sentence)
    }

    fn knows(&self, _grammar: &Grammar, word: &str) -> bool {
        self.model.vocabulary.knows(word)
    }
}
