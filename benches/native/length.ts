// Sentences longer than a machine word, on a dense grammar and a sparse one.

import { join } from "node:path";
import { root } from "../../scripts/lib/run.ts";
import { checkScores, gumFiles, gumSentences, runBaseline } from "../lib/programs.ts";
import { growthExponent, type Point } from "../lib/stats.ts";
import { figure, printTable } from "../lib/table.ts";
import { logprobs, megabytes, probe, seconds } from "./probe.ts";

const DENSE_LENGTHS = [32, 64, 65, 128, 256, 550];
/** The baseline needs minutes beyond this. */
const LONGEST_FOR_BASELINE = 256;
const SPARSE_LENGTHS = [201, 2001, 8001];

/** The faster of two parses in one process, since the first also pays for its memory. */
function measure(files: string[], sentence: string) {
  const run = probe("viterbi", files, [sentence, sentence]);
  if (run.sentences[0]?.logprob === null) throw new Error("A long sentence has no parse.");
  return { run, ms: 1000 * Math.min(...run.sentences.map(seconds)) };
}

export function lengthTables(): void {
  const words = gumSentences().slice(40).join(" ").split(" ");
  const [times, sizes]: [Point[], Point[]] = [[], []];
  const rows = DENSE_LENGTHS.map((length) => {
    const sentence = words.slice(0, length).join(" ");
    const { run, ms } = measure(gumFiles("gum"), sentence);
    const baseline =
      length <= LONGEST_FOR_BASELINE ? runBaseline("viterbi", "gum", [sentence]) : [];
    checkScores("gum", logprobs(run), baseline);
    times.push([length, ms]);
    if (length > 64) sizes.push([length, run.peakMegabytes ?? Number.NaN]);
    const ratio = baseline[0] ? (1000 * baseline[0].seconds) / ms : "not run";
    return [length, ms, (ms * 1e6) / length ** 3, ratio, megabytes(run)];
  });
  printTable(
    "Long sentences on gum",
    ["words", "ms", "ns ÷ words³", "times the baseline's speed", "peak MB"],
    rows,
  );
  const [time, memory] = [times, sizes].map((points) => figure(growthExponent(points)));
  console.log(`\nTime grows as n^${time}, and past 64 words memory as n^${memory}.`);

  const arithmetic = [join(root, "benches/native/arithmetic.cfg")];
  printTable(
    "Long sentences on a sparse grammar, arithmetic",
    ["tokens", "ms", "peak MB"],
    SPARSE_LENGTHS.map((length) => {
      const { run, ms } = measure(arithmetic, `${"( n + n ) * n + ".repeat((length - 1) / 8)}n`);
      return [length, ms, megabytes(run)];
    }),
  );
}
