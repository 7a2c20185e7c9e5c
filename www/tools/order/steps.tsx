// The Masks tab: the search step by step, with each mask and each edge that it rules out.

import { useEffect, useRef } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { useCall } from "../../engine/use-call.ts";
import { words } from "../../state/parse.ts";
import { hover } from "../../state/selection.ts";
import { step } from "../../state/workspace.ts";
import type { OrderAction, OrderStep } from "../../wasm/full/bitgrove.js";
import { Player } from "../steps/player.tsx";
import {
  BitCells,
  BitGrid,
  EdgeLine,
  MaskKeys,
  MasksToggle,
  rowsAtOnce,
  usesMasks,
} from "./bit-grid.tsx";

const TITLES: Record<OrderAction, string> = {
  seed: "Seed",
  mask: "Compute the masks",
  predict: "Predict",
  complete: "Complete",
  ruleOut: "Rule out",
  end: "Done",
};

function Working({ frame }: { frame: OrderStep }) {
  // The editor lights the step's rule.
  useEffect(() => {
    hover.value = frame.rule === undefined ? undefined : { rule: frame.rule };
    return () => {
      hover.value = undefined;
    };
  }, [frame]);
  return (
    <section class={`card stack order-step ${frame.action}`} aria-label="This step">
      <div aria-live="polite">
        <h2>{TITLES[frame.action]}</h2>
        <p>{frame.text}</p>
      </div>
      {frame.lines.length > 0 && (
        <BitGrid label="Working" masked={usesMasks()}>
          {frame.lines.map(({ role, edge, marked }) => (
            <tr key={role}>
              <th scope="row">
                <span class="edge-role">{role}</span> {edge.label}
              </th>
              <BitCells edge={edge} marked={marked} covers={role !== "Masks"} />
            </tr>
          ))}
        </BitGrid>
      )}
    </section>
  );
}

function ChartSoFar({ frame: { rows, added } }: { frame: OrderStep }) {
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    const scroller = card.current?.querySelector(".edge-scroll");
    scroller?.scrollTo({ top: scroller.scrollHeight });
  }, [rows]);
  return (
    <section ref={card} class="card order-so-far" aria-label="Chart so far">
      <BitGrid label="Newest edges" masked={usesMasks()}>
        {rows.map((row) => (
          <EdgeLine key={row.number} row={row} fresh={row.number === added} />
        ))}
      </BitGrid>
      <p class="row small muted">
        <MaskKeys />
        <MasksToggle />
      </p>
    </section>
  );
}

export default function Steps() {
  const call = useCall("orderStep", [step.value, rowsAtOnce()]);
  const frame = call.value;
  if (!frame) return <CallStatus of={call} />;
  if (words.value.length === 0 && frame.rows.length === 0) {
    return <p class="empty-state">Type a sentence to follow the search for its phrases.</p>;
  }
  return (
    <div class="stack order-steps">
      <Player
        step={frame.step}
        count={frame.count}
        leap={{ unit: "edge ruled out", back: frame.ruledOutBefore, forward: frame.ruledOutAfter }}
        onSeek={(to) => {
          step.value = to;
        }}
      />
      <Working frame={frame} />
      <ChartSoFar frame={frame} />
    </div>
  );
}
