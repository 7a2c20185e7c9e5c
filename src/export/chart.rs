//! The chart as a picture and as a LaTeX table.
//!
//! Entries of the best tree are bold, and those of no parse are grey and slanted.

use super::cells::{self, Cell};
use super::svg::{BEST, BEST_FILL, FOUND, Font, INK, Svg, USEFUL, USEFUL_FILL, WORD};
use super::{Layout, Request, escape, latex};
use crate::limits::Limit;
use crate::view::Probability;
use crate::view::entries::{CellEntry, Standing};
use crate::view::{right_to_left, text_width};
use crate::{Error, Parse, Tree};

const HINT: &str = "export the tree, or a shorter sentence's chart";
const SVG_WORDS: Limit = Limit { most: 200, unit: "words in an exported chart", hint: HINT };
/// TeX cannot set a box wider than 5.7 metres.
const LATEX_WORDS: Limit = Limit { most: 60, unit: "words in a LaTeX chart", hint: HINT };

const SIZE: f32 = 14.0;
const LINE: f32 = 18.0;
const MARGIN: f32 = 12.0;
const WORDS_HEIGHT: f32 = 30.0;

pub(super) fn svg(parse: &Parse, shown: Option<&Tree>, request: &Request) -> Result<String, Error> {
    let words = parse.forest.words();
    SVG_WORDS.allow(words.len())?;
    let rows = cells::rows(parse, shown, request.layout);
    let caption = |entry: &CellEntry| match request.probabilities {
        true => format!("{} {}", cells::label(entry), Probability::new(entry.logprob)),
        false => cells::label(entry),
    };
    let captions = rows.iter().flatten().flat_map(|cell| &cell.entries).map(caption);
    let widest = captions.chain(words.iter().cloned()).map(|text| text_width(&text, SIZE)).fold(52.0, f32::max);
    let column_width = widest + 18.0;
    let width = column_width * words.len() as f32 + 2.0 * MARGIN;
    let mirrored = right_to_left(words.iter().map(String::as_str));
    let middle_of = |column: f32| {
        let x = MARGIN + (column + 0.5) * column_width;
        if mirrored { width - x } else { x }
    };

    let mut svg = Svg::default();
    let words_on_top = request.layout == Layout::Matrix;
    let mut top = if words_on_top { MARGIN + WORDS_HEIGHT } else { MARGIN };
    for row in &rows {
        let lines = row.iter().map(|cell| cell.entries.len() + usize::from(cell.more > 0)).fold(1, usize::max);
        let height = LINE * lines as f32 + 22.0;
        for cell in row {
            let x = middle_of(column(cell, request.layout));
            let fill = match cell.entries.first().map(|entry| entry.standing) {
                Some(Standing::Best) => BEST_FILL,
                Some(Standing::Useful) => USEFUL_FILL,
                _ => "#fff",
            };
            svg.frame([x - column_width / 2.0 + 1.5, top + 1.5, column_width - 3.0, height - 3.0], fill, "#b9b4a7");
            svg.text(x, top + 10.0, &format!("{}–{}", cell.begin, cell.end), Font::plain(9.0, FOUND));
            let more = (cell.more > 0).then(|| (format!("+{} more", cell.more), Font::plain(11.0, FOUND)));
            let lines = cell.entries.iter().map(|entry| (caption(entry), font(entry.standing))).chain(more);
            for (line, (text, font)) in lines.enumerate() {
                svg.text(x, top + 25.0 + LINE * line as f32, &text, font);
            }
        }
        top += height;
    }
    let y = WORDS_HEIGHT / 2.0 + if words_on_top { MARGIN } else { top };
    for (position, word) in words.iter().enumerate() {
        svg.text(middle_of(position as f32), y, word, Font { size: SIZE + 1.0, colour: INK, attributes: WORD });
    }
    let height = top + MARGIN + if words_on_top { 0.0 } else { WORDS_HEIGHT };
    Ok(svg.finish(&format!("The chart of: {}", words.join(" ")), width, height))
}

fn column(cell: &Cell, layout: Layout) -> f32 {
    match layout {
        Layout::Pyramid => (cell.begin + cell.end - 1) as f32 / 2.0,
        Layout::Matrix => (cell.end - 1) as f32,
        Layout::Rows => cell.begin as f32,
    }
}

fn font(standing: Standing) -> Font {
    match standing {
        Standing::Best => Font { size: SIZE, colour: BEST, attributes: r#"font-weight="bold""# },
        Standing::Useful => Font::plain(SIZE, USEFUL),
        Standing::Found => Font { size: SIZE, colour: FOUND, attributes: r#"font-style="italic""# },
    }
}

pub(super) fn latex(parse: &Parse, shown: Option<&Tree>, request: &Request) -> Result<String, Error> {
    let words = parse.forest.words();
    LATEX_WORDS.allow(words.len())?;
    let is_matrix = request.layout == Layout::Matrix;
    let borderless = |content: String| format!("\\multicolumn{{1}}{{c}}{{{content}}}");
    let word_row: Vec<_> =
        words.iter().map(|word| borderless(format!("\\textit{{{}}}", escape::latex(word)))).collect();
    let word_row = format!("{} \\\\\n", word_row.join(" & "));

    let mut rows = String::new();
    let mut columns = (1, 1);
    for row in cells::rows(parse, shown, request.layout) {
        let first = if is_matrix { words.len() - row.len() + 1 } else { 1 };
        let last = first + row.len() - 1;
        rows += &format!("\\cline{{{}-{last}}}\n", (first - usize::from(is_matrix)).max(1));
        if first > 1 {
            rows += &format!("\\multicolumn{{{}}}{{c|}}{{}} & ", first - 1);
        }
        let cells: Vec<_> = row.iter().map(|cell| latex_cell(cell, request)).collect();
        rows += &format!("{} \\\\\n", cells.join(" & "));
        columns = (first, last);
    }
    rows += &format!("\\cline{{{}-{}}}\n", columns.0, columns.1);
    let rows = if is_matrix { word_row + &rows } else { rows + &word_row };
    let table = format!("\\begin{{tabular}}{{|{}}}\n{rows}\\end{{tabular}}\n", "c|".repeat(words.len().max(1)));
    Ok(latex::wrap(&table, "xcolor", request))
}

fn latex_cell(cell: &Cell, request: &Request) -> String {
    let line = |entry: &CellEntry| {
        let mut text = escape::latex(&cells::label(entry));
        if request.probabilities {
            text += &format!(" {{\\scriptsize {}}}", latex::probability(entry.logprob));
        }
        match entry.standing {
            Standing::Best => format!("\\textbf{{{text}}}"),
            Standing::Useful => format!("{{{text}}}"),
            Standing::Found => format!("\\textcolor{{gray}}{{\\textsl{{{text}}}}}"),
        }
    };
    let more = (cell.more > 0).then(|| format!("{{\\scriptsize +{} more}}", cell.more));
    let lines: Vec<_> = cell.entries.iter().map(line).chain(more).collect();
    match &lines[..] {
        [] => "{}".to_owned(),
        [only] => only.clone(),
        _ => format!("\\begin{{tabular}}{{@{{}}c@{{}}}}{}\\end{{tabular}}", lines.join(" \\\\ ")),
    }
}
