// A chart that fills its room and stands still: a crowded cell gets smaller type, not more height.

import type { ComponentProps } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { ChartGrid } from "../../components/chart-grid.tsx";
import { rightToLeft } from "../../state/parse.ts";
import { useReveal } from "./reveal.ts";
import "./chart.css";

const SHARES = [0.88, 0.77, 0.67, 0.58, 0.5];

/** Each pass reads all the sizes and then writes, so that it costs one layout. */
function fitEntries(chart: HTMLElement): void {
  let crowded = [...chart.querySelectorAll<HTMLElement>(".cell-entries")];
  if (!crowded[0]?.parentElement) return;
  for (const entries of crowded) {
    entries.style.removeProperty("--share");
    entries.classList.remove("terse");
  }
  const { minHeight, paddingTop } = getComputedStyle(crowded[0].parentElement);
  const room = Number.parseFloat(minHeight) - Number.parseFloat(paddingTop) - 2;
  const overflows = (one: HTMLElement) =>
    one.offsetHeight > room || one.scrollWidth > one.clientWidth;
  for (const share of SHARES) {
    crowded = crowded.filter(overflows);
    for (const entries of crowded) entries.style.setProperty("--share", String(share));
  }
  // Last to go are the scores that the step does not use. Their tooltips still have them.
  for (const entries of crowded.filter(overflows)) entries.classList.add("terse");
}

export function FittedChart({ cell, ...rest }: ComponentProps<typeof ChartGrid>) {
  useLayoutEffect(() => {
    if (root.current) fitEntries(root.current);
  });
  const root = useReveal(".grid-cell.current", ".chart-grid-scroll", [cell]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => root.current && fitEntries(root.current));
    if (root.current) observer.observe(root.current);
    return () => observer.disconnect();
  }, []);
  const wrapped: typeof cell = (span) => {
    const { content, state } = cell(span);
    return { state, content: <span class="cell-entries">{content}</span> };
  };
  return (
    <div ref={root} class="fitted-chart">
      <ChartGrid {...rest} cell={wrapped} rightToLeft={rightToLeft.value} />
    </div>
  );
}
