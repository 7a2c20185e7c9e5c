//! Coarse to fine: the PCFG, then the search, then a wider search, then the PCFG's own tree.

use super::backbone::backbone;
use super::fallback;
use super::file::Contents;
use super::graph::Edges;
use super::head_rules::HeadRules;
use super::label::Category;
use super::model::Model;
use super::pruning::Pruning;
use super::search::{Permits, Workspace};
use crate::clock::Stopwatch;
use crate::engine::{Engine, EngineKind, Loaded, Parse, Phase};
use crate::error::Error;
use crate::forest::{Forest, Tree};
use crate::grammar::{Grammar, Kind, Symbol};
use crate::limits::Limit;
use crate::notation::Read;
use crate::options::{Decoding, Options};
use crate::source::Source;
use crate::treebank::{self, Pcfg, Settings};
use rustc_hash::FxHashMap;
use serde::Serialize;
use std::sync::{Arc, Mutex, PoisonError};

const SEARCH_WORDS: Limit = Limit { most: 250, unit: "words in a lexicalised search", hint: "split the sentence" };
/// The coarse pass ignores an annotated symbol whose posterior is below this share of its threshold.
const NEGLIGIBLE_SHARE: f64 = 0.005;
/// The tuned PCFG, less what costs the coarse pass more time than it earns.
const COARSE: Settings = Settings { horizontal: Some(1), unary_marks: false, ..Settings::tuned() };

/// Collins's parser, with the PCFG of the same trees.
pub(crate) struct Collins {
    pub(super) model: Arc<Model>,
    rules: HeadRules,
    pcfg: Pcfg,
    /// The category that each of the PCFG's symbols is an annotated form of.
    category_of: Vec<Option<Category>>,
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
    widened: bool,
    /// Whether the tree is the PCFG's.
    fell_back: bool,
    /// The edges that survived the beam in each chart.
    complete: usize,
    incomplete: usize,
}

impl SearchOutcome {
    /// The settings that cut short the search that gave the trees, if any did.
    pub(super) fn pruning(&self) -> Option<Pruning> {
        (!self.fell_back && self.pruning != Pruning::NONE).then_some(self.pruning)
    }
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
        let symbols = &pcfg.grammar.symbols;
        let category =
            |symbol| model.categories.get(symbols.label(symbol)).filter(|_| symbols.kind(symbol) == Kind::Category);
        let category_of = symbols.iter().map(category).collect();
        let grammar = Arc::new(backbone(&trees));
        let read = Read::of(grammar.clone());
        Ok(Loaded { read, engine: Box::new(Self { model, rules, pcfg, category_of, grammar, idle: Mutex::default() }) })
    }

    /// The PCFG's most probable tree, or its joined fragments, and whether it is a parse.
    pub(crate) fn pcfg_tree(&self, words: &[String]) -> Result<Option<(Tree, bool)>, Error> {
        let parse = self.pcfg.parse(words, &Options { decoding: Some(Decoding::Viterbi), ..Options::default() })?;
        Ok(parse.trees(1)?.pop().map(|tree| (tree, parse.forest.accepted())))
    }

    pub(super) fn root_label(&self) -> &str {
        self.grammar.symbols.name(self.grammar.start)
    }

    /// Searches, and then more widely. `None` if both fail.
    fn search(
        &self,
        words: &[String],
        outcome: &mut SearchOutcome,
        phases: &mut Vec<Phase>,
    ) -> Result<Option<Forest>, Error> {
        SEARCH_WORDS.allow(words.len())?;
        let (mut stopwatch, tokens) = (Stopwatch::start(), self.model.tokens(words));
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut space = idle().pop().unwrap_or_default();
        phases.extend(["PCFG", "search"].map(|name| Phase { name, milliseconds: 0.0 }));
        let forest = loop {
            let permits = self.permits(words, outcome.pruning.coarse)?;
            phases[0].milliseconds += stopwatch.lap();
            let found = space.search(&self.model, &tokens, words.len(), &permits, outcome.pruning.search_beam());
            phases[1].milliseconds += stopwatch.lap();
            if found? {
                (outcome.complete, outcome.incomplete) =
                    (space.complete.survivors.len(), space.incomplete.survivors.len());
                let edges = Edges::new(self.model.clone(), self.grammar.clone(), words, &tokens, &space);
                break Some(Forest::new(edges, self.grammar.clone(), words.to_vec()));
            } else if outcome.widened || outcome.pruning == Pruning::NONE {
                break None;
            }
            (outcome.pruning, outcome.widened) = (outcome.pruning.widened(), true);
        };
        idle().push(space);
        Ok(forest)
    }

    /// The constituents whose posteriors, summed over the PCFG's annotations, reach the threshold.
    /// Where the PCFG has no parse, it has no say.
    fn permits(&self, words: &[String], threshold: f64) -> Result<Permits, Error> {
        let categories = self.model.categories.len();
        let mut posteriors = FxHashMap::<_, f64>::default();
        let add = |symbol: Symbol, (begin, end), posterior| {
            if let Some(category) = self.category_of[symbol.index()] {
                *posteriors.entry((begin, end, category)).or_default() += posterior;
            }
        };
        if threshold == 0.0 || !self.pcfg.likely(words, threshold * NEGLIGIBLE_SHARE, add)? {
            return Ok(Permits::everything(words.len(), categories));
        }
        let likely = posteriors.into_iter().filter(|&(_, posterior)| posterior >= threshold);
        Ok(Permits::only(words.len(), categories, likely.map(|(constituent, _)| constituent)))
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
            SearchOutcome { pruning, defaults, widened: false, fell_back: true, complete: 0, incomplete: 0 };
        let mut parse = match self.search(words, &mut outcome, &mut phases) {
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
        if !outcome.fell_back && outcome.widened {
            parse.notes.push(format!("the beam lost every parse and was widened ({})", outcome.pruning));
        }
        if outcome.pruning().is_some() && (options.count || options.inside) {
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
