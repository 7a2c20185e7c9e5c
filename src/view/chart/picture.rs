//! Paints the visible cells. The work is bounded by the pixels, however long the sentence is.
//!
//! The three standings differ in shape as well as colour: a bit is hollow, solid or a diamond, and
//! where bits are too small for that, a cell's border is faint, thin or thick.

use super::raster::{Colour, PixelBox, Raster, between, mix};
use super::{CellBits, ChartBits, applies};
use crate::forest::{Forest, Tree};
use crate::grammar::RuleId;
use crate::view::entries::Standing;
use crate::view::text::text_width;
use serde::{Deserialize, Serialize};

/// Cells narrower than this many CSS pixels are sampled, not all read.
const FINEST_CELL: f32 = 2.0;
/// Names smaller than this many CSS pixels are left out.
const SMALLEST_TYPE: f32 = 9.0;
/// A cell of this many CSS pixels holds a strip of bits and a line of names.
const LOWEST_NAMED_CELL: f32 = 17.0;

#[derive(Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ChartPalette {
    pub(crate) surface: [u8; 3],
    pub(crate) sunken: [u8; 3],
    pub(crate) line: [u8; 3],
    pub(crate) muted: [u8; 3],
    pub(crate) found: [u8; 3],
    pub(crate) useful: [u8; 3],
    pub(crate) useful_soft: [u8; 3],
    pub(crate) best: [u8; 3],
    pub(crate) best_soft: [u8; 3],
    pub(crate) lit: [u8; 3],
}

/// What part of the chart to paint, and how. Lengths are in device pixels.
#[derive(Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ChartCamera {
    pub(crate) width: u16,
    pub(crate) height: u16,
    /// Device pixels to a CSS pixel.
    pub(crate) density: f32,
    /// How much larger than usual the page's type is.
    pub(crate) type_scale: f32,
    /// A cell's corner is at `origin + begin * per_begin + end * per_end`, which serves every layout.
    pub(crate) origin: [f32; 2],
    pub(crate) per_begin: [f32; 2],
    pub(crate) per_end: [f32; 2],
    pub(crate) cell: [f32; 2],
    pub(crate) palette: ChartPalette,
    /// Lights the cells that hold this symbol, or, given a rule too, those in which the rule built it.
    pub(crate) lit_symbol: Option<String>,
    pub(crate) lit_rule: Option<RuleId>,
}

/// Where the bits lie within every cell, from its corner.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct BitGrid {
    pub(crate) x: f32,
    pub(crate) y: f32,
    pub(crate) pitch: [f32; 2],
    pub(crate) columns: usize,
    pub(crate) rows: usize,
}

/// A name to write in the middle of its area.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ChartName {
    pub(crate) text: String,
    pub(crate) area: PixelBox,
    pub(crate) size: f32,
    pub(crate) colour: [u8; 3],
    pub(crate) bold: bool,
    /// `None` for the count of the names that did not fit.
    pub(crate) bit: Option<usize>,
}

pub(crate) struct Picture<'a> {
    pub(super) camera: &'a ChartCamera,
    raster: Raster,
    pub(crate) grid: BitGrid,
    pub(crate) names: Vec<ChartName>,
    /// The height of a line of names beneath the bits; 0 if none fits.
    pub(super) line: f32,
}

/// One cell on its way to the picture.
pub(super) struct Cell<'a> {
    pub(super) area: PixelBox,
    pub(super) bits: &'a CellBits,
    pub(super) best: &'a [usize],
    lit: bool,
}

impl Cell<'_> {
    pub(super) fn standing(&self, bit: usize) -> Option<Standing> {
        let is_set = |bits: &bitvec::vec::BitVec| bits.get(bit).is_some_and(|set| *set);
        let ladder = [(self.best.contains(&bit), Standing::Best), (is_set(&self.bits.useful), Standing::Useful)];
        ladder
            .into_iter()
            .find(|step| step.0)
            .map(|step| step.1)
            .or(is_set(&self.bits.found).then_some(Standing::Found))
    }
}

impl<'a> Picture<'a> {
    pub(crate) fn new(forest: &Forest, shown: Option<&Tree>, chart: &mut ChartBits, camera: &'a ChartCamera) -> Self {
        let best = shown.map(|tree| chart.of_tree(forest, tree)).unwrap_or_default();
        let (grid, line) = arrange(chart.names().len(), camera);
        let mut picture =
            Self { camera, raster: Raster::new(camera.width, camera.height), grid, names: Vec::new(), line };
        let lit_bit = chart.names().iter().position(|name| Some(name) == camera.lit_symbol.as_ref());

        let words = forest.words().len();
        let stride = (FINEST_CELL * camera.density / camera.cell[0]).ceil().max(1.0) as usize;
        let sampled = (0..words).step_by(stride).flat_map(|b| (b + 1..=words).step_by(stride).map(move |e| (b, e)));
        // Sampling would miss most of the tree, so its cells are painted on top.
        for span in sampled.chain(best.keys().copied().filter(|_| stride > 1)) {
            let area = picture.area(span, stride as f32);
            if !picture.raster.shows(area) {
                continue;
            }
            let bits = chart.cell(forest, span.0, span.1);
            let mut cell = Cell { area, bits: &bits, best: best.get(&span).map_or(&[], Vec::as_slice), lit: false };
            cell.lit = lit_bit.is_some_and(|bit| cell.standing(bit).is_some())
                && camera.lit_rule.is_none_or(|rule| applies(forest, rule, span.0, span.1));
            picture.paint(&cell, chart.names());
        }
        picture
    }

    /// Red, green, blue and alpha, row by row.
    pub(crate) fn pixels(&self) -> &[u8] {
        self.raster.pixels.as_flattened()
    }

    fn area(&self, (begin, end): (usize, usize), cells: f32) -> PixelBox {
        let ChartCamera { origin, per_begin, per_end, cell, .. } = self.camera;
        let [x, y] = [0, 1].map(|axis| origin[axis] + begin as f32 * per_begin[axis] + end as f32 * per_end[axis]);
        let gap = if cell[0] < 5.0 { 0.0 } else { (cell[0] * 0.04).clamp(1.0, 4.0 * self.camera.density).round() };
        between([x, y], [x + cell[0] * cells - gap, y + cell[1] * cells - gap])
    }

    fn paint(&mut self, cell: &Cell, names: &[String]) {
        let (palette, hair) = (&self.camera.palette, self.camera.density.round().max(1.0) as i32);
        // Small cells would be all border, so there only the tree's have one, and the others a tint.
        let bordered = cell.area.height >= LOWEST_NAMED_CELL as i32 * hair;
        let tint = if bordered { 0.0 } else { 0.24 };
        let (ground, border, thickness) = match cell {
            _ if !cell.best.is_empty() => (palette.best_soft, palette.best, 2 * hair),
            _ if !cell.bits.useful.is_empty() => (palette.useful_soft, palette.useful, hair),
            _ if !cell.bits.found.is_empty() => (mix(palette.surface, palette.found, tint), palette.found, hair),
            _ => (mix(palette.surface, palette.sunken, 0.7), palette.line, 0),
        };
        let ground = if cell.lit { palette.lit } else { ground };
        if cell.area.height < 6 * hair {
            // No bit can be seen, so the shade tells how many are set.
            let share = cell.bits.found.count_ones() as f32 / names.len().max(1) as f32;
            let faded = if cell.best.is_empty() { mix(ground, border, 0.12 + 0.4 * share) } else { border };
            return self.raster.fill(cell.area, if cell.lit { palette.lit } else { faded });
        }
        self.raster.fill(cell.area, ground);
        if self.grid.pitch[0].min(self.grid.pitch[1]) >= 2.5 {
            (0..names.len()).for_each(|bit| self.paint_bit(cell, bit, &names[bit], ground));
        } else {
            self.paint_densities(cell, ground);
        }
        if !cell.best.is_empty() || bordered {
            let border = if cell.best.is_empty() { mix(ground, border, 0.6) } else { border };
            self.raster.frame(cell.area, thickness.min(cell.area.height / 6).min(2 * hair), border);
        }
        if self.line > 0.0 {
            self.list_names(cell, names);
        }
    }

    fn bit_area(&self, cell: &Cell, bit: usize) -> PixelBox {
        let BitGrid { x, y, pitch, columns, .. } = self.grid;
        let left = cell.area.x as f32 + x + (bit % columns) as f32 * pitch[0];
        let top = cell.area.y as f32 + y + (bit / columns) as f32 * pitch[1];
        let [width, height] = pitch.map(|pitch| ((pitch * 0.86).floor().min(pitch.round() - 1.0) as i32).max(1));
        PixelBox { x: left.round() as i32, y: top.round() as i32, width, height }
    }

    fn paint_bit(&mut self, cell: &Cell, bit: usize, name: &str, ground: Colour) {
        let (area, palette, density) = (self.bit_area(cell, bit), &self.camera.palette, self.camera.density);
        if !self.raster.shows(area) {
            return;
        }
        let standing = cell.standing(bit);
        let size = (area.width as f32 * 0.88 / text_width(name, 1.0).max(2.4)).min(15.0 * density);
        let named = size >= SMALLEST_TYPE * density;
        let shaped = area.width.min(area.height) >= 4;
        match standing {
            None => self.raster.fill(area, mix(ground, palette.found, 0.16)),
            Some(Standing::Found) if shaped => self.raster.frame(area, (area.width / 14).max(1), palette.muted),
            Some(Standing::Best) if shaped && !named => self.raster.diamond(area.inset(-1), palette.best),
            Some(standing) => self.raster.fill(area, self.colour(standing)),
        }
        if named {
            let colour = if standing > Some(Standing::Found) { palette.surface } else { palette.muted };
            self.names.push(ChartName {
                text: name.into(),
                area,
                size,
                colour,
                bold: standing.is_some(),
                bit: Some(bit),
            });
        }
    }

    /// Bits smaller than a few pixels: each pixel takes the average of those that fall on it.
    fn paint_densities(&mut self, cell: &Cell, ground: Colour) {
        let (BitGrid { x, y, pitch, columns, rows }, palette) = (self.grid, &self.camera.palette);
        let across = ((columns as f32 * pitch[0]) as usize).clamp(1, columns);
        let down = ((rows as f32 * pitch[1]) as usize).clamp(1, rows);
        let pool_of = |bit: usize| bit / columns * down / rows * across + bit % columns * across / columns;
        let mut pools = vec![[0.0_f32; 2]; across * down];
        cell.bits.found.iter_ones().for_each(|bit| pools[pool_of(bit)][0] += 1.0);
        cell.bits.useful.iter_ones().for_each(|bit| pools[pool_of(bit)][1] += 1.0);

        let size = [columns as f32 * pitch[0] / across as f32, rows as f32 * pitch[1] / down as f32];
        let area = |pool: usize| {
            let left = cell.area.x as f32 + x + (pool % across) as f32 * size[0];
            let top = cell.area.y as f32 + y + (pool / across) as f32 * size[1];
            between([left, top], [left + size[0], top + size[1]])
        };
        let bits_in_pool = (columns * rows) as f32 / pools.len() as f32;
        for (pool, &[found, useful]) in pools.iter().enumerate().filter(|(_, counts)| counts[0] > 0.0) {
            let colour = mix(palette.found, palette.useful, useful / found);
            self.raster.fill(area(pool), mix(ground, colour, 0.45 + 0.2 * (found / bits_in_pool).min(1.0)));
        }
        cell.best.iter().for_each(|&bit| self.raster.fill(area(pool_of(bit)).inset(-1), palette.best));
    }

    pub(super) fn colour(&self, standing: Standing) -> Colour {
        let palette = &self.camera.palette;
        match standing {
            Standing::Found => palette.found,
            Standing::Useful => palette.useful,
            Standing::Best => palette.best,
        }
    }
}

/// The grid of `bits` in a cell, and the height of a line of names beneath it, if there is room for one.
fn arrange(bits: usize, camera: &ChartCamera) -> (BitGrid, f32) {
    let density = camera.density;
    let [width, height] = camera.cell.map(|side| side - (camera.cell[0] * 0.04).clamp(1.0, 4.0 * density));
    let shape = |wideness: f32| {
        let rows = if bits <= 9 { 1 } else { ((bits as f32 / wideness).sqrt().round() as usize).max(1) };
        (bits.div_ceil(rows).max(1), rows)
    };
    if height < LOWEST_NAMED_CELL * density {
        let (pad, (columns, rows)) = ((height * 0.1).floor(), shape(2.4));
        let pitch = [(width - 2.0 * pad) / columns as f32, (height - 2.0 * pad) / rows as f32];
        let pitch = [pitch[0], pitch[1].min(2.0 * pitch[0])];
        return (BitGrid { x: pad, y: (height - pitch[1] * rows as f32) / 2.0, pitch, columns, rows }, 0.0);
    }
    let size = (height * 0.36).min(14.0 * density * camera.type_scale).max(10.0 * density);
    let pad = (height * 0.11).min(10.0 * density).round().max(3.0 * density);
    let tallest = (height - 1.3 * pad - 1.1 * size).min(height * 0.72).max(3.0 * density);
    let (columns, rows) = shape((width - 2.0 * pad) / tallest);
    let pitch = ((width - 2.0 * pad) / columns.max(6) as f32).min(tallest / rows as f32);
    // Whole pixels keep large bits evenly spaced.
    let pitch = if pitch >= 3.0 { pitch.floor() } else { pitch };
    let x = ((width - pitch * (columns as f32 - 0.14)) / 2.0).round();
    (BitGrid { x, y: pad, pitch: [pitch; 2], columns, rows }, 1.2 * size)
}
