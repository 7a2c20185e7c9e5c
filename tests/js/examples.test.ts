import assert from "node:assert/strict";
import { after, test } from "node:test";
import { check, load } from "bitgrove";
import { createServer } from "vite";
import type { Example } from "../../www/tools/tool.ts";

// The examples import their texts in a way that only Vite understands.
const vite = await createServer({
  configFile: false,
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
after(() => vite.close());
const examples: Example[] = (await vite.ssrLoadModule("/www/examples/index.ts")).examples;

/** The number of trees of each sentence; null where it is only known to be more than one. */
const COUNTS: Record<string, (string | null)[]> = {
  attachment: ["2", "5", "1", "0"],
  textbook: ["2", "2", "1"],
  "garden-path": ["1", "1", "1"],
  catalan: ["5", "2", "429"],
  arithmetic: ["1", "1", "1", "1"],
  anbn: ["1", "1", "0"],
  "empty-rules": ["1", "1", "1"],
  cycle: ["infinite", "infinite"],
  english: [null, null, null, null, "1", null],
  spanish: ["2", "1", "1"],
  japanese: ["2", "3", "1"],
};

for (const example of examples) {
  test(`the example “${example.title}” is clean and parses as its note says`, async () => {
    const { grammar } = await example.load();
    const faults = (await check(grammar)).filter(
      ({ severity, code }) => severity !== "note" && code !== "cycle",
    );
    assert.deepEqual(faults, []);
    const parser = await load(grammar);
    const counts = example.sentences.map((sentence, i) => {
      const { count } = parser.parse(sentence, { count: true });
      return COUNTS[example.id]?.[i] === null && Number(count) > 1 ? null : count;
    });
    assert.deepEqual(counts, COUNTS[example.id]);
  });
}
