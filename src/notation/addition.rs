//! Writes one more rule into a text, in that text's own notation.
//!
//! The rule copies the arrow, quotes, weight and terminator of those around it. The new text is then
//! read again, and the edit is offered only if it adds that rule and disturbs no other.

use super::{MarkKind, Notation, Read, WeightRule, WordRule, number, print::quoted, read};
use crate::grammar::{Grammar, Kind, Rule, RuleId};
use crate::{Edit, Fix, Severity, Source, SourceFile, Span};

/// The probability of a new rule. The check of the sums then offers to scale its sisters.
const NEW_PROBABILITY: &str = "0.1";

/// The fix that adds a rule, whose words are in quotes, if there is a safe one.
pub(crate) fn addition(old: &Read, source: &Source, lhs: &str, rhs: &[String]) -> Option<Fix> {
    let writer = Writer { old, source };
    let (file, line) = writer.line(lhs, rhs)?;
    let text = source.text_of(file);
    let end_of_line = |rule: &Rule| {
        let end = rule.span.end as usize;
        text[end..].find(['\r', '\n']).map_or(text.len(), |length| end + length)
    };
    let grammar = &old.grammar;
    let in_file = || grammar.rules.iter().rev().filter(|rule| rule.span.file == file);
    let sister = in_file().find(|rule| grammar.symbols.name(rule.lhs) == lhs);
    let places = sister.into_iter().chain(in_file().take(1)).map(end_of_line).chain([text.trim_end().len()]);
    let wanted = format!("{lhs} → {}", if rhs.is_empty() { "ε".to_owned() } else { rhs.join(" ") });
    let mut edits = places.map(|at| Edit { span: Span::new(file, at..at), text: format!("\n{line}") });
    let edit = edits.find(|edit| writer.adds_only(edit, &wanted))?;
    Some(Fix { title: format!("Add {wanted}"), edits: vec![edit] })
}

struct Writer<'a> {
    old: &'a Read,
    source: &'a Source,
}

impl Writer<'_> {
    fn line(&self, lhs: &str, rhs: &[String]) -> Option<(SourceFile, String)> {
        let reading = &self.old.reading;
        if let ([only], WordRule::Lexicon) = (rhs, reading.words)
            && let Some(word) = self.word_in(only)
        {
            return Some((SourceFile::Lexicon, format!("{word}\t{lhs} 1")));
        }
        let mut children: Vec<String> = rhs.iter().map(|child| self.child(child)).collect();
        let arrow = self.first(|kind| kind == MarkKind::Operator);
        if children.is_empty() && arrow.is_some() {
            children.push(if reading.words == WordRule::Listed { "[]" } else { "ε" }.to_owned());
        }
        let body = children.join(if reading.words == WordRule::Listed { ", " } else { " " });
        let rule = [&self.category(lhs), arrow.unwrap_or_default(), &body].join(" ").replace("  ", " ");
        let line = match (reading.notation?, reading.weights) {
            (Notation::WeightFirst | Notation::Bitpar, _) => format!("1 {rule}"),
            (_, WeightRule::Equal) => rule,
            _ => format!("{rule} {}", self.weight(lhs)?),
        };
        Some((SourceFile::Grammar, line + self.terminator()))
    }

    /// The first piece of the grammar's text that is of some kind.
    fn first(&self, is_wanted: impl Fn(MarkKind) -> bool) -> Option<&str> {
        let mark = self.old.marks.iter().find(|mark| mark.span.file == SourceFile::Grammar && is_wanted(mark.kind))?;
        Some(&self.source.text[mark.span.start as usize..mark.span.end as usize])
    }

    fn word_in<'c>(&self, child: &'c str) -> Option<&'c str> {
        let word = ['\'', '"'].into_iter().find_map(|quote| child.strip_prefix(quote)?.strip_suffix(quote));
        word.filter(|_| self.old.grammar.symbols.category(child).is_none())
    }

    fn child(&self, child: &str) -> String {
        let Some(word) = self.word_in(child) else { return self.category(child) };
        match self.first(|kind| matches!(kind, MarkKind::Word(_))) {
            _ if self.old.reading.words == WordRule::Listed => format!("[{word}]"),
            Some(model) if model.starts_with('"') => quoted(word, ['"', '\'']),
            Some(_) => quoted(word, ['\'', '"']),
            None => word.to_owned(),
        }
    }

    fn category(&self, name: &str) -> String {
        let known = self.old.grammar.symbols.category(name);
        match known.and_then(|symbol| self.first(|kind| kind == MarkKind::Head(symbol))) {
            Some(spelling) => spelling.to_owned(),
            None if self.old.reading.words == WordRule::NotAngled => format!("<{name}>"),
            None => name.to_owned(),
        }
    }

    /// Another rule's weight, with a new number in it.
    fn weight(&self, lhs: &str) -> Option<String> {
        let model = self.first(|kind| kind == MarkKind::Weight)?;
        let digits = model.trim_start_matches(|c: char| !c.is_ascii_digit() && c != '.');
        let digits = digits.trim_end_matches(|c: char| !c.is_ascii_digit() && c != '%');
        number(digits)?;
        let grammar = &self.old.grammar;
        let has_sisters = grammar.rules.iter().any(|rule| grammar.symbols.name(rule.lhs) == lhs);
        let is_share = has_sisters && self.old.reading.weights == WeightRule::Probabilities;
        Some(model.replacen(digits, if is_share { NEW_PROBABILITY } else { "1.0" }, 1))
    }

    fn terminator(&self) -> &'static str {
        let ends = self.old.grammar.rules.iter().filter(|rule| rule.span.file == SourceFile::Grammar);
        let last = ends.map(|rule| rule.span.end as usize).max().unwrap_or(0);
        match self.source.text[last..].trim_start().chars().next() {
            Some(';') if !self.source.text[last..].trim_start().starts_with(";;") => " ;",
            Some('.') => " .",
            _ => "",
        }
    }

    fn adds_only(&self, edit: &Edit, wanted: &str) -> bool {
        let mut texts = [SourceFile::Grammar, SourceFile::Lexicon].map(|file| self.source.text_of(file).to_owned());
        texts[edit.span.file as usize].insert_str(edit.span.start as usize, &edit.text);
        let new = read(&texts[0], Some(&texts[1]), &self.source.overrides);
        let mut expected = rules(&self.old.grammar);
        expected.insert(expected.partition_point(|rule| rule.as_str() < wanted), wanted.to_owned());
        new.diagnostics.iter().all(|found| found.severity != Severity::Error)
            && new.reading.start == self.old.reading.start
            && rules(&new.grammar) == expected
    }
}

/// The author's rules, sorted.
fn rules(grammar: &Grammar) -> Vec<String> {
    let is_written = |&(_, rule): &(RuleId, &Rule)| grammar.symbols.kind(rule.lhs) != Kind::Hidden;
    let mut rules: Vec<_> = grammar.rules_with_ids().filter(is_written).map(|(id, _)| grammar.show_rule(id)).collect();
    rules.sort_unstable();
    rules
}

#[cfg(test)]
mod tests {
    use crate::{Source, notation::read};

    fn added(source: &Source, rule: &str) -> Option<String> {
        let symbols: Vec<String> = rule.split(' ').map(str::to_owned).collect();
        let old = read(&source.text, source.lexicon.as_deref(), &source.overrides);
        let edit = super::addition(&old, source, &symbols[0], &symbols[1..])?.edits.remove(0);
        let mut text = source.text_of(edit.span.file).to_owned();
        text.insert_str(edit.span.start as usize, &edit.text);
        Some(text)
    }

    #[test]
    fn a_new_rule_is_written_like_the_others() {
        for (before, line, after) in [
            ("S -> A # top", "S -> A 'x'", "\nA -> 'a'"),
            ("S → A [1.0]", "S → A \"x\" [0.1]", "\nA → \"a\" [1.0]"),
            ("S -> A ; 1.0", "S -> A x ; 0.1", "\nA -> a ; 1.0"),
            ("<S> ::= <A>", "<S> ::= <A> x", "\n<A> ::= a"),
            ("S : A ;", "S : A 'x' ;", "\nA : 'a' ;"),
            ("S -> A .", "S -> A x .", "\nA -> a ."),
            ("S --> A.", "S --> A, [x] .", "\nA --> [a]."),
            ("2 S A", "1 S A x", "\n1 A a"),
        ] {
            let text = added(&Source::new(format!("{before}{after}")), "S A 'x'");
            assert_eq!(text, Some(format!("{before}\n{line}{after}")));
        }
    }

    #[test]
    fn a_word_goes_into_the_lexicon() {
        let source = Source::new("1 S N N").with_lexicon("cat\tN 2\n");
        assert_eq!(added(&source, "N 'dog'").unwrap(), "cat\tN 2\ndog\tN 1\n");
    }

    #[test]
    fn a_rule_that_would_be_misread_is_not_offered() {
        // Without quotes, the word `A` would be the category.
        assert_eq!(added(&Source::new("S -> A b\nA -> a"), "S 'A'"), None);
    }
}
