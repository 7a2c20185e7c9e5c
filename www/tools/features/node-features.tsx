// The features of the selected node, in the details panel.

import { CallStatus } from "../../components/call-status.tsx";
import { views } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import { type Focus, spanOf } from "../../state/selection.ts";
import { Matrix } from "./matrix.tsx";

export default function NodeFeatures({ focus }: { focus: Focus }) {
  const span = focus.word ? undefined : spanOf(focus);
  const call = useCall(
    "featureMatrices",
    span && focus.symbol ? [span.begin, span.end, focus.symbol, focus.node] : undefined,
    views,
  );
  const found = call.value;
  if (!found?.total) return <CallStatus of={call} />;
  return (
    <section class="node-features" aria-label="Features">
      <h3>Features</h3>
      <div class="row">
        {found.shown.map(({ node, useful, matrix }) => (
          <figure key={node}>
            <Matrix value={matrix} />
            {found.total > 1 && (
              <figcaption class="muted small">{useful ? "in a parse" : "in no parse"}</figcaption>
            )}
          </figure>
        ))}
      </div>
      {found.total > found.shown.length && (
        <p class="muted small">and {found.total - found.shown.length} more</p>
      )}
    </section>
  );
}
