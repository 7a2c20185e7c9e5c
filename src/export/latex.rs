//! What the LaTeX of a tree and of a chart share.

use super::Request;
use crate::view::Probability;

/// `body` as a piece to paste, or as a document of its own.
pub(super) fn wrap(body: &str, package: &str, request: &Request) -> String {
    let beyond_latin = body.chars().any(|character| character > '\u{17f}');
    let advice =
        if beyond_latin { "% Compile with lualatex or xelatex, and a font that has these letters.\n" } else { "" };
    if !request.standalone {
        return format!("% Needs \\usepackage{{{package}}}\n{advice}{body}");
    }
    format!(
        "{advice}\\documentclass[border=6pt]{{standalone}}\n\\usepackage{{{package}}}\n\
         \\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

pub(super) fn probability(logprob: f64) -> String {
    match Probability::new(logprob) {
        Probability { digits, exponent: None } => format!("${digits}$"),
        Probability { digits, exponent: Some(exponent) } => format!("${digits} \\times 10^{{{exponent}}}$"),
    }
}
