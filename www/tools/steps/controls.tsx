// The choice of what to step through, and of how.

import { LayoutPicker } from "../../components/chart-grid.tsx";
import { background } from "../../engine/engine.ts";
import type { Span } from "../../state/selection.ts";
import type { CellOrder, StepMode, StepSettings } from "../../wasm/full/bitgrove.js";
import { releaseClicked } from "./release-focus.ts";
import { change, MODES, ORDERS, settings } from "./settings.ts";

const GROUPS: [string, StepMode[]][] = [
  ["Textbook CKY", ["textbook", "viterbi"]],
  ["Schmid’s bit-vector parser", ["bits", "filter", "scoring", "backtrace", "arrays"]],
];
const HAS_MISSES: StepMode[] = ["textbook", "viterbi", "bits"];
const HAS_ORDER: StepMode[] = [...HAS_MISSES, "scoring"];

export function Controls({ current }: { current: Span | undefined }) {
  const now = settings.value;

  /** Changes the manner of stepping, and stays in the cell. */
  async function adjust(changes: Partial<StepSettings>) {
    const next = { ...now, ...changes };
    change(next, 0);
    if (!current) return;
    const { begin, end } = current;
    const first = await background.call("stepOfCell", next, begin, end).catch(() => {});
    if (JSON.stringify(settings.value) === JSON.stringify(next)) change(next, first ?? 0);
  }

  return (
    <div class="steps-controls row">
      {GROUPS.map(([name, modes]) => (
        <fieldset key={name} class="segments" aria-label={name}>
          {modes.map((mode) => (
            <button
              key={mode}
              type="button"
              title={MODES[mode].about}
              aria-pressed={mode === now.mode}
              onClick={() => {
                releaseClicked(".segments button");
                if (mode !== now.mode) change({ ...now, mode }, 0);
              }}
            >
              {MODES[mode].title}
            </button>
          ))}
        </fieldset>
      ))}
      <span class="steps-options row small">
        {HAS_MISSES.includes(now.mode) && (
          <label class="toggle" title="Also stop at the rules that do not fit">
            <input
              type="checkbox"
              checked={now.misses}
              onChange={(event) => void adjust({ misses: event.currentTarget.checked })}
            />
            Misses
          </label>
        )}
        {HAS_ORDER.includes(now.mode) && (
          <select
            class="quiet"
            aria-label="Order of cells"
            value={now.order}
            onChange={(event) => void adjust({ order: event.currentTarget.value as CellOrder })}
          >
            {Object.entries(ORDERS).map(([value, title]) => (
              <option key={value} value={value}>
                {title}
              </option>
            ))}
          </select>
        )}
        {now.mode !== "arrays" && <LayoutPicker />}
      </span>
    </div>
  );
}
