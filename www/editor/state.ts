// What the editor's parts share. Nothing here needs CodeMirror, which is loaded after the first parse.

import { signal } from "@preact/signals";
import { views } from "../engine/engine.ts";
import { watchCall } from "../engine/watch-call.ts";
import { notify } from "../state/notices.ts";
import { summary } from "../state/parse.ts";
import { grammar, lexicon } from "../state/workspace.ts";
import type { SourceFile, TextFix, TextRange, Token } from "../wasm/full/bitgrove.js";

export const texts = { grammar, lexicon };
export const openText = signal<SourceFile>("grammar");

/** Set while the editor holds typing that it has not passed on. The engine's offsets are then out of date. */
export const typingAhead = signal(false);

// The checks wait for the summary, by when the tree, which matters more, has been asked for.
export const problems = watchCall(
  "problems",
  () => (summary.value.pending ? undefined : ([] as const)),
  {
    ofGrammar: true,
  },
);

/** The symbol whose uses are listed beneath the editor. */
export const sought = signal<{ name: string; kind: Token["kind"] } | undefined>(undefined);

/** What the lists beneath the editor ask of it, once it has loaded. */
export interface Commands {
  show(range: TextRange): void;
  repair(repair: TextFix): void;
  /** The number and the text of the line that a range starts on. */
  lineOf(range: TextRange): { number: number; text: string };
}

export const commands = signal<Commands | undefined>(undefined);

export async function goToRules(name: string): Promise<void> {
  const found = await views.call("occurrences", name, "head").catch(() => undefined);
  const [first] = found?.listed ?? [];
  if (first) commands.peek()?.show(first);
  else if (found) notify(`${name} has no rules in the text.`);
}
