// `npm run wasm:quick` and `npm run wasm:check`.

import { buildWasmQuickly, lintWasm } from "./lib/wasm.ts";

if (process.argv[2] === "check") lintWasm();
else buildWasmQuickly();
