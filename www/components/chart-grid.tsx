// A chart made of elements, for short sentences whose cells hold text or inputs.

import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { coversWord, focus, type Span } from "../state/selection.ts";
import { type ChartLayout, layout as chosenLayout } from "../state/workspace.ts";
import { cellPlace, everySpan, LAYOUT_NAMES, neighbour } from "./chart-layout.ts";
import "./chart-grid.css";

export interface GridCell {
  content?: ComponentChildren;
  /** `left` and `right` are the two parts of a split; `waiting` is not yet filled. */
  state?: "current" | "left" | "right" | "waiting" | "correct" | "wrong" | undefined;
}

interface Props {
  words: readonly string[];
  cell: (span: Span) => GridCell;
  label: string;
  /** Makes the cells buttons, which the arrow keys move between. Leave it out to hold inputs. */
  onPick?: ((span: Span) => void) | undefined;
  /** The user's choice by default. */
  layout?: ChartLayout;
  rightToLeft?: boolean;
}

export function ChartGrid({ words, cell, label, onPick, rightToLeft = false, ...rest }: Props) {
  const layout = rest.layout ?? chosenLayout.value;
  const grid = useRef<HTMLFieldSetElement>(null);
  const [visited, visit] = useState<Span>({ begin: 0, end: 1 });
  const cursor = visited.end <= words.length ? visited : { begin: 0, end: 1 };
  const firstRow = layout === "matrix" ? 2 : 1;

  function move(event: KeyboardEvent, from: Span) {
    const to = neighbour(layout, words.length, from, event.key, rightToLeft);
    if (!to) return;
    event.preventDefault();
    event.stopPropagation();
    grid.current?.querySelector<HTMLElement>(`[data-span="${to.begin}-${to.end}"]`)?.focus();
  }

  function draw(span: Span) {
    const { content, state } = cell(span);
    const { column, row } = cellPlace(layout, words.length, span);
    const id = `${span.begin}-${span.end}`;
    const shared = {
      class: `grid-cell ${state ?? ""}`,
      "data-span": id,
      style: { gridColumn: `${2 * column + 1} / span 2`, gridRow: `${row + firstRow}` },
    };
    const inner = (
      <>
        <span class="grid-span" dir="ltr">
          {span.begin}–{span.end}{" "}
        </span>
        {content}
      </>
    );
    if (!onPick) {
      return (
        <div key={id} {...shared}>
          {inner}
        </div>
      );
    }
    return (
      <button
        key={id}
        type="button"
        {...shared}
        tabIndex={span.begin === cursor.begin && span.end === cursor.end ? 0 : -1}
        onFocus={() => visit(span)}
        onClick={() => onPick(span)}
        onKeyDown={(event) => move(event, span)}
      >
        {inner}
      </button>
    );
  }

  return (
    <div class="chart-grid-scroll" tabIndex={onPick ? undefined : 0}>
      <fieldset
        ref={grid}
        class="chart-grid"
        aria-label={label}
        dir={rightToLeft ? "rtl" : "ltr"}
        style={{ "--words": words.length }}
      >
        {everySpan(words.length).map(draw)}
        {words.map((word, at) => (
          <bdi
            key={at}
            class={coversWord(focus.value, at) ? "word lit" : "word"}
            style={{
              gridColumn: `${2 * at + 1} / span 2`,
              gridRow: `${layout === "matrix" ? 1 : words.length + 1}`,
            }}
          >
            {word}
          </bdi>
        ))}
      </fieldset>
    </div>
  );
}

/** Sets the layout of every chart on the page. */
export function LayoutPicker() {
  return (
    <select
      class="quiet"
      aria-label="Chart layout"
      value={chosenLayout.value}
      onChange={(event) => {
        chosenLayout.value = event.currentTarget.value as ChartLayout;
      }}
    >
      {Object.entries(LAYOUT_NAMES).map(([value, title]) => (
        <option key={value} value={value}>
          {title}
        </option>
      ))}
    </select>
  );
}
