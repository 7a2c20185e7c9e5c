// The cell's own vector, with a bit for each category, and the chain vector that is ORed into it.

import type { BitsView, CategoryBit } from "../../../wasm/full/bitgrove.js";
import { BOX, clipped, textWidth } from "./lens.ts";
import { Bit, LABELS, ROW, RowLabel } from "./marks.tsx";

const NAMES = 10;
const ROWS = [NAMES + 21, NAMES + 21 + ROW, NAMES + 28 + 2 * ROW] as const;
export const OR_HEIGHT = ROWS[2] + 15;

const roomFor = ({ symbol }: CategoryBit) => Math.max(BOX + 5, textWidth(clipped(symbol, 6)) + 4);

/** As many columns as fit, in order. Those of the chain vector go last of all. */
function fitting(columns: CategoryBit[], room: number): CategoryBit[] {
  const weight = ({ chain, after }: CategoryBit) => 2 * Number(chain) + Number(after);
  let used = 0;
  const kept = [...columns]
    .sort((a, b) => weight(b) - weight(a))
    .filter((column) => {
      used += roomFor(column);
      return used <= room;
    });
  return columns.filter((column) => kept.includes(column));
}

export function OrPicture({ bits, width }: { bits: BitsView; width: number }) {
  const { cell, subject, ored, categories } = bits;
  const room = width - LABELS - 2;
  const showsAll = fitting(bits.columns, room).length === categories;
  const columns = showsAll ? bits.columns : fitting(bits.columns, room - 46);
  const needed = columns.reduce((sum, column) => sum + roomFor(column), 0);
  const extra = showsAll ? Math.min(14, (room - needed) / columns.length) : 0;
  let edge = LABELS;
  const placed = columns.map((column) => {
    edge += roomFor(column) + extra;
    return { ...column, x: edge - (roomFor(column) + extra) / 2 };
  });
  const row = (y: number, isOn: (column: CategoryBit) => boolean) =>
    placed.map((column) => <Bit key={column.symbol} x={column.x} y={y} on={isOn(column)} />);
  const added = placed.filter(({ before, after }) => after && !before);
  return (
    <g class="bits-or">
      {added.map(({ symbol, x }) => (
        <rect
          key={`${cell.begin} ${cell.end} ${symbol}`}
          class="beam"
          x={x - BOX / 2 - 3}
          y={0}
          width={BOX + 6}
          height={OR_HEIGHT}
          rx={7}
        />
      ))}
      {placed.map(({ symbol, x, after, chain }) => (
        <text key={symbol} class={`bit-category ${after || chain ? "on" : ""}`} x={x} y={NAMES}>
          <title>{symbol}</title>
          {clipped(symbol, 6)}
        </text>
      ))}
      <g class="tone-cell">
        <RowLabel y={ROWS[0]} text={`cell ${cell.begin}–${cell.end}`} />
        {row(ROWS[0], (column) => column.before)}
      </g>
      <g class={`tone-result ${subject === undefined ? "resting" : ""}`}>
        <RowLabel y={ROWS[1]} sign="|" symbol={subject ?? "A"} text="chain" />
        {row(ROWS[1], (column) => column.chain)}
      </g>
      <path class="sum-line" d={`M0 ${(ROWS[1] + ROWS[2]) / 2}H${edge}`} />
      <g class={`tone-cell ${ored ? "" : "resting"}`}>
        <RowLabel y={ROWS[2]} sign="=" text="new cell" />
        {row(ROWS[2], (column) => ored && column.after)}
      </g>
      {!showsAll && (
        <text class="bit-number" x={edge + 24} y={ROWS[0]}>
          <tspan>+{(categories - columns.length).toLocaleString("en")}</tspan>
          <tspan x={edge + 24} dy={13}>
            more
          </tspan>
        </text>
      )}
    </g>
  );
}
