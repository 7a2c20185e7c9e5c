// Where the chart's cells lie in the drawing, before the user's pan and zoom.

import { cellAt, cellPlace } from "../../components/chart-layout.ts";
import type { Box } from "../../components/viewport.tsx";
import type { Span } from "../../state/selection.ts";
import type { ChartLayout } from "../../state/workspace.ts";

export const CELL_WIDTH = 64;

export class Geometry {
  readonly layout: ChartLayout;
  readonly words: number;
  readonly mirrored: boolean;
  readonly cellHeight: number;
  readonly width: number;
  readonly height: number;

  /** Cells are flattened, within reason, to suit a window of this `aspect` (height to width). */
  constructor(layout: ChartLayout, words: number, mirrored: boolean, aspect: number) {
    this.layout = layout;
    this.words = words;
    this.mirrored = mirrored;
    this.cellHeight = Math.round(CELL_WIDTH * Math.min(0.8, Math.max(0.32, aspect)));
    this.width = words * CELL_WIDTH;
    this.height = words * this.cellHeight;
  }

  /** Equal for geometries that place every cell alike. */
  get key(): string {
    return [this.layout, this.words, this.mirrored, this.cellHeight].join();
  }

  box(span: Span): Box {
    const { column, row } = cellPlace(this.layout, this.words, span);
    const x = (this.mirrored ? this.words - 1 - column : column) * CELL_WIDTH;
    return { x, y: row * this.cellHeight, width: CELL_WIDTH, height: this.cellHeight };
  }

  cellAt(x: number, y: number): Span | undefined {
    const across = (this.mirrored ? this.width - x : x) / CELL_WIDTH;
    return cellAt(this.layout, this.words, across, y / this.cellHeight);
  }
}

/** A box of the drawing as the camera shows it. */
export function onScreen(box: Box, { x, y, k }: { x: number; y: number; k: number }): Box {
  return { x: box.x * k + x, y: box.y * k + y, width: box.width * k, height: box.height * k };
}
