// What the engine says of the current grammar and sentence. The calls are made in the order in
// which their answers matter: verdict and tree, then chart and forest, then counts and checks.

import { computed, effect, type Signal, signal } from "@preact/signals";
import { Engine, views } from "../engine/engine.ts";
import { type Input, input } from "../engine/input.ts";
import { fresh, watchCall } from "../engine/watch-call.ts";
import type { Choice, Crown, WhichTree } from "../wasm/full/bitgrove.js";
import { enlarged } from "./display.ts";
import { type Focus, hover, selection, spanOf } from "./selection.ts";

/** From this many words, the tree needs the whole width and the forest shows its top alone. */
export const LONG_SENTENCE = 13;

/** A value that goes back to `initial` when the grammar or the sentence changes. */
function perParse<T>(initial: T): Pick<Signal<T>, "value"> {
  const stored = signal<{ at?: Input; value: T }>({ value: initial });
  const current = computed(() => (stored.value.at === input.value ? stored.value.value : initial));
  return {
    get value() {
      return current.value;
    },
    set value(value: T) {
      stored.value = { at: input.peek(), value };
    },
  };
}

/** The rank of the tree that is shown, from 0. */
export const rank = perParse(0);
/** Alternatives picked in the forest. While there are any, they decide the tree. */
export const picks = perParse<Choice[]>([]);
/** Nodes of the forest, with how many alternatives each shows. */
export const unfolded = perParse<[number, number][]>([]);
export const whichTree = computed<WhichTree>(() => ({ rank: rank.value, picks: picks.value }));

export const showProbabilities = signal(false);
/** Shows the symbols that compiling invented. */
export const machineView = signal(false);

export const summary = watchCall("grammarSummary", () => [] as const, { ofGrammar: true });
export const verdict = watchCall("verdict", () => [] as const);
export const shownTree = watchCall(
  "shownTree",
  () => [whichTree.value, showProbabilities.value] as const,
);

export const engineName = computed(() => summary.value.value?.engine ?? "contextFree");
const outcome = computed(() => (verdict.value.error ? undefined : verdict.value.value));
export const words = computed(() => outcome.value?.words ?? []);
/** Undefined where there is no answer, as for a grammar with errors. */
export const accepted = computed(() => outcome.value?.accepted);
export const rightToLeft = computed(() => outcome.value?.rightToLeft ?? false);

const isAccepted = () => fresh(verdict.value)?.accepted === true;

/** The ratio of height to width of the room that the forest is drawn in. */
export const forestAspect = signal(1);

/** Unless it is enlarged, a long sentence's forest shows its top and the way down to the selection. */
const crown = computed<Crown | null>(() => {
  if (enlarged.value === "forest") return null;
  const span = words.value.length >= LONG_SENTENCE ? spanOf(selection.value) : undefined;
  return { reach: span && [span.begin, span.end] };
});

export const forest = watchCall("forestWindow", () =>
  isAccepted()
    ? ([whichTree.value, unfolded.value, forestAspect.value, crown.value] as const)
    : undefined,
);

const secondWorker = new Engine({ build: "core" });

/** Sums over a large forest can take seconds, so they get a worker that the views never wait for. */
export const summing = computed(() => {
  const { words = [], phases = [] } = outcome.value ?? {};
  const large = words.length > 16 || phases.some((phase) => phase.milliseconds > 10);
  return large ? secondWorker : views;
});

const afterViews = perParse(false);
effect(() => {
  if (isAccepted() && !forest.value.pending && !views.busy.value) afterViews.value = true;
});

export const totals = watchCall("totals", () => (afterViews.value ? ([] as const) : undefined), {
  engine: () => summing.peek(),
});

/** The number of trees in decimal digits, or "infinite", once it is known. */
export const treeCount = computed(() => fresh(totals.value)?.count);

// Ids mean nothing in another parse. A span and its symbol outlast an edit of the grammar.
let before: { input?: Input; selection?: Focus | undefined } = {};
effect(() => {
  const [last, now] = [before, { input: input.value, selection: selection.value }];
  before = now;
  if (now.input === last.input) return;
  hover.value = undefined;
  if (now.selection === undefined || now.selection !== last.selection) return;
  const { begin, end, symbol, word } = now.selection;
  const survives = begin !== undefined && now.input.sentence === last.input?.sentence;
  selection.value = survives ? { begin, end, symbol, word } : undefined;
});
