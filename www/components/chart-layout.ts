// Where a chart's cells lie in the three layouts that courses use, in units of one cell.

import type { Span } from "../state/selection.ts";
import type { ChartLayout } from "../state/workspace.ts";

export const LAYOUT_NAMES: Record<ChartLayout, string> = {
  pyramid: "Pyramid",
  matrix: "Matrix",
  rows: "Rows by length",
};

export function cellPlace(layout: ChartLayout, words: number, { begin, end }: Span) {
  if (layout === "matrix") return { column: end - 1, row: begin };
  return {
    column: layout === "rows" ? begin : (begin + end - 1) / 2,
    row: words - (end - begin),
  };
}

/** The cell that holds a point, if any. */
export function cellAt(layout: ChartLayout, words: number, x: number, y: number): Span | undefined {
  const row = Math.floor(y);
  const length = layout === "matrix" ? Math.floor(x) + 1 - row : words - row;
  const begin = { matrix: row, rows: Math.floor(x), pyramid: Math.floor(x - (length - 1) / 2) }[
    layout
  ];
  const inside = length > 0 && begin >= 0 && begin + length <= words;
  return inside ? { begin, end: begin + length } : undefined;
}

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The cell that an arrow key leads to: `from` at the chart's edge, undefined for other keys. */
export function neighbour(
  layout: ChartLayout,
  words: number,
  from: Span,
  key: string,
  mirrored: boolean,
): Span | undefined {
  const arrow = ARROWS[key];
  if (!arrow) return undefined;
  const { column, row } = cellPlace(layout, words, from);
  const x = column + 0.5 + (mirrored ? -arrow[0] : arrow[0]);
  const y = row + 0.5 + arrow[1];
  // The pyramid's rows are staggered, so going up or down may need half a step aside.
  const asides = arrow[1] === 0 ? [0] : [0.25 * -arrow[1], 0.25 * arrow[1]];
  return asides.map((aside) => cellAt(layout, words, x + aside, y)).find(Boolean) ?? from;
}

export function everySpan(words: number): Span[] {
  const spans: Span[] = [];
  for (let length = 1; length <= words; length++) {
    for (let begin = 0; begin + length <= words; begin++)
      spans.push({ begin, end: begin + length });
  }
  return spans;
}
