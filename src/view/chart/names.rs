//! The names beneath a cell's bits.

use super::picture::{Cell, ChartName, Picture};
use super::raster::between;
use crate::view::entries::Standing;
use crate::view::text::text_width;

impl Picture<'_> {
    /// Writes as many names as fit beneath the bits, the furthest along first, and counts the rest.
    pub(super) fn list_names(&mut self, cell: &Cell, names: &[String]) {
        let (size, total) = (self.line / 1.2, cell.bits.found.count_ones());
        let top = cell.area.y as f32 + self.grid.y + self.grid.rows as f32 * self.grid.pitch[1];
        let (width, height) =
            (cell.area.width as f32 - size * 0.4, (cell.area.y + cell.area.height) as f32 - top - 2.0);
        let most_lines = ((height / self.line) as usize).max(1);
        let others = |bits: &'_ bitvec::vec::BitVec, standing| -> Vec<usize> {
            bits.iter_ones().filter(|&bit| cell.standing(bit) == Some(standing)).take(16 * most_lines).collect()
        };
        let order = [
            cell.best.to_vec(),
            others(&cell.bits.useful, Standing::Useful),
            others(&cell.bits.found, Standing::Found),
        ];

        let room = |text: &str| text_width(text, size) * 0.94 + size * 0.35;
        let mut lines = vec![Vec::new()];
        let used = |line: &[(String, Option<usize>)]| line.iter().map(|(text, _)| room(text)).sum::<f32>();
        let mut listed = 0;
        for bit in order.concat() {
            let overflows = |line: &Vec<_>| !line.is_empty() && used(line) + room(&names[bit]) > width;
            if lines.last().is_some_and(overflows) {
                if lines.len() == most_lines {
                    break;
                }
                lines.push(Vec::new());
            }
            let last = lines.len() - 1;
            lines[last].push((shortened(&names[bit], |text| room(text) <= width), Some(bit)));
            listed += 1;
        }
        let (last, alone) = (lines.len() - 1, lines.len() == 1);
        while listed < total {
            let rest = format!("+{}", total - listed);
            if used(&lines[last]) + room(&rest) <= width {
                lines[last].push((rest, None));
                break;
            } else if lines[last].len() <= usize::from(alone) {
                // A lone name must not pass for all that the cell holds.
                if let Some((name, _)) = lines[last].last_mut() {
                    name.push('+');
                }
                break;
            }
            lines[last].pop();
            listed -= 1;
        }

        let mut y = top + (height - lines.len() as f32 * self.line) / 2.0;
        for line in lines {
            let mut x = cell.area.x as f32 + (cell.area.width as f32 - used(&line)) / 2.0;
            for (text, bit) in line {
                let standing = bit.and_then(|bit| cell.standing(bit)).filter(|&one| one > Standing::Found);
                let area = between([x, y], [x + room(&text), y + self.line]);
                let colour = standing.map_or(self.camera.palette.muted, |one| self.colour(one));
                x += room(&text);
                self.names.push(ChartName { text, area, size, colour, bold: standing.is_some(), bit });
            }
            y += self.line;
        }
    }
}

/// The text, or as much of it as fits with an ellipsis.
fn shortened(text: &str, fits: impl Fn(&str) -> bool) -> String {
    if fits(text) {
        return text.to_owned();
    }
    let starts = text.char_indices().skip(1).map(|(at, _)| format!("{}…", &text[..at]));
    starts.take_while(|start| fits(start)).last().unwrap_or_else(|| "…".into())
}
