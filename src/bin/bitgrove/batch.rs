//! Streams the lines of standard input through workers, and writes their answers in order.

use crate::failure::{Failure, Outcome, warn};
use bitgrove::notation;
use indicatif::{ProgressBar, ProgressStyle};
use std::collections::BTreeMap;
use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::sync::{Mutex, PoisonError};

/// Just past the library's limit on a sentence, so that it refuses a longer line by name.
const MOST_LINE_BYTES: u64 = 1_000_001;

/// What one line comes to.
pub struct Answer {
    /// For standard output, with its line end.
    pub text: String,
    /// For standard error, which is told the line's number.
    pub remarks: Vec<String>,
    /// Whether the line could not be used. The other lines are still answered.
    pub failed: bool,
}

/// Calls `answer` for each line of standard input, on so many threads.
pub fn for_each_line(threads: usize, answer: impl Fn(&str) -> Answer + Sync) -> Outcome {
    let lines = Mutex::new(lines()?.enumerate());
    let output = Mutex::new(Output {
        next: 0,
        waiting: BTreeMap::new(),
        failed: false,
        closed: false,
        progress: progress_bar(),
    });
    let work = || -> Outcome {
        loop {
            let Some((index, line)) = lines.lock().unwrap_or_else(PoisonError::into_inner).next() else {
                return Ok(());
            };
            let answer = answer(&line?);
            output.lock().unwrap_or_else(PoisonError::into_inner).write_in_order(index, answer)?;
        }
    };
    let outcome = std::thread::scope(|scope| {
        // Work goes on with fewer threads if the system refuses some.
        let helpers: Vec<_> =
            (1..threads).flat_map(|_| std::thread::Builder::new().spawn_scoped(scope, work)).collect();
        helpers.into_iter().fold(work(), |outcome, helper| outcome.and(helper.join().unwrap_or(Err(Failure::Reported))))
    });
    let output = output.into_inner().unwrap_or_else(PoisonError::into_inner);
    output.progress.finish_and_clear();
    outcome.and(if output.failed { Err(Failure::Reported) } else { Ok(()) })
}

struct Output {
    next: usize,
    waiting: BTreeMap<usize, Answer>,
    failed: bool,
    /// Whether a write has failed, which ends every worker.
    closed: bool,
    progress: ProgressBar,
}

impl Output {
    fn write_in_order(&mut self, index: usize, answer: Answer) -> io::Result<()> {
        if self.closed {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        self.waiting.insert(index, answer);
        while let Some(answer) = self.waiting.remove(&self.next) {
            self.next += 1;
            self.failed |= answer.failed;
            self.progress.inc(1);
            if !answer.remarks.is_empty() {
                let tell = |remark| warn(format_args!("line {}: {remark}", self.next));
                self.progress.suspend(|| answer.remarks.iter().for_each(tell));
            }
            io::stdout().write_all(answer.text.as_bytes()).inspect_err(|_| self.closed = true)?;
        }
        Ok(())
    }
}

/// Progress shows on a terminal, unless the answers themselves are appearing there.
fn progress_bar() -> ProgressBar {
    if io::stdout().is_terminal() {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{spinner} {human_pos} sentences, {per_sec}, {elapsed}");
    ProgressBar::new_spinner().with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
}

/// The lines of standard input, each decoded by itself so that a bad one spoils no other.
fn lines() -> io::Result<Box<dyn Iterator<Item = io::Result<String>> + Send>> {
    let mut input = io::BufReader::new(io::stdin());
    if matches!(input.fill_buf()?, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
        // In UTF-16 a line does not end at a byte, so the whole text is decoded first.
        let mut bytes = Vec::new();
        input.read_to_end(&mut bytes)?;
        let lines: Vec<_> = notation::decode(&bytes).0.lines().map(|line| Ok(line.to_owned())).collect();
        return Ok(Box::new(lines.into_iter()));
    }
    Ok(Box::new(std::iter::from_fn(move || next_line(&mut input).transpose())))
}

fn next_line(input: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    let length = input.take(MOST_LINE_BYTES).read_until(b'\n', &mut bytes)?;
    if bytes.pop_if(|last| *last == b'\n').is_none() && length as u64 == MOST_LINE_BYTES {
        input.skip_until(b'\n')?;
    }
    bytes.pop_if(|last| *last == b'\r');
    Ok((length > 0).then(|| notation::decode(&bytes).0))
}
