// `npm run build`: the static site in dist/.

import { build } from "vite";
import { root } from "./lib/run.ts";
import { buildWasm } from "./lib/wasm.ts";

buildWasm();
await build({ root, logLevel: "warn" });
