// What is stepped through. All of it is in the workspace, so a link opens on the same step.

import { batch, computed, effect } from "@preact/signals";
import { openings, sentence, step, toolText } from "../../state/workspace.ts";
import type { CellOrder, StepMode, StepSettings } from "../../wasm/full/bitgrove.js";

interface Mode {
  title: string;
  about: string;
  /** What Page Up and Page Down move by. */
  unit: string;
}

export const MODES: Record<StepMode, Mode> = {
  textbook: { title: "Textbook", about: "CKY by cell, split and rule", unit: "cell" },
  viterbi: { title: "Probabilities", about: "CKY with products and backpointers", unit: "cell" },
  bits: { title: "Bit vectors", about: "All the splits of a cell in one AND", unit: "cell" },
  filter: { title: "Filter", about: "Drop the entries that no parse uses", unit: "cell" },
  scoring: { title: "Viterbi", about: "Score what the filter kept", unit: "cell" },
  backtrace: { title: "Backtrace", about: "Read out the best tree", unit: "cell" },
  arrays: { title: "Arrays", about: "The forest in six flat arrays", unit: "node" },
};

export const ORDERS: Record<CellOrder, string> = {
  length: "Shortest first",
  end: "Left to right",
};

const stored = {
  mode: toolText("steps.mode"),
  order: toolText("steps.order"),
  misses: toolText("steps.misses"),
};

export const settings = computed<StepSettings>(() => ({
  mode: Object.hasOwn(MODES, stored.mode.value) ? (stored.mode.value as StepMode) : "textbook",
  order: stored.order.value === "end" ? "end" : "length",
  misses: stored.misses.value === "shown",
}));

/** Steps are numbered anew under other settings, so the step is given with them. */
export function change({ mode, order, misses }: StepSettings, at: number): void {
  batch(() => {
    stored.mode.value = mode;
    stored.order.value = order;
    stored.misses.value = misses ? "shown" : "hidden";
    step.value = at;
  });
}

// A sentence that is typed starts from its first step. One that is opened brings its own.
let before = { sentence: sentence.peek(), opening: openings.peek() };
effect(() => {
  const [last, now] = [before, { sentence: sentence.value, opening: openings.value }];
  before = now;
  if (now.sentence !== last.sentence && now.opening === last.opening) step.value = 0;
});
