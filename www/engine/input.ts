// What a worker's session must hold before it answers. Each change makes a new object, so
// identity tells whether an answer is still wanted.

import { computed, signal } from "@preact/signals";
import { constraints } from "../state/constraints.ts";
import { grammar, lexicon, options, sentence } from "../state/workspace.ts";

/** Set while saved work that hung or crashed the engine waits for the user's go-ahead. */
export const held = signal(false);
const attempts = signal(0);

// As text, so that a change to another option does not reload the grammar.
const reading = computed(() => JSON.stringify(options.value.reading ?? {}));

export const source = computed(() => ({
  grammar: grammar.value,
  lexicon: lexicon.value,
  reading: JSON.parse(reading.value) as object,
  attempt: attempts.value,
  held: held.value,
}));

export const input = computed(() => ({
  source: source.value,
  sentence: sentence.value,
  options: options.value,
  constraints: constraints.value,
}));

export type Input = typeof input.value;

/** Runs everything again, after a cancel, a crash or a failed download. */
export function runAgain(): void {
  held.value = false;
  attempts.value += 1;
}
