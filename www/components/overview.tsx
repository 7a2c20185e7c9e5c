// What keeps the reader's bearings in a drawing that is larger than its window.

import { coversWord, focus } from "../state/selection.ts";
import type { Camera } from "./viewport.tsx";

/** A small map of the whole, with the window marked. The keyboard has its own ways to move. */
export function Overview({ camera, outline }: { camera: Camera; outline: string }) {
  const { x, y, k, width, height } = camera.view.value;
  const whole = camera.scene.current;
  if (whole.width * k <= width && whole.height * k <= height) return null;

  function follow(event: PointerEvent) {
    const map = event.currentTarget as SVGSVGElement;
    if (event.type === "pointerdown") map.setPointerCapture(event.pointerId);
    if (!map.hasPointerCapture(event.pointerId)) return;
    const box = map.getBoundingClientRect();
    camera.centreOn(
      ((event.clientX - box.x) / box.width) * whole.width,
      ((event.clientY - box.y) / box.height) * whole.height,
    );
  }
  return (
    <svg
      class="overview"
      aria-hidden="true"
      viewBox={`0 0 ${whole.width} ${whole.height}`}
      preserveAspectRatio="none"
      onPointerDown={follow}
      onPointerMove={follow}
    >
      <rect x={-x / k} y={-y / k} width={width / k} height={height / k} />
      <path d={outline} />
    </svg>
  );
}

export interface PlacedWord {
  label: string;
  begin: number;
  x: number;
  y: number;
}

const STRIP = 22;
const WORD_SIZE = 16;

/** The words along the window's foot, while their own line lies below it. */
export function PinnedWords(props: { camera: Camera; words: PlacedWord[]; linked?: boolean }) {
  const { camera, words, linked = true } = props;
  const { x, y, k, width, height } = camera.view.value;
  if ((words[0]?.y ?? 0) * k + y <= height - STRIP / 2) return null;
  const shown = words.filter((word) => Math.abs(word.x * k + x - width / 2) < width / 2 + 100);
  const size = WORD_SIZE * Math.min(k, 1);
  return (
    <svg class="pinned-words" aria-hidden="true" height={STRIP}>
      {shown.slice(0, width / 8).map((word) => (
        <text
          key={word.begin}
          class={linked && coversWord(focus.value, word.begin) ? "covered" : ""}
          x={word.x * k + x}
          y={STRIP / 2}
          font-size={size}
        >
          {word.label}
        </text>
      ))}
    </svg>
  );
}
