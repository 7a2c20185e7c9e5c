// Keeps saved work that hung or crashed the engine from doing so again on the next visit.
//
// A mark naming the work is stored while the engine runs. Work whose mark is still there on
// opening is shown but not run, until the user asks for it or edits it.

import { computed, effect, signal } from "@preact/signals";
import { views } from "../engine/engine.ts";
import { held } from "../engine/input.ts";
import { verdict } from "./parse.ts";
import { grammar, lexicon, sentence } from "./workspace.ts";

const KEY = "bitgrove.running";
/** Leaving the page this soon after work began says nothing against the work. */
const INNOCENT_MS = 2000;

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

  const leaving = signal(false);
  let began = 0;
  effect(() => {
    const guilty = held.value || verdict.value.error?.kind === "crashed";
    const running = views.busy.value && !leaving.value;
    const mark = guilty || running ? fingerprint.value : undefined;
    began = running ? began || performance.now() : 0;
    withStorage((storage) => (mark ? storage.setItem(KEY, mark) : storage.removeItem(KEY)));
  });
  addEventListener("pagehide", () => {
    leaving.value = performance.now() - began < INNOCENT_MS;
  });
  addEventListener("pageshow", () => {
    leaving.value = false;
  });
}
