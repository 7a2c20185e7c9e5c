// The programs under test: the command line and the baseline.

import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dataFile, sharedFolder } from "../../scripts/lib/data.ts";
import { output, root, run } from "../../scripts/lib/run.ts";
import { whenStale } from "../../scripts/lib/stamp.ts";

export const GUM_GRAMMARS = ["gum", "gum-parent", "gum-paper"];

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

/** Runs the baseline, built for this CPU, on a GUM grammar. The times exclude loading. */
export function runBaseline(
  mode: "viterbi" | "inside",
  grammar: string,
  sentences = gumSentences(),
): { logprob: number; seconds: number }[] {
  const files = ["gram", "lex"].map((ending) => dataFile(`gum/${grammar}.${ending}`));
  const printed = output(baseline(), [mode, ...files], { input: `${sentences.join("\n")}\n` });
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

function baseline(): string {
  const source = join(sharedFolder, "tools/refcky.rs");
  const program = join(root, "build/baseline/refcky");
  whenStale("build/baseline", [], readFileSync(source, "utf8"), () => {
    mkdirSync(join(root, "build/baseline"), { recursive: true });
    run("rustc", ["--edition", "2021", "-O", "-C", "target-cpu=native", source, "-o", program]);
  });
  return program;
}
