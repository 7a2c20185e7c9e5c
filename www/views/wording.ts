import type { Span } from "../state/selection.ts";
import type { Standing } from "../wasm/full/bitgrove.js";

export const STANDINGS: Record<Standing, string> = {
  found: "in no parse",
  useful: "in some parse",
  best: "in the tree",
};

/** The words of a span, with the middle of a long one left out. */
export function wordsOf(
  words: readonly string[],
  span: Span & { words?: number[] | undefined },
): string {
  const covered = span.words?.map((at) => words[at]) ?? words.slice(span.begin, span.end);
  const shown = covered.length > 9 ? [...covered.slice(0, 4), "…", ...covered.slice(-4)] : covered;
  return shown.join(" ") || "ε";
}
