// The bit-grid: the worker's picture on a canvas, moved at once and repainted soon after.

import { effect, useComputed, useSignal } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Failed } from "../../components/call-status.tsx";
import { neighbour } from "../../components/chart-layout.ts";
import { type Camera, useCamera, Viewport } from "../../components/viewport.tsx";
import { input } from "../../engine/input.ts";
import { fresh } from "../../engine/watch-call.ts";
import { dark, presenting } from "../../state/display.ts";
import { machineView, verdict, whichTree } from "../../state/parse.ts";
import { type Focus, focus, hover, type Span, selection, spanOf } from "../../state/selection.ts";
import { layout } from "../../state/workspace.ts";
import { CellAnnouncer } from "./chart-table.tsx";
import { CELL_WIDTH, Geometry } from "./geometry.ts";
import { Overlay, STRIP, uprightSize } from "./overlay.tsx";
import { Painter, type Painting, symbolAt } from "./painter.ts";
import "./chart.css";

function draw(canvas: HTMLCanvasElement, painting: Painting, view: Camera["view"]["value"]): void {
  const { frame, density, view: then } = painting;
  const [width, height] = [Math.ceil(view.width * density), Math.ceil(view.height * density)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.style.width = `${width / density}px`;
  const context = canvas.getContext("2d");
  const scale = view.k / then.k;
  const [x, y] = [(view.x - then.x * scale) * density, (view.y - then.y * scale) * density];
  context?.clearRect(0, 0, width, height);
  context?.drawImage(frame.bitmap, x, y, frame.bitmap.width * scale, frame.bitmap.height * scale);
}

function usePicture(camera: Camera, geometry: Geometry) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useMemo(() => new Painter(), []);
  // A span is marked on the overlay. Only what has none needs the worker to find its cells.
  const lit = useComputed(() => (spanOf(focus.value) ? undefined : focus.value));
  const [isDark, isPresenting] = [dark.value, presenting.value];

  useLayoutEffect(() => {
    if (canvas.current) painter.restyle(canvas.current);
  }, [isDark, isPresenting]);

  useLayoutEffect(() => {
    const stopOrdering = effect(() => {
      const wanted = { which: whichTree.value, machine: machineView.value, lit: lit.value };
      if (fresh(verdict.value)?.words.length !== geometry.words) return;
      void painter.order({ ...wanted, geometry, view: camera.view.value, input: input.peek() });
    });
    const stopDrawing = effect(() => {
      const painting = painter.painting.value;
      if (!canvas.current || !painting) return;
      draw(
        canvas.current,
        painting,
        painting.geometry.key === geometry.key ? camera.view.value : painting.view,
      );
    });
    return () => {
      stopOrdering();
      stopDrawing();
    };
  }, [geometry, isDark, isPresenting]);
  return { canvas, painter };
}

export function BitChart({ words, mirrored }: { words: readonly string[]; mirrored: boolean }) {
  const [room, setRoom] = useState({ width: 500, height: 300 });
  const strip = uprightSize(words, (room.width - 20) / words.length)
    ? STRIP.upright
    : STRIP.slanted;
  const wanted = new Geometry(
    layout.value,
    words.length,
    mirrored,
    (room.height - strip - 16) / (room.width - 20),
  );
  const geometry = useMemo(() => wanted, [wanted.key]);
  const camera = useCamera({
    width: geometry.width,
    height: geometry.height,
    largest: 1.7,
    deepest: 60,
    reserved: layout.value === "matrix" ? [strip - 8, 0] : [0, strip - 8],
    identity: `${layout.value} ${words.length}`,
    onResize: setRoom,
  });
  const { canvas, painter } = usePicture(camera, geometry);
  const painting = painter.painting.value;
  const current = painting?.geometry.key === geometry.key ? painting : undefined;
  const cursor = useSignal<Span | undefined>(undefined);
  const tip = useSignal("");

  function pointed({ offsetX, offsetY }: MouseEvent): Focus | undefined {
    const { x, y, k } = camera.view.value;
    const point = [(offsetX - x) / k, (offsetY - y) / k] as const;
    const span = geometry.cellAt(...point);
    return span && { ...span, symbol: current && symbolAt(current, span, ...point) };
  }

  function point(target: Focus | undefined) {
    if (JSON.stringify(target) !== JSON.stringify(hover.value)) hover.value = target;
    tip.value = target ? `${target.symbol ?? ""} ${target.begin}–${target.end}` : "";
  }

  function moveTo(span: Span) {
    cursor.value = span;
    point(span);
    const box = geometry.box(span);
    camera.reveal({ ...box, height: box.height + strip / camera.view.value.k });
  }

  function onKeyDown(event: KeyboardEvent) {
    const from = cursor.value ?? { begin: 0, end: words.length };
    const to = neighbour(layout.value, words.length, from, event.key, mirrored);
    if (to) moveTo(to);
    else if (event.key === "Enter" || event.key === " ") selection.value = from;
    else return;
    event.preventDefault();
  }

  return (
    <>
      {painter.error.value && !verdict.value.error && <Failed error={painter.error.value} />}
      <Viewport camera={camera} subject="the chart">
        <div
          class="chart-surface"
          role="application"
          aria-label="Cells. The arrow keys move among them, and Enter lists one."
          aria-busy={current?.input !== input.value && !verdict.value.error}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the keyboard
          tabIndex={0}
          onKeyDown={onKeyDown}
          onFocus={({ currentTarget }) => {
            const start = spanOf(selection.value) ?? { begin: 0, end: words.length };
            if (currentTarget.matches(":focus-visible") && start.begin < start.end) moveTo(start);
          }}
          onBlur={() => {
            cursor.value = undefined;
            point(undefined);
          }}
          onPointerMove={(event) => event.pointerType !== "touch" && point(pointed(event))}
          onPointerLeave={() => point(undefined)}
          onClick={(event) => {
            selection.value = pointed(event);
            cursor.value = spanOf(selection.value);
          }}
          onDblClick={(event) =>
            camera.zoomBy(CELL_WIDTH * camera.view.value.k < 20 ? 5 : 2.5, [
              event.offsetX,
              event.offsetY,
            ])
          }
        >
          <canvas ref={canvas} />
        </div>
        <Overlay camera={camera} geometry={geometry} words={words} painting={current} />
        <span class="chart-tip small" aria-hidden="true">
          {tip}
        </span>
      </Viewport>
      <CellAnnouncer cursor={cursor} words={words} />
    </>
  );
}
