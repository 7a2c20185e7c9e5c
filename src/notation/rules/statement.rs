//! Groups lines into rules, and sets comments and directives aside.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::head::{Arrow, Head, angled_length, arrow, find_strong_arrow, head};
use super::quote::quoted_ranges;
use super::token::is_bar;
use crate::notation::directive::{directive, is_comment};
use crate::notation::draft::Draft;
use crate::notation::marks::MarkKind;
use crate::notation::number::number;
use crate::notation::text::{is_letter, is_space, lines, run_end, shown, skip_space, trimmed};

/// A left side with everything up to the next one.
#[derive(Debug)]
pub(super) struct Statement {
    pub(super) head: Head,
    /// The right side, a line at a time.
    pub(super) lines: SmallVec<[Range<usize>; 1]>,
}

/// Finds the rules of a text, reporting each line that is none.
pub(super) fn statements(text: &str, draft: &mut Draft) -> Vec<Statement> {
    let all: Vec<_> = lines(text, 0..text.len()).collect();
    let strong = all.iter().any(|line| {
        let line = trimmed(text, line.clone());
        let content = &text[line.clone()];
        let kind = arrow(content)
            .map(|(kind, _)| kind)
            .filter(|kind| !kind.is_weak())
            .or(head(text, line).map(|head| head.arrow));
        !is_comment(content) && kind.is_some_and(|kind| !kind.is_weak())
    });
    let terminated = !strong && all.iter().any(|line| text[line.clone()].trim_start() == ";");
    let mut grouper = Grouper { text, draft, strong, terminated, found: Vec::new(), indent: 0, broken: false };
    let mut next = 0;
    while next < all.len() {
        next += grouper.line(&all[next], all.get(next + 1));
    }
    grouper.found
}

struct Grouper<'a> {
    text: &'a str,
    draft: &'a mut Draft,
    /// Whether the text has arrows better than `:` and `=`.
    strong: bool,
    /// Whether rules end in a line with a semicolon, so that they run on until then.
    terminated: bool,
    found: Vec<Statement>,
    /// The indentation of the last rule.
    indent: usize,
    /// Whether the last line was refused, so that its continuations are too.
    broken: bool,
}

impl Grouper<'_> {
    /// Takes a line, perhaps with the next, and says how many it took.
    fn line(&mut self, whole: &Range<usize>, next: Option<&Range<usize>>) -> usize {
        let line = trimmed(self.text, whole.clone());
        let indent = self.text[whole.start..line.start].chars().count();
        let content = &self.text[line.clone()];
        if is_comment(content) && !self.defines_a_sign(&line) {
            self.draft.mark(line, MarkKind::Comment);
        } else if !self.defines_a_sign(&line) && directive(self.text, line.clone(), self.draft) {
        } else if self.is_joined() {
            self.extend(line);
        } else if let Some(head) = self.head(line.clone()) {
            self.indent = indent;
            self.open(head, line.end);
        } else if let Some(next) = next
            && self.is_lone_name(&line)
            && let Some(head) = self.head(line.start..next.end)
        {
            self.indent = indent;
            self.open(head, next.end);
            return 2;
        } else if !self.continues(&line, indent) && !self.names_the_start(&line) {
            self.refuse(line);
        }
        1
    }

    fn head(&self, line: Range<usize>) -> Option<Head> {
        head(self.text, line)
            .filter(|head| head.arrow.is_weak() != self.strong)
            .filter(|head| !self.text[head.name.clone()].starts_with(is_bar))
    }

    /// Treebank grammars have rules for the tags `#` and `%`, and Berkeley's for `#_0`.
    fn defines_a_sign(&self, line: &Range<usize>) -> bool {
        self.text[line.clone()].starts_with(['#', '%', ';'])
            && self.head(line.clone()).is_some_and(|head| {
                let index = self.text[head.name].get(1..).unwrap_or_default();
                index.strip_prefix('_').map_or(index.is_empty(), |digits| digits.parse::<u8>().is_ok())
            })
    }

    fn is_lone_name(&self, line: &Range<usize>) -> bool {
        let content = &self.text[line.clone()];
        angled_length(content) == Some(content.len()) || (content.starts_with(is_letter) && !content.contains(is_space))
    }

    /// Begins a rule, and one more for each that follows on the same line.
    fn open(&mut self, mut head: Head, end: usize) {
        self.broken = false;
        let body = &self.text[head.arrow_range.end..end];
        let arrow = &self.text[head.arrow_range.clone()];
        if body.contains(arrow) {
            let comment = [" #", "\t#", " //"].iter().filter_map(|sign| body.find(sign)).min();
            let limit = comment.map_or(end, |at| head.arrow_range.end + at);
            while let Some((cut, next)) = self.next_on_line(head.arrow_range.end..limit, arrow) {
                let lines = smallvec![head.arrow_range.end..cut];
                self.found.push(Statement { head: std::mem::replace(&mut head, next), lines });
            }
        }
        let lines = smallvec![head.arrow_range.end..end];
        self.found.push(Statement { head, lines });
    }

    /// In `S -> AB; A -> a`, where the first rule ends and the head of the second.
    fn next_on_line(&self, body: Range<usize>, arrow: &str) -> Option<(usize, Head)> {
        let mut quoted = quoted_ranges(&self.text[body.clone()]).peekable();
        let is_unquoted = |&(at, _): &(usize, &str)| {
            while quoted.next_if(|word| word.end <= at).is_some() {}
            quoted.peek().is_none_or(|word| at < word.start)
        };
        self.text[body.clone()].match_indices(arrow).filter(is_unquoted).find_map(|(at, _)| {
            let before = self.text[body.start..body.start + at].trim_end_matches(is_space);
            let rest = before.trim_end_matches(|c| is_letter(c) || "<>'′".contains(c));
            let name = body.start + rest.len();
            let rest = rest.trim_end_matches(is_space);
            let separator = rest.chars().next_back().filter(|c| ";,.".contains(*c))?;
            let head = self.head(name..body.end).filter(|head| head.arrow_range.start == body.start + at)?;
            // A full stop may be the terminator of every rule, so it stays to be counted.
            let cut = body.start + rest.len() - usize::from(separator != '.' && self.strong);
            self.text[head.name.clone()].contains(is_letter).then_some((cut, head))
        })
    }

    fn last_line(&self) -> Option<&str> {
        let line = self.found.last().filter(|_| !self.broken)?.lines.last()?;
        Some(self.text[line.clone()].trim_matches(is_space))
    }

    /// Whether the last line ended in a backslash.
    fn is_joined(&self) -> bool {
        let before = self.last_line().and_then(|line| line.strip_suffix('\\'));
        before.is_some_and(|rest| !rest.is_empty() && !rest.ends_with('\\') && !rest.contains(" #"))
    }

    fn extend(&mut self, line: Range<usize>) {
        let joined = self.is_joined();
        if let Some(last) = self.found.last_mut() {
            if let Some(previous) = last.lines.last_mut().filter(|_| joined) {
                previous.end -= 1;
            }
            last.lines.push(line);
        }
    }

    /// Adds the line to the rule before it, if that is what it looks like.
    fn continues(&mut self, line: &Range<usize>, indent: usize) -> bool {
        let content = &self.text[line.clone()];
        let (Some(last_line), Some(last)) = (self.last_line(), self.found.last()) else {
            return self.broken && content.starts_with(is_bar);
        };
        if let Some((_, length)) = arrow(content).filter(|(kind, _)| *kind == last.head.arrow) {
            // Beneath the arrow above, it shares that left side. At the margin, its own was forgotten.
            if indent <= self.indent {
                return false;
            }
            let arrow_range = line.start..line.start + length;
            self.open(Head { arrow_range, leading: None, ..last.head.clone() }, line.end);
            return true;
        }
        let has_head = || match head(self.text, line.clone()) {
            Some(_) => true,
            None => !content.contains(['\'', '"']) && find_strong_arrow(content).is_some(),
        };
        let unfinished = last_line.is_empty() || last_line.ends_with(is_bar) || last_line.ends_with(',');
        let open_ended = last.head.arrow != Arrow::Pointed && !last_line.ends_with([';', '.']);
        let continues = content.starts_with(is_bar)
            || matches!(content, ";" | ".")
            || open_ended && content.starts_with([')', ']', '}'])
            || (!has_head()
                && (indent > self.indent
                    || (unfinished && !self.lacks_only_an_arrow(content))
                    || (open_ended && (self.terminated || content.ends_with(';')))));
        let is_one_word = |line: &str| line.chars().all(is_letter);
        if continues && !open_ended && !unfinished && is_one_word(content) && is_one_word(last_line) {
            let message = "This line is read as more of the alternative above it.";
            self.draft.note(line.clone(), message, "If it is another alternative, begin it with `|`.");
        }
        if continues {
            self.extend(line.clone());
        }
        continues
    }

    /// `NP 'she'` after a rule that ends in an empty alternative is a slip, not more of that rule.
    fn lacks_only_an_arrow(&self, content: &str) -> bool {
        let mut runs = content.split(is_space);
        runs.next().is_some_and(|first| first.chars().all(is_letter))
            && runs.next().is_some_and(|second| matches!(second, "-" | ">" | "<-" | "="))
    }

    /// `TOP ; 1.0`, or a lone symbol above the rules.
    fn names_the_start(&mut self, line: &Range<usize>) -> bool {
        let content = &self.text[line.clone()];
        let (name, weight) = content.split_once(';').unwrap_or((content, ""));
        let name = trimmed(self.text, line.start..line.start + name.len());
        let weight = number(weight);
        let named = self.is_lone_name(&name) && (weight.is_some() || (self.found.is_empty() && name == *line));
        if named {
            self.draft.declare_start(&self.text[name.clone()], name);
        }
        named
    }

    fn refuse(&mut self, line: Range<usize>) {
        self.broken = true;
        let content = &self.text[line.clone()];
        let first = line.start..run_end(self.text, line.clone());
        let name = shown(&self.text[first.clone()]);
        let second = skip_space(self.text, first.end..line.end);
        if content.starts_with(is_bar) {
            let hint = "Begin with a left side and an arrow, as in `S -> NP VP`.";
            self.draft.error(first, "This alternative has no rule before it.", hint);
        } else if let Some((_, found)) = find_strong_arrow(content) {
            let left = trimmed(self.text, line.start..line.start + found.start);
            if left.is_empty() {
                let hint = "Write the symbol that it defines before the arrow.";
                self.draft.error(first, "This rule has no left side.", hint);
            } else {
                let message = format!("The left side {} is not one symbol.", shown(&self.text[left.clone()]));
                let hint = "A context-free rule rewrites one symbol. Join the parts of a name with `_`.";
                self.draft.error(left, message, hint);
            }
        } else {
            let near = ["- >", "<-", "--", "-", ">", "=", ":"];
            let slip = near.into_iter().find(|slip| self.text[second..line.end].starts_with(slip));
            let place = slip.map_or(line, |slip| second..second + slip.len());
            let hint = "A rule looks like `S -> NP VP`. A comment begins with `#`.";
            self.draft.error(place.clone(), format!("Expected an arrow after {name}."), hint);
            if slip.is_some() && self.strong {
                self.draft.offer("Write `->`", place, "->");
            }
        }
    }
}
