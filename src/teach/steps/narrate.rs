//! One plain sentence, and the things to light up, for each step of filling the chart.

use super::code::Line;
use super::fill::{Event, Filled, TIE};
use super::frame::{EntryMark, Factor, Picture, Product};
use super::{StepMode, Task};
use crate::teach::chart::{Cell, Chart, Entry, Stretch, Use, WORD_BITS};
use crate::teach::rules::{Category, Children, Pair};
use crate::teach::wording::{counted, listed, probability, quoted};

pub(super) fn opening(task: &Task, mode: StepMode, useful: Option<&Chart>) -> String {
    let cells = counted(task.words.len() * (task.words.len() + 1) / 2, "cell", "cells");
    match (mode, useful) {
        (_, Some(useful)) => {
            format!("The filter left {}, and only those get a score.", counted(useful.entry_count, "entry", "entries"))
        }
        (StepMode::Bits, _) => format!(
            "The chart has {cells} of {} each, one bit for each category, and every bit is 0.",
            counted(task.rules.category_count(), "bit", "bits")
        ),
        (StepMode::Viterbi, _) => {
            format!("The chart has {cells}, and each entry will keep only its most probable analysis.")
        }
        _ => format!("The chart has {cells}, one for each stretch of words, and nothing is in it yet."),
    }
}

pub(super) fn verdict(task: &Task, mode: StepMode, chart: &Chart) -> String {
    let (start, whole) = (task.rules.name(task.rules.start), Stretch::whole(&task.words));
    match chart.cell(whole).get(task.rules.start) {
        None => format!("{start} is not in cell {whole}, so the sentence is rejected."),
        Some(_) if matches!(mode, StepMode::Textbook | StepMode::Bits) => {
            format!("{start} is in cell {whole}, so the sentence is accepted.")
        }
        Some(entry) => format!(
            "{start} is in cell {whole}, so the sentence is accepted, and its best tree has the probability {}.",
            probability(entry.score)
        ),
    }
}

/// Tells of the last step that `filled` took.
pub(super) fn event(picture: &mut Picture, chart: &Chart, at: Stretch, filled: &Filled) {
    picture.frame.current = Some(at);
    let mut teller = Teller { task: picture.task, picture, chart, at, cell: &filled.cell };
    let (line, sentence) = match filled.last {
        Event::Open => teller.open(),
        Event::Split(split) => teller.split(split),
        Event::Miss(used) => teller.miss(used),
        Event::Offer { entry, before } => teller.offer(entry, before),
        Event::Skip(category) => teller.skip(category),
        Event::And { pair, split } => teller.and(pair, split),
        Event::Or { by, first_new } => teller.or(by, first_new),
    };
    picture.say(line, sentence);
}

struct Teller<'a, 'p> {
    task: &'a Task,
    picture: &'a mut Picture<'p>,
    chart: &'a Chart,
    at: Stretch,
    /// The current cell after the step.
    cell: &'a Cell,
}

type Told = (Line, String);

impl Teller<'_, '_> {
    fn open(&self) -> Told {
        let (at, words) = (self.at, self.quoted(self.at));
        let ways = counted(at.splits().len(), "way", "ways");
        let sentence = match self.picture.frame.mode {
            _ if at.width() == 1 => format!("No rule has the word {words}, so cell {at} stays empty."),
            StepMode::Bits if at.width() > 2 => {
                format!("Cell {at} covers {words}, and an AND will try the {ways} of splitting it all at once.")
            }
            _ => format!("Cell {at} covers {words}, which can be split in {ways}."),
        };
        (Line::Cell, sentence)
    }

    fn split(&mut self, split: usize) -> Told {
        self.picture.frame.split = Some(split);
        let parts = self.at.parts(split).map(|part| (self.quoted(part), self.chart.cell(part)));
        let [(left_words, left), (right_words, right)] = &parts;
        let fits = |pair: &Pair| left.has(pair.left) && right.has(pair.right);
        let ending = match self.task.rules.pairs.iter().filter(|pair| fits(pair)).count() {
            _ if left.entries.is_empty() || right.entries.is_empty() => "so no rule can fit".into(),
            0 => "but no rule joins them".into(),
            count => format!("and {}", counted(count, "rule fits", "rules fit")),
        };
        let (left, right) = (self.names(&left.entries), self.names(&right.entries));
        (Line::Split, format!("At split {split}, {left_words} has {left}, {right_words} has {right}, {ending}."))
    }

    fn miss(&mut self, used: Use) -> Told {
        self.picture.apply(self.at, used);
        let children = used.children(&self.task.rules, self.at).into_iter();
        let absent = children.filter(|&(part, child)| !self.chart.cell(part).has(child));
        let absent: Vec<_> =
            absent.map(|(part, child)| format!("{} has no {}", self.quoted(part), self.name(child))).collect();
        (Line::Test, format!("{} does not fit, because {}.", self.task.rules.text(used.rule), absent.join(" and ")))
    }

    fn offer(&mut self, entry: Entry, before: Option<f64>) -> Told {
        let (at, name) = (self.at, self.task.rules.name(entry.category));
        self.picture.apply(at, entry.back);
        self.picture.mark(at, entry.category, EntryMark::Subject);
        let mut line = match self.task.rules.get(entry.back.rule).children {
            Children::Word => Line::Word,
            Children::Chain(_) => Line::Chain,
            Children::Pair(..) => Line::Pair,
        };
        let reason = self.reason(entry.back);
        if self.picture.frame.mode == StepMode::Textbook {
            let outcome = match before {
                None => format!("so {name} goes into cell {at}"),
                Some(_) => format!("a second way to build the {name} that cell {at} already has"),
            };
            return (line, format!("{reason}, {outcome}."));
        }
        let (score, wins) = (probability(entry.score), before.is_none_or(|before| entry.score > before + TIE));
        let outcome = match before {
            None => format!("so {name} goes into cell {at} with {score}"),
            Some(before) if wins => format!("and {score} beats the {} that {name} had", probability(before)),
            Some(before) if entry.score >= before - TIE => format!("but {score} only ties, so the first {name} stays"),
            Some(before) => format!("but {score} loses to the {} that {name} has", probability(before)),
        };
        if line == Line::Pair && !wins {
            line = Line::Loss;
        }
        self.picture.frame.product = Some(self.product(entry, before, wins));
        (line, format!("{reason}, {outcome}."))
    }

    fn reason(&self, used: Use) -> String {
        let rule = self.task.rules.text(used.rule);
        match used.children(&self.task.rules, self.at)[..] {
            [(left, _), (right, _)] => format!("{rule} joins {} and {}", self.quoted(left), self.quoted(right)),
            [(_, child)] => format!("The chain rule {rule} builds on the {} here", self.name(child)),
            _ => format!("The word {} has the rule {rule}", self.quoted(self.at)),
        }
    }

    fn product(&self, entry: Entry, before: Option<f64>, wins: bool) -> Product {
        let rules = &self.task.rules;
        let mut factors =
            vec![Factor { label: rules.text(entry.back.rule), logprob: rules.get(entry.back.rule).logprob }];
        for (part, child) in entry.back.children(rules, self.at) {
            let cell = if part == self.at { self.cell } else { self.chart.cell(part) };
            let label = format!("{} in {part}", self.name(child));
            factors.extend(cell.get(child).map(|child| Factor { label, logprob: child.score }));
        }
        let back = self.cell.get(entry.category).map_or(entry.back, |kept| kept.back);
        let backpointer = match rules.get(back.rule).children {
            Children::Pair(..) => format!("{} at split {}", rules.text(back.rule), back.split),
            _ => rules.text(back.rule),
        };
        Product { symbol: self.name(entry.category).into(), factors, logprob: entry.score, before, wins, backpointer }
    }

    fn skip(&mut self, category: Category) -> Told {
        self.picture.mark(self.at, category, EntryMark::Subject);
        (
            Line::Skip,
            format!("A chain vector has set the bit of {} already, so its rules are skipped.", self.name(category)),
        )
    }

    fn and(&mut self, pair: Pair, split: Option<usize>) -> Told {
        let (left, right) = (self.name(pair.left).to_owned(), self.name(pair.right).to_owned());
        let rule = self.task.rules.text(pair.id);
        let Some(split) = split else {
            self.picture.frame.rule = Some(self.task.rules.shown(pair.id));
            for [first, second] in self.at.splits().map(|split| self.at.parts(split)) {
                self.picture.mark(first, pair.left, EntryMark::Left);
                self.picture.mark(second, pair.right, EntryMark::Right);
            }
            return (
                Line::Test,
                format!("The AND is 0: {left} never ends where {right} begins, so {rule} fits at no split."),
            );
        };
        self.picture.apply(self.at, Use { rule: pair.id, split });
        let in_word = self.chart.meetings(&pair, self.at).take_while(|other| other / WORD_BITS == split / WORD_BITS);
        let splits: Vec<_> = in_word.map(|split| split.to_string()).collect();
        let bits = match &splits[..] {
            [only] => format!("bit {only}"),
            [_, _, _, _, _, ..] => counted(splits.len(), "bit", "bits"),
            few => format!("bits {}", listed(few.iter().map(String::as_str))),
        };
        (Line::Test, format!("The AND leaves {bits}: there {left} ends and {right} begins, so {rule} fits."))
    }

    fn or(&mut self, by: Use, first_new: usize) -> Told {
        let (at, lhs) = (self.at, self.task.rules.get(by.rule).lhs);
        self.picture.apply(at, by);
        let added = &self.cell.entries[first_new..];
        added.iter().for_each(|entry| self.picture.mark(at, entry.category, EntryMark::Subject));
        let name = self.name(lhs);
        let outcome = match added.len() {
            0 => "sets no new bit".into(),
            1 => format!("sets the bit of {} in cell {at}", self.names(added)),
            _ => format!("sets {} in cell {at} all at once", self.names(added)),
        };
        match at.width() {
            1 => (Line::Word, format!("{}, so an OR with the chain vector of {name} {outcome}.", self.reason(by))),
            _ => (Line::Pair, format!("An OR with the chain vector of {name} {outcome}.")),
        }
    }

    fn name(&self, category: Category) -> &str {
        self.task.rules.name(category)
    }

    fn names(&self, entries: &[Entry]) -> String {
        listed(entries.iter().map(|entry| self.name(entry.category)))
    }

    fn quoted(&self, cell: Stretch) -> String {
        quoted(&self.task.words, cell)
    }
}
