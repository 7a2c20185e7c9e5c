// The tab that shows where a sentence's trees part.

import { useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { counted } from "../../components/format.ts";
import { TreeView } from "../../components/tree-view.tsx";
import { input } from "../../engine/input.ts";
import { useCall } from "../../engine/use-call.ts";
import { fresh } from "../../engine/watch-call.ts";
import { accepted, verdict } from "../../state/parse.ts";
import type { Ambiguity, Fork, ForkReading, TreeDrawing } from "../../wasm/full/bitgrove.js";
import { AmbiguitySearch } from "./ambiguity-search.tsx";
import { Brackets, fitSideBySide, RuleOrText, useRested, WithGrammar } from "./parts.tsx";

const PROMISE =
  "For a sentence with several trees, this tab shows where they part, and which rules compete.";

/** The trees of a longer phrase would hide its readings, so only their brackets are shown. */
const MOST_WORDS_DRAWN = 12;

function percent(share: number): string {
  return share > 0 && share < 0.001 ? "under 0.1 %" : `${Number((100 * share).toFixed(1))} %`;
}

function Reading({ reading, drawing }: { reading: ForkReading; drawing: TreeDrawing | undefined }) {
  const { rule, text, children, count, share } = reading;
  return (
    <li class="stack">
      <p>
        <RuleOrText rule={rule} text={text} />
        <br />
        <span class="muted small">
          {counted(count, "tree")}
          {share !== undefined && `, ${percent(share)} of the probability`}
        </span>
      </p>
      <Brackets phrases={children} />
      {drawing && <TreeView drawing={drawing} label={`Best tree by ${text}`} />}
    </li>
  );
}

function ForkCard({ fork, first }: { fork: Fork; first: boolean }) {
  const [open, setOpen] = useState(first);
  const { phrase, readings, more, node } = fork;
  const drawn = open && phrase.end - phrase.begin <= MOST_WORDS_DRAWN;
  const trees = fresh(useCall("forkTrees", drawn ? [node, readings.length] : undefined)) ?? [];
  const drawings = fitSideBySide(trees) ? trees : [];
  return (
    <details class="card fork" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class="symbol">{phrase.symbol}</span> over{" "}
        <span class="word">{phrase.text || "ε"}</span>{" "}
        <span class="muted">
          is built in {more && "over "}
          {readings.length} ways
        </span>
      </summary>
      {open && (
        <ul class="columns readings" aria-label="Competing rules">
          {readings.map((reading, at) => (
            <Reading key={at} reading={reading} drawing={drawings[at]} />
          ))}
        </ul>
      )}
    </details>
  );
}

function Forks({ why: { count, forks, more } }: { why: Ambiguity }) {
  if (forks.length === 0)
    return <p class="callout good">This sentence has one tree: it is not ambiguous.</p>;
  return (
    <>
      <p>
        The sentence’s {counted(count, "tree")} part at {more && "at least "}
        {counted(forks.length, "node")}.{forks.length > 1 && " The closest contest is first."}
      </p>
      {forks.map((fork, at) => (
        <ForkCard key={fork.node} fork={fork} first={at === 0} />
      ))}
    </>
  );
}

export default function WhyAmbiguous() {
  const rested = useRested(input.value);
  const call = useCall("whyAmbiguous", rested && fresh(verdict.value)?.accepted ? [] : undefined);
  const why = fresh(call);
  return (
    <WithGrammar promise={PROMISE}>
      <h2>Why ambiguous?</h2>
      <AmbiguitySearch />
      {accepted.value === false && <p class="empty-state">This sentence has no tree. {PROMISE}</p>}
      <CallStatus of={call} />
      {why && <Forks why={why} />}
    </WithGrammar>
  );
}
