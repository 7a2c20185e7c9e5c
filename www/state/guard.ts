// Keeps saved work that hung or crashed the engine from doing so again on the next visit.
//
// A mark naming the work is stored while the engine is overdue, crashed or stopped. Work whose mark
// is still there on opening is shown but not run, until the user asks for it or edits it.

import { computed, effect } from "@preact/signals";
import { background, views } from "../engine/engine.ts";
import { held } from "../engine/input.ts";
import { summing, totals, verdict } from "./parse.ts";
import { grammar, lexicon, sentence } from "./workspace.ts";

const KEY = "bitgrove.running";

function hash(text: string): number {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = (Math.imul(sum, 31) + text.charCodeAt(at)) | 0;
  return sum;
}

const texts = computed(() => `${hash(grammar.value)} ${hash(lexicon.value)}`);
const fingerprint = computed(() => `${texts.value} ${hash(sentence.value)}`);

/** Where storage is forbidden nothing is saved either, so there is nothing to guard against. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function startGuard(): void {
  const suspect = withStorage((storage) => storage.getItem(KEY));
  held.value = suspect === fingerprint.value;
  effect(() => {
    if (fingerprint.value !== suspect) held.value = false;
  });

  let stored = held.value ? fingerprint.value : undefined;
  effect(() => {
    const crashed = [verdict, totals].some(({ value }) => value.error?.kind === "crashed");
    const stopped = held.value || verdict.value.error?.kind === "cancelled";
    const hanging = [views, summing.value, background].some(({ overdue }) => overdue.value);
    const mark = crashed || stopped || hanging ? fingerprint.value : undefined;
    if (mark === stored) return;
    // Another tab's mark is left alone.
    withStorage((storage) => {
      if (mark) storage.setItem(KEY, mark);
      else if (storage.getItem(KEY) === stored) storage.removeItem(KEY);
    });
    stored = mark;
  });
}
