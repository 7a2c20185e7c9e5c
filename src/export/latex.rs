//! What the LaTeX of a tree and of a chart share.

use super::Request;
use crate::view::Probability;

/// pdfLaTeX's default fonts lack letters such as ą and þ. The Unicode engines have them already.
const EUROPEAN_FONTS: &str = "\\ifdefined\\Umathcode\\else\\usepackage[T1]{fontenc}\\fi\n";

/// `body` as a piece to paste, or as a document of its own.
pub(super) fn wrap(body: &str, package: &str, request: &Request) -> String {
    let beyond_latin = body.chars().any(|character| character > '\u{17f}' && !"–—‘’“”…".contains(character));
    let advice =
        if beyond_latin { "% Compile with lualatex or xelatex, and a font that has these letters.\n" } else { "" };
    let fonts = if body.is_ascii() { "" } else { EUROPEAN_FONTS };
    let preamble = format!("\\usepackage{{{package}}}\n{fonts}");
    if !request.standalone {
        let needs: String = preamble.lines().map(|line| format!("% Needs {line}\n")).collect();
        return format!("{needs}{advice}{body}");
    }
    format!(
        "{advice}\\documentclass[border=6pt]{{standalone}}\n{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

pub(super) fn probability(logprob: f64) -> String {
    match Probability::new(logprob) {
        Probability { digits, exponent: None } => format!("${digits}$"),
        Probability { digits, exponent: Some(exponent) } => format!("${digits} \\times 10^{{{exponent}}}$"),
    }
}
