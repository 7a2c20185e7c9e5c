// `npm run wasm:quick` and `npm run wasm:check`.

import { buildPackage } from "./lib/package.ts";
import { buildWasmQuickly, lintWasm } from "./lib/wasm.ts";

if (process.argv[2] === "check") {
  lintWasm();
} else {
  buildWasmQuickly();
  buildPackage();
}
