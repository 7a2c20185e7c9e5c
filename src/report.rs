//! The answer for one sentence as plain data: what `parse --json` prints and the npm package returns.

use crate::explain::{self, Rejection};
use crate::{Count, Error, Options, Parser, Tree};
use serde::Serialize;

/// All that the options asked about one sentence.
#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// Whether the start symbol derives the sentence.
    pub accepted: bool,
    /// The best trees, best first.
    pub trees: Vec<ScoredTree>,
    /// The words that the grammar lacks.
    pub unknown: Vec<String>,
    /// The number of trees, if asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<Count>,
    /// If asked for: the log of the summed probability, which a rejected sentence lacks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inside: Option<Option<f64>>,
    /// Whether the tree is no parse, but the fragments of a rejected sentence joined under one root.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub joined: bool,
    /// The beam of a lexicalised search. Likelier trees may lie outside it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pruning: Option<String>,
    /// What the caller should know about this result, such as a beam or a fallback.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Why a rejected sentence has no parse, if asked for.
    #[serde(flatten)]
    pub rejection: Option<Rejection>,
}

/// A bracketed tree with the natural log of its probability.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ScoredTree {
    /// The tree on one line.
    pub tree: String,
    /// The natural log of its probability.
    pub logprob: f64,
}

impl Parser {
    /// Parses a sentence and computes all that the options ask for.
    pub fn report(&self, sentence: &str, options: &Options) -> Result<Report, Error> {
        let words = self.split(sentence)?;
        if options.recognise {
            let accepted = self.recognise(&words, options)?;
            return Ok(Report { accepted, unknown: self.unknown(&words), ..Report::default() });
        }
        let parse = self.parse_words(&words, options)?;
        let (forest, trees) = (parse.forest(), parse.trees(options.best)?);
        let accepted = forest.accepted();
        let score = |tree: Tree| {
            let tree = if options.annotated { tree.annotated() } else { tree };
            ScoredTree { tree: tree.to_string(), logprob: tree.logprob() }
        };
        let inside = options.inside.then(|| forest.inside()).transpose()?;
        let mut notes = parse.notes.clone();
        if inside == Some(Some(f64::INFINITY)) {
            notes.push("the summed probability is infinite: a cycle's probabilities add up to 1 or more".into());
        }
        Ok(Report {
            accepted,
            pruning: crate::lexical::pruning_of(&parse),
            joined: !accepted && !trees.is_empty(),
            trees: trees.into_iter().map(score).collect(),
            count: options.count.then(|| forest.count()).transpose()?,
            rejection: (options.explain && !accepted).then(|| explain::rejection(self, &parse, options)).transpose()?,
            unknown: parse.unknown,
            inside,
            notes,
        })
    }
}
