// `npm run lint`: formatting, lints and types, for Rust and TypeScript.

import { buildPackage } from "./lib/package.ts";
import { run, runTool } from "./lib/run.ts";
import { buildWasm, lintWasm } from "./lib/wasm.ts";

run("cargo", ["fmt", "--all", "--check"]);
runTool("@biomejs/biome", "biome", ["ci", "--error-on-warnings"]);
run("cargo", ["clippy", "--all-targets", "--", "-D", "warnings"]);
lintWasm();
// The page's types include those that the engine's build writes.
buildWasm();
buildPackage();
runTool("typescript", "tsc", []);
