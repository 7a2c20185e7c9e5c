//! Hands each part of a grammar's texts to its reader.

use super::draft::Draft;
use super::lexicon::{self, FileKind, Layout, file_kind};
use super::marks::MarkKind;
use super::reading::{Notation, WordRule};
use super::table::Column;
use super::weights::Weight;
use super::{rules, table};
use crate::diagnostic::SourceFile;

/// After these lines, a text goes on as a lexicon or as an open-class file.
pub(super) const LEXICON_HEADING: &str = "%lexicon";
pub(super) const OPEN_CLASS_HEADING: &str = "%open-class";
/// A first line that turns off the guesses that NLTK itself would not make.
pub(super) const STRICT_NLTK: &str = "# notation: nltk\n";

#[derive(Clone, Copy)]
pub(super) struct Texts<'t> {
    pub(super) grammar: &'t str,
    pub(super) lexicon: &'t str,
}

impl<'t> Texts<'t> {
    pub(super) fn of(self, file: SourceFile) -> &'t str {
        if file == SourceFile::Grammar { self.grammar } else { self.lexicon }
    }
}

/// Reads the words first, so that the rules' reader knows the tags.
pub(super) fn read(texts: Texts, chosen: Option<Notation>, draft: &mut Draft) -> (Notation, WordRule) {
    let chosen = chosen.or(texts.grammar.starts_with(STRICT_NLTK).then_some(Notation::Nltk));
    let mut layout = None;
    let mut rules_text = texts.grammar;
    for file in [SourceFile::Grammar, SourceFile::Lexicon] {
        let (text, open_class) = before(OPEN_CLASS_HEADING, texts.of(file), file, draft);
        lexicon::read_open_class(open_class, draft);
        let words = if file == SourceFile::Grammar {
            let words;
            (rules_text, words) = before(LEXICON_HEADING, text, file, draft);
            words
        } else {
            draft.enter(file, 0);
            text
        };
        if !words.trim().is_empty() {
            layout = Some(read_lexicon(words, rules_text, draft));
        }
    }
    let lexical_rules = draft.rules.len();
    let has_lexicon = layout.is_some() || rules_text.len() < texts.grammar.len();
    draft.enter(SourceFile::Grammar, 0);
    let (notation, words) = read_rules(rules_text, chosen, has_lexicon, draft);
    draft.rules.rotate_left(lexical_rules);
    if layout != Some(Layout::Berkeley) && notation != Notation::Berkeley {
        return (notation, words);
    }
    // The Berkeley parser writes out the closure of its chain rules, in which a symbol gives itself for free.
    draft.rules.retain(|rule| rule.rhs != [rule.lhs] || rule.weight != Weight::Stated(1.0));
    (Notation::Berkeley, words)
}

/// Cuts a text at a heading, and moves the draft to the part after it.
fn before<'t>(heading: &str, text: &'t str, file: SourceFile, draft: &mut Draft) -> (&'t str, &'t str) {
    let alone = |&at: &usize| {
        (at == 0 || text[..at].ends_with('\n'))
            && text[at + heading.len()..].lines().next().is_none_or(|rest| rest.trim().is_empty())
    };
    let found = text.contains(heading).then(|| text.match_indices(heading).map(|(at, _)| at).find(alone)).flatten();
    let Some(at) = found else { return (text, "") };
    draft.enter(file, 0);
    draft.mark(at..at + heading.len(), MarkKind::Keyword);
    draft.enter(file, at + heading.len());
    (&text[..at], &text[at + heading.len()..])
}

fn read_lexicon(text: &str, rules_text: &str, draft: &mut Draft) -> Layout {
    let layout = lexicon::layout(text, rules_text);
    match layout {
        Layout::Bitpar => lexicon::read_bitpar(text, draft),
        Layout::Berkeley => lexicon::read_berkeley(text, rules_text.contains("_0"), draft),
        Layout::Rules => drop(rules::read(text, None, draft)),
        Layout::Table(column) => table::read(text, column, false, draft),
    }
    layout
}

#[inline(never)]
fn read_rules(text: &str, chosen: Option<Notation>, has_lexicon: bool, draft: &mut Draft) -> (Notation, WordRule) {
    let first_line = 0..text.find('\n').unwrap_or(text.len());
    let column = match chosen {
        Some(Notation::Bitpar) => table::weight_column(text, true).or(Some(Column::First)),
        None | Some(Notation::WeightFirst | Notation::TrailingWeights) => table::weight_column(text, has_lexicon),
        Some(_) => None,
    };
    if chosen.is_none()
        && column.is_none()
        && !text.contains("->")
        && !text.contains(":=")
        && file_kind(text) == FileKind::Lexicon
    {
        draft.error(
            first_line,
            "This is a lexicon, not a grammar.",
            "Open it together with its grammar, as the lexicon.",
        );
        return (Notation::Bitpar, WordRule::Lexicon);
    }
    let Some(column) = column else { return rules::read(text, chosen, draft) };
    let bitpar = chosen.map_or(has_lexicon, |chosen| chosen == Notation::Bitpar);
    table::read(text, column, bitpar, draft);
    match column {
        _ if bitpar => (Notation::Bitpar, WordRule::Lexicon),
        Column::Last => (Notation::TrailingWeights, WordRule::WithoutRules),
        _ => (Notation::WeightFirst, WordRule::WithoutRules),
    }
}
