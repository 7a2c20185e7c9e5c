// The events that build one node, each with its levels of backoff.

import { CallStatus } from "../../components/call-status.tsx";
import { probability } from "../../components/format.ts";
import { views } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import { whichTree } from "../../state/parse.ts";
import type { Focus } from "../../state/selection.ts";
import type { ExplainedEvent } from "../../wasm/full/bitgrove.js";
import "./lexical.css";

const LEVELS = ["1", "2", "3", "Floor"];

const plainly = (chance: number) => probability(Math.log(chance));

function Levels({ event }: { event: ExplainedEvent }) {
  if (event.levels.length === 0) {
    return <p class="muted small">The lexicon estimates this from the word’s shape and ending.</p>;
  }
  return (
    <table class="small" aria-label={`Backoff levels of ${event.choice} ${event.outcome}`}>
      <thead>
        <tr>
          <th scope="col">Level</th>
          <th scope="col">Given</th>
          <th scope="col" class="number">
            Seen
          </th>
          <th scope="col" class="number">
            Weight
          </th>
        </tr>
      </thead>
      <tbody>
        {event.levels.map(({ given, count, total, weight }, level) => (
          <tr key={level} class={total === 0 ? "muted" : ""}>
            <th scope="row">{LEVELS[level]}</th>
            <td>{given.join(" · ")}</td>
            <td class="number">{`${count} of ${total}`}</td>
            <td class="number">{weight.toFixed(3)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export default function Events({ focus }: { focus: Focus }) {
  const node = focus.word ? undefined : focus.node;
  const call = useCall(
    "lexicalEvents",
    node === undefined ? undefined : [whichTree.value, node],
    views,
  );
  if (!call.value) return <CallStatus of={call} />;
  if (call.value.length === 0) {
    return <p class="muted">No events here: a known word is chosen by the phrase that it joins.</p>;
  }
  const total = call.value.reduce((sum, event) => sum + Math.log(event.probability), 0);
  return (
    <div class="events">
      {call.value.map((event, at) => (
        <details key={`${node} ${at}`} open={event.choice === "its head word"}>
          <summary>
            <span class="number">{plainly(event.probability)}</span>
            {event.choice}: <span class="symbol">{event.outcome}</span>
          </summary>
          <Levels event={event} />
        </details>
      ))}
      <p class="product">
        <span class="number">{probability(total)}</span>
        Product of these events
      </p>
    </div>
  );
}
