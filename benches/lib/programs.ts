// The programs under test: the command line and the baseline.

import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dataFile, sharedFolder } from "../../scripts/lib/data.ts";
import { attempt, fail, output, root, run } from "../../scripts/lib/run.ts";
import { whenStale } from "../../scripts/lib/stamp.ts";

export const GUM_GRAMMARS = ["gum", "gum-parent", "gum-paper"];

/** A GUM grammar's file and its lexicon's. */
export const gumFiles = (name: string) =>
  ["gram", "lex"].map((ending) => dataFile(`gum/${name}.${ending}`));

/** The 99 sentences on which speed is compared. */
export function gumSentences(): string[] {
  return readFileSync(dataFile("gum/sentences.txt"), "utf8").trimEnd().split("\n");
}

/** Builds the command line program and returns its path. BITGROVE names a ready one instead. */
export function commandLine(): string {
  if (process.env.BITGROVE) return process.env.BITGROVE;
  run("cargo", ["build", "--quiet", "--release"]);
  return join(root, "target/release/bitgrove");
}

/** Builds the site and the npm package, and keeps the build's output out of the tables. */
export function buildSite(): void {
  const args = ["--import", "tsx", "scripts/build.ts"];
  if (!attempt(process.execPath, args, { stdio: ["ignore", 2, 2] })) {
    fail("The site could not be built.");
  }
}

/** Runs the baseline, built for this CPU, on a GUM grammar. The times exclude loading. */
export function runBaseline(
  mode: "viterbi" | "inside",
  grammar: string,
  sentences = gumSentences(),
): { logprob: number; seconds: number }[] {
  const printed = output(baseline(), [mode, ...gumFiles(grammar)], {
    input: `${sentences.join("\n")}\n`,
  });
  return printed
    .trimEnd()
    .split("\n")
    .map((line) => {
      const [logprob, seconds] = line.split(/\s+/);
      return {
        logprob: logprob === "-inf" ? -Infinity : Number(logprob),
        seconds: Number(seconds),
      };
    });
}

/** Throws unless every score is the baseline's. A sentence without a tree has none. */
export function checkScores(
  name: string,
  logprobs: (number | null | undefined)[],
  baseline: { logprob: number }[],
): void {
  baseline.forEach(({ logprob }, i) => {
    const found = logprobs[i] ?? -Infinity;
    if (found !== logprob && !(Math.abs(found - logprob) < 1e-4)) {
      throw new Error(`${name}, sentence ${i + 1}: ${found}, but the baseline has ${logprob}`);
    }
  });
}

function baseline(): string {
  const source = join(sharedFolder, "tools/refcky.rs");
  const program = join(root, "build/baseline/refcky");
  whenStale("build/baseline", [], readFileSync(source, "utf8"), () => {
    mkdirSync(join(root, "build/baseline"), { recursive: true });
    run("rustc", ["--edition", "2021", "-O", "-C", "target-cpu=native", source, "-o", program]);
  });
  return program;
}
