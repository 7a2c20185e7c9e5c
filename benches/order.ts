// Word-order grammars: what the masks and the order of search save, and how context-free grammars grow.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { output, root } from "../scripts/lib/run.ts";
import { commandLine } from "./lib/programs.ts";
import { growthExponent } from "./lib/stats.ts";
import { printTable } from "./lib/table.ts";

const RUNS = 9;
const TARGET_MILLISECONDS = 50;

interface Cost {
  edges: number;
  milliseconds: number;
}

const bitgrove = commandLine();
const example = (name: string) => readFileSync(join(root, `www/tools/order/${name}.idlp`), "utf8");

/** The edges of one accepted sentence, and the least time to fill its chart. */
function cost(grammar: string, sentence: string, masks: boolean): Cost {
  const file = join(root, "build/order/grammar.idlp");
  mkdirSync(join(root, "build/order"), { recursive: true });
  writeFileSync(file, grammar);
  const flags = ["--summary", "--json", ...(masks ? [] : ["--no-masks"])];
  const runs = output(bitgrove, ["edges", file, ...flags], { input: `${sentence}\n`.repeat(RUNS) })
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line) as { accepted: boolean; total: number; milliseconds: number });
  if (!runs[0]?.accepted) throw new Error(`No parse: ${sentence}`);
  return { edges: runs[0].total, milliseconds: Math.min(...runs.map((run) => run.milliseconds)) };
}

function replaced(grammar: string, changes: [string, string][]): string {
  return changes.reduce((text, [old, fresh]) => {
    if (!text.includes(old)) throw new Error(`The example no longer has ${old}`);
    return text.replace(old, fresh);
  }, grammar);
}

/** The same rules twice: with the conjunction and the verb sought first, and sought last. */
const CLAUSES = [
  {
    name: "Sanskrit",
    sentence: [
      "ruciram nalas nagaram agacchat",
      "nalas ruciram nagaram agacchat",
      "nagaram ruciram nalas agacchat",
      "ruciram nagaram nalas ruciram agacchat",
    ].join(" caiva "),
    good: example("sanskrit"),
    bad: replaced(example("sanskrit"), [
      ["verb nom acc ; { 2 < 1, 3 < 1 }", "acc nom verb ; { 1 < 3, 2 < 3 }"],
      ["verb nom ; { 2 < 1 }", "nom verb ; { 1 < 2 }"],
      ["conj s s ; { 2 << 1, 1 << 3, [2], [3] }", "s s conj ; { 1 << 3, 3 << 2, [1], [2] }"],
    ]),
  },
  {
    name: "Latin",
    sentence: [
      "pulchram puella poetae rosam portat",
      "claram laeta in sereno caelo lunam puella spectat",
      "videt rosam parva puella pulchram",
    ].join(" et "),
    good: example("latin"),
    bad: replaced(example("latin"), [
      ["verb nom acc [", "acc nom verb ["],
      ["verb nom acc pp", "acc nom pp verb"],
      ["et s s [0.1] ; { 2 << 1 << 3 }", "s s et [0.1] ; { 1 << 3 << 2 }"],
    ]),
  },
];

function isolatedClauses(): void {
  const rows = CLAUSES.flatMap(({ name, sentence, ...grammars }) => {
    if (sentence.split(" ").length !== 20) throw new Error(`${name} is not 20 words long.`);
    const settings = (["good", "bad"] as const).flatMap((order) =>
      [true, false].map((masks) => ({ order, masks, ...cost(grammars[order], sentence, masks) })),
    );
    const base = settings[0]?.milliseconds ?? Number.NaN;
    const verdict = base < TARGET_MILLISECONDS ? "met" : "MISSED";
    console.log(`${name}: the target of ${TARGET_MILLISECONDS} ms is ${verdict}.`);
    return settings.map(({ order, masks, edges, milliseconds }) => {
      return [name, order, masks ? "on" : "off", edges, milliseconds, milliseconds / base];
    });
  });
  printTable(
    "20 words in isolated clauses",
    ["grammar", "order of search", "masks", "edges", "ms", "time against the first"],
    rows,
  );
}

function contextFreeGrowth(): void {
  const lengths = [20, 40, 80, 160];
  const grammars = {
    "`s -> s s`": "%order\ns -> s s | 'a'",
    "`s -> s s ; { 1 << 2, [1], [2] }`": "s -> s s ; { 1 << 2, [1], [2] } | 'a'",
  };
  const rows = Object.entries(grammars).flatMap(([name, grammar]) =>
    [true, false].map((masks) => {
      const costs = lengths.map((words) => ({
        words,
        ...cost(grammar, "a ".repeat(words), masks),
      }));
      const powers = (["edges", "milliseconds"] as const).map((measure) =>
        growthExponent(costs.map((found) => [found.words, found[measure]])).toFixed(2),
      );
      const { edges = 0, milliseconds = 0 } = costs.at(-1) ?? {};
      return [name, masks ? "on" : "off", edges, milliseconds, ...powers];
    }),
  );
  printTable(
    `Context-free grammars, ${lengths[0]} to ${lengths.at(-1)} words`,
    [
      "rule",
      "masks",
      "edges at the longest",
      "ms at the longest",
      "power of edges",
      "power of time",
    ],
    rows,
  );
}

isolatedClauses();
contextFreeGrowth();
