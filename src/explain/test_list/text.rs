//! A run of tests as readable text.

use super::{TestChange, TestOutcome, TestRun};
use std::fmt::{Display, Formatter, Result};

impl Display for TestRun {
    /// The totals.
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let used = self.rules - self.unused.len();
        write!(f, "{} passed, {} failed; the tests use {used} of {} rules", self.passed, self.failed, self.rules)
    }
}

impl Display for TestOutcome {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}: {} {}\n  {}", self.line, if self.passed { "ok" } else { "FAIL" }, self.test, self.message)
    }
}

impl Display for TestChange {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}: changed {}\n  {}", self.line, self.test, self.message)
    }
}
