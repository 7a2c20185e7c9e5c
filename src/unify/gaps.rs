//! Which feature marks a gap, and what gap a category has.
//!
//! Predictions are restricted to a category's name and its gap, of which there are finitely many,
//! so predicting ends. The gaps that a category may yet turn out to have are the bits of one word.

use super::rules::{Daughter, Pattern, Rule};
use super::term::{Shape, Vocabulary, Word, lookup, pairs, shape};
use crate::grammar::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

/// A set of gaps: [`NO_GAP`], [`OTHER_GAP`], and a bit for each named one.
pub(super) type GapSet = u64;

pub(super) const NO_GAP: GapSet = 1;
/// A gap without a name, or one past the names that fit in the word.
const OTHER_GAP: GapSet = 2;
const FIRST_NAMED: usize = 2;

/// What sets one value of the gap feature apart from the others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mark {
    Atom(Word),
    Named(Word),
    Nameless,
}

pub(super) struct Gaps {
    pub feature: Word,
    /// The marks of the gaps, from bit [`FIRST_NAMED`] on.
    named: Vec<Mark>,
    /// What a structure is that has none of those marks.
    other_structure: GapSet,
    any_structure: GapSet,
    /// For each category name, whether a rule gives it the feature.
    carriers: Vec<bool>,
}

impl Gaps {
    pub fn new(rules: &[Rule], categories: usize, vocabulary: &Vocabulary) -> Self {
        let has = |pattern: &Pattern, feature| lookup(&pattern.term, pattern.root(), feature).is_some();
        let patterns = || rules.iter().flat_map(Rule::patterns);
        let slashed = patterns().any(|(_, pattern)| has(pattern, Word::SLASH));
        let feature = if slashed { Word::SLASH } else { infer_feature(rules, vocabulary).unwrap_or(Word::SLASH) };
        let mut marks: Vec<Mark> = match feature {
            Word::SLASH => patterns().filter_map(|(_, pattern)| mark(pattern, feature)).collect(),
            _ => empty_rules(rules).filter_map(|rule| mark(&rule.mother, feature)).collect(),
        };
        let other_structure =
            if feature == Word::SLASH || marks.contains(&Mark::Nameless) { OTHER_GAP } else { NO_GAP };
        let mut seen = FxHashSet::from_iter([Mark::Nameless, Mark::Atom(Word::FALSE)]);
        marks.retain(|&mark| seen.insert(mark));
        marks.truncate(GapSet::BITS as usize - FIRST_NAMED);
        let structures = marks.iter().enumerate().filter(|(_, mark)| matches!(mark, Mark::Named(_)));
        let any_structure = structures.fold(other_structure, |set, (place, _)| set | 1 << (FIRST_NAMED + place));
        let mut carriers = vec![false; categories];
        patterns().for_each(|(symbol, pattern)| carriers[symbol.index()] |= has(pattern, feature));
        Self { feature, named: marks, other_structure, any_structure, carriers }
    }

    /// The gaps that a category may have once all its variables have values.
    pub fn of(&self, symbol: Symbol, words: &[Word], category: Word) -> GapSet {
        let anything = ((1_u128 << (FIRST_NAMED + self.named.len())) - 1) as GapSet & !OTHER_GAP | self.other_structure;
        let Some(value) = lookup(words, category, self.feature) else {
            return if self.feature == Word::SLASH || !self.carriers[symbol.index()] { NO_GAP } else { anything };
        };
        let bit = |mark| self.named.iter().position(|&named| named == mark).map(|place| 1 << (FIRST_NAMED + place));
        match mark_of(words, value) {
            None => anything,
            Some(Mark::Nameless) => self.any_structure,
            Some(named @ Mark::Named(_)) => bit(named).unwrap_or(self.other_structure),
            Some(atom) => bit(atom).unwrap_or(NO_GAP),
        }
    }

    pub fn of_pattern(&self, symbol: Symbol, pattern: &Pattern) -> GapSet {
        self.of(symbol, &pattern.term, pattern.root())
    }

    pub fn of_daughter(&self, daughter: &Daughter) -> GapSet {
        daughter.pattern.as_ref().map_or(NO_GAP, |pattern| self.of_pattern(daughter.symbol, pattern))
    }

    /// Whether a rule gives a daughter the same gap as its mother, by a variable.
    pub fn are_linked(&self, mother: &Pattern, daughter: &Daughter) -> bool {
        let source = |pattern: &Pattern| {
            let value = lookup(&pattern.term, pattern.root(), self.feature)?;
            let name = || pattern.variable(lookup(&pattern.term, value, Word::NAME)?);
            pattern.variable(value).map(|whole| (whole, true)).or_else(|| Some((name()?, false)))
        };
        source(mother).is_some_and(|shared| daughter.pattern.as_ref().and_then(source) == Some(shared))
    }

    /// The name of the one gap in `set`, `?` if it is open, and `None` if there may be no gap.
    pub fn name<'a>(&self, set: GapSet, vocabulary: &'a Vocabulary) -> Option<&'a str> {
        let place = (set.trailing_zeros() as usize).checked_sub(FIRST_NAMED).filter(|_| set.is_power_of_two());
        match place.map(|place| self.named[place]) {
            _ if set & NO_GAP != 0 => None,
            Some(Mark::Atom(Word::TRUE)) => Some(vocabulary.feature_name(self.feature)),
            Some(Mark::Atom(name) | Mark::Named(name)) => Some(vocabulary.atom_text(name)),
            _ => Some("?"),
        }
    }
}

/// The members of a set, each as a set of its own.
pub(super) fn members(set: GapSet) -> impl Iterator<Item = GapSet> {
    let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest & rest.wrapping_neg())
}

fn mark(pattern: &Pattern, feature: Word) -> Option<Mark> {
    mark_of(&pattern.term, lookup(&pattern.term, pattern.root(), feature)?)
}

fn mark_of(words: &[Word], value: Word) -> Option<Mark> {
    match shape(words, value) {
        Shape::Variable => None,
        Shape::Atom(atom) => Some(Mark::Atom(atom)),
        Shape::Structure(_) => {
            Some(lookup(words, value, Word::NAME).filter(|name| !name.is_pointer()).map_or(Mark::Nameless, Mark::Named))
        }
    }
}

fn empty_rules(rules: &[Rule]) -> impl Iterator<Item = &Rule> {
    rules.iter().filter(|rule| rule.daughters.is_empty())
}

/// The gap feature of a grammar without slashes: one that rules pass from daughter to mother, and
/// that empty rules set to a value which no word has. A wrong guess costs time, never a parse.
fn infer_feature(rules: &[Rule], vocabulary: &Vocabulary) -> Option<Word> {
    fn marks(pattern: &Pattern) -> impl Iterator<Item = (Word, Mark)> {
        let features = pairs(&pattern.term, pattern.root())[1..].iter();
        features.filter_map(|&[feature, value]| Some((feature, mark_of(&pattern.term, value)?)))
    }
    let mut on_empties: FxHashMap<(Word, Mark), usize> =
        empty_rules(rules).flat_map(|rule| marks(&rule.mother)).map(|marked| (marked, 0)).collect();
    let mut passes = FxHashMap::<Word, usize>::default();
    for rule in rules {
        if rule.is_lexical() {
            marks(&rule.mother).for_each(|marked| _ = on_empties.remove(&marked));
            continue;
        }
        for marked in rule.patterns().flat_map(|(_, pattern)| marks(pattern)) {
            on_empties.entry(marked).and_modify(|uses| *uses += 1);
        }
        for &[feature, value] in pairs(&rule.mother.term, rule.mother.root()) {
            let Some(variable) = rule.mother.variable(value) else { continue };
            if rule.patterns().skip(1).any(|(_, daughter)| daughter.variables.contains(&variable)) {
                *passes.entry(feature).or_default() += 1;
            }
        }
    }
    let merit = |((feature, mark), uses): ((Word, Mark), usize)| {
        let name = vocabulary.feature_name(feature).to_lowercase();
        let is_named_so = name.contains("gap") || name.contains("slash");
        let passes = passes.get(&feature).copied().unwrap_or(0);
        // Of a threaded pair, the rarer value is the gap and the other says that there is none.
        (mark != Mark::Atom(Word::FALSE) && (is_named_so || passes > 0)).then_some((
            is_named_so,
            passes,
            !uses,
            feature,
        ))
    };
    on_empties.into_iter().filter_map(merit).max().map(|(.., feature)| feature)
}
