//! How a command ends when it cannot do its work.

use std::io::{self, Write};
use std::process::ExitCode;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// Input could not be used, for this reason.
    Message(String),
    /// The reasons have been printed already.
    Reported,
    /// The reader of the output has left, as `head` does. That is no fault.
    ClosedPipe,
}

impl Failure {
    pub fn exit(self) -> ExitCode {
        match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Message(message) => warn(format_args!("bitgrove: {message}")),
            Self::Reported => {}
        }
        ExitCode::FAILURE
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn warn(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(error.to_string()),
        }
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        io::Error::from(error).into()
    }
}

impl From<bitgrove::Error> for Failure {
    fn from(error: bitgrove::Error) -> Self {
        Self::Message(error.to_string())
    }
}
