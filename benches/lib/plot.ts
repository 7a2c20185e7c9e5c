// Plots for docs/, as SVG that reads on light and dark pages.

import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { root } from "../../scripts/lib/run.ts";
import type { Point } from "./stats.ts";

interface Axis {
  label: string;
  log?: boolean;
}

export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  /** Each is drawn as marks, joined by a line unless `scatter` is set. */
  series: { name: string; points: Point[]; scatter?: boolean }[];
}

const [LEFT, RIGHT, TOP, BOTTOM] = [70, 540, 44, 350];
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#aa4499", "#8a6d00", "#555555"];
// A shape for each series, so that colour is not the only cue.
const MARKS = [
  "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
  "m-3-3h6v6h-6z",
  "m0-4l4 7h-8z",
  "m0-4l4 4-4 4-4-4z",
  "m0 4l4-7h-8z",
];

/** Writes the plot to `file`, a path from the project's root. */
export function writePlot(file: string, { title, x, y, series }: Plot): void {
  const all = series.flatMap(({ points }) => points);
  const across = scale(
    x,
    all.map(([value]) => value),
    LEFT,
    RIGHT,
  );
  const up = scale(
    y,
    all.map(([, value]) => value),
    BOTTOM,
    TOP,
  );
  const parts = [
    `<rect width="720" height="400" fill="#fff"/>`,
    text(LEFT, 24, title, `font-weight="bold"`),
    text((LEFT + RIGHT) / 2, 390, x.label, `text-anchor="middle"`),
    text(-(TOP + BOTTOM) / 2, 18, y.label, `text-anchor="middle" transform="rotate(-90)"`),
  ];
  for (const tick of across.ticks) {
    parts.push(`<path d="M${across.at(tick)} ${TOP}V${BOTTOM}" stroke="#ddd"/>`);
    parts.push(text(across.at(tick), BOTTOM + 18, `${tick}`, `text-anchor="middle"`));
  }
  for (const tick of up.ticks) {
    parts.push(`<path d="M${LEFT} ${up.at(tick)}H${RIGHT}" stroke="#ddd"/>`);
    parts.push(text(LEFT - 6, up.at(tick) + 4, `${tick}`, `text-anchor="end"`));
  }
  series.forEach(({ name, points, scatter }, i) => {
    const [colour, mark] = [COLOURS[i % COLOURS.length], MARKS[i % MARKS.length]];
    const places = points.map(([a, b]) => `${across.at(a)} ${up.at(b)}`);
    if (!scatter) parts.push(`<path d="M${places.join("L")}" fill="none" stroke="${colour}"/>`);
    const marks = [...places, `${RIGHT + 18} ${TOP + 6 + 20 * i}`].map(
      (place) => `M${place}${mark}`,
    );
    parts.push(
      `<path d="${marks.join("")}" fill="${colour}"/>`,
      text(RIGHT + 28, TOP + 10 + 20 * i, name),
    );
  });
  const open = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 400" font-family="sans-serif" font-size="13">`;
  writeFileSync(resolve(root, file), `${open}\n${parts.join("\n")}\n</svg>\n`);
}

function text(x: number, y: number, content: string, attributes = ""): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

function scale({ log }: Axis, values: number[], from: number, to: number) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const ticks = log ? logTicks(least, most) : linearTicks(least, most);
  const warp = log ? Math.log : (value: number) => value;
  const [low, high] = [warp(Math.min(...ticks)), warp(Math.max(...ticks))];
  const at = (value: number) =>
    Math.round(from + ((to - from) * (warp(value) - low)) / (high - low || 1));
  return { ticks, at };
}

function roundValues(least: number, most: number, steps: number[]): number[] {
  const values = [];
  for (let power = Math.floor(Math.log10(least)); power <= Math.ceil(Math.log10(most)); power++) {
    values.push(...steps.map((step) => Number(`${step}e${power}`)));
  }
  return values;
}

function logTicks(least: number, most: number): number[] {
  const values = roundValues(least, most, most / least > 1000 ? [1] : [1, 2, 5]);
  return values.slice(
    values.findLastIndex((v) => v <= least),
    values.findIndex((v) => v >= most) + 1,
  );
}

function linearTicks(least: number, most: number): number[] {
  const rough = (most - least || 1) / 7;
  const step = roundValues(rough, rough, [1, 2, 5]).find((value) => value >= rough) ?? rough;
  const first = Math.floor(least / step);
  const length = Math.ceil(most / step) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}
