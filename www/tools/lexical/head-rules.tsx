// The model's table of head rules, edited apart from the model and applied in one go.

import { useState } from "preact/hooks";
import { views } from "../../engine/engine.ts";
import { asEngineError, isStale } from "../../engine/error.ts";
import { useCall } from "../../engine/use-call.ts";
import { notify } from "../../state/notices.ts";
import { grammar, toolText } from "../../state/workspace.ts";

/** An edit that is not applied yet, after a mark that tells an emptied table from no edit. */
const draft = toolText("lexical.head-rules");
const EDITED = "=";

export function HeadRules() {
  const [current = "", standard = ""] = useCall("headRules", [], views).value ?? [];
  const [fault, setFault] = useState("");
  const table = draft.value ? draft.value.slice(EDITED.length) : current;

  async function apply() {
    const before = grammar.peek();
    try {
      grammar.value = await views.call("withHeadRules", table);
    } catch (error) {
      if (!isStale(error)) setFault(asEngineError(error).message);
      return;
    }
    draft.value = "";
    setFault("");
    const undo = () => {
      grammar.value = before;
    };
    notify("The model is counted again with the new head rules.", {
      key: "head-rules",
      action: { label: "Undo", run: undo },
    });
  }

  function edit(text: string) {
    draft.value = EDITED + text;
  }

  return (
    <section class="card stack" aria-label="Head rules">
      <h2>Head rules</h2>
      <p class="muted small">
        Each line gives a phrase, the end that its search starts from (<code>left</code>,{" "}
        <code>right</code>, <code>left-any</code>, <code>right-any</code> or <code>last</code>) and
        the labels that may be its head.
      </p>
      <textarea
        class="head-rules"
        aria-label="Table of head rules"
        rows={12}
        wrap="off"
        spellcheck={false}
        value={table}
        onInput={(event) => edit(event.currentTarget.value)}
      />
      {fault && (
        <p class="callout error" role="alert">
          Line {fault}
        </p>
      )}
      <p class="row">
        <button type="button" class="primary" disabled={table.trim() === current} onClick={apply}>
          Apply
        </button>
        <button type="button" disabled={table.trim() === standard} onClick={() => edit(standard)}>
          Use Collins’s table
        </button>
      </p>
    </section>
  );
}
