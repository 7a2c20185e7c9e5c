// Edges against words: a square for each word, which shows coverage and both masks.

import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { rightToLeft, words } from "../../state/parse.ts";
import {
  coversWord,
  type Focus,
  focus,
  matches,
  pointsAt,
  selection,
} from "../../state/selection.ts";
import { options, setOptions } from "../../state/workspace.ts";
import type { EdgeRow, OrderEdge } from "../../wasm/full/bitgrove.js";
import "./order.css";

/** Past so many words a binary number is too long to read. */
const MOST_BINARY_DIGITS = 24;
const MOST_SQUARES = 4000;
const MOST_ROWS = 100;

/** How many rows a grid can draw at once for this sentence. */
export function rowsAtOnce(): number {
  return Math.max(2, Math.min(MOST_ROWS, Math.floor(MOST_SQUARES / (words.value.length || 1))));
}

const isSet = (binary: string, position: number) => binary[binary.length - 1 - position] === "1";
const positions = (binary: string) =>
  [...binary].map((_, at) => at).filter((at) => isSet(binary, at));

function described({ coverage, negative, positive }: OrderEdge): string {
  const lacking = (binary: string) => positions(binary).filter((at) => !isSet(coverage, at));
  const parts = {
    covers: positions(coverage),
    "may not cover": lacking(negative),
    "must cover": lacking(positive),
  };
  const said = Object.entries(parts).filter(([, found]) => found.length > 0);
  const named = said.map(
    ([verb, found]) => `${verb} ${found.map((at) => words.value[at]).join(" ")}`,
  );
  return named.join("; ") || "covers nothing";
}

/** A covered word is closed to the edge's other daughters, so it needs no mark of the masks. */
function stateOf({ coverage, negative, positive }: OrderEdge, position: number): string {
  if (isSet(coverage, position)) return "covered";
  if (isSet(negative, position)) return "negative";
  return isSet(positive, position) ? "positive" : "free";
}

interface CellsProps {
  edge: OrderEdge;
  marked?: number[];
  /** False for masks that belong to no edge yet. */
  covers?: boolean;
}

export function BitCells({ edge, marked = [], covers = true }: CellsProps) {
  const binary = (digits: string) => <td class="edge-binary">{digits}</td>;
  return (
    <>
      <td>
        <span class="visually-hidden">{described(edge)}</span>
        <span class="edge-bits" dir={rightToLeft.value ? "rtl" : "ltr"}>
          {words.value.map((_, at) => (
            <i
              key={at}
              class={`edge-bit ${stateOf(edge, at)} ${marked.includes(at) ? "marked" : ""}`}
            />
          ))}
        </span>
      </td>
      {words.value.length <= MOST_BINARY_DIGITS && (
        <>
          {binary(covers ? edge.coverage : "")}
          {binary(edge.passive ? "" : edge.negative)}
          {binary(edge.passive ? "" : edge.positive)}
        </>
      )}
    </>
  );
}

interface GridProps {
  label: string;
  /** Whether some row can have masks. */
  masked: boolean;
  children: ComponentChildren;
}

export function BitGrid({ label, masked, children }: GridProps) {
  const longest = Math.max(...words.value.map((word) => word.length), 2);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <section class="edge-scroll" tabIndex={0} aria-label={label}>
      <table
        class={`edge-grid ${masked ? "" : "unmasked"}`}
        style={{ "--letters": Math.min(longest, 12) }}
      >
        <thead>
          <tr>
            <th scope="col">Edge</th>
            <th scope="col">
              <span class="edge-bits" dir={rightToLeft.value ? "rtl" : "ltr"}>
                {words.value.map((word, at) => (
                  <span key={at} class="edge-word">
                    <span class={coversWord(focus.value, at) ? "word lit" : "word"}>{word} </span>
                  </span>
                ))}
              </span>
            </th>
            {words.value.length <= MOST_BINARY_DIGITS &&
              ["Coverage", "Negative", "Positive"].map((title) => (
                <th
                  key={title}
                  scope="col"
                  class="edge-binary"
                  title="The first word is the lowest bit"
                >
                  {title}
                </th>
              ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </section>
  );
}

/** An active edge stands for its rule, and a passive one for its phrase. */
function targetOf({ edge, rule, node }: EdgeRow): Focus {
  if (!edge.passive) return { rule };
  const covered = positions(edge.coverage);
  const [begin, end] = [covered[0] ?? 0, (covered.at(-1) ?? -1) + 1];
  return {
    symbol: edge.label,
    node,
    begin,
    end,
    words: covered.length < end - begin ? covered : undefined,
  };
}

function isNamed(now: Focus | undefined, target: Focus): boolean {
  if (target.rule !== undefined) return now?.rule === target.rule;
  const bySpan = now?.begin !== undefined && now.symbol !== undefined;
  return matches(now, target) && (!bySpan || String(now.words) === String(target.words));
}

export function EdgeLine({ row, fresh = false }: { row: EdgeRow; fresh?: boolean }) {
  const { edge, number, standing } = row;
  const target = targetOf(row);
  const line = useRef<HTMLTableRowElement>(null);
  const isSelected =
    edge.passive && selection.value?.begin !== undefined && isNamed(selection.value, target);
  // Only the grid scrolls: `scrollIntoView` would move the page too.
  useEffect(() => {
    const scroller = line.current?.closest(".edge-scroll");
    if (!isSelected || !line.current || !scroller || line.current.matches(":focus-within")) return;
    scroller.scrollTo({ top: line.current.offsetTop - scroller.clientHeight * 0.6 });
  }, [isSelected]);
  return (
    <tr
      ref={line}
      class={`${standing} ${isNamed(focus.value, target) ? "lit" : ""} ${fresh ? "fresh" : ""}`}
    >
      <th scope="row">
        <button type="button" class="quiet" {...pointsAt(target)}>
          <span class="edge-number">{number}</span>{" "}
          <span class={edge.passive ? `symbol ${standing}` : ""}>{edge.label}</span>
        </button>
      </th>
      <BitCells edge={edge} />
    </tr>
  );
}

export function MaskKeys() {
  const keys = { covered: "has", negative: "may not have", positive: "must have" };
  return (
    <>
      {Object.entries(keys).map(([state, meaning]) => (
        <span key={state} class="edge-key">
          <i class={`edge-bit ${state}`} /> {meaning}
        </span>
      ))}
    </>
  );
}

export const usesMasks = () => options.value.masks !== false;

export function MasksToggle() {
  return (
    <label class="toggle">
      <input
        type="checkbox"
        checked={usesMasks()}
        onChange={(event) => setOptions({ masks: event.currentTarget.checked })}
      />
      Masks
    </label>
  );
}
