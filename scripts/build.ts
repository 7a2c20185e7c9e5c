// `npm run build`: the npm package in pkg/ and the static site in dist/.

import { build } from "vite";
import { buildPackage } from "./lib/package.ts";
import { root } from "./lib/run.ts";
import { buildWasm } from "./lib/wasm.ts";

buildWasm();
buildPackage();
// Installing from git (the `prepare` script) needs no site.
if (process.argv[2] !== "package") await build({ root, logLevel: "warn" });
