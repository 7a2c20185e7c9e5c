// What the student has handed in. It is kept in the workspace, for each sentence apart.

import { useMemo } from "preact/hooks";
import { probability } from "../../components/format.ts";
import type { Span } from "../../state/selection.ts";
import { toolText } from "../../state/workspace.ts";
import type { KeyCell } from "../../wasm/full/bitgrove.js";

export interface Answer {
  text: string;
  /** It came from the key, on request. */
  shown?: boolean;
}

/** By the name of the cell. */
export type Answers = Record<string, Answer>;

export const withProbabilities = toolText("practice.probabilities");

export function nameOf({ begin, end }: Span): string {
  return `${begin}–${end}`;
}

export function keyText({ entries }: KeyCell, probabilities: boolean): string {
  const texts = entries.map(({ symbol, logprob }) =>
    probabilities ? `${symbol} ${probability(logprob)}` : symbol,
  );
  return texts.join(probabilities ? "; " : " ");
}

/** The text may have come in anyone's link, so whatever is not an answer is left out. */
function read(stored: string): Answers {
  try {
    const entries = Object.entries<Partial<Answer> | null>(JSON.parse(stored));
    const sound = entries.filter(([, answer]) => typeof answer?.text === "string");
    return Object.fromEntries(sound) as Answers;
  } catch {
    return {};
  }
}

export function useAnswers(words: string[]): [Answers, (next: Answers) => void] {
  const key = `practice: ${words.join(" ")}`;
  const stored = useMemo(() => toolText(key), [key]);
  const store = (next: Answers) => {
    stored.value = JSON.stringify(next);
  };
  return [read(stored.value), store];
}
