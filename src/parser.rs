//! The entry point: loads a text and chooses its engine.

use crate::chart::Cky;
use crate::clock::Stopwatch;
use crate::diagnostic::{Diagnostic, Severity, locate};
use crate::engine::{Engine, EngineKind, Loaded, Parse, Phase};
use crate::grammar::Grammar;
use crate::notation::{self, Read};
use crate::{Error, Options, Source, check, lexical, limits, order, treebank, unify};
use std::{any::Any, sync::Arc};

/// A grammar or a model, compiled and ready. It can be shared between threads.
pub struct Parser {
    pub(crate) source: Source,
    pub(crate) read: Read,
    pub(crate) engine: Box<dyn Engine>,
}

impl Parser {
    /// Loads a grammar or a model from one text, whose notation is detected.
    pub fn new(text: &str) -> Result<Self, Error> {
        Self::load(Source::new(text))
    }

    /// Loads a grammar with its lexicon and overrides.
    pub fn load(source: Source) -> Result<Self, Error> {
        let parser = Self::open(source)?;
        if parser.is_usable() { Ok(parser) } else { Err(Error::Invalid(parser.diagnostics())) }
    }

    /// All that is wrong or doubtful in a source, whether or not it can be loaded, in the order of the text.
    pub fn check(source: Source) -> Vec<Diagnostic> {
        Self::open(source).map_or_else(|error| error.diagnostics(), |parser| parser.diagnostics())
    }

    /// The method that parses this grammar.
    pub fn engine_kind(&self) -> EngineKind {
        self.engine.kind()
    }

    /// All that is wrong or doubtful in the grammar, in the order of the text.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.read.diagnostics.clone();
        diagnostics.extend(check::check(&self.read, &self.source, self.engine_kind()));
        locate(&mut diagnostics, |file| self.source.text_of(file));
        diagnostics
    }

    /// The words of a sentence, split as this grammar needs them.
    pub fn split(&self, sentence: &str) -> Result<Vec<String>, Error> {
        limits::SENTENCE_BYTES.allow(sentence.len())?;
        Ok(self.engine.split(sentence).unwrap_or_else(|| self.read.splitter.split(sentence)))
    }

    /// Splits and parses a sentence.
    pub fn parse(&self, sentence: &str, options: &Options) -> Result<Parse, Error> {
        self.parse_words(&self.split(sentence)?, options)
    }

    /// Parses words that are already split.
    pub fn parse_words(&self, words: &[String], options: &Options) -> Result<Parse, Error> {
        limits::SENTENCE_WORDS.allow(words.len())?;
        let mut stopwatch = Stopwatch::start();
        let mut parse = self.engine.parse(words, options)?;
        if parse.phases.is_empty() {
            parse.phases.push(Phase { name: "chart", milliseconds: stopwatch.lap() });
        }
        parse.merges_lookalikes =
            !options.annotated && matches!(self.engine_kind(), EngineKind::Treebank | EngineKind::Lexicalised);
        parse.unknown = self.unknown(words);
        Ok(parse)
    }

    /// Whether the words are a sentence. This needs no scores, and so far less memory than parsing.
    pub fn recognise(&self, words: &[String], options: &Options) -> Result<bool, Error> {
        limits::SENTENCE_WORDS.allow(words.len())?;
        self.engine.recognise(words, options)
    }

    /// Loads as much as can be read, so that a text with errors can still be checked.
    pub(crate) fn open(source: Source) -> Result<Self, Error> {
        limits::TEXT_BYTES.allow(source.text.len() + source.lexicon.as_ref().map_or(0, String::len))?;
        let special = [lexical::load, treebank::load, unify::load, order::load].iter().find_map(|load| load(&source));
        match special.unwrap_or_else(|| Ok(context_free(&source))) {
            Ok(Loaded { mut read, engine }) => {
                locate(&mut read.diagnostics, |file| source.text_of(file));
                Ok(Self { source, read, engine })
            }
            Err(Error::Invalid(mut diagnostics)) => {
                locate(&mut diagnostics, |file| source.text_of(file));
                Err(Error::Invalid(diagnostics))
            }
            Err(other) => Err(other),
        }
    }

    /// Whether the text was read without an error.
    pub(crate) fn is_usable(&self) -> bool {
        self.read.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
    }

    pub(crate) fn grammar(&self) -> &Arc<Grammar> {
        &self.read.grammar
    }

    /// The engine, if it is of this type.
    pub(crate) fn engine_as<E: Engine>(&self) -> Option<&E> {
        (&*self.engine as &dyn Any).downcast_ref()
    }

    pub(crate) fn unknown(&self, words: &[String]) -> Vec<String> {
        let mut seen = rustc_hash::FxHashSet::default();
        words.iter().filter(|word| !self.engine.knows(self.grammar(), word) && seen.insert(*word)).cloned().collect()
    }
}

impl std::fmt::Debug for Parser {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Parser").field("engine", &self.engine_kind()).finish_non_exhaustive()
    }
}

fn context_free(source: &Source) -> Loaded {
    let read = notation::read(&source.text, source.lexicon.as_deref(), &source.overrides);
    Loaded { engine: Box::new(Cky::new(read.grammar.clone())), read }
}
