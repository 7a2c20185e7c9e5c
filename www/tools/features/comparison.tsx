// Edges and time at each setting of the dial.

import { counted } from "../../components/format.ts";
import type { DialCost } from "../../wasm/full/bitgrove.js";

const number = (value: number) => value.toLocaleString("en", { maximumFractionDigits: 0 });

export function Comparison({ settings, current }: { settings: DialCost[]; current: string }) {
  const most = Math.max(1, ...settings.map((cost) => cost.edges));
  const refusals = settings.flatMap((cost) => cost.refusals.map((why) => `${cost.name}, ${why}`));
  const used = new Set(settings.map((cost) => cost.used));
  return (
    <>
      <table aria-label="Edges and time across the dial">
        <thead>
          <tr>
            <th scope="col">Setting</th>
            <th scope="col">Edges</th>
            <th scope="col" class="number">
              Predictions
            </th>
            <th scope="col" class="number">
              Time, ms
            </th>
          </tr>
        </thead>
        <tbody>
          {settings.map((cost) => (
            <tr key={cost.name} aria-current={cost.name === current}>
              <th scope="row">{cost.name}</th>
              <td>
                <span class="edge-bar" style={{ "--share": cost.edges / most }}>
                  {number(cost.edges)}
                </span>
              </td>
              <td class="number">{number(cost.predictions)}</td>
              <td class="number">
                {cost.milliseconds.toLocaleString("en", { maximumSignificantDigits: 2 })}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {used.size === 1 && (
        <p class="muted small">
          At every setting, the parses use the same {counted([...used].join(), "edge")}.
        </p>
      )}
      {refusals.length > 0 && (
        <p class="callout warning">
          {counted(refusals.length, "parse was", "parses were")} refused and left out of the sums.
          At {refusals[0]}.
        </p>
      )}
    </>
  );
}
