// Reading a frame's cells, and showing their entries.

import { probability } from "../../components/format.ts";
import type { Span } from "../../state/selection.ts";
import type { CellView, EntryMark, EntryView, StepFrame } from "../../wasm/full/bitgrove.js";

/** For those who cannot see the marks. */
const SPOKEN: Partial<Record<EntryMark, string>> = {
  useful: "kept",
  useless: "dropped",
  best: "on the best tree",
  unscored: "not yet scored",
};

export function isSame(a: Span | undefined, b: Span): boolean {
  return a?.begin === b.begin && a.end === b.end;
}

/** The number of entries in a cell, or -1 before its turn. */
export function sizeOf({ sizes, words }: StepFrame, { begin, end }: Span): number {
  const narrower = end - begin - 1;
  return sizes[(narrower * (2 * words.length + 1 - narrower)) / 2 + begin] ?? -1;
}

/** The cell being worked on and the two parts of its split, as far as the step has them. */
export function inPlay({ current, split }: StepFrame) {
  const roles: { role: "current" | "left" | "right"; at: Span }[] = [];
  if (current) roles.push({ role: "current", at: current });
  if (current && split !== undefined) {
    roles.push({ role: "left", at: { ...current, end: split } });
    roles.push({ role: "right", at: { ...current, begin: split } });
  }
  return roles;
}

function Entry({ entry }: { entry: EntryView }) {
  const { symbol, helper, meaning, logprob, rule, split, mark } = entry;
  const where = split === undefined ? "" : ` at split ${split}`;
  const backpointer = logprob !== undefined && `${probability(logprob)}, by ${rule}${where}`;
  const title = [meaning && `${symbol} stands for ${meaning}`, backpointer].filter(Boolean);
  const spoken = mark && SPOKEN[mark];
  return (
    <span class={`entry is-${mark ?? "found"} ${helper ? "helper" : ""}`} title={title.join("; ")}>
      <bdi class="entry-symbol">{symbol}</bdi>{" "}
      {logprob !== undefined && (
        <span class="entry-score" dir="ltr">
          {probability(logprob)}
        </span>
      )}{" "}
      {spoken && <span class="visually-hidden">{spoken} </span>}
    </span>
  );
}

export function Entries({ cell }: { cell: CellView | undefined }) {
  if (!cell) return null;
  return (
    <>
      {cell.entries.map((entry) => (
        <Entry key={entry.symbol} entry={entry} />
      ))}
      {cell.more > 0 && <span class="entry-score muted">+{cell.more}</span>}
    </>
  );
}
