//! Paints the bit-grid on a canvas in the worker, so that only its pixels cross to the page.

use super::session::{Session, from_js};
use crate::view::chart::{BitGrid, ChartBits, ChartCamera, ChartName, Picture};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::{Clamped, prelude::*};
use web_sys::{ImageBitmap, ImageData, OffscreenCanvas, OffscreenCanvasRenderingContext2d};

#[derive(Serialize, Tsify)]
struct ChartFrame<'a> {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "ImageBitmap")]
    bitmap: ImageBitmap,
    /// With the next two, what the page needs to tell which symbol the pointer is on.
    grid: BitGrid,
    names: &'a [ChartName],
    symbols: &'a [String],
}

#[wasm_bindgen]
impl Session {
    /// The visible part of the chart. With `machine`, the symbols that compiling invented have bits too.
    #[wasm_bindgen(js_name = paintChart, unchecked_return_type = "ChartFrame")]
    pub fn paint_chart(
        &self,
        #[wasm_bindgen(unchecked_param_type = "WhichTree")] which: JsValue,
        #[wasm_bindgen(unchecked_param_type = "ChartCamera")] camera: JsValue,
        machine: bool,
        font: &str,
    ) -> Result<JsValue, JsValue> {
        let forest = &self.parse().map_err(JsError::from)?.forest;
        let shown = self.shown(&from_js(which)?).map_err(JsError::from)?.filter(|_| forest.accepted());
        let camera: ChartCamera = from_js(camera)?;

        let cache = self.cache::<Option<ChartBits>>();
        let mut cache = cache.borrow_mut();
        cache.take_if(|bits| bits.is_machine() != machine);
        let bits = cache.get_or_insert_with(|| ChartBits::new(forest, machine));
        let picture = Picture::new(forest, shown.as_deref(), bits, &camera);

        let canvas = OffscreenCanvas::new(camera.width.into(), camera.height.into())?;
        // A canvas in main memory takes pixels faster than one on the graphics card.
        let settings = js_sys::Object::new();
        js_sys::Reflect::set(&settings, &"willReadFrequently".into(), &true.into())?;
        let context = canvas.get_context_with_context_options("2d", &settings)?;
        let context: OffscreenCanvasRenderingContext2d =
            context.ok_or_else(|| JsError::new("this browser cannot draw in a worker"))?.unchecked_into();
        let pixels = ImageData::new_with_u8_clamped_array(Clamped(picture.pixels()), camera.width.into())?;
        context.put_image_data(&pixels, 0.0, 0.0)?;
        write_names(&context, &picture.names, font)?;

        let bitmap = canvas.transfer_to_image_bitmap()?;
        let frame = ChartFrame { bitmap, grid: picture.grid, names: &picture.names, symbols: bits.names() };
        Ok(serde_wasm_bindgen::to_value(&frame)?)
    }
}

fn write_names(context: &OffscreenCanvasRenderingContext2d, names: &[ChartName], family: &str) -> Result<(), JsValue> {
    context.set_text_align("center");
    context.set_text_baseline("middle");
    let mut last_font = String::new();
    for ChartName { text, area, size, colour: [red, green, blue], bold, .. } in names {
        let weight = if *bold { 600 } else { 400 };
        let font = format!("{weight} {}px {family}", size.round() as u32);
        if font != last_font {
            context.set_font(&font);
            last_font = font;
        }
        context.set_fill_style_str(&format!("rgb({red} {green} {blue})"));
        let (x, y) = (f64::from(2 * area.x + area.width) / 2.0, f64::from(2 * area.y + area.height + 1) / 2.0);
        context.fill_text_with_max_width(text, x, y, area.width.into())?;
    }
    Ok(())
}
