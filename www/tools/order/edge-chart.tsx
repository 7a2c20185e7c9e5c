// The Chart region of a word-order grammar: its edges, a page at a time.

import { signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { count, counted } from "../../components/format.ts";
import { Icon } from "../../components/icon.tsx";
import { Toggle } from "../../components/toggle.tsx";
import { views } from "../../engine/engine.ts";
import { input } from "../../engine/input.ts";
import { useCall } from "../../engine/use-call.ts";
import { whichTree } from "../../state/parse.ts";
import { BitGrid, EdgeLine, MaskKeys, MasksToggle, rowsAtOnce, usesMasks } from "./bit-grid.tsx";

const showsActive = signal(true);

export default function EdgeChart() {
  const [skip, setSkip] = useState(0);
  useEffect(() => setSkip(0), [input.value, showsActive.value]);
  const most = rowsAtOnce();
  const call = useCall("orderEdges", [whichTree.value, !showsActive.value, skip, most], views);
  if (!call.value) return <CallStatus of={call} />;
  const { rows, listed, skipped, edges } = call.value;
  return (
    <>
      <BitGrid key={skipped} label="Edges" masked={showsActive.value && usesMasks()}>
        {rows.map((row) => (
          <EdgeLine key={row.number} row={row} />
        ))}
      </BitGrid>
      <div class="region-foot small muted">
        <span>{counted(edges, "edge")}</span>
        {listed > rows.length && (
          <span class="edge-key">
            <Icon
              name="previous"
              label="Earlier edges"
              onClick={() => setSkip(Math.max(skipped - most, 0))}
            />
            {count(String(skipped + 1))}–{count(String(skipped + rows.length))}
            <Icon
              name="next"
              label="Later edges"
              onClick={() => setSkip(skipped + most < listed ? skipped + most : skipped)}
            />
          </span>
        )}
        <MaskKeys />
        <Toggle of={showsActive}>Active</Toggle>
        <MasksToggle />
      </div>
    </>
  );
}
