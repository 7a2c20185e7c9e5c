//! Rules with features, and their context-free backbone.

use super::heap::Heap;
use super::read::{WrittenDaughter, WrittenRule};
use super::term::{Term, Vocabulary, Word, pairs};
use crate::diagnostic::Span;
use crate::grammar::{self, Grammar, Kind, Symbol, Symbols};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A category as a rule writes it.
#[derive(Clone)]
pub(super) struct Pattern {
    pub name: Word,
    /// The roots are the category, then one for each of `variables`.
    pub term: Term,
    /// The rule's numbers for the variables that occur here.
    pub variables: Box<[usize]>,
    pub span: Span,
    pub name_span: Span,
}

impl Pattern {
    pub fn root(&self) -> Word {
        self.term[0]
    }

    /// Copies the pattern to the heap, giving its variables the values whose roots lie from `bindings` on.
    pub fn instantiate(&self, heap: &mut Heap, bindings: usize) -> Word {
        let base = heap.load(&self.term);
        for (place, &variable) in self.variables.iter().enumerate() {
            heap.bind(heap.words[base + 1 + place], heap.words[bindings + variable]);
        }
        heap.words[base]
    }

    /// The rule's number for a value of this pattern, if it is a variable.
    pub fn variable(&self, value: Word) -> Option<usize> {
        let place = self.term[1..=self.variables.len()].iter().position(|&root| root == value)?;
        Some(self.variables[place])
    }
}

/// A word, or a category with its pattern.
pub(super) struct Daughter {
    pub symbol: Symbol,
    pub pattern: Option<Pattern>,
    /// The word or the name, in the text.
    pub span: Span,
}

/// One alternative. It has the same id as its backbone rule.
pub(super) struct Rule {
    pub symbol: Symbol,
    pub mother: Arc<Pattern>,
    pub daughters: Box<[Daughter]>,
    /// The names of the variables.
    pub variables: Box<[Word]>,
    /// Rules of one family name the same features on the same symbols, so two of them may turn out
    /// the same once their variables have values. A rule that is like no other has none.
    pub family: Option<u32>,
    /// For each variable, how many daughters are found before it is last needed.
    pub needed_until: Box<[usize]>,
}

impl Rule {
    /// The mother, then the daughters that are categories.
    pub fn patterns(&self) -> impl Iterator<Item = (Symbol, &Pattern)> {
        let daughters =
            self.daughters.iter().filter_map(|daughter| Some((daughter.symbol, daughter.pattern.as_ref()?)));
        std::iter::once((self.symbol, &*self.mother)).chain(daughters)
    }

    pub fn is_lexical(&self) -> bool {
        !self.daughters.is_empty() && self.daughters.iter().all(|daughter| daughter.pattern.is_none())
    }

    /// Puts the variables on an empty heap, none of them with a value.
    pub fn begin(&self, heap: &mut Heap) {
        heap.clear();
        heap.variables(self.variables.len());
    }
}

/// The rules and their backbone, whose categories take the lowest symbols.
pub(super) fn compile(written: Vec<WrittenRule>, start: &Pattern, vocabulary: &Vocabulary) -> (Vec<Rule>, Grammar) {
    let mut symbols = Symbols::default();
    let category =
        |symbols: &mut Symbols, pattern: &Pattern| symbols.intern(vocabulary.atom_text(pattern.name), Kind::Category);
    for rule in &written {
        category(&mut symbols, &rule.mother);
        for daughter in &rule.daughters {
            if let WrittenDaughter::Category(pattern) = daughter {
                category(&mut symbols, pattern);
            }
        }
    }
    let start = category(&mut symbols, start);
    let mut alternatives = vec![0.0_f64; symbols.len()];
    let (mut rules, mut backbone) = (Vec::new(), Vec::new());
    for WrittenRule { mother, daughters, variables, span } in written {
        let symbol = category(&mut symbols, &mother);
        let daughters = daughters.into_iter().map(|daughter| match daughter {
            WrittenDaughter::Word(word, span) => {
                Daughter { symbol: symbols.intern(&word, Kind::Word), pattern: None, span }
            }
            WrittenDaughter::Category(pattern) => {
                Daughter { symbol: category(&mut symbols, &pattern), span: pattern.name_span, pattern: Some(pattern) }
            }
        });
        let daughters: Box<[Daughter]> = daughters.collect();
        let rhs = daughters.iter().map(|daughter| daughter.symbol).collect();
        alternatives[symbol.index()] += 1.0;
        backbone.push(grammar::Rule { lhs: symbol, rhs, logprob: 0.0, span });
        rules.push(Rule { symbol, mother, daughters, variables, family: None, needed_until: Box::default() });
    }
    backbone.iter_mut().for_each(|rule| rule.logprob -= alternatives[rule.lhs.index()].ln());
    find_families(&mut rules);
    rules.iter_mut().for_each(|rule| rule.needed_until = needed_until(rule));
    (rules, Grammar { symbols, rules: backbone, start, weighted: false, open_class: Vec::new() })
}

fn find_families(rules: &mut [Rule]) {
    let mut families = FxHashMap::<_, Vec<usize>>::default();
    for (index, rule) in rules.iter().enumerate() {
        let symbols: Vec<Symbol> = rule.daughters.iter().map(|daughter| daughter.symbol).collect();
        let features =
            rule.patterns().flat_map(|(_, pattern)| pairs(&pattern.term, pattern.root())).map(|pair| pair[0]);
        let features = features.fold(0_u64, |hash, feature| hash.wrapping_mul(31).wrapping_add(feature.index() as u64));
        families.entry((rule.symbol, symbols, features)).or_default().push(index);
    }
    for members in families.values().filter(|members| members.len() > 1) {
        members.iter().for_each(|&member| rules[member].family = Some(members[0] as u32));
    }
}

/// Forgetting a variable that nothing later needs lets more partial matches share one item.
fn needed_until(rule: &Rule) -> Box<[usize]> {
    let mut until = vec![if rule.family.is_some() { usize::MAX } else { 0 }; rule.variables.len()];
    for (found, daughter) in rule.daughters.iter().enumerate() {
        for &variable in daughter.pattern.iter().flat_map(|pattern| &pattern.variables) {
            until[variable] = until[variable].max(found);
        }
    }
    rule.mother.variables.iter().for_each(|&variable| until[variable] = usize::MAX);
    until.into()
}
