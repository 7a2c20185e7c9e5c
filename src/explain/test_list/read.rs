//! Reads a test list, in our own form or as NLTK's `count : sentence` files.

use super::{Expects, Test, TestList};
use crate::Count;
use crate::explain::why_not::Labels;

/// NLTK's marks for a comment.
const COMMENT_MARKS: [char; 3] = ['#', '%', ';'];
/// Reading a number takes the square of its length. This is the limit on a count.
const MOST_DIGITS: usize = crate::limits::COUNT_DIGITS.most;

impl TestList {
    /// Reads a list. A line that makes no sense is a test that fails when it is run.
    pub fn read(text: &str) -> Self {
        let text = text.replace("\r\n", "\n");
        let (mut tests, mut unclosed) = (Vec::<Test>::new(), 0);
        for (index, written) in text.split(['\n', '\r']).enumerate() {
            let line = written.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            // A tree goes on over the indented lines that follow, until its brackets are closed.
            if let Some(test) = tests.last_mut().filter(|_| unclosed > 0 && written.starts_with(char::is_whitespace)) {
                for part in [&mut test.text, &mut test.subject] {
                    part.extend([" ", line]);
                }
                unclosed += depth(line);
            } else if line.is_empty() || line.starts_with(COMMENT_MARKS) {
                unclosed = 0;
            } else {
                let (expects, subject) = expectation(line);
                let subject = if subject.trim() == "ε" { "" } else { subject.trim() };
                unclosed = if opens_label(subject) { depth(subject) } else { 0 };
                tests.push(Test { line: index + 1, text: line.to_owned(), expects, subject: subject.to_owned() });
            }
        }
        Self { tests }
    }

    /// Whether the list has no test.
    pub fn is_empty(&self) -> bool {
        self.tests.is_empty()
    }
}

fn expectation(line: &str) -> (Expects, &str) {
    if let Some(subject) = line.strip_prefix(['*', '∗', '＊']) {
        return (Expects::None, subject);
    }
    let stated = line.split_once([':', '：']).and_then(|(head, subject)| {
        let head = head.trim();
        // The colon of a time, as in `10:30 is late`, belongs to the sentence.
        let is_time = line.starts_with(&format!("{head}:")) && subject.starts_with(|c: char| c.is_ascii_digit());
        let expects = match head.to_lowercase().as_str() {
            "true" => Expects::Some,
            "false" | "0" if !is_time => Expects::None,
            "best" => Expects::Best,
            "infinite" | "∞" => Expects::Exactly(Count::Infinite),
            _ if is_time => return None,
            number => Expects::Exactly(Count::Finite(digits(number)?.parse().ok()?)),
        };
        Some((expects, subject))
    });
    stated.unwrap_or((Expects::Some, line))
}

/// The digits of a whole number, which may have its thousands marked.
fn digits(number: &str) -> Option<String> {
    let groups: Vec<&str> = number.split([',', '_', '\u{a0}', '\u{202f}']).collect();
    let is_number = groups.iter().all(|group| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit()));
    (is_number && number.len() <= MOST_DIGITS && groups[1..].iter().all(|group| group.len() == 3))
        .then(|| groups.concat())
}

fn depth(text: &str) -> isize {
    text.matches('(').count() as isize - text.matches(')').count() as isize
}

fn first_label(subject: &str) -> Option<&str> {
    let rest = subject.strip_prefix('(')?.trim_start_matches(|c: char| c == '(' || c.is_whitespace());
    rest.split(|c: char| c == '(' || c == ')' || c.is_whitespace()).next()
}

fn opens_label(subject: &str) -> bool {
    first_label(subject).is_some_and(|label| label.starts_with(char::is_alphabetic))
}

/// Whether a test's subject is a tree, and not a sentence whose first word is a bracket.
pub(super) fn is_tree(subject: &str, labels: &Labels) -> bool {
    first_label(subject).is_some_and(|label| {
        labels.is_category(label) && !labels.is_word(label)
            || !labels.is_word("(") && (labels.is_category(label) || opens_label(subject))
    })
}
