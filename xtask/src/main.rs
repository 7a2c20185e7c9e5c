//! Writes the JavaScript bindings of a wasm file: `xtask WASM OUT_DIR OUT_NAME`.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [wasm, out_dir, out_name] = args.as_slice() else {
        return Err("usage: xtask WASM OUT_DIR OUT_NAME".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).out_name(out_name).web(true)?;
    bindgen.typescript(true).omit_default_module_path(false);
    Ok(bindgen.generate(out_dir)?)
}
