//! Test lists: sentences and trees that a grammar must give, or must not.

mod read;
mod text;

use super::cite::{CitedRule, Citer, counted};
use super::why_not::{Labels, Matcher, is_tie};
use crate::forest::Forest;
use crate::{Count, Error, Options, Parser, Tree};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

/// Tests, one to a line.
///
/// | line | passes if |
/// | --- | --- |
/// | `the cat sleeps` | the sentence parses |
/// | `* cat the sleeps` | it does not |
/// | `2 : she saw it with them` | it has just so many trees |
/// | `(S (NP she) (VP runs))` | the grammar gives this tree |
/// | `* (S …)`, `best : (S …)` | it does not; no tree is likelier |
///
/// ```
/// # use bitgrove::{Options, Parser, explain::TestList};
/// let parser = Parser::new("S -> S S | 'a' | 'b'")?;
/// let run = TestList::read("2 : a a a\n* a a").run(&parser, &Options::default());
///
/// assert_eq!((run.passed, run.failed), (1, 1));
/// assert_eq!(run.unused[0].text, "S → 'b'");
/// # Ok::<(), bitgrove::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TestList {
    tests: Vec<Test>,
}

#[derive(Clone, Debug)]
struct Test {
    line: usize,
    /// The test as it was written, on one line.
    text: String,
    expects: Expects,
    /// The sentence or the tree.
    subject: String,
}

#[derive(Clone, Debug, PartialEq)]
enum Expects {
    Some,
    None,
    Exactly(Count),
    Best,
}

/// The outcomes of all the tests of a list.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TestRun {
    /// The number of tests that passed.
    pub passed: usize,
    /// The number that failed or could not be run.
    pub failed: usize,
    /// Each test's outcome, in the order of the list.
    pub outcomes: Vec<TestOutcome>,
    /// The rules that are in no tree of any test that expects one.
    pub unused: Vec<CitedRule>,
    /// The number of rules in the grammar.
    pub rules: usize,
}

/// What became of one test.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TestOutcome {
    /// Its line in the list, from 1.
    pub line: usize,
    /// The test as it was written.
    pub test: String,
    /// Its sentence, with spaces between the words.
    pub sentence: String,
    /// The tree that it is about, if it has one.
    pub tree: Option<String>,
    /// Whether it passed.
    pub passed: bool,
    /// What was found, and for a failure what was expected.
    pub message: String,
    /// The sentence's number of trees. `None` if the test could not be run.
    pub count: Option<String>,
    /// The sentence's best tree.
    pub best: Option<String>,
}

/// A test whose outcome differs from an earlier run's.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TestChange {
    /// The test's line in the list as it is now.
    pub line: usize,
    /// The test as it was written.
    pub test: String,
    /// What changed, as in `now fails: had 2 trees, has 1`.
    pub message: String,
}

impl TestList {
    /// Runs every test. One that cannot be run fails, and spoils no other.
    pub fn run(&self, parser: &Parser, options: &Options) -> TestRun {
        let (labels, grammar, citer) = (Labels::new(parser), parser.grammar(), Citer::new(parser));
        let mut runner = Runner { parser, options, labels, used: vec![false; grammar.rules.len()] };
        let mut outcomes = Vec::new();
        for test in &self.tests {
            let mut outcome = TestOutcome { line: test.line, test: test.text.clone(), ..TestOutcome::default() };
            if let Err(error) = runner.run(test, &mut outcome) {
                let fault = error.diagnostics().swap_remove(0);
                outcome.message = [fault.message].into_iter().chain(fault.hint).collect::<Vec<_>>().join(": ");
            }
            outcomes.push(outcome);
            crate::progress::report("Running the tests", outcomes.len() as f64 / self.tests.len() as f64);
        }
        let passed = outcomes.iter().filter(|outcome| outcome.passed).count();
        let unused = grammar.rules_with_ids().filter(|(id, _)| !runner.used[id.index()]);
        let unused = unused.map(|(id, _)| citer.rule(id)).collect();
        TestRun { passed, failed: outcomes.len() - passed, outcomes, unused, rules: grammar.rules.len() }
    }
}

impl TestRun {
    /// The tests whose verdict, number of trees or best tree differs from that of the same test before.
    pub fn changes_since(&self, before: &[TestOutcome]) -> Vec<TestChange> {
        let before: FxHashMap<&str, &TestOutcome> = before.iter().map(|old| (old.test.as_str(), old)).collect();
        let change = |new: &TestOutcome| {
            let old = before.get(new.test.as_str())?;
            let verdict = (old.passed != new.passed).then_some(if new.passed { "now passes" } else { "now fails" });
            let trees = match (&old.count, &new.count) {
                (Some(old), Some(new)) if old != new => Some(format!("had {}, has {}", trees(old), trees(new))),
                (Some(_), Some(_)) if old.best != new.best => Some("has another best tree".to_owned()),
                _ => None,
            };
            let message = verdict.into_iter().chain(trees.as_deref()).collect::<Vec<_>>().join(": ");
            (!message.is_empty()).then(|| TestChange { line: new.line, test: new.test.clone(), message })
        };
        self.outcomes.iter().filter_map(change).collect()
    }
}

struct Runner<'a> {
    parser: &'a Parser,
    options: &'a Options,
    labels: Labels<'a>,
    used: Vec<bool>,
}

impl Runner<'_> {
    fn run(&mut self, test: &Test, outcome: &mut TestOutcome) -> Result<(), Error> {
        let tree = read::is_tree(&test.subject, &self.labels).then(|| Tree::read(&test.subject)).transpose()?;
        let tree = tree.map(|tree| self.labels.prepare(tree));
        let words = match &tree {
            Some(tree) => tree.words().into_iter().map(str::to_owned).collect(),
            None => self.parser.split(&test.subject)?,
        };
        (outcome.sentence, outcome.tree) = (words.join(" "), tree.as_ref().map(Tree::to_string));
        let parse = self.parser.parse_words(&words, self.options)?;
        let (forest, count, best) = (parse.forest(), parse.forest().count()?, parse.forest().best_tree()?);
        let has = trees(&count.to_string());
        (outcome.passed, outcome.message) = match (&tree, &test.expects) {
            (None, Expects::Some) if !forest.accepted() => (false, "expected a parse, found none".into()),
            (None, Expects::None) if forest.accepted() => (false, format!("expected no parse, found {has}")),
            (None, Expects::Exactly(wanted)) if *wanted != count => {
                (false, format!("expected {}, found {has}", trees(&wanted.to_string())))
            }
            (None, Expects::Best) => return Err(Error::Request("a tree must follow 'best :'".into())),
            (None, _) => (true, has),
            (Some(tree), expects) => self.judge(forest, tree, expects, &count, best.as_ref())?,
        };
        if tree.is_none() && test.expects != Expects::None {
            self.mark_rules(forest);
        }
        if !parse.unknown.is_empty() && !forest.accepted() {
            outcome.message += &format!("; not in the grammar: {}", parse.unknown.join(" "));
        }
        (outcome.count, outcome.best) = (Some(count.to_string()), best.map(|best| best.to_string()));
        Ok(())
    }

    fn judge(
        &mut self,
        forest: &Forest,
        tree: &Tree,
        expects: &Expects,
        count: &Count,
        best: Option<&Tree>,
    ) -> Result<(bool, String), Error> {
        let has = trees(&count.to_string());
        let Some(found) = Matcher::whole(forest, tree)? else {
            return Ok((
                *expects == Expects::None,
                format!("the grammar does not give this tree; the sentence has {has}"),
            ));
        };
        for rule in found.nodes.iter().filter_map(|node| node.rule).filter(|_| *expects != Expects::None) {
            self.used[rule.index()] = true;
        }
        let is_best =
            best.is_none_or(|best| best.logprob() < found.logprob() || is_tie(best.logprob(), found.logprob()));
        Ok(match expects {
            Expects::None => (false, "the grammar gives this tree, and must not".into()),
            Expects::Best if !is_best => (false, "the grammar gives this tree, but another is likelier".into()),
            Expects::Exactly(wanted) if wanted != count => {
                (false, format!("expected {}, found {has}", trees(&wanted.to_string())))
            }
            _ if *count == Count::Finite(1u8.into()) => (true, "the only tree".into()),
            _ => (true, format!("{} of {has}", if is_best { "the best" } else { "one, but not the best," })),
        })
    }

    fn mark_rules(&mut self, forest: &Forest) {
        let (mut pending, mut seen) = (Vec::from_iter(forest.root()), FxHashSet::default());
        while let Some(id) = pending.pop() {
            for analysis in forest.analyses(id) {
                analysis.rule.iter().for_each(|rule| self.used[rule.index()] = true);
                pending.extend(analysis.children.into_iter().filter(|&child| seen.insert(child)));
            }
        }
    }
}

fn trees(count: &str) -> String {
    match count {
        "0" => "no tree".to_owned(),
        "infinite" => "infinitely many trees".to_owned(),
        number => counted(number, "tree"),
    }
}
