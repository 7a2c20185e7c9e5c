// In place of the best tree of a rejected sentence: its fragments, and the likeliest cause.

import { Failed } from "../../components/call-status.tsx";
import { ZoomableTree } from "../../components/tree-view.tsx";
import { Message } from "../../editor/message.tsx";
import { fresh } from "../../engine/watch-call.ts";
import { constraints } from "../../state/constraints.ts";
import { shownTree, showProbabilities, verdict, words } from "../../state/parse.ts";
import type { Rejection } from "../../wasm/full/bitgrove.js";
import { derivesNothing, useRejection } from "./rejection.ts";
import { Respellings } from "./remedies.tsx";

const MOST_EXPECTED = 4;

function Cause({ why }: { why: Rejection }) {
  const misspelt = why.spellings.find(({ near }) => near.length > 0);
  if (misspelt) return <Respellings of={misspelt} most={3} />;
  const [reason] = why.reasons;
  if (reason) return <Message text={reason.message} />;
  const [miss] = why.nearest;
  if (miss?.undefined) {
    return (
      <Message
        text={`\`${miss.children[miss.lacking]?.symbol}\` has no rules, and line ${miss.rule.line} needs it.`}
      />
    );
  }
  if (derivesNothing(why)) return "The start symbol derives no sentence.";
  const stopper = words.value[why.prefix];
  const next = why.expected.slice(0, MOST_EXPECTED).join(", ");
  const more = why.expected.length > MOST_EXPECTED ? " …" : "";
  return (
    <>
      {stopper === undefined ? (
        "The sentence ends too early."
      ) : (
        <>
          It goes wrong at word {why.prefix + 1}, <span class="word">{stopper}</span>.
        </>
      )}
      {next && (
        <>
          {" "}
          Expected: <span class="word">{next + more}</span>
        </>
      )}
    </>
  );
}

export default function Rejected() {
  const why = fresh(useRejection());
  const { value: tree, error } = shownTree.value;
  return (
    <>
      {error && !verdict.value.error && <Failed error={error} />}
      {tree && (
        <ZoomableTree
          drawing={tree.drawing}
          label="Fragments"
          probabilities={showProbabilities.value}
        />
      )}
      <p class="cause">
        {why && <Cause why={why} />}
        {constraints.value.length > 0 && "No tree meets the required and forbidden spans."}
      </p>
    </>
  );
}
