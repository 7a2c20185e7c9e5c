//! A seeded mutation fuzzer for readers. `BITGROVE_FUZZ_SECONDS=120` makes each run that long.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;
use std::time::{Duration, Instant};

/// Far more than any small input needs, even on a busy machine.
const HANG: Duration = Duration::from_secs(60);

const AWKWARD: &[&str] = &[
    "\n",
    "\r\n",
    "\r",
    "\t",
    " ",
    "\0",
    "\u{feff}",
    "\u{a0}",
    "é",
    "e\u{301}",
    "→",
    "ε",
    "語",
    "😀",
    "‘",
    "”",
    "'",
    "\"",
    "\\",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "|",
    ";",
    ":",
    ",",
    ".",
    "#",
    "%",
    "?",
    "*",
    "+",
    "-",
    "/",
    "=",
    "->",
    "::=",
    "0",
    "1",
    "-1",
    "0.0",
    "1e999",
    "1e-999",
    "NaN",
    "inf",
    "99999999999999999999",
];

/// Feeds `read` mutations of the samples: `rounds` of them, or as many as the time allows.
///
/// A panic or a hang fails the test with the input that caused it.
pub fn fuzz(samples: &[&str], rounds: usize, read: impl Fn(&str) + Send + 'static) {
    let seconds = std::env::var("BITGROVE_FUZZ_SECONDS").ok().map(|seconds| seconds.parse().unwrap());
    let deadline = seconds.map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let (inputs, pending) = mpsc::channel::<Vec<String>>();
    let (verdicts, heard) = mpsc::channel();
    std::thread::spawn(move || {
        for input in pending.iter().flatten() {
            let _ = verdicts.send(catch_unwind(AssertUnwindSafe(|| read(&input))).is_ok());
        }
    });
    let mut random = fastrand::Rng::with_seed(1);
    let mut done = 0;
    while deadline.map_or(done < rounds, |deadline| Instant::now() < deadline) {
        let batch: Vec<String> = (0..50).map(|_| mutation(samples, &mut random)).collect();
        inputs.send(batch.clone()).unwrap();
        for input in &batch {
            let survived = heard.recv_timeout(HANG).unwrap_or_else(|_| panic!("hang on {input:?}"));
            assert!(survived, "panic on {input:?}");
        }
        done += batch.len();
    }
}

fn mutation(samples: &[&str], random: &mut fastrand::Rng) -> String {
    let mut text: Vec<char> = random.choice(samples).unwrap().chars().collect();
    for _ in 0..random.usize(1..6) {
        let at = random.usize(..=text.len());
        let end = (at + random.usize(..12)).min(text.len());
        let (replaced, replacement): (_, Vec<char>) = match random.u8(..12) {
            0..=3 => (at..at, random.choice(AWKWARD).unwrap().chars().collect()),
            4 | 5 => (at..end, Vec::new()),
            6 => (at..end, random.choice(AWKWARD).unwrap().chars().collect()),
            7 => (at..text.len(), Vec::new()),
            8 => (at..at, text[at..end].repeat(random.usize(1..30))),
            _ => {
                let other: Vec<char> = random.choice(samples).unwrap().chars().collect();
                let from = random.usize(..=other.len());
                (at..end, other[from..].iter().copied().take(random.usize(..40)).collect())
            }
        };
        text.splice(replaced, replacement);
    }
    text.into_iter().collect()
}
