// The large public grammars and treebanks, which are kept outside the repository.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "./run.ts";

export const sharedFolder = resolve(root, process.env.BITGROVE_SHARED ?? "../shared");
export const hasData = existsSync(join(sharedFolder, "data"));
export const NO_DATA = "skipped: ../shared/data is absent";

/** The path of a data file, such as `gum/gum.gram`. */
export function dataFile(name: string): string {
  return join(sharedFolder, "data", name);
}
