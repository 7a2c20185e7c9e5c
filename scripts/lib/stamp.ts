// Skips a build step whose inputs have not changed since it last succeeded.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.ts";

/** The files at or under `path`, as paths from the project's root. */
export function filesUnder(path: string): string[] {
  if (!existsSync(join(root, path))) return [];
  if (statSync(join(root, path)).isFile()) return [path];
  const names = readdirSync(join(root, path)).sort();
  return names.flatMap((name) => filesUnder(`${path}/${name}`));
}

/** Runs `build`, which fills `folder`, unless it already did so from the same inputs and mode. */
export function whenStale(folder: string, inputs: string[], mode: string, build: () => void): void {
  const hash = createHash("sha256").update(mode);
  for (const file of inputs.flatMap(filesUnder)) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  const digest = hash.digest("hex");
  const stamp = join(root, folder, ".stamp");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  build();
  writeFileSync(stamp, digest);
}
