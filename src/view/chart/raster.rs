//! A buffer of pixels, and the few shapes that a bit-grid is made of.

use serde::Serialize;

/// Red, green and blue.
pub(crate) type Colour = [u8; 3];

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct PixelBox {
    pub(crate) x: i32,
    pub(crate) y: i32,
    pub(crate) width: i32,
    pub(crate) height: i32,
}

impl PixelBox {
    pub(super) fn inset(self, by: i32) -> Self {
        Self { x: self.x + by, y: self.y + by, width: self.width - 2 * by, height: self.height - 2 * by }
    }
}

/// Transparent to begin with. Whatever is drawn outside it is dropped.
pub(super) struct Raster {
    pub(super) width: i32,
    pub(super) height: i32,
    pub(super) pixels: Vec<[u8; 4]>,
}

impl Raster {
    pub(super) fn new(width: u16, height: u16) -> Self {
        let pixels = vec![[0; 4]; usize::from(width) * usize::from(height)];
        Self { width: width.into(), height: height.into(), pixels }
    }

    pub(super) fn shows(&self, area: PixelBox) -> bool {
        area.x < self.width && area.y < self.height && area.x + area.width > 0 && area.y + area.height > 0
    }

    pub(super) fn fill(&mut self, area: PixelBox, [red, green, blue]: Colour) {
        let (left, right) = (area.x.max(0), (area.x + area.width).min(self.width));
        for y in (area.y.max(0)..(area.y + area.height).min(self.height)).filter(|_| left < right) {
            let row = y * self.width;
            self.pixels[(row + left) as usize..(row + right) as usize].fill([red, green, blue, 255]);
        }
    }

    pub(super) fn frame(&mut self, area: PixelBox, thickness: i32, colour: Colour) {
        self.fill(PixelBox { height: thickness, ..area }, colour);
        self.fill(PixelBox { y: area.y + area.height - thickness, height: thickness, ..area }, colour);
        self.fill(PixelBox { width: thickness, ..area }, colour);
        self.fill(PixelBox { x: area.x + area.width - thickness, width: thickness, ..area }, colour);
    }

    pub(super) fn diamond(&mut self, area: PixelBox, colour: Colour) {
        for row in 0..area.height {
            let cut = (2 * row + 1 - area.height).abs() / 2;
            self.fill(PixelBox { x: area.x + cut, y: area.y + row, width: area.width - 2 * cut, height: 1 }, colour);
        }
    }
}

/// The colour that lies `share` of the way from one to the other.
pub(super) fn mix(from: Colour, to: Colour, share: f32) -> Colour {
    std::array::from_fn(|at| (f32::from(from[at]) + (f32::from(to[at]) - f32::from(from[at])) * share) as u8)
}

/// The pixels between two corners: at least one.
pub(super) fn between(from: [f32; 2], to: [f32; 2]) -> PixelBox {
    // Far corners of a deep zoom are clamped, so that sums of them cannot overflow.
    let [[x, y], [right, bottom]] = [from, to].map(|point| point.map(|value| value.round().clamp(-1e8, 1e8) as i32));
    PixelBox { x, y, width: (right - x).max(1), height: (bottom - y).max(1) }
}
