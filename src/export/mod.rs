//! A tree, a forest or a chart as a file for a slide, a paper or another program.
//!
//! ```
//! use bitgrove::export::{Format, Request, Subject};
//! use bitgrove::{Options, Parser};
//!
//! let parse = Parser::new("S -> 'a' S | 'b'")?.parse("a b", &Options::default())?;
//! let latex = Request::new(Subject::Tree, Format::Latex).write(&parse)?;
//! assert!(latex.starts_with("% Needs \\usepackage{forest}"));
//! # Ok::<(), bitgrove::Error>(())
//! ```

mod cells;
mod chart;
mod escape;
mod forest;
mod forest_picture;
mod latex;
mod svg;
mod tree;

use crate::{Error, Parse, Tree};
use serde::Deserialize;

/// What to export.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "ExportSubject"))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Subject {
    /// One tree, as SVG, brackets or LaTeX.
    #[default]
    Tree,
    /// All the trees, packed, as SVG, DOT or JSON.
    Forest,
    /// The symbols found over each span, as SVG or LaTeX.
    Chart,
}

/// The kind of file.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "ExportFormat"))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Format {
    /// A picture.
    #[default]
    Svg,
    /// A tree on one line.
    Brackets,
    /// A tree for the `forest` package, or a chart as a table.
    Latex,
    /// A graph for Graphviz.
    Dot,
    /// Nodes and their analyses.
    Json,
}

/// Where a chart's cells lie.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "ExportLayout"))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Layout {
    /// Each cell centred above its words. A LaTeX table cannot stagger, and uses rows.
    #[default]
    Pyramid,
    /// An upper-triangular matrix, with the words on top.
    Matrix,
    /// One row for each length of span.
    Rows,
}

/// One export, with its settings. A setting that does not apply is ignored.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "ExportRequest"))]
#[serde(default)]
#[non_exhaustive]
pub struct Request {
    /// What to export.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "ExportSubject"))]
    pub subject: Subject,
    /// The kind of file.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "ExportFormat"))]
    pub format: Format,
    /// Which tree to write, or to mark in a chart or a forest's picture: 0 for the best.
    pub rank: usize,
    /// Show the probability of each rule in a tree, or of each chart entry's best tree.
    pub probabilities: bool,
    /// Label a tree with a model's annotations, head words or features.
    pub annotated: bool,
    /// Write LaTeX as a whole document rather than as a piece to paste.
    pub standalone: bool,
    /// The chart's layout.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "ExportLayout"))]
    pub layout: Layout,
}

impl Request {
    /// An export with the default settings.
    pub fn new(subject: Subject, format: Format) -> Self {
        Self { subject, format, ..Self::default() }
    }

    /// Refuses a format that the subject does not have.
    pub fn check(&self) -> Result<(), Error> {
        let (formats, hint): (&[Format], _) = match self.subject {
            Subject::Tree => (&[Format::Svg, Format::Brackets, Format::Latex], "a tree is svg, brackets or latex"),
            Subject::Forest => (&[Format::Svg, Format::Dot, Format::Json], "a forest is svg, dot or json"),
            Subject::Chart => (&[Format::Svg, Format::Latex], "a chart is svg or latex"),
        };
        if formats.contains(&self.format) { Ok(()) } else { Err(Error::Request(format!("the format of {hint}"))) }
    }

    /// The text of the file. A rejected sentence has a chart, but no tree or forest.
    pub fn write(&self, parse: &Parse) -> Result<String, Error> {
        let trees = parse.trees(self.rank.saturating_add(1))?;
        if (1..=self.rank).contains(&trees.len()) {
            return Err(Error::Request(format!("the sentence's last tree is number {}", trees.len())));
        }
        self.write_showing(parse, trees.last())
    }

    /// As [`Request::write`], with the tree to write or to mark given in place of a rank.
    pub(crate) fn write_showing(&self, parse: &Parse, shown: Option<&Tree>) -> Result<String, Error> {
        self.check()?;
        match (self.subject, self.format) {
            (Subject::Tree, _) => Ok(self.write_tree(shown.ok_or_else(rejected)?.clone())),
            (Subject::Forest, Format::Dot) => forest::dot(parse),
            (Subject::Forest, Format::Json) => forest::json(parse),
            (Subject::Forest, _) => forest_picture::svg(parse, shown),
            (Subject::Chart, Format::Latex) => chart::latex(parse, shown, self),
            (Subject::Chart, _) => chart::svg(parse, shown, self),
        }
    }

    fn write_tree(&self, tree: Tree) -> String {
        let tree = if self.annotated { tree.annotated() } else { tree };
        match self.format {
            Format::Latex => tree::latex(&tree, self),
            Format::Svg => tree::svg(&tree, self),
            _ => format!("{tree}\n"),
        }
    }
}

fn rejected() -> Error {
    Error::Request("the sentence has no parse, so only its chart can be exported".into())
}
