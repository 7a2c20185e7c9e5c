import { useState } from "preact/hooks";

const [LEAST, MOST, STEP] = [16, 70, 3];

/** The edge of the editor, which is dragged or moved by the arrow keys. Widths are percentages. */
export function Splitter() {
  const [width, setWidth] = useState(27);
  function resize(percent: number) {
    const next = Math.round(Math.min(MOST, Math.max(LEAST, percent)) * 10) / 10;
    setWidth(next);
    document.documentElement.style.setProperty("--side", `${next}vw`);
  }
  return (
    <hr
      class="splitter"
      tabIndex={0}
      aria-label="Width of the editor"
      aria-orientation="vertical"
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={width}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        const held = event.currentTarget.hasPointerCapture(event.pointerId);
        if (held) resize((100 * event.clientX) / innerWidth);
      }}
      onKeyDown={({ key }) => {
        if (key === "ArrowLeft") resize(width - STEP);
        if (key === "ArrowRight") resize(width + STEP);
      }}
    />
  );
}
