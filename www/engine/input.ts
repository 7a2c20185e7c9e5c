// What a worker's session must hold before it answers. Each change makes a new object, so
// identity tells whether an answer is still wanted.

import { computed, signal } from "@preact/signals";
import { grammar, lexicon, options, sentence } from "../state/workspace.ts";

/** Set while saved work that hung or crashed the engine waits for the user's go-ahead. */
export const held = signal(false);
const attempts = signal(0);

export const source = computed(() => ({
  grammar: grammar.value,
  lexicon: lexicon.value,
  options: options.value,
  attempt: attempts.value,
  held: held.value,
}));

export const input = computed(() => ({ source: source.value, sentence: sentence.value }));

export type Input = typeof input.value;

/** Runs everything again, after a cancel, a crash or a failed download. */
export function runAgain(): void {
  held.value = false;
  attempts.value += 1;
}
