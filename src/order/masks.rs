//! Computes where the next daughter of an edge may lie, and where it must.

use super::bits::Bits;
use super::constraint::{Bounds, Constraint, Relation};
use super::reach::Reach;
use super::rules::{Rule, Rules};

/// What is demanded of a phrase. An empty phrase meets any masks.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(super) struct Masks {
    /// The words that it may not cover.
    pub negative: Bits,
    /// The words that it must cover.
    pub positive: Bits,
    /// Whether it may have no gaps.
    pub whole: bool,
}

/// Why an edge is not made.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Refusal {
    /// The phrase covers a word of the negative mask.
    Negative,
    /// It lacks a word of the positive mask.
    Positive,
    /// It has a gap, and must be isolated.
    Gap,
    /// The two edges share a word.
    Overlap,
    Broken(Constraint),
    /// The same daughters are taken in the other order.
    Twin,
    /// The negative mask leaves too few words for the daughters still sought.
    NoRoom,
    /// The positive mask has more words than they can cover.
    TooMany,
    /// A word is in both masks.
    Clash,
    /// The positive mask has a word that none of them can have beneath it.
    Foreign,
}

/// What adds bits to a daughter's masks.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Cause {
    /// The mother's negative mask and coverage.
    Inherited,
    Constraint(Constraint),
    /// An ordinary rule's daughter begins where the one before it ended.
    Adjacent,
    Twin,
    /// An isolated mother cannot reach past a word that it cannot cover.
    Fenced,
    /// The mother needs words that no other daughter can supply.
    Owed,
    /// An isolated daughter covers all between the words that it needs, and nothing past a closed one.
    Whole,
    /// No words fit, so the daughter can only be empty.
    OnlyEmpty,
}

impl Masks {
    /// The masks that every phrase meets.
    pub fn open(length: usize) -> Self {
        Self { negative: Bits::none(length), positive: Bits::none(length), whole: false }
    }

    pub fn admit(&self, coverage: &Bits) -> Result<(), Refusal> {
        if coverage.meets(&self.negative) {
            Err(Refusal::Negative)
        } else if !self.positive.is_within(coverage) && !coverage.is_empty() {
            Err(Refusal::Positive)
        } else if self.whole && !coverage.is_whole() {
            Err(Refusal::Gap)
        } else {
            Ok(())
        }
    }

    /// Whether these admit all that the others do.
    pub fn subsume(&self, others: &Self) -> bool {
        self.whole <= others.whole
            && self.positive.is_within(&others.positive)
            && self.negative.is_within(&others.negative)
    }

    /// Adds what follows from having no gaps, for a phrase that cannot cover any of `walls`.
    fn close_gaps(&mut self, walls: &Bits, length: usize) {
        let Some(hull) = self.positive.hull() else { return };
        let left = walls.and(&Bits::of(length, 0..hull.start)).last();
        let right = walls.and(&Bits::of(length, hull.end..length)).first();
        self.negative.fill(0..left.map_or(0, |wall| wall + 1));
        self.negative.fill(right.unwrap_or(length)..length);
        self.positive.fill(hull);
    }
}

/// An edge that still seeks a daughter.
pub(super) struct Seeker<'a> {
    pub rules: &'a Rules,
    pub reach: &'a Reach,
    pub length: usize,
    pub rule: &'a Rule,
    pub dot: usize,
    pub coverage: &'a Bits,
    /// Those of the daughters that are found, as far as a constraint still needs them.
    pub bounds: &'a [Bounds],
    /// The masks under which the rule was predicted.
    pub goal: &'a Masks,
}

impl Seeker<'_> {
    /// The masks of the next daughter, or why the edge can never be completed. `tell` hears each stage.
    pub fn masks(&self, mut tell: impl FnMut(Cause, &Masks)) -> Result<Masks, Refusal> {
        let (length, daughter) = (self.length, &self.rule.daughters[self.dot]);
        let rest = self.masks_of_the_rest()?;
        let mut masks = Masks { negative: self.goal.negative.or(self.coverage), ..Masks::open(length) };
        masks.whole = self.rule.is_ordinary;
        tell(Cause::Inherited, &masks);
        if let Some(last) = self.coverage.last().filter(|_| self.rule.is_ordinary) {
            self.follow(&mut masks, last, true);
            tell(Cause::Adjacent, &masks);
        }
        for constraint in &daughter.constraints {
            self.apply(constraint, &mut masks);
            tell(Cause::Constraint(*constraint), &masks);
        }
        if let Some(first) = daughter.twin.and_then(|twin| self.bounds[twin].first) {
            masks.negative.fill(0..first.into());
            tell(Cause::Twin, &masks);
        }
        masks.negative = masks.negative.or(&rest.negative);
        tell(Cause::Fenced, &masks);
        self.pass_on_debts(&rest, &mut masks);
        tell(Cause::Owed, &masks);
        if masks.whole {
            masks.close_gaps(&masks.negative.clone(), length);
            tell(Cause::Whole, &masks);
        }
        let least = self.rules.least_words[daughter.symbol.index()];
        match fit(&masks, length, least.max(1), self.rules.most_words[daughter.symbol.index()]) {
            Err(_) if least == 0 => {
                masks = Masks { negative: Bits::of(length, 0..length), ..Masks::open(length) };
                tell(Cause::OnlyEmpty, &masks);
                Ok(masks)
            }
            verdict => verdict.map(|()| masks),
        }
    }

    /// The masks of all the daughters still sought, taken together.
    fn masks_of_the_rest(&self) -> Result<Masks, Refusal> {
        let daughter = &self.rule.daughters[self.dot];
        let mut rest = Masks { positive: self.goal.positive.or(self.coverage), ..self.goal.clone() };
        let foreign = self.foreign_to(self.dot).without(self.coverage);
        if self.goal.whole || self.rule.is_ordinary {
            rest.close_gaps(&self.goal.negative.or(&foreign), self.length);
        }
        rest.negative = rest.negative.or(self.coverage);
        rest.positive = rest.positive.without(self.coverage);
        let may_stay_empty = daughter.least_left == 0 && self.coverage.is_empty();
        if !may_stay_empty {
            fit(&rest, self.length, daughter.least_left, daughter.most_left)?;
            if rest.positive.meets(&foreign) {
                return Err(Refusal::Foreign);
            }
        }
        Ok(rest)
    }

    /// The words that no daughter from this one on can cover. An ordinary rule, which may be long, does without.
    fn foreign_to(&self, from: usize) -> Bits {
        match &self.rule.daughters[from..] {
            [_, ..] if self.rule.is_ordinary => Bits::none(self.length),
            daughters => daughters.iter().fold(Bits::of(self.length, 0..self.length), |foreign, daughter| {
                foreign.without(self.reach.of(self.rules, daughter.symbol))
            }),
        }
    }

    fn apply(&self, constraint: &Constraint, masks: &mut Masks) {
        let touches = constraint.relation == Relation::JustBefore;
        let found = |daughter: usize| self.bounds.get(daughter).copied().unwrap_or_default();
        if constraint.relation == Relation::Isolated {
            masks.whole = true;
        } else if let Some(last) = found(constraint.left).last {
            self.follow(masks, last.into(), touches);
        } else if let Some(first) = found(constraint.right).first.map(usize::from) {
            masks.negative.fill(first..self.length);
            masks.positive.fill(first.saturating_sub(touches.into())..first);
        }
    }

    fn follow(&self, masks: &mut Masks, last: usize, touches: bool) {
        masks.negative.fill(0..last + 1);
        masks.positive.fill(last + 1..self.length.min(last + 1 + usize::from(touches)));
    }

    /// A daughter owes the mother what no later one can cover, and the outermost word if it leads or trails.
    fn pass_on_debts(&self, rest: &Masks, masks: &mut Masks) {
        let daughter = &self.rule.daughters[self.dot];
        masks.positive = masks.positive.or(&rest.positive.and(&self.foreign_to(self.dot + 1)));
        if daughter.leads || daughter.trails {
            let free = Bits::of(self.length, 0..self.length).without(&rest.negative);
            let outermost = if daughter.leads { free.first() } else { free.last() };
            outermost.filter(|&word| rest.positive.has(word)).inspect(|&word| masks.positive.fill(word..word + 1));
        }
    }
}

/// Whether some number of words within these bounds can meet the masks.
fn fit(masks: &Masks, length: usize, least: usize, most: usize) -> Result<(), Refusal> {
    if length - masks.negative.count() < least {
        Err(Refusal::NoRoom)
    } else if masks.positive.meets(&masks.negative) {
        Err(Refusal::Clash)
    } else if masks.positive.count() > most {
        Err(Refusal::TooMany)
    } else {
        Ok(())
    }
}
