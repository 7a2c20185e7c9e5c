//! Moves a rule over one daughter, by unification.
//!
//! Categories and partly matched rules are stored once each, wherever in the sentence they occur,
//! so that each pair of them is unified once.

use crate::grammar::{RuleId, Symbol};
use crate::unify::compiled::Compiled;
use crate::unify::gaps::{GapSet, NO_GAP};
use crate::unify::heap::Heap;
use crate::unify::rules::{Pattern, Rule};
use crate::unify::signature::Signature;
use crate::unify::term::{Word, resolve};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::unify) struct CategoryId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::unify) struct StateId(pub u32);

/// A category with the features that its words give it. The term has one root.
pub(in crate::unify) struct Category {
    pub symbol: Symbol,
    pub gaps: GapSet,
    pub signature: Signature,
    pub term: Arc<[Word]>,
}

/// A rule whose first daughters are found.
pub(in crate::unify) struct State {
    pub rule: RuleId,
    pub found: usize,
    pub mother: (Symbol, GapSet),
    /// The next daughter, as far as the values so far determine it.
    pub wanted: (Symbol, GapSet),
    pub signature: Signature,
    /// Whether that daughter has the mother's gap.
    pub linked: bool,
    /// A root for each variable. The rule and `found` follow the term, which makes it a key.
    bindings: Arc<[Word]>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::unify) enum Origin {
    Start(RuleId),
    State(StateId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::unify) enum Outcome {
    State(StateId),
    Category(CategoryId),
}

/// Where a daughter leads and how many clashes were overlooked, if it fits.
type Step = Option<(Outcome, u8)>;

pub(in crate::unify) struct Matcher<'a> {
    grammar: &'a Compiled,
    /// How many clashes one step may overlook. It is 0 except in the search for what went wrong.
    tolerance: u8,
    pub categories: Vec<Category>,
    pub states: Vec<State>,
    pub unifications: usize,
    /// How many words have been put on the heap, and how many bytes are stored.
    pub work: usize,
    pub bytes: usize,
    category_ids: FxHashMap<(Symbol, Arc<[Word]>), CategoryId>,
    state_ids: FxHashMap<Arc<[Word]>, StateId>,
    steps: FxHashMap<(Origin, Option<CategoryId>), Step>,
    heap: Heap,
    term: Vec<Word>,
}

impl<'a> Matcher<'a> {
    pub fn new(grammar: &'a Compiled, tolerance: u8) -> Self {
        Self {
            grammar,
            tolerance,
            categories: Vec::new(),
            states: Vec::new(),
            unifications: 0,
            work: 0,
            bytes: 0,
            category_ids: FxHashMap::default(),
            state_ids: FxHashMap::default(),
            steps: FxHashMap::default(),
            heap: Heap::default(),
            term: Vec::new(),
        }
    }

    pub fn category(&self, id: CategoryId) -> &Category {
        &self.categories[id.0 as usize]
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.0 as usize]
    }

    /// The rule, and how many of its daughters are found.
    pub fn place(&self, from: Origin) -> (RuleId, usize) {
        match from {
            Origin::Start(rule) => (rule, 0),
            Origin::State(state) => (self.state(state).rule, self.state(state).found),
        }
    }

    /// Moves a rule over its next daughter. A word has no category.
    pub fn step(&mut self, from: Origin, daughter: Option<CategoryId>) -> Step {
        if let Some(&known) = self.steps.get(&(from, daughter)) {
            return known;
        }
        let (rule, found) = self.place(from);
        let step = self.absorb(from, daughter).map(|clashes| (self.conclude(rule, found + 1), clashes));
        self.work += self.heap.words.len();
        self.bytes += 64;
        self.steps.insert((from, daughter), step);
        step
    }

    /// How many features of a category clash with the start category, if they are few enough.
    pub fn clashes_with_start(&mut self, category: CategoryId) -> Option<u8> {
        self.heap.clear();
        let start = self.heap.load(&self.grammar.start.term);
        let found = self.heap.load(&self.categories[category.0 as usize].term);
        let fits = self.heap.unify(self.heap.words[start], self.heap.words[found], self.tolerance.into());
        fits.then_some(self.heap.mismatches.len() as u8)
    }

    /// The whole rule after its last daughter, with the values of its variables filled in.
    ///
    /// As in NLTK, two rules that come to the same here make one tree, and a variable that stays
    /// open is told from another by its name.
    pub fn instance(&mut self, from: Origin, daughter: Option<CategoryId>) -> Vec<Word> {
        let rule = self.grammar.rule(self.place(from).0);
        self.absorb(from, daughter);
        for (variable, &name) in rule.variables.iter().enumerate() {
            let value = resolve(&self.heap.words, self.heap.words[variable]);
            if self.heap.is_unbound(value) {
                self.heap.bind(value, name);
            }
        }
        let mut instance = Vec::new();
        for (_, pattern) in rule.patterns() {
            self.freeze(pattern);
            instance.extend_from_slice(&self.term);
        }
        instance
    }

    /// Leaves the values of the variables, after one more daughter, at the start of the heap.
    fn absorb(&mut self, from: Origin, daughter: Option<CategoryId>) -> Option<u8> {
        let (rule, found) = self.place(from);
        let rule = self.grammar.rule(rule);
        self.restore(rule, from);
        let pattern = rule.daughters.get(found).and_then(|daughter| daughter.pattern.as_ref());
        let Some((pattern, daughter)) = pattern.zip(daughter) else { return Some(0) };
        self.unifications += 1;
        let wanted = pattern.instantiate(&mut self.heap, 0);
        let daughter = daughter.0 as usize;
        let given = self.heap.load(&self.categories[daughter].term);
        if self.heap.unify(wanted, self.heap.words[given], 0) {
            return Some(0);
        }
        if self.tolerance == 0 {
            return None;
        }
        self.restore(rule, from);
        let given = self.heap.load(&self.categories[daughter].term);
        self.overlook_clashes(pattern, self.heap.words[given])
    }

    /// Matches a daughter in spite of clashes. A variable whose values clash is left open, since
    /// either might be the wrong one.
    fn overlook_clashes(&mut self, pattern: &Pattern, given: Word) -> Option<u8> {
        let (heap, tolerance) = (&mut self.heap, usize::from(self.tolerance));
        let base = heap.load(&pattern.term);
        heap.unify(heap.words[base], given, tolerance);
        let mut clashes = heap.mismatches.len();
        for (place, &variable) in pattern.variables.iter().enumerate() {
            heap.unify(heap.words[variable], heap.words[base + 1 + place], tolerance);
            if !heap.mismatches.is_empty() {
                clashes += heap.mismatches.len();
                heap.words[variable] = heap.variable();
            }
        }
        (clashes <= tolerance).then_some(clashes.max(1) as u8)
    }

    fn restore(&mut self, rule: &Rule, from: Origin) {
        match from {
            Origin::Start(_) => rule.begin(&mut self.heap),
            Origin::State(state) => {
                self.heap.clear();
                self.heap.load(&self.states[state.0 as usize].bindings);
            }
        }
    }

    fn freeze(&mut self, pattern: &Pattern) {
        self.term.clear();
        self.term.push(pattern.instantiate(&mut self.heap, 0));
        self.heap.freeze(&mut self.term);
    }

    fn conclude(&mut self, id: RuleId, found: usize) -> Outcome {
        let rule = self.grammar.rule(id);
        if found < rule.daughters.len() {
            Outcome::State(self.new_state(id, found))
        } else {
            Outcome::Category(self.mother(rule))
        }
    }

    fn mother(&mut self, rule: &Rule) -> CategoryId {
        self.freeze(&rule.mother);
        let (symbol, term) = (rule.symbol, Arc::<[Word]>::from(&self.term[..]));
        *self.category_ids.entry((symbol, term.clone())).or_insert_with(|| {
            let gaps = self.grammar.gaps.of(symbol, &term, term[0]);
            let signature = self.grammar.signatures.of(symbol, &term, term[0]);
            self.bytes += size_of_val(&*term) + 2 * size_of::<Category>();
            self.categories.push(Category { symbol, gaps, signature, term });
            CategoryId(self.categories.len() as u32 - 1)
        })
    }

    fn new_state(&mut self, id: RuleId, found: usize) -> StateId {
        let (grammar, rule) = (self.grammar, self.grammar.rule(id));
        let kept = |(&until, &value)| if until >= found { value } else { Word::FALSE };
        self.term.clear();
        self.term.extend(rule.needed_until.iter().zip(&self.heap.words).map(kept));
        self.heap.freeze(&mut self.term);
        self.term.extend([Word::marker(id.index()), Word::marker(found)]);
        if let Some(&known) = self.state_ids.get(&self.term[..]) {
            return known;
        }
        let (next, bindings) = (&rule.daughters[found], Arc::<[Word]>::from(&self.term[..]));
        let mother = rule.mother.instantiate(&mut self.heap, 0);
        let wanted = next.pattern.as_ref().map(|pattern| pattern.instantiate(&mut self.heap, 0));
        let (words, state) = (&self.heap.words, StateId(self.states.len() as u32));
        self.bytes += size_of_val(&*bindings) + 2 * size_of::<State>();
        self.state_ids.insert(bindings.clone(), state);
        self.states.push(State {
            rule: id,
            found,
            mother: (rule.symbol, grammar.gaps.of(rule.symbol, words, mother)),
            wanted: (next.symbol, wanted.map_or(NO_GAP, |wanted| grammar.gaps.of(next.symbol, words, wanted))),
            signature: wanted.map(|wanted| grammar.signatures.of(next.symbol, words, wanted)).unwrap_or_default(),
            linked: grammar.gaps.are_linked(&rule.mother, next),
            bindings,
        });
        state
    }
}
