// Beneath the chart: the dial, and its predictions along the sentence.

import { CallStatus } from "../../components/call-status.tsx";
import { useCall } from "../../engine/use-call.ts";
import { accepted } from "../../state/parse.ts";
import { DialPicker, dial } from "./dial.tsx";
import { PositionRow } from "./position-row.tsx";
import { total } from "./predictions.tsx";

export default function PredictionStrip() {
  const predicts = dial.value !== "none" && accepted.value !== undefined;
  const call = useCall("featurePredictions", predicts ? [] : undefined);
  const positions = call.value?.positions ?? [];
  const matters =
    total(positions, "ruledOut") > 0 || positions.some((at) => at.predicted.length > 0);
  return (
    <div class="prediction-strip">
      <DialPicker />
      {matters && <PositionRow positions={positions} />}
      {!call.value && <CallStatus of={call} />}
    </div>
  );
}
