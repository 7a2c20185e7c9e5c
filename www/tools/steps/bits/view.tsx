// One step of the bit-vector method: the AND, the OR, and the work that they have saved.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { counted } from "../../../components/format.ts";
import type { BitsView, Operations, StepFrame } from "../../../wasm/full/bitgrove.js";
import { AND_HEIGHT, AndPicture, ones } from "./and.tsx";
import { widthForAll } from "./lens.ts";
import { LABELS } from "./marks.tsx";
import { OR_HEIGHT, OrPicture } from "./or.tsx";
import "./bits.css";

const BETWEEN = 10;
const HEIGHT = AND_HEIGHT + BETWEEN + OR_HEIGHT;
const NARROWEST = 400;
const SMALLEST_SCALE = 0.85;

/**
 * The drawing's width in its own units. It takes the shape of its room, but shrinks a little if it
 * then reaches the `wanted` width.
 */
function useDrawingWidth(wanted: number) {
  const room = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ across: NARROWEST, down: HEIGHT });
  useLayoutEffect(() => {
    const element = room.current;
    if (!element) return undefined;
    const measure = () => setSize({ across: element.clientWidth, down: element.clientHeight });
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const shaped = (HEIGHT * size.across) / Math.max(1, size.down);
  const reaches = size.across >= SMALLEST_SCALE * wanted;
  return { room, width: Math.max(NARROWEST, shaped, reaches ? wanted : 0) };
}

function describe({ and, columns, subject, ored }: BitsView): string {
  const gaps = (word: string) => ones(word).map((bit) => bit + (and?.firstGap ?? 0));
  const at = (word: string) => (gaps(word).length > 0 ? gaps(word).join(", ") : "no gap");
  const named = (key: "chain" | "after") =>
    columns.flatMap((column) => (column[key] ? [column.symbol] : [])).join(", ") || "nothing";
  return [
    and && `${and.leftSymbol} ends at ${at(and.left)}.`,
    and && `${and.rightSymbol} begins at ${at(and.right)}. The AND leaves ${at(and.result)}.`,
    ored && `The chain vector of ${subject} has ${named("chain")}.`,
    `The cell has ${named("after")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function Counters({ operations: { tests, ands, ors } }: { operations: Operations }) {
  const longest = Math.max(tests, ands + ors, 1);
  const bar = (amount: number) => (
    <span class="counter-bar" style={{ "--share": amount / longest }} />
  );
  const ratio = tests / Math.max(ands + ors, 1);
  return (
    <section class="counters small" aria-label="Operations so far">
      <span>Textbook</span>
      {bar(tests)}
      <span class="number">{counted(tests, "rule test")}</span>
      <strong class="ratio">{tests > 0 && `${ratio.toFixed(ratio < 10 ? 1 : 0)} : 1`}</strong>
      <span>Bit vectors</span>
      {bar(ands + ors)}
      <span class="number">{`${counted(ands, "AND")} + ${counted(ors, "OR")}`}</span>
    </section>
  );
}

interface Props {
  frame: StepFrame;
  bits: BitsView;
  operations: Operations;
}

export function BitVectors({ frame, bits, operations }: Props) {
  const { room, width } = useDrawingWidth(LABELS + widthForAll(frame.words) + 2);
  return (
    <>
      <div ref={room} class="bit-vectors">
        <svg role="img" aria-label={describe(bits)} viewBox={`0 0 ${width} ${HEIGHT}`}>
          <AndPicture bits={bits} words={frame.words} split={frame.split} width={width} />
          <g transform={`translate(0 ${AND_HEIGHT + BETWEEN})`}>
            <OrPicture bits={bits} width={width} />
          </g>
        </svg>
      </div>
      <Counters operations={operations} />
    </>
  );
}
