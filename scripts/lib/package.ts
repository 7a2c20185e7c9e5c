// Builds the npm package into pkg/lib and pkg/wasm.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { root, runTool } from "./run.ts";

export function buildPackage(): void {
  for (const file of ["bitgrove.js", "bitgrove.d.ts", "bitgrove_bg.wasm"]) {
    cpSync(join(root, "www/wasm/full", file), join(root, "pkg/wasm", file));
  }
  cpSync(join(root, "LICENSE"), join(root, "pkg/LICENSE"));
  runTool("typescript", "tsc", ["--project", "pkg"]);
}
