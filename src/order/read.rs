//! Reads a word-order grammar: `notation` reads the rules, and the blocks are then attached to them.

use super::constraint::{Constraint, Layout, Origin, Relation};
use super::limits;
use super::scan::{Block, DIRECTIVE, Scan};
use super::statements::{Statement, span, statements};
use crate::diagnostic::{Diagnostic, Edit, Severity, SourceFile, Span};
use crate::grammar::{Grammar, Kind, Rule, Symbol};
use crate::notation::{self, Mark, MarkKind, Read, composed, is_space, nearest, shown};
use crate::{Error, Source};
use rustc_hash::FxHashMap;
use std::{cell::Cell, ops::Range};

/// Near spellings are sought for so many names.
const MOST_SUGGESTIONS: usize = 20;

/// A constraint for the whole grammar.
pub(super) struct General {
    pub relation: Relation,
    pub left: Symbol,
    pub right: Symbol,
    pub span: Span,
}

pub(super) struct Written {
    pub read: Read,
    /// For each rule, with the general constraints that apply to it.
    pub layouts: Vec<Layout>,
    pub generals: Vec<General>,
}

/// A rule's block.
struct Braces<'a> {
    block: &'a Block,
    statements: Vec<Statement>,
    /// The space that it lies in, once all blocks are blanked out.
    room: Range<usize>,
    /// The same for all blocks that say the same.
    variant: usize,
    is_claimed: Cell<bool>,
}

pub(super) fn read(source: &Source, scan: &Scan) -> Result<Written, Error> {
    let text = &*source.text;
    let wholes: Vec<_> = scan.blocks.iter().map(|block| block.whole.clone()).collect();
    let plain = notation::blank(text, &wholes);
    let mut reader = Reader { text, diagnostics: Vec::new(), marks: Vec::new(), made: 0 };
    let (braces, general_statements) = reader.blocks(scan, &plain);
    let variant =
        |rule: Span| owned(&braces, rule).inspect(|found| found.is_claimed.set(true)).map_or(0, |found| found.variant);
    let mut read = notation::read_variants(&plain, source.lexicon.as_deref(), &source.overrides, &variant);
    // The reader's own fix would remove a repeated rule and leave its braces.
    let repeats = read.diagnostics.iter_mut().filter(|found| found.code == "duplicate");
    repeats.filter(|found| owned(&braces, found.span).is_some()).for_each(|found| found.fixes.clear());
    if read.diagnostics.iter().all(|found| found.severity != Severity::Error) {
        braces.iter().filter(|found| !found.is_claimed.get()).for_each(|found| reader.refuse_stray(found.block));
    }

    let grammar = read.grammar.clone();
    let generals: Vec<_> = general_statements.iter().filter_map(|written| reader.general(&grammar, written)).collect();
    let mut by_pair = FxHashMap::<_, Vec<_>>::default();
    generals.iter().for_each(|general| by_pair.entry((general.left, general.right)).or_default().push(general));
    let mut layouts = Vec::new();
    for rule in &grammar.rules {
        let found = owned(&braces, rule.span).filter(|_| grammar.symbols.kind(rule.lhs) != Kind::Hidden);
        let mut layout = found.map(|found| reader.layout(&read, rule, found)).transpose()?.flatten();
        if let Some(constraints) = &mut layout {
            reader.add_generals(rule, &by_pair, constraints)?;
            constraints.sort_unstable();
            constraints.dedup_by_key(|constraint| constraint.meaning());
        }
        layouts.push(layout);
    }
    read.diagnostics.extend(reader.diagnostics);
    read.marks.extend(reader.marks);
    read.marks.sort_by_key(|mark| (mark.span.file, mark.span.start));
    Ok(Written { read, layouts, generals })
}

/// The braces that stand within a rule's text or just beside it.
fn owned<'a>(braces: &'a [Braces<'a>], rule: Span) -> Option<&'a Braces<'a>> {
    let first = braces.get(braces.partition_point(|found| found.room.end < rule.start as usize))?;
    (rule.file == SourceFile::Grammar && first.room.start <= rule.end as usize).then_some(first)
}

struct Reader<'a> {
    text: &'a str,
    diagnostics: Vec<Diagnostic>,
    marks: Vec<Mark>,
    /// How many constraints there are so far.
    made: usize,
}

impl Reader<'_> {
    fn blocks<'s>(&mut self, scan: &'s Scan, plain: &str) -> (Vec<Braces<'s>>, Vec<Statement>) {
        let (mut braces, mut generals, mut variants) = (Vec::<Braces>::new(), Vec::new(), FxHashMap::default());
        for block in &scan.blocks {
            let statements = self.statements(scan, block);
            if block.is_general {
                generals.extend(statements);
                continue;
            }
            let room = match braces.last().filter(|last| block.whole.start < last.room.end) {
                Some(last) => last.room.clone(),
                None => {
                    let after = plain[block.whole.end..].trim_start_matches(is_space);
                    plain[..block.whole.start].trim_end_matches(is_space).len()..plain.len() - after.len()
                }
            };
            let meaning =
                |found: &Statement| (found.relation, &self.text[found.left.clone()], &self.text[found.right.clone()]);
            let mut meanings: Vec<_> = statements.iter().map(meaning).collect();
            meanings.sort_unstable();
            let fresh = variants.len() + 1;
            let variant = *variants.entry(meanings).or_insert(fresh);
            braces.push(Braces { block, statements, room, variant, is_claimed: Cell::new(false) });
        }
        (braces, generals)
    }

    fn statements(&mut self, scan: &Scan, block: &Block) -> Vec<Statement> {
        let Block { whole, inside, .. } = block;
        match block.is_general {
            true => self.mark(whole.start..whole.start + DIRECTIVE.len(), MarkKind::Keyword),
            false => self.mark(whole.start..inside.start, MarkKind::Operator),
        }
        self.mark(inside.end..whole.end, MarkKind::Operator);
        let read = statements(self.text, &scan.outline, inside.clone());
        if !block.is_closed {
            let error = Diagnostic::error("syntax", span(inside.start - 1..inside.start), "This `{` is never closed.");
            self.diagnostics.push(error.with_hint("End the constraints with `}`."));
        }
        let statements = read.map_err(|error| self.diagnostics.extend(block.is_closed.then_some(*error)));
        let statements = statements.unwrap_or_default();
        for Statement { relation, left, right, span } in &statements {
            if *relation == Relation::Isolated {
                self.mark(span.start as usize..left.start, MarkKind::Operator);
                self.mark(left.end..span.end as usize, MarkKind::Operator);
            } else {
                self.mark(left.end..right.start, MarkKind::Operator);
            }
        }
        statements
    }

    fn mark(&mut self, range: Range<usize>, kind: MarkKind) {
        self.marks.extend((!range.is_empty()).then(|| Mark { span: span(range), kind }));
    }

    fn refuse(&mut self, place: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error("syntax", place, message).with_hint(hint));
    }

    fn refuse_stray(&mut self, block: &Block) {
        let hint = "Each alternative has one pair of braces, just after its symbols. \
                    Constraints for the whole grammar go on a line such as `%order nom < verb`.";
        self.refuse(span(block.whole.clone()), "These braces belong to no rule.", hint);
    }

    /// The category or the word that an operand names.
    fn symbol(&mut self, grammar: &Grammar, operand: &Range<usize>) -> Option<Symbol> {
        let (name, symbols) = (composed(&self.text[operand.clone()]), &grammar.symbols);
        let quoted = || symbols.word(&notation::unquoted(&name)).filter(|_| !name.starts_with(char::is_alphanumeric));
        let symbol = symbols.category(&name).or_else(|| symbols.word(&name)).or_else(quoted)?;
        let mark = if symbols.is_word(symbol) { MarkKind::Word(symbol) } else { MarkKind::Use(symbol) };
        if self.marks.last().is_none_or(|last| last.span != span(operand.clone())) {
            self.mark(operand.clone(), mark);
        }
        Some(symbol)
    }

    fn general(&mut self, grammar: &Grammar, written: &Statement) -> Option<General> {
        let left = self.general_operand(grammar, &written.left)?;
        let right = self.general_operand(grammar, &written.right)?;
        Some(General { relation: written.relation, left, right, span: written.span })
    }

    fn general_operand(&mut self, grammar: &Grammar, operand: &Range<usize>) -> Option<Symbol> {
        let (found, name, place) = (self.symbol(grammar, operand), &self.text[operand.clone()], span(operand.clone()));
        if found.is_none() && is_number(name) {
            let hint = "Name categories here, as in `%order nom < verb`.";
            self.refuse(place, "A number names a daughter only in the braces of its rule.", hint);
        } else if found.is_none() {
            let message = format!("No rule has {}, so this constraint does nothing.", shown(name));
            let warning = Diagnostic::warning("undefined", place, message);
            let names = grammar.symbols.iter().map(|symbol| grammar.symbols.name(symbol));
            let near = (self.diagnostics.len() < MOST_SUGGESTIONS).then(|| nearest(name, names)).flatten();
            self.diagnostics.push(match near {
                Some(near) => warning
                    .with_hint(format!("Did you mean {}?", shown(near)))
                    .with_fix(format!("Change to {near}"), vec![Edit { span: place, text: near.to_owned() }]),
                None => warning.with_hint("Name a category, or a word in quotes."),
            });
        }
        found
    }

    /// A rule's own constraints. A rule that cannot have any is reported, and left ordinary.
    fn layout(&mut self, read: &Read, rule: &Rule, braces: &Braces) -> Result<Layout, Error> {
        if let Err(refusal) = limits::DAUGHTERS.allow(rule.rhs.len()) {
            self.diagnostics.push(Diagnostic::error("limit", rule.span, refusal.to_string()));
            return Ok(None);
        }
        if let Some((place, message, hint)) = unnumberable(read, rule, braces.block) {
            self.refuse(place, message, hint);
            return Ok(None);
        }
        let mut constraints = Vec::new();
        for Statement { relation, left, right, span } in &braces.statements {
            let lefts = self.daughters(&read.grammar, rule, left);
            let rights = if left == right { Vec::new() } else { self.daughters(&read.grammar, rule, right) };
            for &left in &lefts {
                let rights = if *relation == Relation::Isolated { &[left] } else { &rights[..] };
                let (relation, origin, span) = (*relation, Origin::Braces, *span);
                constraints.extend(rights.iter().map(|&right| Constraint { relation, left, right, origin, span }));
                self.count(rights.len())?;
            }
        }
        Ok(Some(constraints))
    }

    /// The daughter with this number, or all those with this name.
    fn daughters(&mut self, grammar: &Grammar, rule: &Rule, operand: &Range<usize>) -> Vec<usize> {
        let name = &self.text[operand.clone()];
        let found: Vec<usize> = if is_number(name) {
            self.mark(operand.clone(), MarkKind::Keyword);
            name.parse()
                .ok()
                .filter(|number| (1..=rule.rhs.len()).contains(number))
                .map(|n| n - 1)
                .into_iter()
                .collect()
        } else {
            let symbol = self.symbol(grammar, operand);
            (0..rule.rhs.len()).filter(|&daughter| Some(rule.rhs[daughter]) == symbol).collect()
        };
        if found.is_empty() {
            let listed = (1..).zip(&rule.rhs).map(|(n, &symbol)| format!("{n} is {}", grammar.symbols.show(symbol)));
            let hint = match listed.collect::<Vec<_>>().join(", ").as_str() {
                "" => "This alternative is empty, so leave its braces empty too.".to_owned(),
                listed => format!("Daughters count from 1: {listed}."),
            };
            self.refuse(span(operand.clone()), format!("This rule has no daughter {}.", shown(name)), hint);
        }
        found
    }

    fn add_generals(
        &mut self,
        rule: &Rule,
        by_pair: &FxHashMap<(Symbol, Symbol), Vec<&General>>,
        constraints: &mut Vec<Constraint>,
    ) -> Result<(), Error> {
        let daughters = if by_pair.is_empty() { 0..0 } else { 0..rule.rhs.len() };
        for (left, right) in daughters.clone().flat_map(|left| daughters.clone().map(move |right| (left, right))) {
            let named = by_pair.get(&(rule.rhs[left], rule.rhs[right])).map_or(&[][..], Vec::as_slice);
            self.count(named.len())?;
            let applying = named.iter().filter(|general| (general.relation == Relation::Isolated) == (left == right));
            let origin = Origin::General;
            constraints.extend(applying.map(|&&General { relation, span, .. }| Constraint {
                relation,
                left,
                right,
                origin,
                span,
            }));
        }
        Ok(())
    }

    fn count(&mut self, more: usize) -> Result<(), Error> {
        self.made += more;
        limits::CONSTRAINTS.allow(self.made)
    }
}

fn is_number(operand: &str) -> bool {
    operand.bytes().all(|byte| byte.is_ascii_digit())
}

/// Why the numbers in a rule's braces would not name what their author sees, with a hint.
fn unnumberable(read: &Read, rule: &Rule, block: &Block) -> Option<(Span, &'static str, &'static str)> {
    if rule.rhs.iter().any(|&symbol| read.grammar.symbols.kind(symbol) == Kind::Hidden) {
        let hint = "Write a rule for each choice, or give the part a category of its own.";
        return Some((rule.span, "A rule with braces cannot have optional, repeated or grouped parts.", hint));
    }
    let from = read.marks.partition_point(|mark| (mark.span.file, mark.span.start) < (rule.span.file, rule.span.start));
    let within = read.marks[from..]
        .iter()
        .take_while(|mark| mark.span.file == rule.span.file && mark.span.start < rule.span.end);
    let symbols: Vec<Span> = within.filter(|mark| mark.symbol().is_some()).map(|mark| mark.span).collect();
    if let Some(&late) = symbols.iter().find(|symbol| symbol.start as usize >= block.whole.end) {
        return Some((late, "A symbol follows the braces.", "Put the braces after the last symbol. Is a `|` missing?"));
    }
    let phrase = symbols.windows(2).find(|pair| pair[0] == pair[1])?[0];
    let hint = "Quote each word by itself, or give the phrase a rule without braces.";
    Some((phrase, "In a rule with braces, each daughter is one category or one word.", hint))
}
