import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { BitgroveError, check, load } from "bitgrove";

const catalan = "S -> S S [0.4] | 'a' [0.6]";

test("a result has the fields of parse --json", async () => {
  const result = (await load(catalan)).parse("a a a", { best: 3, count: true, inside: true });
  const each = Math.log(0.4 ** 2 * 0.6 ** 3);
  assert.deepEqual(Object.keys(result), ["accepted", "trees", "unknown", "count", "inside"]);
  assert.equal(result.count, "2");
  assert.deepEqual(result.trees.map(({ tree }) => tree).sort(), [
    "(S (S (S a) (S a)) (S a))",
    "(S (S a) (S (S a) (S a)))",
  ]);
  assert.ok(result.trees.every(({ logprob }) => Math.abs(logprob - each) < 1e-9));
  assert.ok(Math.abs(Number(result.inside) - each - Math.LN2) < 1e-6);
});

test("a rejected sentence is a result, and can be explained", async () => {
  const grammar = await load("S -> 'a' B\nB -> 'b'");
  assert.deepEqual(grammar.parse("a z", { count: true, inside: true }), {
    accepted: false,
    trees: [],
    unknown: ["z"],
    count: "0",
    inside: null,
  });
  const { prefix, expected } = grammar.parse("a a", { explain: true });
  assert.deepEqual({ prefix, expected }, { prefix: 1, expected: ["b"] });
});

test("a lexicon, a start symbol and the bytes of a file are taken", async () => {
  const rules = Buffer.from("\ufeff1 S NP V\r\n1 NP N\r\n", "utf16le");
  const grammar = await load(rules, { lexicon: "café\tN 1\nopens\tV 1\n", start: "NP" });
  assert.equal(grammar.parse("café").trees[0]?.tree, "(NP (N café))");
});

const file = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url));

const ENGINES = [
  ["contextFree", "www/examples/attachment.pcfg", "she saw a dog on a hill"],
  ["features", "www/tools/features/questions.fcfg", "who do we trust"],
  ["treebank", "tests/fixtures/pcfg-v1.model", "the dog barked"],
  ["lexicalised", "www/tools/lexical/telescope.collins", "She saw the dog with the telescope"],
  ["wordOrder", "www/tools/order/latin.idlp", "pulchram puella rosam portat"],
] as const;

const EXPORTS = [
  ["tree", "svg"],
  ["tree", "brackets"],
  ["tree", "latex"],
  ["forest", "svg"],
  ["forest", "dot"],
  ["forest", "json"],
  ["chart", "svg"],
  ["chart", "latex"],
] as const;

for (const [engine, path, sentence] of ENGINES) {
  test(`the engine ${engine} parses, counts and exports`, async () => {
    const grammar = await load(file(path));
    const { accepted, trees, count, inside } = grammar.parse(sentence, {
      count: true,
      inside: true,
    });
    assert.deepEqual([grammar.engine, accepted, trees.length], [engine, true, 1]);
    assert.match(String(count), /^([1-9]\d*|infinite)$/);
    assert.ok(typeof inside === "number" && inside >= Number(trees[0]?.logprob) - 1e-4);
    assert.equal(grammar.export(sentence, "tree", "brackets"), `${trees[0]?.tree}\n`);
    for (const [subject, format] of EXPORTS) {
      const text = grammar.export(sentence, subject, format, { probabilities: true });
      const missing = sentence.split(" ").filter((word) => !text.includes(word));
      assert.deepEqual(missing, [], `${subject} as ${format}`);
    }
  });
}

test("a feature grammar takes the dial, shows features and names a clash", async () => {
  const grammar = await load(
    "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=sg] -> 'it'\nV[NUM=sg] -> 'runs'\nV[NUM=pl] -> 'run'",
  );
  const { trees } = grammar.parse("it runs", { annotated: true, dependent: { only: ["V"] } });
  assert.equal(trees[0]?.tree, "(S (N[NUM=sg] it) (V[NUM=sg] runs))");
  const { reasons, repair } = grammar.parse("it run", { explain: true });
  assert.match(String(reasons?.[0]?.message), /NUM is sg in the N “it” and pl in the V “run”/);
  assert.deepEqual(repair?.changes, [{ at: 1, old: "run", new: "runs" }]);
});

test("a reading can be overridden", async () => {
  const grammar = await load("S -> aSb | ab", { notation: "unquoted", split: "spaces" });
  assert.deepEqual([grammar.parse("aSb").accepted, grammar.parse("aabb").accepted], [true, false]);
});

test("a faulty grammar is refused with its place", async () => {
  const faulty = "S -> A\nA -> 'a' [0.5";
  const error = await load(faulty).catch((thrown) => thrown);
  assert.ok(error instanceof BitgroveError);
  assert.equal(error.diagnostics.find(({ severity }) => severity === "error")?.line, 2);
  assert.deepEqual(await check(faulty), error.diagnostics);
});

test("a wrong call is named, and spoils no later one", async () => {
  const grammar = await load(catalan, { lexicon: undefined, start: undefined });
  assert.throws(() => grammar.parse(7 as never), /must be a string/);
  assert.throws(() => grammar.parse("a", { best: -1 }), /-1/);
  assert.throws(() => grammar.parse("a ".repeat(20_000)), /limit of 10,000 words/);
  await assert.rejects(load(undefined as never), /must be a string/);
  assert.equal(grammar.parse("a", { best: undefined }).trees.length, 1);
  grammar.free();
  assert.throws(() => grammar.parse("a"), /freed/);
});

test("a tree 5,000 deep is printed and exported", async () => {
  const chain = Array.from({ length: 5000 }, (_, i) => `A${i} -> A${i + 1}`);
  const grammar = await load(`${chain.join("\n")}\nA5000 -> 'x'`);
  assert.ok(grammar.parse("x").trees[0]?.tree.endsWith(`(A5000 x${")".repeat(5001)}`));
  assert.match(grammar.export("x", "tree", "svg"), />A5000</);
  assert.match(grammar.export("x", "tree", "latex"), /\{A5000\}/);
  assert.equal(JSON.parse(grammar.export("x", "forest", "json")).nodes.length, 5002);
});
