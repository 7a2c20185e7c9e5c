//! The files and flags that several commands share.

use crate::failure::{Failure, Outcome, warn};
use bitgrove::{Decoding, Diagnostic, Dial, Error, Options, Parser, Severity, Source, SourceFile, notation};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

/// Twice the library's limit on a text, since UTF-16 takes two bytes for a letter.
const MOST_FILE_BYTES: u64 = 64_000_000;
const MOST_ERRORS_SHOWN: usize = 20;

/// A file's text, however it was saved.
pub fn read_text(path: &Path) -> Outcome<String> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MOST_FILE_BYTES + 1).read_to_end(&mut bytes));
    match read {
        Err(error) => Err(Failure::Message(format!("cannot read {}: {error}", path.display()))),
        Ok(length) if length as u64 > MOST_FILE_BYTES => {
            Err(Failure::Message(format!("{} is past the limit of 64 MB for a file", path.display())))
        }
        Ok(_) => Ok(notation::decode(&bytes).0),
    }
}

#[derive(clap::Args)]
pub struct GrammarArgs {
    /// A grammar in any notation, or a trained model.
    pub grammar: PathBuf,
    /// The lexicon, for notations that keep it apart.
    #[arg(long, value_name = "FILE")]
    pub lexicon: Option<PathBuf>,
    /// The start symbol, in place of the grammar's own.
    #[arg(long, value_name = "SYMBOL")]
    pub start: Option<String>,
    /// BitPar's file of the tags that an unknown word may have.
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    open_class: Option<PathBuf>,
    /// The notation, if it is detected wrongly.
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    notation: Option<notation::Notation>,
    /// Read this name as a word. May be repeated.
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    word: Vec<String>,
    /// Read this name as a category. May be repeated.
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    category: Vec<String>,
    /// Where to split a sentence into words.
    #[arg(long, value_name = "WHERE", help_heading = "Reading")]
    split: Option<notation::Split>,
}

impl GrammarArgs {
    pub fn source(&self) -> Outcome<Source> {
        let mut source = Source::new(read_text(&self.grammar)?);
        source.lexicon = self.lexicon.as_deref().map(read_text).transpose()?;
        if let Some(path) = &self.open_class {
            source.lexicon = Some(format!("{}\n%open-class\n{}", source.lexicon.unwrap_or_default(), read_text(path)?));
        }
        source.overrides.start = self.start.clone();
        source.overrides.notation = self.notation;
        source.overrides.words = self.word.clone();
        source.overrides.categories = self.category.clone();
        source.overrides.split = self.split;
        Ok(source)
    }

    /// The parser. The errors in the text are printed, or else the doubts about how to read it.
    pub fn load(&self) -> Outcome<Parser> {
        let doubt = |parser: &Parser| parser.doubts().take(MOST_ERRORS_SHOWN).for_each(|it| warn(self.show(it)));
        Parser::load(self.source()?).inspect(doubt).map_err(|error| {
            let Error::Invalid(mut errors) = error else { return error.into() };
            errors.retain(|found| found.severity == Severity::Error);
            errors.iter().take(MOST_ERRORS_SHOWN).for_each(|found| warn(self.show(found)));
            if errors.len() > MOST_ERRORS_SHOWN {
                warn(format_args!("{} errors in all; `bitgrove check` lists them", errors.len()));
            }
            Failure::Reported
        })
    }

    /// A diagnostic as `file:line:column: severity: message`, with its hint.
    pub fn show(&self, diagnostic: &Diagnostic) -> String {
        let lexicon = self.lexicon.as_ref().filter(|_| diagnostic.span.file == SourceFile::Lexicon);
        format!("{}:{diagnostic}", lexicon.unwrap_or(&self.grammar).display())
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Engines")]
pub struct EngineArgs {
    /// Label trees with a model's annotations, head words or features.
    #[arg(long)]
    annotated: bool,
    /// Treebank models: how the first tree is chosen.
    #[arg(long, value_name = "METHOD")]
    decoding: Option<Decoding>,
    /// Collins models: drop an edge this many times less likely than its cell's best; 0 keeps all.
    #[arg(long, value_name = "RATIO", value_parser = not_negative)]
    beam: Option<f64>,
    /// Collins models: the most edges kept in a cell; 0 keeps all.
    #[arg(long, value_name = "N")]
    beam_size: Option<usize>,
    /// Collins models: skip a constituent whose posterior in the PCFG is below this; 0 keeps all.
    #[arg(long, value_name = "P", value_parser = not_negative)]
    coarse: Option<f64>,
    /// Feature grammars: the context-dependent categories: none, gaps, all, or names with commas.
    #[arg(long, value_name = "CATEGORIES", default_value = "gaps")]
    dependent: Dial,
    /// Word-order grammars: parse without the masks.
    #[arg(long)]
    no_masks: bool,
}

impl EngineArgs {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.annotated = self.annotated;
        options.decoding = self.decoding;
        options.beam = self.beam;
        options.beam_size = self.beam_size;
        options.coarse = self.coarse;
        options.dependent = self.dependent.clone();
        options.masks = !self.no_masks;
        options
    }
}

fn not_negative(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| *number >= 0.0).ok_or("expected a number, 0 or more")
}
