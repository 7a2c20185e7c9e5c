// A user's own project, outside the checkout.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { output, root } from "../../../scripts/lib/run.ts";
import { test as base } from "./index.ts";

export interface Project {
  folder: string;
  write(file: string, text: string): void;
  /** Runs a program in the project, and returns what it printed. */
  run(program: string, args: string[], input?: string): string;
}

export const TARGET_FOLDER = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

/**
 * Every route compiles in the checkout's target directory, so no dependency is compiled twice.
 * The native routes are not optimised, since they parse four words.
 */
const SHARED_BUILD = {
  CARGO_TARGET_DIR: TARGET_FOLDER,
  CARGO_PROFILE_DEV_OPT_LEVEL: "0",
  CARGO_PROFILE_DEV_DEBUG: "false",
};

export const test = base.extend<{ project: Project }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
  project: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "bitgrove-user-"));
    // npm tells the scripts that it runs about this checkout; a user's shell knows nothing of it.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    );
    const env = { ...Object.fromEntries(inherited), ...SHARED_BUILD };
    await use({
      folder,
      write(file, text) {
        mkdirSync(dirname(join(folder, file)), { recursive: true });
        writeFileSync(join(folder, file), text);
      },
      run: (program, args, input) => output(program, args, { cwd: folder, input, env }).trim(),
    });
    rmSync(folder, { recursive: true });
  },
});

export const CATALAN = "S -> S S | 'a'";

/** JavaScript that leaves the number of trees of four words, 5, in `count`. */
export const COUNTING_SCRIPT = `import { load } from "bitgrove";
const { count } = (await load("${CATALAN}")).parse("a a a a", { count: true });
`;

export function installPackage(project: Project, from: string): void {
  project.write("package.json", `{ "type": "module" }`);
  project.run("npm", ["install", "--no-audit", "--no-fund", from]);
}

export function countInNode(project: Project): string {
  project.write("count.js", `${COUNTING_SCRIPT}console.log(count);`);
  return project.run(process.execPath, ["count.js"]);
}
