// What the AND and the OR are both drawn from.

import { BOX, clipped } from "./lens.ts";

/** The room for the names of the rows, and the distance between rows. */
export const LABELS = 100;
export const ROW = 25;

interface BitProps {
  x: number;
  y: number;
  on: boolean;
  /** A bit that can play no part in the step. */
  idle?: boolean;
}

export function Bit({ x, y, on, idle = false }: BitProps) {
  return (
    <g class={`bit ${on ? "on" : "off"} ${idle ? "idle" : ""}`}>
      <rect x={x - BOX / 2} y={y - 10.5} width={BOX} height={21} rx={5} />
      <text x={x} y={y}>
        {on ? 1 : 0}
      </text>
    </g>
  );
}

interface LabelProps {
  y: number;
  /** The operator that joins this row to the one above. */
  sign?: string;
  text: string;
  symbol?: string | undefined;
}

export function RowLabel({ y, sign, text, symbol }: LabelProps) {
  return (
    <>
      <text class="bit-sign" x={7} y={y}>
        {sign}
      </text>
      <text class="bit-label" x={LABELS - 4} y={y}>
        {symbol !== undefined && <tspan class="bit-symbol">{clipped(symbol, 5)} </tspan>}
        {text}
      </text>
    </>
  );
}
