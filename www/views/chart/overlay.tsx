// What lies over the chart's pixels: the words, and the marks of the selection.

import type { Box, Camera } from "../../components/viewport.tsx";
import { constraints } from "../../state/constraints.ts";
import {
  coversWord,
  type Focus,
  focus,
  type Item,
  pointsAt,
  selection,
  spanOf,
} from "../../state/selection.ts";
import { Branches } from "./branches.tsx";
import { CELL_WIDTH, type Geometry, onScreen } from "./geometry.ts";
import { bitBox, type Painting } from "./painter.ts";

/** The height of the strip of words: upright, and slanted where cells are too narrow for that. */
export const STRIP = { upright: 34, slanted: 46 };
/** Words nearer than this many pixels are thinned out. */
const CLOSEST_WORDS = 10;
/** The part of the upright strip that numbers the gaps between words. */
const NUMBERS = 11;

/** The size of type at which the longest word fits a cell this wide, if that is legible. */
export function uprightSize(words: readonly string[], cellWidth: number): number | undefined {
  const ems = (word: string) => [...word].reduce((sum, c) => sum + (c > "\u2e7f" ? 1 : 0.52), 0);
  const size = (cellWidth - 3) / words.reduce((most, word) => Math.max(most, ems(word)), 1);
  return size >= 9.5 ? size : undefined;
}

interface Props {
  camera: Camera;
  geometry: Geometry;
  words: readonly string[];
  painting: Painting | undefined;
}

function Words({ camera, geometry, words }: Props) {
  const view = camera.view.value;
  const pitch = CELL_WIDTH * view.k;
  const size = uprightSize(words, pitch);
  const height = size ? STRIP.upright : STRIP.slanted;
  const above = geometry.layout === "matrix";
  // The strip sticks to the window's edge, so that a zoomed cell still has its words.
  const top = above
    ? Math.max(0, view.y - height)
    : Math.min(view.height - height, view.y + geometry.height * view.k);
  const stride = Math.ceil(CLOSEST_WORDS / pitch);
  const target = focus.value;

  function label(word: string, at: number) {
    const span = { begin: at, end: at + 1 };
    const { x } = onScreen(geometry.box(span), view);
    if (x + pitch < 0 || x > view.width) return null;
    const { onPointerEnter, onPointerLeave, onClick } = pointsAt({
      ...span,
      symbol: word,
      word: true,
    });
    const slanted = `translate(${x + pitch / 2} ${above ? height - 6 : 6}) rotate(-55)`;
    return (
      <g
        key={at}
        class={coversWord(target, at) ? "covered" : ""}
        {...{ onPointerEnter, onPointerLeave, onClick }}
      >
        <rect x={x} y="1" width={pitch * stride} height={size ? height - 2 : 4} />
        {at % stride === 0 &&
          (size ? (
            <text
              x={x + pitch / 2}
              y={(height + (above ? -NUMBERS : NUMBERS) - 2) / 2}
              style={{ fontSize: `min(1.05rem, 22px, ${size}px)` }}
            >
              {word}
            </text>
          ) : (
            <text class={above ? "slanted above" : "slanted"} transform={slanted}>
              {word.length > 9 ? `${[...word].slice(0, 8).join("")}…` : word}
            </text>
          ))}
      </g>
    );
  }

  function number(gap: number) {
    const x = view.x + (geometry.mirrored ? words.length - gap : gap) * pitch - 1;
    if (x < 0 || x > view.width) return null;
    return (
      <text key={gap} class="gap" x={x} y={above ? height - NUMBERS / 2 - 1 : NUMBERS / 2}>
        {gap}
      </text>
    );
  }

  return (
    <g class="chart-words" transform={`translate(0 ${top})`}>
      <rect class="strip" width={view.width} height={height} />
      {words.map((word, at) => (at % stride === 0 ? label(word, at) : null))}
      {size && Array.from({ length: words.length + 1 }, (_, gap) => number(gap))}
    </g>
  );
}

function grown({ x, y, width, height }: Box, by: number): Box {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

function Marks({ camera, geometry, painting }: Props) {
  const view = camera.view.value;
  function mark(item: Item | undefined, kind: string, key: string) {
    const span = spanOf(item);
    if (!span || span.begin >= span.end || span.end > geometry.words) return null;
    const cell = onScreen(geometry.box(span), view);
    const gap = Math.min(4, Math.max(1, cell.width * 0.04));
    const symbol = item?.word ? undefined : item?.symbol;
    const bit = symbol !== undefined && painting && bitBox(painting, span, symbol);
    return (
      <g key={key} class={`chart-mark ${kind}`}>
        <rect
          rx="2"
          {...grown({ ...cell, width: cell.width - gap, height: cell.height - gap }, 1)}
        />
        {bit && <rect class="bit" rx="2" {...grown(onScreen(bit, view), 2)} />}
      </g>
    );
  }
  const target: Focus | undefined = focus.value;
  const parts = target?.children ?? [];
  return (
    <>
      {constraints.value.map((one, at) => mark({ ...one, symbol: one.label }, one.kind, `c${at}`))}
      {parts.map((part, at) => mark(part, at % 2 === 0 ? "left" : "right", `p${at}`))}
      {selection.value !== target && mark(selection.value, "selected", "selected")}
      {mark(target, "pointed", "pointed")}
    </>
  );
}

export function Overlay(props: Props) {
  return (
    <svg class="chart-overlay" aria-hidden="true">
      <Branches {...props} />
      <Marks {...props} />
      <Words {...props} />
    </svg>
  );
}
