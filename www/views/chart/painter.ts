// Asks the worker for pictures of the chart, one at a time, and says what lies where in them.

import { signal } from "@preact/signals";
import type { Box, Camera } from "../../components/viewport.tsx";
import { views } from "../../engine/engine.ts";
import { asEngineError, type EngineError, isStale } from "../../engine/error.ts";
import { type Input, input } from "../../engine/input.ts";
import type { Focus, Span } from "../../state/selection.ts";
import type { ChartFrame, ChartPalette, WhichTree } from "../../wasm/full/bitgrove.js";
import { type Geometry, onScreen } from "./geometry.ts";

type View = Camera["view"]["value"];

/** Bits narrower than this many CSS pixels cannot be pointed at. */
const SMALLEST_TARGET = 5;

export interface Order {
  input: Input;
  geometry: Geometry;
  view: View;
  which: WhichTree;
  machine: boolean;
  /** A symbol or a rule that is lit wherever it occurs. */
  lit: Focus | undefined;
}

export interface Painting extends Order {
  frame: ChartFrame;
  density: number;
}

/** The page's colours as numbers. Reading them from an element resolves light and dark. */
function paletteOf(probe: HTMLElement): ChartPalette {
  const colour = (token: string): [number, number, number] => {
    probe.style.color = `var(--${token})`;
    const [red = 0, green = 0, blue = 0] = (getComputedStyle(probe).color.match(/\d+/g) ?? []).map(
      Number,
    );
    return [red, green, blue];
  };
  return {
    surface: colour("surface"),
    sunken: colour("sunken"),
    line: colour("line"),
    muted: colour("muted"),
    found: colour("found"),
    useful: colour("useful"),
    usefulSoft: colour("useful-soft"),
    best: colour("best"),
    bestSoft: colour("best-soft"),
    lit: colour("lit"),
  };
}

export class Painter {
  readonly painting = signal<Painting | undefined>(undefined);
  readonly error = signal<EngineError | undefined>(undefined);
  private style: { palette: ChartPalette; font: string; typeScale: number } | undefined;
  private next: Order | undefined;
  private working = false;

  restyle(probe: HTMLElement): void {
    const typeScale = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    this.style = { palette: paletteOf(probe), font: getComputedStyle(probe).fontFamily, typeScale };
  }

  /** Orders that come while a picture is being painted replace one another. */
  async order(next: Order): Promise<void> {
    this.next = next;
    if (this.working) return;
    this.working = true;
    for (let order: Order | undefined = next; order; order = this.next) {
      this.next = undefined;
      await this.paint(order).catch((error: unknown) => {
        if (!isStale(error)) this.error.value = asEngineError(error);
      });
    }
    this.working = false;
  }

  private async paint(order: Order): Promise<void> {
    const { geometry, view, which, machine, lit } = order;
    if (!this.style || view.width < 1 || view.height < 1 || order.input !== input.peek()) return;
    const density = devicePixelRatio;
    const box = (begin: number, end: number) => onScreen(geometry.box({ begin, end }), view);
    const origin = box(0, 0);
    const from = ({ x, y }: Box): [number, number] => [
      (x - origin.x) * density,
      (y - origin.y) * density,
    ];
    const camera = {
      width: Math.ceil(view.width * density),
      height: Math.ceil(view.height * density),
      density,
      typeScale: this.style.typeScale,
      origin: [origin.x * density, origin.y * density] as [number, number],
      perBegin: from(box(1, 0)),
      perEnd: from(box(0, 1)),
      cell: [origin.width * density, origin.height * density] as [number, number],
      palette: this.style.palette,
      litSymbol: lit?.symbol,
      litRule: lit?.rule,
    };
    const frame = await views.call("paintChart", which, camera, machine, this.style.font);
    this.painting.peek()?.frame.bitmap.close();
    this.painting.value = { ...order, frame, density };
    this.error.value = undefined;
  }
}

/** The box of a symbol's bit in the drawing, if it is large enough to be seen. */
export function bitBox(painting: Painting, span: Span, symbol: string): Box | undefined {
  const { grid, symbols } = painting.frame;
  const [bit, scale] = [symbols.indexOf(symbol), painting.density * painting.view.k];
  if (bit < 0 || grid.pitch[0] / painting.density < SMALLEST_TARGET) return undefined;
  const cell = painting.geometry.box(span);
  const [width, height] = [grid.pitch[0] / scale, grid.pitch[1] / scale];
  return {
    x: cell.x + grid.x / scale + (bit % grid.columns) * width,
    y: cell.y + grid.y / scale + Math.floor(bit / grid.columns) * height,
    width: width * 0.86,
    height: height * 0.86,
  };
}

/** The symbol whose name or bit lies at a point of the drawing, within this cell. */
export function symbolAt(painting: Painting, span: Span, x: number, y: number): string | undefined {
  const { frame, view, density, geometry } = painting;
  const [px, py] = [(x * view.k + view.x) * density, (y * view.k + view.y) * density];
  const name = frame.names.find(
    ({ area }) =>
      px >= area.x && px < area.x + area.width && py >= area.y && py < area.y + area.height,
  );
  if (name) return name.bit === undefined ? undefined : frame.symbols[name.bit];
  const { grid } = frame;
  const cell = geometry.box(span);
  const column = Math.floor(((x - cell.x) * view.k * density - grid.x) / grid.pitch[0]);
  const row = Math.floor(((y - cell.y) * view.k * density - grid.y) / grid.pitch[1]);
  const inside = column >= 0 && column < grid.columns && row >= 0;
  const large = grid.pitch[0] / density >= SMALLEST_TARGET;
  return inside && large ? frame.symbols[row * grid.columns + column] : undefined;
}
