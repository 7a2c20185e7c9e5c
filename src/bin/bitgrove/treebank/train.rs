//! `bitgrove train`.

use crate::failure::{Failure, Outcome, warn};
use bitgrove::treebank::{self, Settings};
use clap::error::ErrorKind;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Files of trees in Penn brackets, or folders of them.
    #[arg(required = true, value_name = "TREEBANK")]
    treebanks: Vec<PathBuf>,
    /// The kind of model.
    #[arg(long, default_value = "tuned")]
    model: Model,
    /// The model file to write.
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    #[command(flatten)]
    switches: Switches,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Model {
    /// The treebank's own rules.
    Plain,
    /// Each phrase annotated with its parent.
    Parent,
    /// All the switches: the most accurate PCFG.
    Tuned,
}

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Switches (each changes the chosen PCFG; --vp-split=false turns one off)")]
struct Switches {
    /// The labels in a phrase's symbol: 1 its own, 2 its parent's too, 3 its grandparent's too.
    #[arg(long, value_name = "ORDER", value_parser = clap::value_parser!(u8).range(1..=3))]
    vertical: Option<u8>,
    /// The sisters that a child depends on, or whole rules.
    #[arg(long, value_name = "ORDER", value_parser = ["0", "1", "2", "whole"])]
    horizontal: Option<String>,
    /// Split VP by the form of its verb, and clauses by what opens them.
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    vp_split: Option<bool>,
    /// Split NP by the tag of its head, and mark base, possessive and adverbial ones.
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    np_split: Option<bool>,
    /// Split tags by their parents, and give some function words tags of their own.
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    tag_splits: Option<bool>,
    /// Mark phrases whose only child is a phrase, and lone determiners and adverbs.
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    unary_marks: Option<bool>,
    /// Back off from rare contexts to common ones. This needs a horizontal order.
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    smooth_rules: Option<bool>,
}

impl Switches {
    fn applied_to(&self, mut settings: Settings) -> Settings {
        settings.vertical = self.vertical.unwrap_or(settings.vertical);
        settings.horizontal = self.horizontal.as_ref().map_or(settings.horizontal, |order| order.parse().ok());
        settings.vp_split = self.vp_split.unwrap_or(settings.vp_split);
        settings.np_split = self.np_split.unwrap_or(settings.np_split);
        settings.tag_splits = self.tag_splits.unwrap_or(settings.tag_splits);
        settings.unary_marks = self.unary_marks.unwrap_or(settings.unary_marks);
        settings.smooth_rules = self.smooth_rules.unwrap_or(settings.smooth_rules && settings.horizontal.is_some());
        settings.check().unwrap_or_else(|error| wrong_call(&error.to_string()));
        settings
    }
}

pub fn run(args: Args) -> Outcome {
    let settings = args.switches.applied_to(match args.model {
        Model::Plain => Settings::plain(),
        Model::Parent => Settings::parent(),
        Model::Tuned => Settings::tuned(),
    });
    let output = args.output.canonicalize().ok();
    if output.is_some() && args.treebanks.iter().any(|path| path.canonicalize().ok() == output) {
        wrong_call("the model would overwrite a treebank: give -o another name");
    }
    let trees = super::read_all(&args.treebanks)?;
    let model = treebank::train(&trees, &settings)?;
    let name = args.output.display();
    std::fs::write(&args.output, model).map_err(|error| Failure::Message(format!("cannot write {name}: {error}")))?;
    warn(format_args!("wrote {name}; trees learnt from: {}", trees.len()));
    Ok(())
}

fn wrong_call(message: &str) -> ! {
    clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")).exit()
}
