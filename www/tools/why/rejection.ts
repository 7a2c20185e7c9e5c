// Asks why the page's sentence has no parse.

import { input } from "../../engine/input.ts";
import { type Call, useCall } from "../../engine/use-call.ts";
import { fresh } from "../../engine/watch-call.ts";
import { constraints } from "../../state/constraints.ts";
import { verdict } from "../../state/parse.ts";
import { sentence } from "../../state/workspace.ts";
import type { Rejection } from "../../wasm/full/bitgrove.js";
import { useRested } from "./parts.tsx";

/** It is not asked while spans are required or forbidden, since those may be the whole cause. */
export function useRejection(): Call<Rejection | undefined> {
  const rested = useRested(input.value);
  const rejected = fresh(verdict.value)?.accepted === false && constraints.value.length === 0;
  const call = useCall("whyNoParse", rested && rejected ? [] : undefined);
  return { ...call, pending: call.pending || (rejected && !rested) };
}

export function setWords(words: readonly string[]): void {
  sentence.value = words.join(" ");
}

/** Whether the grammar has no sentence at all, so that no word of this one is to blame. */
export function derivesNothing(why: Rejection): boolean {
  const { prefix, expected, openClass, couldEnd, prefixAtMost } = why;
  return prefix + expected.length === 0 && !openClass && !couldEnd && prefixAtMost === undefined;
}
