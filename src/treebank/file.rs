//! The model file, both ways. `docs/treebank.md` describes it.

use super::label::{HIDDEN, plain};
use super::train::WeightedRule;
use super::{KIND, header};
use crate::diagnostic::{Diagnostic, SourceFile, Span};
use crate::grammar::{Grammar, Kind, Rule, Symbol, Symbols};
use crate::notation::{Mark, MarkKind};
use crate::{Error, limits};
use rustc_hash::FxHashMap;
use std::fmt::Write;
use std::ops::RangeInclusive;

const VERSION: u32 = 1;
/// Far beyond any count, and small enough that sums and products stay finite.
const WEIGHTS: RangeInclusive<f64> = 1e-9..=1e12;
const MOST_ERRORS: usize = 100;
const LEGEND: &str = "\
# A line is a count, a symbol, and either '->' with its children or ':' with a word.
# In a symbol, ~ marks a split and ^ a context. Trees leave out those that begin with @.
";

pub(super) fn write(about: &str, start: &str, mut rules: Vec<WeightedRule>, mut words: Vec<WeightedRule>) -> String {
    let mut text = format!("{}# {about}\n{LEGEND}%start {start}\n", header::line(KIND, VERSION));
    for (lines, arrow) in [(&mut rules, "->"), (&mut words, ":")] {
        lines.sort_by(|a, b| {
            let group = |rule: &WeightedRule| (rule.lhs != start, rule.lhs.starts_with(HIDDEN));
            (group(a), &a.lhs)
                .cmp(&(group(b), &b.lhs))
                .then(b.weight.total_cmp(&a.weight))
                .then_with(|| a.rhs.cmp(&b.rhs))
        });
        text.push('\n');
        for WeightedRule { lhs, rhs, weight } in lines {
            let rounded = (*weight * 1e3).round().max(1.0) / 1e3;
            let _ = writeln!(text, "{rounded} {lhs} {arrow} {}", rhs.join(" "));
        }
    }
    text + "%end\n"
}

pub(super) struct Contents {
    /// A word's rule has its maximum-likelihood probability here; the lexicon smooths it.
    pub(super) grammar: Grammar,
    /// The count of each rule of the file.
    pub(super) counts: Vec<f64>,
    pub(super) marks: Vec<Mark>,
}

pub(super) fn read(text: &str, start: Option<&str>) -> Result<Contents, Error> {
    let body = header::expect(text, KIND, VERSION).map_err(|diagnostic| *diagnostic)?;
    let mut reader = Reader::default();
    let mut errors = Vec::new();
    let mut at = body;
    for line in text[body..].split(['\n', '\r']) {
        let indent = line.len() - line.trim_start().len();
        let span = Span::new(SourceFile::Grammar, at + indent..at + indent + line.trim().len());
        at += line.len() + 1;
        errors.extend(reader.line(line.trim(), span).err().map(|diagnostic| *diagnostic));
        if errors.len() == MOST_ERRORS {
            return Err(Error::Invalid(errors));
        }
    }
    let end = Span::new(SourceFile::Grammar, text.trim_end().len()..text.trim_end().len());
    let Reader { mut symbols, mut rules, counts, marks, .. } = reader;
    if !reader.ended {
        errors.push(*fault(end, "the model is cut short: it lacks its last line, '%end'", "copy or train it again"));
    } else if !rules.iter().any(|rule| symbols.is_word(rule.rhs[0])) {
        errors.push(*fault(end, "the model has no words", "add one, as in '3 NN : dog'"));
    }
    let (stated, place) = reader.start.unwrap_or(("ROOT", Span::new(SourceFile::Grammar, 0..body)));
    let name = start.unwrap_or(stated);
    let start = match symbols.category(name) {
        Some(symbol) if errors.is_empty() => symbol,
        _ if !errors.is_empty() => return Err(Error::Invalid(errors)),
        _ => any_of_label(name, &mut symbols, &mut rules, &counts, place).ok_or_else(|| {
            Diagnostic::error("undefined", place, format!("the model has no symbol '{name}' to start from"))
        })?,
    };
    let mut totals = vec![0.0; symbols.len()];
    rules.iter().zip(&counts).for_each(|(rule, count)| totals[rule.lhs.index()] += count);
    rules.iter_mut().zip(&counts).for_each(|(rule, count)| rule.logprob = (count / totals[rule.lhs.index()]).ln());
    Ok(Contents { grammar: Grammar { symbols, rules, start, weighted: true, open_class: Vec::new() }, counts, marks })
}

/// A hidden start symbol for a plain label such as `NP`, which the model has only with annotations.
fn any_of_label(
    label: &str,
    symbols: &mut Symbols,
    rules: &mut Vec<Rule>,
    counts: &[f64],
    span: Span,
) -> Option<Symbol> {
    let mut totals = std::collections::BTreeMap::<Symbol, f64>::new();
    for (rule, count) in rules.iter().zip(counts) {
        if symbols.kind(rule.lhs) == Kind::Category && symbols.label(rule.lhs) == label {
            *totals.entry(rule.lhs).or_default() += count;
        }
    }
    let all = totals.values().copied().reduce(|a, b| a + b)?;
    // With a space in it, the name is no symbol of the file's.
    let lhs = symbols.intern(&format!("any {label}"), Kind::Hidden);
    rules.extend(totals.into_iter().map(|(symbol, total)| Rule {
        lhs,
        rhs: vec![symbol],
        logprob: (total / all).ln(),
        span,
    }));
    Some(lhs)
}

#[derive(Default)]
struct Reader<'a> {
    symbols: Symbols,
    rules: Vec<Rule>,
    counts: Vec<f64>,
    places: FxHashMap<(Symbol, Vec<Symbol>), usize>,
    start: Option<(&'a str, Span)>,
    ended: bool,
    marks: Vec<Mark>,
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: &'a str, span: Span) -> Result<(), Box<Diagnostic>> {
        let fields: Vec<&str> = line.split_whitespace().take(limits::RULE_LENGTH.most + 4).collect();
        match fields[..] {
            [] => {}
            _ if line.starts_with('#') => self.marks.push(Mark { span, kind: MarkKind::Comment }),
            _ if self.ended => return Err(fault(span, "text follows '%end'", "move it above that line")),
            ["%end"] => self.ended = true,
            ["%start", name] => self.start = Some((name, span)),
            [count, tag, ":", word] => {
                let word = self.symbols.intern(word, Kind::Word);
                self.add(count, tag, vec![word], span)?;
            }
            [count, lhs, "->", _, ..] => {
                let too_long = |refusal: Error| Diagnostic::error("limit", span, refusal.to_string());
                limits::RULE_LENGTH.allow(fields.len() - 3).map_err(too_long)?;
                let rhs = fields[3..].iter().map(|name| self.symbol(name)).collect();
                self.add(count, lhs, rhs, span)?;
            }
            _ => return Err(fault(span, "this is no line of a model", "write '12 NP -> DT NN' or '3 NN : dog'")),
        }
        if line.starts_with('%') {
            self.marks.push(Mark { span, kind: MarkKind::Keyword });
        } else if fields.len() > 3 && !line.starts_with('#') {
            self.mark_rule(line, span, &fields);
        }
        Ok(())
    }

    /// Tells the editor what each field of a sound rule is.
    fn mark_rule(&mut self, line: &str, span: Span, fields: &[&str]) {
        let mut end = 0;
        for (index, field) in fields.iter().enumerate() {
            let start = end + line[end..].find(field).unwrap_or(0);
            end = start + field.len();
            let kind = match index {
                0 => MarkKind::Weight,
                1 => MarkKind::Head(self.symbol(field)),
                2 => MarkKind::Operator,
                _ if fields[2] == ":" => MarkKind::Word(self.symbols.intern(field, Kind::Word)),
                _ => MarkKind::Use(self.symbol(field)),
            };
            self.marks.push(Mark {
                span: Span { start: span.start + start as u32, end: span.start + end as u32, ..span },
                kind,
            });
        }
    }

    fn add(&mut self, count: &str, lhs: &str, rhs: Vec<Symbol>, span: Span) -> Result<(), Box<Diagnostic>> {
        let count = (count.parse().ok().filter(|count| WEIGHTS.contains(count))).ok_or_else(|| {
            fault(span, "the line must begin with a count", "write a number from 1e-9 to 1e12, such as 2.5")
        })?;
        let lhs = self.symbol(lhs);
        let place = *self.places.entry((lhs, rhs.clone())).or_insert(self.rules.len());
        if place == self.rules.len() {
            self.rules.push(Rule { lhs, rhs, logprob: 0.0, span });
            self.counts.push(0.0);
        }
        self.counts[place] += count;
        Ok(())
    }

    fn symbol(&mut self, name: &str) -> Symbol {
        self.symbols.category(name).unwrap_or_else(|| {
            let hidden = name.starts_with(HIDDEN);
            let symbol = self.symbols.intern(name, if hidden { Kind::Hidden } else { Kind::Category });
            if !hidden && plain(name) != name {
                self.symbols.set_label(symbol, &plain(name));
            }
            symbol
        })
    }
}

fn fault(span: Span, message: &str, hint: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("syntax", span, message).with_hint(hint))
}
