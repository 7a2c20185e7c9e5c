// Feature grammars on Alvey: the speed against NLTK, and edges and time across the dial.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dataFile } from "../scripts/lib/data.ts";
import { output, root, run } from "../scripts/lib/run.ts";
import { whenStale } from "../scripts/lib/stamp.ts";
import { commandLine } from "./lib/programs.ts";
import { sum } from "./lib/stats.ts";
import { printTable } from "./lib/table.ts";

const NLTK = "nltk==3.10.4";
/** NLTK takes seconds for each, so it gets one in so many of the shorter sentences. */
const STRIDE = 10;
const REPEATS = 200;
const RUNS = 5;

interface Cost {
  name: string;
  edges: number;
  incomplete: number;
  predictions: number;
  unifications: number;
  milliseconds: number;
}

const bitgrove = commandLine();
const grammar = dataFile("nltk/alvey.fcfg");
const [shorter = [], longer = []] = readFileSync(dataFile("nltk/alvey_sentences.txt"), "latin1")
  .split(/^# Additional.*/m)
  .map((part) => [...part.matchAll(/^\d+: *(.*)$/gm)].map((match) => `${match[1]}\n`));

/** A Python that has NLTK: the one that BITGROVE_PYTHON names, or one set up under build/. */
function python(): string {
  if (process.env.BITGROVE_PYTHON) return process.env.BITGROVE_PYTHON;
  const program = join(root, "build/nltk/bin/python");
  whenStale("build/nltk", [], NLTK, () => {
    run("python3", ["-m", "venv", "build/nltk"]);
    run(program, ["-m", "pip", "install", "--quiet", NLTK]);
  });
  return program;
}

function parse(input: string): string[] {
  return output(bitgrove, ["parse", grammar, "--count", "--json"], { input }).trimEnd().split("\n");
}

function leastMilliseconds(input: string): number {
  const times = Array.from({ length: RUNS }, () => {
    const started = performance.now();
    parse(input);
    return performance.now() - started;
  });
  return Math.min(...times);
}

function againstNltk(): void {
  const sample = shorter.filter((_, index) => index % STRIDE === 0);
  const input = sample.join("");
  const theirs = output(python(), [join(root, "benches/features_nltk.py"), grammar], { input })
    .trimEnd()
    .split("\n")
    .map((line) => line.split(" "));
  const counts = parse(input).map((line) => (JSON.parse(line) as { count: string }).count);
  if (counts.join() !== theirs.map(([count]) => count).join())
    throw new Error("The counts differ.");
  const nltk = (1000 * sum(theirs.map(([, seconds]) => Number(seconds)))) / sample.length;
  const load = leastMilliseconds("");
  const ours = (leastMilliseconds(input.repeat(REPEATS)) - load) / (REPEATS * sample.length);
  printTable(
    `Alvey, ${sample.length} of the shorter sentences`,
    ["NLTK, ms a sentence", "Bitgrove, ms a sentence", "times as fast", "Bitgrove's load, ms"],
    [[nltk, ours, nltk / ours, load]],
  );
}

function acrossTheDial(title: string, sentences: string[]): void {
  const runs = Array.from({ length: RUNS }, () => {
    const printed = output(bitgrove, ["dial", grammar, "--json"], { input: sentences.join("") });
    return (JSON.parse(printed) as { settings: Cost[] }).settings;
  });
  const costs = (runs[0] ?? []).map((cost, index) => {
    const times = runs.map((settings) => settings[index]?.milliseconds ?? Infinity);
    return { ...cost, milliseconds: Math.min(...times) };
  });
  const predictive = costs.find((cost) => cost.name === "all");
  if (!predictive) throw new Error("The survey lacks the fully predictive setting.");
  const rows = costs.map((cost) => {
    const time = cost.milliseconds / predictive.milliseconds;
    const edges = cost.edges / predictive.edges;
    const ratios = [time, edges, time / edges].map((ratio) => ratio.toFixed(2));
    return [cost.name, ...ratios, cost.milliseconds, cost.edges, cost.incomplete];
  });
  printTable(
    `Across the dial, ${sentences.length} ${title} sentences`,
    ["dependent", "time", "edges", "time/edge", "ms", "complete edges", "incomplete edges"],
    rows,
  );
}

againstNltk();
acrossTheDial("shorter", shorter);
acrossTheDial("longer", longer);
