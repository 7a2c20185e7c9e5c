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
  const afterGap = (at: number) => at > span.begin && !span.words?.includes(at - 1);
  const scattered = span.words?.map((at) => (afterGap(at) ? `… ${words[at]}` : words[at]));
  const covered = scattered ?? words.slice(span.begin, span.end);
  const shown = covered.length > 9 ? [...covered.slice(0, 4), "…", ...covered.slice(-4)] : covered;
  return shown.join(" ") || "ε";
}

/** A span, or the positions of a phrase that has other words between its own. */
export function placeOf({ begin, end, words }: Span & { words?: number[] | undefined }): string {
  return words ? `{${words.join(",")}}` : `${begin}–${end}`;
}
