//! An SVG document, styled by attributes alone so that slide programs and editors all draw it.

use super::escape;

pub(super) const INK: &str = "#22252a";
pub(super) const FOUND: &str = "#6b6f76";
pub(super) const USEFUL: &str = "#1f62a8";
pub(super) const BEST: &str = "#a8480a";
pub(super) const USEFUL_FILL: &str = "#e6effa";
pub(super) const BEST_FILL: &str = "#fdeedd";
pub(super) const WORD: &str = r#"font-family="Georgia, 'Times New Roman', serif" font-style="italic""#;

#[derive(Default)]
pub(super) struct Svg {
    body: String,
}

/// A label's look.
#[derive(Clone, Copy)]
pub(super) struct Font {
    pub(super) size: f32,
    pub(super) colour: &'static str,
    pub(super) attributes: &'static str,
}

impl Font {
    pub(super) const fn plain(size: f32, colour: &'static str) -> Self {
        Self { size, colour, attributes: "" }
    }
}

impl Svg {
    /// Text with its middle at `x`, `y`.
    pub(super) fn text(&mut self, x: f32, y: f32, text: &str, Font { size, colour, attributes }: Font) {
        let (baseline, text) = (y + 0.35 * size, escape::xml(text));
        self.element(format!(
            r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size}" fill="{colour}" {attributes}>{text}</text>"#
        ));
    }

    pub(super) fn line(&mut self, path: &str, colour: &str, width: f32) {
        if !path.is_empty() {
            self.element(format!(r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#));
        }
    }

    pub(super) fn frame(&mut self, [x, y, width, height]: [f32; 4], fill: &str, stroke: &str) {
        self.element(format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="4" fill="{fill}" stroke="{stroke}"/>"#
        ));
    }

    pub(super) fn finish(self, title: &str, width: f32, height: f32) -> String {
        let (width, height, title) = (width.ceil(), height.ceil(), escape::xml(title));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n\
             <title>{title}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>\n",
            self.body
        )
    }

    fn element(&mut self, element: String) {
        self.body += &element;
        self.body.push('\n');
    }
}
