// `npm run build`: the npm package in pkg/ and the static site in dist/.

import { build } from "vite";
import { buildPackage } from "./lib/package.ts";
import { root } from "./lib/run.ts";
import { buildWasm } from "./lib/wasm.ts";

// Installing from git (the `prepare` script) needs neither the site nor its small engine.
const withSite = process.argv[2] !== "package";

buildWasm(withSite ? ["core", "full"] : ["full"]);
buildPackage();
if (withSite) await build({ root, logLevel: "warn" });
