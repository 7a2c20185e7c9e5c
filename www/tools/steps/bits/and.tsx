// The two machine words of a rule, one above the other, and their AND. Each bit stands under its
// gap between the words, and each 1 is the foot of an arc: a phrase that ends or begins there.

import type { BitsView } from "../../../wasm/full/bitgrove.js";
import { BOX, clipped, type Lens, lensOver, textWidth, WORD_BITS } from "./lens.ts";
import { Bit, LABELS, ROW, RowLabel } from "./marks.tsx";

const FEET = 50;
const WORDS = FEET + 11;
const ROWS = [WORDS + 26, WORDS + 26 + ROW, WORDS + 33 + 2 * ROW] as const;
const NUMBERS = ROWS[2] + 20;
export const AND_HEIGHT = NUMBERS + 8;

interface Props {
  bits: BitsView;
  words: string[];
  split: number | undefined;
  width: number;
}

/** The places of the 1s in a word that is given in hexadecimal. */
export function ones(word = "0"): number[] {
  const value = BigInt(`0x${word}`);
  return [...Array(WORD_BITS).keys()].filter((bit) => (value >> BigInt(bit)) & 1n);
}

interface WordProps {
  lens: Lens;
  y: number;
  set: number[];
  isInside: (bit: number) => boolean;
}

function MachineWord({ lens: { centres, first, last, narrow }, y, set, isInside }: WordProps) {
  const ticks = (wanted: (bit: number) => boolean) =>
    centres
      .map((x, bit) => ((bit < first || bit > last) && wanted(bit) ? `M${x} ${y - 10}v20` : ""))
      .join("");
  const [from = 0, to = 0] = [centres[0], centres.at(-1)];
  return (
    <>
      <path class="word-wire" d={`M${from} ${y}H${to}`} />
      <g stroke-width={0.62 * narrow}>
        <path class="ticks off" d={ticks((bit) => !set.includes(bit))} />
        <path class="ticks on" d={ticks((bit) => set.includes(bit))} />
      </g>
      {centres.slice(first, last + 1).map((x, at) => (
        <Bit key={at} x={x} y={y} on={set.includes(first + at)} idle={!isInside(first + at)} />
      ))}
    </>
  );
}

interface ArcProps {
  from: number;
  to: number;
  height: number;
  symbol: string | undefined;
  isFaint: boolean;
}

function Arc({ from, to, height, symbol, isFaint }: ArcProps) {
  const [peak, middle] = [FEET - (4 * height) / 3, (from + to) / 2];
  const shoulder = Math.min(14, (to - from) / 6);
  const label = symbol === undefined ? undefined : clipped(symbol, 8);
  const half = textWidth(label ?? "") / 2 + 5;
  return (
    <g class={`phrase-arc ${isFaint ? "faint" : ""}`}>
      <path
        d={`M${from} ${FEET}C${from + shoulder} ${peak} ${to - shoulder} ${peak} ${to} ${FEET}`}
      />
      {label && (
        <>
          <rect x={middle - half} y={FEET - height - 8} width={2 * half} height={16} rx={8} />
          <text x={middle} y={FEET - height}>
            {label}
          </text>
        </>
      )}
    </g>
  );
}

export function AndPicture({ bits: { and, cell }, words, split, width }: Props) {
  const offset = and?.firstGap ?? cell.begin - (cell.begin % WORD_BITS);
  const within = (bit: number) => Math.min(Math.max(bit, 0), WORD_BITS - 1);
  const [begin, end] = [cell.begin - offset, cell.end - offset];
  const [left, right, result] = [ones(and?.left), ones(and?.right), ones(and?.result)];
  const chosen = split === undefined ? undefined : split - offset;
  const around = within(chosen ?? left.at(-1) ?? right[0] ?? begin);
  const lens = lensOver(words.slice(offset), around, LABELS, width - 2);
  const x = (bit: number) => lens.centres[within(bit)] ?? 0;
  const isInside = (bit: number) => begin < bit && bit < end;
  const magnified = Array.from({ length: lens.last - lens.first + 1 }, (_, at) => lens.first + at);
  const halfWidth = (bit: number) => (magnified.includes(bit) ? BOX / 2 + 3 : lens.narrow / 2);
  const arcs = (feet: number[], symbol: string | undefined, other: number) => {
    const named = chosen ?? (other === begin ? feet[0] : feet.at(-1));
    // The named arc comes last, so that none crosses its label.
    return [...feet.filter((bit) => bit !== named), ...feet.filter((bit) => bit === named)].map(
      (bit) => (
        <Arc
          key={bit}
          from={Math.min(x(bit), x(other))}
          to={Math.max(x(bit), x(other))}
          height={10 + Math.min(13, Math.abs(x(bit) - x(other)) / 16)}
          symbol={bit === named ? symbol : undefined}
          isFaint={chosen !== undefined && bit !== chosen}
        />
      ),
    );
  };

  return (
    <g class={`bits-and ${and ? "" : "resting"}`}>
      {result.map((bit) => (
        <rect
          key={`${begin} ${end} ${and?.symbol} ${bit}`}
          class="beam"
          x={x(bit) - halfWidth(bit)}
          y={WORDS + 12}
          width={2 * halfWidth(bit)}
          height={NUMBERS - WORDS - 4}
          rx={Math.min(7, halfWidth(bit))}
        />
      ))}
      {and && chosen !== undefined && (
        <g class="tone-result">
          <Arc from={x(begin)} to={x(end)} height={41} symbol={and.symbol} isFaint={false} />
        </g>
      )}
      <g class="tone-left">{arcs(left, and?.leftSymbol, begin)}</g>
      <g class="tone-right">{arcs(right, and?.rightSymbol, end)}</g>
      {magnified.map((bit) => (
        <g key={bit}>
          <circle
            class={`gap-dot ${result.includes(bit) ? "on" : ""}`}
            cx={x(bit)}
            cy={FEET}
            r={2.2}
          />
          <text class="bit-number" x={x(bit)} y={NUMBERS}>
            {offset + bit}
          </text>
          {bit < lens.last && (
            <text
              class={`bit-word ${begin <= bit && bit < end ? "" : "outside"}`}
              x={(x(bit) + x(bit + 1)) / 2}
              y={WORDS}
            >
              {clipped(words[offset + bit] ?? "")}
            </text>
          )}
        </g>
      ))}
      {x(WORD_BITS - 1) - x(lens.last) > 36 && (
        <text class="bit-number" x={x(WORD_BITS - 1) - 5} y={NUMBERS}>
          {offset + WORD_BITS - 1}
        </text>
      )}
      <g class="tone-left">
        <RowLabel y={ROWS[0]} symbol={and?.leftSymbol ?? "B"} text="ends" />
        <MachineWord lens={lens} y={ROWS[0]} set={left} isInside={isInside} />
      </g>
      <g class="tone-right">
        <RowLabel y={ROWS[1]} sign="&" symbol={and?.rightSymbol ?? "C"} text="begins" />
        <MachineWord lens={lens} y={ROWS[1]} set={right} isInside={isInside} />
      </g>
      <path class="sum-line" d={`M0 ${(ROWS[1] + ROWS[2]) / 2}H${x(WORD_BITS - 1) + 2}`} />
      <g class="tone-result">
        <RowLabel y={ROWS[2]} sign="=" symbol={and?.symbol ?? "A"} text="splits" />
        <MachineWord lens={lens} y={ROWS[2]} set={result} isInside={isInside} />
      </g>
    </g>
  );
}
