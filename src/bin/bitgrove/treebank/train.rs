//! `bitgrove train`.

use crate::failure::{Failure, Outcome, warn};
use crate::input::read_text;
use bitgrove::treebank::{self, Settings};
use bitgrove::{Error, Tree, lexical};
use clap::error::ErrorKind;
use std::path::{Path, PathBuf};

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
    /// For collins: a table in place of the one that `bitgrove head-rules` prints.
    #[arg(long, value_name = "FILE")]
    head_rules: Option<PathBuf>,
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
    /// Collins's lexicalised model: the most accurate of all.
    Collins,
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
    /// Split VP by the form of its verb, and clauses by that and by what opens them.
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    vp_split: Option<bool>,
    /// Split NP by the tag of its head, and mark base, possessive, adverbial and coordinated ones.
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    np_split: Option<bool>,
    /// Split tags by their surroundings, and give some function words tags of their own.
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
    let preset = match args.model {
        Model::Plain => Some(Settings::plain()),
        Model::Parent => Some(Settings::parent()),
        Model::Tuned => Some(Settings::tuned()),
        Model::Collins => None,
    };
    if preset.is_none() && args.switches != Switches::default() {
        wrong_call("the switches change a PCFG, so --model collins takes none");
    } else if preset.is_some() && args.head_rules.is_some() {
        wrong_call("--head-rules needs --model collins");
    }
    let settings = preset.map(|preset| args.switches.applied_to(preset));
    let output = args.output.canonicalize().ok();
    if output.is_some() && args.treebanks.iter().any(|path| path.canonicalize().ok() == output) {
        wrong_call("the model would overwrite a treebank: give -o another name");
    }
    let trees = super::read_all(&args.treebanks)?;
    let model = match settings {
        Some(settings) => treebank::train(&trees, &settings)?,
        None => collins(&trees, args.head_rules.as_deref())?,
    };
    let name = args.output.display();
    std::fs::write(&args.output, model).map_err(|error| Failure::Message(format!("cannot write {name}: {error}")))?;
    warn(format_args!("wrote {name}; trees learnt from: {}", trees.len()));
    Ok(())
}

fn collins(trees: &[Tree], head_rules: Option<&Path>) -> Outcome<String> {
    let table = head_rules.map(read_text).transpose()?;
    lexical::train(trees, table.as_deref()).map_err(|error| match (&error, head_rules) {
        (Error::Invalid(_), Some(path)) => super::in_file(path, error),
        _ => error.into(),
    })
}

fn wrong_call(message: &str) -> ! {
    clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")).exit()
}
