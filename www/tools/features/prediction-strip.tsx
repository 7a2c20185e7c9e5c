// Beneath the chart: the dial, and its predictions along the sentence.

import { CallStatus } from "../../components/call-status.tsx";
import { useCall } from "../../engine/use-call.ts";
import { accepted } from "../../state/parse.ts";
import { DialPicker, dial } from "./dial.tsx";
import { PositionRow } from "./position-row.tsx";

export default function PredictionStrip() {
  const predicts = dial.value !== "none" && accepted.value !== undefined;
  const call = useCall("featurePredictions", predicts ? [] : undefined);
  return (
    <div class="prediction-strip">
      <DialPicker />
      {call.value ? <PositionRow positions={call.value.positions} /> : <CallStatus of={call} />}
    </div>
  );
}
