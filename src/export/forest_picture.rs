//! The forest as the page first shows it: whole if it is small, else folded along the best tree.

use super::rejected;
use super::svg::{BEST, BEST_FILL, FOUND, Font, INK, Svg, USEFUL, USEFUL_FILL, WORD};
use crate::view::forest::{ForestWindow, WindowNode};
use crate::view::text_width;
use crate::{Error, Parse, Tree};

const HALF_HEIGHT: f32 = 11.0;
const LABEL_SIZE: f32 = 14.0;
const SPAN_SIZE: f32 = 9.5;

pub(super) fn svg(parse: &Parse, shown: Option<&Tree>) -> Result<String, Error> {
    let best = parse.forest.best_tree()?.ok_or_else(rejected)?;
    let in_forest = shown.filter(|tree| tree.nodes.iter().all(|node| node.source.is_some()));
    let window = ForestWindow::new(&parse.forest, in_forest.unwrap_or(&best), &[]);
    let mut svg = Svg::default();
    // The best tree is drawn last and thicker, so that it shows without colour too.
    for (on_tree, colour, width) in [(false, USEFUL, 1.0), (true, BEST, 2.0)] {
        svg.line(&branches(&window, on_tree), colour, width);
    }
    window.nodes.iter().for_each(|node| draw(&mut svg, node));
    Ok(svg.finish(&format!("The forest of: {}", parse.forest.words().join(" ")), window.width, window.height))
}

fn branches(window: &ForestWindow, on_tree: bool) -> String {
    let mut path = String::new();
    for node in &window.nodes {
        for alternative in node.alternatives.iter().filter(|alternative| alternative.on_tree == on_tree) {
            let children = alternative.children.iter().map(|&place| &window.nodes[place]);
            let ends = children.map(|child| (child.x, child.y - HALF_HEIGHT)).chain([(node.x, node.y + HALF_HEIGHT)]);
            path.extend(ends.map(|(x, y)| format!("M{:.1} {:.1}L{x:.1} {y:.1}", alternative.x, alternative.y)));
        }
    }
    path
}

fn draw(svg: &mut Svg, node: &WindowNode) {
    let WindowNode { item, x, y, width, .. } = node;
    if item.word {
        return svg.text(*x, *y, &item.label, Font { size: 16.0, colour: INK, attributes: WORD });
    }
    let colours = |on_tree| if on_tree { (BEST_FILL, BEST) } else { (USEFUL_FILL, USEFUL) };
    let (fill, stroke) = colours(node.on_tree);
    let (left, right) = (x - width / 2.0, x + width / 2.0);
    svg.frame([left, y - HALF_HEIGHT, *width, 2.0 * HALF_HEIGHT], fill, stroke);
    let span = item.place();
    let span_width = text_width(&span, SPAN_SIZE);
    svg.text(x - span_width / 2.0 - 1.0, *y, &item.label, Font::plain(LABEL_SIZE, INK));
    svg.text(right - span_width / 2.0 - 5.0, y + 2.0, &span, Font::plain(SPAN_SIZE, FOUND));
    if node.folded > 0 {
        let more = if node.folded < 10 { format!("+{}", node.folded) } else { "+…".to_owned() };
        svg.text(right + 13.0, *y, &more, Font::plain(11.0, USEFUL));
    }
    for alternative in node.alternatives.iter().filter(|_| node.alternatives.len() > 1) {
        let (fill, stroke) = colours(alternative.on_tree);
        let fill = if alternative.on_tree { stroke } else { fill };
        svg.frame([alternative.x - 4.0, alternative.y - 4.0, 8.0, 8.0], fill, stroke);
    }
}
