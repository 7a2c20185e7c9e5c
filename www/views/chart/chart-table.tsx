// The chart as text, for screen readers and for anyone who prefers a table.

import type { ReadonlySignal } from "@preact/signals";
import { useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { views } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import { fresh } from "../../engine/watch-call.ts";
import { machineView, verdict, whichTree } from "../../state/parse.ts";
import { pointsAt, type Span } from "../../state/selection.ts";
import type { CellEntries } from "../../wasm/full/bitgrove.js";
import { STANDINGS, wordsOf } from "../wording.ts";

/** Up to this many words the table lists every cell; beyond, those of one length at a time. */
export const SHORT_TABLE = 10;
const MOST_SYMBOLS = 12;

function more({ entries, total }: CellEntries): string {
  return total > entries.length ? ` and ${total - entries.length} more` : "";
}

/** Says what the cell under the keyboard's cursor holds. */
export function CellAnnouncer(props: {
  cursor: ReadonlySignal<Span | undefined>;
  words: readonly string[];
}) {
  const span = props.cursor.value;
  const query = span && { ...span, most: MOST_SYMBOLS, machine: machineView.value };
  const cell = fresh(useCall("cellEntries", query && [whichTree.value, query], views));
  const held = cell?.entries.map(({ item, standing }) => `${item.label}, ${STANDINGS[standing]}`);
  return (
    <p class="visually-hidden" aria-live="polite">
      {span &&
        cell &&
        `${span.begin} to ${span.end}, ${wordsOf(props.words, span)}: ${held?.join("; ") || "empty"}${more(cell)}`}
    </p>
  );
}

/** With `unseen`, it is for screen readers alone, and has nothing to operate. */
export function ChartTable({ words, unseen }: { words: readonly string[]; unseen: boolean }) {
  const [chosen, choose] = useState(1);
  const length = words.length > SHORT_TABLE ? Math.min(chosen, words.length) : undefined;
  const ready = fresh(verdict.value) !== undefined;
  const call = useCall(
    "chartTable",
    ready ? [whichTree.value, machineView.value, length, MOST_SYMBOLS] : undefined,
    views,
  );
  return (
    <div class={unseen ? "visually-hidden" : "chart-table"}>
      {length !== undefined && (
        <label class="row">
          Cells of length
          <input
            type="number"
            min={1}
            max={words.length}
            value={length}
            onInput={(event) =>
              event.currentTarget.reportValidity() && choose(event.currentTarget.valueAsNumber || 1)
            }
          />
        </label>
      )}
      {!unseen && <CallStatus of={call} />}
      <table aria-label="Filled cells">
        <thead>
          <tr>
            <th scope="col">Span</th>
            <th scope="col">Words</th>
            <th scope="col">Symbols</th>
          </tr>
        </thead>
        <tbody>
          {call.value?.map((cell) => {
            const { begin = 0, end = 0 } = cell.entries[0]?.item ?? {};
            return (
              <tr key={`${begin} ${end}`}>
                <th scope="row" class="number">{`${begin}–${end}`}</th>
                <td class="word">{wordsOf(words, { begin, end })}</td>
                <td>
                  {cell.entries.map(({ item, standing }) =>
                    unseen ? (
                      `${item.label} (${STANDINGS[standing]}) `
                    ) : (
                      <button
                        key={item.node}
                        type="button"
                        class={`quiet symbol ${standing}`}
                        {...pointsAt(item)}
                      >
                        {item.label}
                        <span class="visually-hidden"> ({STANDINGS[standing]})</span>
                      </button>
                    ),
                  )}
                  {more(cell)}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
