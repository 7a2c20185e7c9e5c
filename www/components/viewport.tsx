// A window onto a drawing that the user pans and zooms by pointer, touch, buttons or keys.

import { type Signal, useComputed, useSignal } from "@preact/signals";
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Icon } from "./icon.tsx";
import { Overview } from "./overview.tsx";
import "./viewport.css";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Scene {
  width: number;
  height: number;
  /** The drawing opens whole, unless that would shrink it below this scale. */
  legible?: number;
  /** The most that a small drawing is enlarged on opening. */
  largest?: number;
  /** The point that is centred, as far as can be, when the drawing opens too large to show whole. */
  anchor?: [x: number, y: number];
  /** The deepest zoom. */
  deepest?: number;
  /** The user's pan and zoom are kept until this changes. */
  identity?: unknown;
  /** Pixels kept free above and below the drawing. */
  reserved?: [number, number];
  onResize?: (size: { width: number; height: number }) => void;
}

export interface Camera {
  element: RefObject<HTMLDivElement | null>;
  /** A point of the drawing is shown at `point * k + (x, y)` in a window of this size. */
  view: Signal<Box & { k: number }>;
  scene: { readonly current: Scene };
  zoomBy(factor: number, around?: [number, number]): void;
  centreOn(x: number, y: number): void;
  showAll(): void;
  /** Pans just enough to show a part of the drawing. */
  reveal(box: Box): void;
}

/** The middle of some coordinates, as an anchor where a drawing is busiest. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}

const MARGIN = 10;
/** Seeing all of a drawing is worth type this much smaller than is quite legible. */
const NEARLY = 0.8;

function cameraOn(element: Camera["element"], view: Camera["view"], scene: { current: Scene }) {
  let moved = false;
  const behaviour = zoom<HTMLDivElement, unknown>()
    .clickDistance(4)
    .extent(() => [
      [0, 0],
      [view.peek().width, view.peek().height],
    ]);
  const target = () => select(element.current as HTMLDivElement);
  const whole = () => {
    const { width, height } = view.peek();
    const across = (width - 2 * MARGIN) / scene.current.width;
    const [above, below] = scene.current.reserved ?? [0, 0];
    const down = (height - 2 * MARGIN - above - below) / scene.current.height;
    // Drawings grow with the page's type, as in presentation mode.
    const type = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    return Math.max(1e-4, Math.min(across, down, (scene.current.largest ?? 1.25) * type));
  };

  function frame(k: number) {
    const [x, y] = scene.current.anchor ?? [scene.current.width / 2, 0];
    const { width, height } = view.peek();
    const wish = zoomIdentity.translate(width / 2 - x * k, height / 2 - y * k).scale(k);
    const unused: [[number, number], [number, number]] = behaviour.translateExtent();
    behaviour.transform(target(), behaviour.constrain()(wish, unused, unused));
  }

  function open(afresh: boolean) {
    const { legible = 0, deepest = 4 } = scene.current;
    behaviour.scaleExtent([whole(), Math.max(deepest, whole())]);
    if (afresh) moved = false;
    if (moved) behaviour.translateBy(target(), 0, 0);
    else frame(whole() >= NEARLY * legible ? whole() : legible);
  }

  behaviour
    // The drawing cannot be lost: along an axis it is centred if it fits, and else covers the window.
    .constrain(({ x, y, k }) => {
      const { width, height, reserved: [above, below] = [0, 0] } = scene.current;
      const keep = (at: number, spare: number) =>
        spare >= 2 * MARGIN ? spare / 2 : Math.min(MARGIN, Math.max(spare - MARGIN, at));
      const left = keep(x, view.peek().width - width * k);
      const top = above + keep(y - above, view.peek().height - above - below - height * k);
      return zoomIdentity.translate(left, top).scale(k);
    })
    .filter((event: MouseEvent | TouchEvent) => {
      // Where the page itself scrolls, the wheel and a single finger are left to it.
      const scrolls = getComputedStyle(target().node() as Element).touchAction !== "none";
      if ("touches" in event)
        return !scrolls || event.touches.length > 1 || view.peek().k > whole();
      return event.type === "wheel" ? !scrolls || event.ctrlKey : event.button === 0;
    })
    .on("zoom", ({ transform: { x, y, k }, sourceEvent }: D3ZoomEvent<HTMLDivElement, unknown>) => {
      if (sourceEvent) moved = true;
      view.value = { ...view.peek(), x, y, k };
    });

  const camera: Camera = {
    element,
    view,
    scene,
    centreOn(x, y) {
      moved = true;
      behaviour.translateTo(target(), x, y);
    },
    zoomBy(factor, around) {
      moved = true;
      behaviour.scaleBy(target(), factor, around);
    },
    showAll() {
      frame(whole());
      moved = whole() < (scene.current.legible ?? 0);
    },
    reveal(box) {
      const { x, y, k, width, height } = view.peek();
      const shift = (from: number, size: number, room: number) =>
        Math.max(0, MARGIN - from) || Math.min(0, room - 2.5 * MARGIN - from - size);
      const dx = shift(box.x * k + x, box.width * k, width);
      const dy = shift(box.y * k + y, box.height * k, height);
      if (dx !== 0 || dy !== 0) behaviour.translateBy(target(), dx / k, dy / k);
    },
  };
  return { camera, open, attach: () => target().call(behaviour).on("dblclick.zoom", null) };
}

export function useCamera(scene: Scene): Camera {
  const element = useRef<HTMLDivElement>(null);
  const view = useSignal({ x: 0, y: 0, k: 1, width: 0, height: 0 });
  const latest = useRef(scene);
  latest.current = scene;
  const { camera, open, attach } = useMemo(() => cameraOn(element, view, latest), [view]);

  useLayoutEffect(() => {
    const window = element.current;
    if (!window) return undefined;
    const measure = () => {
      const size = { width: window.clientWidth, height: window.clientHeight };
      if (size.width === view.peek().width && size.height === view.peek().height) return;
      view.value = { ...view.peek(), ...size };
      open(false);
      latest.current.onResize?.(size);
    };
    attach();
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(window);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => open(true), [scene.identity]);
  useLayoutEffect(() => open(false), [scene.width, scene.height, scene.reserved?.join()]);
  return camera;
}

/** Drawings of more parts than this hold elements only for those near the window. */
const MANY_PARTS = 400;
const TILE = 256;
/** Below this scale, labels are specks. */
const SMALLEST_LABELS = 0.2;

/** Tells which parts of a drawing need an element. Panning changes the answer only now and then. */
export function useInSight(camera: Camera | undefined, parts: number) {
  const tiles = useComputed(() => {
    const { x = 0, y = 0, k = 0, width = 0, height = 0 } = camera?.view.value ?? {};
    const edges = k < SMALLEST_LABELS ? [] : [-x, -y, width - x, height - y];
    return edges.map((edge) => Math.round(edge / k / TILE)).join();
  });
  if (!camera || parts <= MANY_PARTS) return () => true;
  const [left = 0, top = 0, right = -9, bottom = -9] = tiles.value.split(",").map(Number);
  const within = (at: number, from: number, to: number) => from - 1 < at && at < to + 1;
  return ({ x, y }: { x: number; y: number }) =>
    within(x / TILE, left, right) && within(y / TILE, top, bottom);
}

interface Props {
  camera: Camera;
  /** Completes the buttons' names: "Zoom in on the chart". */
  subject: string;
  /** The drawing's lines as SVG path data, for a small map when it does not fit. */
  outline?: string;
  children: ComponentChildren;
}

export function Viewport({ camera, subject, outline, children }: Props) {
  const zoomIn = () => camera.zoomBy(1.5);
  const zoomOut = () => camera.zoomBy(1 / 1.5);
  const keys: Record<string, () => void> = {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    "0": camera.showAll,
  };
  const onKeyDown = (event: KeyboardEvent) => event.ctrlKey || event.metaKey || keys[event.key]?.();
  return (
    <div class="viewport">
      <div ref={camera.element} class="viewport-window" role="none" onKeyDown={onKeyDown}>
        {children}
      </div>
      <div class="viewport-corner">
        <div class="viewport-buttons">
          <Icon name="minus" label={`Zoom out of ${subject}`} onClick={zoomOut} />
          <Icon name="plus" label={`Zoom in on ${subject}`} onClick={zoomIn} />
          <Icon name="fit" label={`Show all of ${subject}`} onClick={camera.showAll} />
        </div>
        {outline && <Overview camera={camera} outline={outline} />}
      </div>
    </div>
  );
}

/** An SVG group that follows the camera. Panning redraws this element alone. */
export function Stage({ camera, children }: { camera: Camera; children: ComponentChildren }) {
  const { x, y, k } = camera.view.value;
  return <g transform={`translate(${x} ${y}) scale(${k})`}>{children}</g>;
}
