//! The engine of feature grammars, as the rest of the library sees it.

use super::compiled::Compiled;
use super::dial::Dependent;
use super::matrix::FeatureMatrix;
use super::parse::{Category, CategoryId, parse};
use super::rules::{Daughter, Rule};
use super::term::Word;
use super::{check, clash, pack, read, rules};
use crate::clock::Stopwatch;
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{Engine, EngineKind, Loaded, Obstacle, Parse, Phase};
use crate::forest::{Forest, NodeId};
use crate::notation::{Mark, MarkKind, Read, StartRule};
use crate::{Error, Options, Parser, Source};
use std::sync::Arc;

pub(super) struct Unifier(pub Arc<Compiled>);

pub(super) fn load(source: &Source) -> Result<Loaded, Error> {
    let mut written = read::read(&source.text, source.overrides.start.as_deref());
    let Some(first) = written.rules.first() else { return Err(Error::Invalid(written.diagnostics)) };
    let start_rule = match (&source.overrides.start, &written.start) {
        (Some(_), _) => StartRule::Chosen,
        (None, Some(_)) => StartRule::Declared,
        (None, None) => StartRule::First,
    };
    let start = written.start.unwrap_or_else(|| (*first.mother).clone());
    let (rules, backbone) = rules::compile(written.rules, &start, &written.vocabulary);
    let grammar = Compiled::new(&source.text, backbone, rules, start, written.vocabulary);
    written.diagnostics.extend(check::check(&grammar, &written.feature_uses, written.unevaluated));
    if source.lexicon.as_ref().is_some_and(|lexicon| !lexicon.trim().is_empty()) {
        let unused = Diagnostic::warning("lexicon", Span::default(), "a feature grammar does not use the lexicon file");
        written.diagnostics.push(unused.with_hint("put the words in the grammar, as in N[NUM=sg] -> 'dog'"));
    }
    let mut read = Read::of(grammar.backbone.clone());
    read.reading.start_rule = start_rule;
    read.diagnostics = written.diagnostics;
    read.marks = written.marks;
    if start_rule == StartRule::Declared {
        read.marks.push(Mark { span: grammar.start.name_span, kind: MarkKind::Use(grammar.backbone.start) });
    }
    read.marks.extend(grammar.rules.iter().flat_map(marks));
    read.marks.sort_by_key(|mark| mark.span);
    read.marks.dedup();
    Ok(Loaded { read, engine: Box::new(Unifier(Arc::new(grammar))) })
}

fn marks(rule: &Rule) -> impl Iterator<Item = Mark> {
    let daughters = rule.daughters.iter().map(|&Daughter { symbol, span, ref pattern }| Mark {
        span,
        kind: if pattern.is_some() { MarkKind::Use(symbol) } else { MarkKind::Word(symbol) },
    });
    daughters.chain([Mark { span: rule.mother.name_span, kind: MarkKind::Head(rule.symbol) }])
}

/// The parser's feature grammar, or a refusal if it has another kind.
pub(super) fn grammar_of(parser: &Parser) -> Result<&Compiled, Error> {
    let refusal = || Error::Request("this is not a feature grammar: no category looks like NP[NUM=sg]".into());
    parser.engine_as::<Unifier>().map(|unifier| &*unifier.0).ok_or_else(refusal)
}

/// The categories of a forest's nodes.
pub(crate) struct Features {
    pub(super) grammar: Arc<Compiled>,
    categories: Vec<Category>,
    of_nodes: Vec<CategoryId>,
}

impl Features {
    pub fn of(parse: &Parse) -> Option<&Self> {
        parse.details::<Arc<Self>>().map(|features| &**features)
    }

    /// `None` for a word or a hidden node.
    pub(super) fn category(&self, node: NodeId) -> Option<&Category> {
        Some(&self.categories[self.of_nodes.get(node.index())?.0 as usize])
    }

    pub fn matrix(&self, node: NodeId) -> Option<FeatureMatrix> {
        let term = &self.category(node)?.term;
        Some(FeatureMatrix::new(&self.grammar.vocabulary, term, Word::NAME, term[0]))
    }

    fn label(&self, node: NodeId) -> Option<String> {
        self.category(node).map(|category| self.grammar.label(category.symbol, category.gaps))
    }
}

impl Engine for Unifier {
    fn kind(&self) -> EngineKind {
        EngineKind::Features
    }

    fn parse(&self, words: &[String], options: &Options) -> Result<Parse, Error> {
        let (grammar, mut stopwatch) = (&self.0, Stopwatch::start());
        let dependent = Dependent::new(grammar, &options.dependent);
        let mut chart = parse(grammar, words, &dependent, 0)?;
        let mut phases = vec![Phase { name: "chart", milliseconds: stopwatch.lap() }];
        let (builder, root) = pack::pack(grammar, &mut chart, words);
        let of_nodes = chart.edges.iter().map(|edge| edge.what).collect();
        let features = Arc::new(Features { grammar: grammar.clone(), categories: chart.matcher.categories, of_nodes });
        let (annotations, labels) = (features.clone(), features.clone());
        let graph = builder.finish(root, move |node| annotations.matrix(node).map(|matrix| matrix.to_string()));
        let graph = graph.labelled(move |node| labels.label(node));
        phases.push(Phase { name: "forest", milliseconds: stopwatch.lap() });
        let forest = Forest::new(graph, grammar.backbone.clone(), words.to_vec());
        let notes =
            dependent.strangers.iter().map(|name| format!("the dial names {name}, which the grammar cannot build"));
        Ok(Parse { notes: notes.collect(), details: Some(Box::new(features)), phases, ..Parse::new(forest) })
    }

    fn recognise(&self, words: &[String], options: &Options) -> Result<bool, Error> {
        Ok(self.recognise_at_cost(words, options)?.0)
    }

    fn recognise_at_cost(&self, words: &[String], options: &Options) -> Result<(bool, usize), Error> {
        /// A link in the chart takes about as long as so many simple steps.
        const LINK_STEPS: usize = 8;
        let dependent = Dependent::new(&self.0, &options.dependent);
        let chart = parse(&self.0, words, &dependent, 0)?;
        Ok((!chart.roots.is_empty(), chart.links.len() * LINK_STEPS))
    }

    fn obstacles(&self, parse: &Parse) -> Vec<Obstacle> {
        clash::obstacles(&self.0, parse.forest().words())
    }
}
