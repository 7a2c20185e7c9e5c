// Running other programs from the project's root.

import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The full path of a program on PATH. */
export function which(program: string): string | undefined {
  const file = process.platform === "win32" ? `${program}.exe` : program;
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, file)).find(existsSync);
}

/** Runs a program with its output shown, and says whether it succeeded. */
export function attempt(program: string, args: string[], options: SpawnSyncOptions = {}): boolean {
  return spawnSync(program, args, { cwd: root, stdio: "inherit", ...options }).status === 0;
}

/** Runs a program with its output shown, and ends this script if it fails. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): void {
  if (!attempt(program, args, options)) fail(`Failed: ${[program, ...args].join(" ")}`);
}

/** Runs a command of an installed npm package. No shell is involved, so it works on Windows too. */
export function runTool(name: string, command: string, args: string[]): void {
  const folder = join(root, "node_modules", name);
  const manifest = readFileSync(join(folder, "package.json"), "utf8");
  const { bin } = JSON.parse(manifest) as { bin: string | Record<string, string> };
  run(process.execPath, [join(folder, typeof bin === "string" ? bin : `${bin[command]}`), ...args]);
}

/** Runs a program and returns what it printed. Throws if it fails. */
export function output(program: string, args: string[], options: SpawnSyncOptions = {}): string {
  const result = spawnSync(program, args, { cwd: root, maxBuffer: 2 ** 30, ...options });
  if (result.status !== 0) {
    const reason = result.error?.message ?? `${result.stdout}${result.stderr}`;
    throw new Error(`Failed: ${[program, ...args].join(" ")}\n${reason}`);
  }
  return String(result.stdout);
}

export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
