// Runs the test list again after each edit of it or of the grammar, whichever tab is open.

import { effect, signal } from "@preact/signals";
import { Engine } from "../../engine/engine.ts";
import { asEngineError, isStale } from "../../engine/error.ts";
import { source } from "../../engine/input.ts";
import type { Call } from "../../engine/use-call.ts";
import { openings, options } from "../../state/workspace.ts";
import type { TestOutcome, TestReport } from "../../wasm/full/bitgrove.js";
import { testList } from "./list.ts";

const PAUSE_MS = 200;

/** A worker of its own, so that a long list neither waits for the sentence nor holds it up. */
const engine = new Engine({ follows: "source" });
const IDLE = { value: undefined, error: undefined, pending: false, engine };

export const report = signal<Call<TestReport>>(IDLE);

/** Each test's first outcome, or the last that the user accepted. Changes are told from these. */
let baseline = new Map<string, TestOutcome>();

function remember(outcomes: TestOutcome[]): void {
  baseline = new Map(outcomes.map((now) => [now.test, baseline.get(now.test) ?? now]));
}

export function acceptChanges(): void {
  const { value } = report.peek();
  if (!value) return;
  baseline.clear();
  remember(value.run.outcomes);
  report.value = { ...report.peek(), value: { ...value, changes: [] } };
}

effect(() => {
  void openings.value;
  baseline.clear();
  report.value = IDLE;
});

effect(() => {
  const [list] = [testList.value, source.value, options.value, openings.value];
  const empty = list.trim() === "";
  report.value = empty ? IDLE : { ...report.peek(), error: undefined, pending: true };
  if (empty) return undefined;
  const abort = new AbortController();
  const run = () =>
    engine.request("runTests", [list, [...baseline.values()]], abort.signal).then(
      (value) => {
        remember(value.run.outcomes);
        report.value = { ...IDLE, value };
      },
      (error) => {
        if (!isStale(error) && !abort.signal.aborted)
          report.value = { ...IDLE, error: asEngineError(error) };
      },
    );
  const timer = setTimeout(run, PAUSE_MS);
  return () => {
    clearTimeout(timer);
    abort.abort();
  };
});
