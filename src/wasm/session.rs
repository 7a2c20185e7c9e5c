//! What a worker holds between calls: one grammar, one sentence, and its parse.

use crate::explain::{Constraint, constrain};
use crate::{Error, Options, Parse, Parser, Source, Tree, clock::Stopwatch, notation::Overrides, progress};
use rustc_hash::FxHashMap;
use serde::{Serialize, de::DeserializeOwned};
use std::any::{Any, TypeId};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// Progress reaches the page at most this often.
const PROGRESS_MS: f64 = 60.0;

/// Values of any type, each made when it is first asked for.
#[derive(Default)]
struct Caches(RefCell<FxHashMap<TypeId, Rc<dyn Any>>>);

impl Caches {
    fn get<T: Any + Default>(&self) -> Rc<RefCell<T>> {
        let fresh = || Rc::new(RefCell::new(T::default())) as Rc<dyn Any>;
        let found = self.0.borrow_mut().entry(TypeId::of::<T>()).or_insert_with(fresh).clone();
        found.downcast().expect("a cache is stored under its own type")
    }
}

#[derive(Default)]
struct Sentence {
    words: Vec<String>,
    options: Options,
    constraints: Vec<Constraint>,
    parse: OnceCell<Result<Parse, Error>>,
    caches: Caches,
}

/// The page's grammar and sentence. Each area of the page adds its methods in a file of its own.
#[wasm_bindgen]
pub struct Session {
    source: Source,
    loaded: Result<Parser, Error>,
    load_ms: f64,
    caches: Caches,
    sentence: Sentence,
}

#[wasm_bindgen]
impl Session {
    /// A session without a grammar.
    #[wasm_bindgen(constructor)]
    pub fn empty() -> Self {
        console_error_panic_hook::set_once();
        Self::holding(Source::default(), Err(Error::Request("no grammar is loaded".into())), 0.0)
    }

    /// Replaces the grammar. One with errors is kept, so that the editor can show them.
    pub fn load(
        &mut self,
        text: String,
        lexicon: String,
        #[wasm_bindgen(unchecked_param_type = "object")] overrides: JsValue,
    ) -> Result<(), JsValue> {
        // Two large grammars are never in memory together.
        *self = Self::empty();
        let overrides: Overrides = from_js(overrides)?;
        let source = Source { text, lexicon: Some(lexicon).filter(|text| !text.trim().is_empty()), overrides };
        super::warm_up::warm_up_for(&source);
        let mut stopwatch = Stopwatch::start();
        *self = match Parser::open(source.clone()) {
            Err(Error::NeedsFullBuild) => return Err("needs-full".into()),
            Ok(parser) => Self::holding(Source::default(), Ok(parser), stopwatch.lap()),
            Err(error) => Self::holding(source, Err(error), stopwatch.lap()),
        };
        Ok(())
    }

    /// Replaces the sentence. It is parsed when a method first needs that.
    #[wasm_bindgen(js_name = setSentence)]
    pub fn set_sentence(
        &mut self,
        text: &str,
        #[wasm_bindgen(unchecked_param_type = "Partial<Options>")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Constraint[]")] constraints: JsValue,
    ) -> Result<(), JsError> {
        let constraints = from_js(constraints)?;
        let options = serde_wasm_bindgen::from_value(options);
        let options = options.map_err(|error| Error::Request(format!("the options cannot be used: {error}")));
        let words = self.parser().and_then(|parser| parser.split(text));
        self.sentence = match words.and_then(|words| Ok((words, options?))) {
            Ok((words, options)) => Sentence { words, options, constraints, ..Sentence::default() },
            Err(error) => Sentence { parse: Err(error).into(), ..Sentence::default() },
        };
        Ok(())
    }
}

impl Session {
    fn holding(source: Source, loaded: Result<Parser, Error>, load_ms: f64) -> Self {
        Self { source, loaded, load_ms, caches: Caches::default(), sentence: Sentence::default() }
    }

    /// The parser, if the grammar has no errors.
    pub(super) fn parser(&self) -> Result<&Parser, Error> {
        let parser = self.opened()?;
        if parser.is_usable() { Ok(parser) } else { Err(Error::Invalid(parser.read.diagnostics.clone())) }
    }

    /// The parser for as much of the grammar as could be read.
    pub(super) fn opened(&self) -> Result<&Parser, Error> {
        self.loaded.as_ref().map_err(Error::clone)
    }

    /// The texts, whether or not they could be read.
    pub(super) fn source(&self) -> &Source {
        self.loaded.as_ref().map_or(&self.source, |parser| &parser.source)
    }

    pub(super) fn load_ms(&self) -> f64 {
        self.load_ms
    }

    pub(super) fn words(&self) -> &[String] {
        &self.sentence.words
    }

    pub(super) fn options(&self) -> &Options {
        &self.sentence.options
    }

    pub(super) fn parse(&self) -> Result<&Parse, Error> {
        let Sentence { words, options, constraints, parse, .. } = &self.sentence;
        let parse = parse.get_or_init(|| constrain(self.parser()?.parse_words(words, options)?, constraints));
        parse.as_ref().map_err(Error::clone)
    }

    /// The tree of this rank, from 0, as the page numbers them.
    pub(super) fn tree(&self, rank: usize) -> Result<Option<Tree>, Error> {
        let parse = self.parse()?;
        match parse.chosen {
            Some(_) => Ok(parse.trees(rank.saturating_add(1))?.into_iter().nth(rank)),
            None => parse.forest.ranked_tree(rank),
        }
    }

    /// A value that lasts until the sentence, the options or the grammar change.
    pub(super) fn cache<T: Any + Default>(&self) -> Rc<RefCell<T>> {
        self.sentence.caches.get()
    }

    /// A value that lasts until the grammar changes.
    pub(super) fn grammar_cache<T: Any + Default>(&self) -> Rc<RefCell<T>> {
        self.caches.get()
    }
}

/// Has `hear` called with the name of each long task and the share of it that is done.
#[wasm_bindgen(js_name = onProgress)]
pub fn on_progress(
    #[wasm_bindgen(unchecked_param_type = "(task: string, share: number) => void")] hear: js_sys::Function,
) {
    let (stopwatch, waited) = (RefCell::new(Stopwatch::start()), Cell::new(0.0));
    progress::listen(Some(Box::new(move |task, share| {
        waited.set(waited.get() + stopwatch.borrow_mut().lap());
        if waited.get() >= PROGRESS_MS {
            waited.set(0.0);
            // A listener that fails must not stop the work.
            let _ = hear.call2(&JsValue::NULL, &task.into(), &share.into());
        }
    })));
}

/// Maps become plain objects, and `None` becomes `undefined`.
pub(super) fn to_js<T: Serialize + ?Sized>(value: &T) -> Result<JsValue, JsError> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    value.serialize(&serializer).map_err(|error| JsError::new(&error.to_string()))
}

pub(super) fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsError> {
    serde_wasm_bindgen::from_value(value).map_err(|error| JsError::new(&error.to_string()))
}
