// The tab with the test list and its outcomes.

import { CallStatus } from "../../components/call-status.tsx";
import { FilePicker } from "../../components/file-picker.tsx";
import { background, Engine } from "../../engine/engine.ts";
import { asEngineError } from "../../engine/error.ts";
import { constraints } from "../../state/constraints.ts";
import { notify } from "../../state/notices.ts";
import { accepted, treeCount, words } from "../../state/parse.ts";
import { download, fileStem } from "../../storage/download.ts";
import { Card, WithGrammar } from "../why/parts.tsx";
import { testList } from "./list.ts";
import { Outcomes } from "./outcomes.tsx";
import { report } from "./run.ts";
import "./tests.css";

const PROMISE = "Tests run again on each edit, and show what it changed.";

/** A larger list would make each key in the text box slow. The command line takes any. */
const MOST_BYTES = 1_000_000;

const FORMS = [
  ["the dog barks", "must parse"],
  ["* dog the barks", "must not parse"],
  ["2 : she saw it with him", "has just 2 trees"],
  ["(S (NP she) (VP runs))", "has this tree"],
  ["best : (S …)", "has no likelier tree"],
];

const reader = new Engine({ build: "core", follows: "nothing" });

function append(lines: string): void {
  testList.value = `${[testList.value.trimEnd(), lines.trimEnd()].filter(Boolean).join("\n")}\n`;
}

async function openLists(files: File[]): Promise<void> {
  for (const file of files) {
    try {
      if (file.size > MOST_BYTES)
        throw new Error("it is past the page’s limit of 1 MB for a test list");
      append((await reader.call("readFile", new Uint8Array(await file.arrayBuffer()))).text);
    } catch (error) {
      notify(`Could not open ${file.name}: ${asEngineError(error).message}.`, { kind: "error" });
    }
  }
}

function Buttons() {
  const text = words.value.join(" ");
  // A test knows nothing of required spans, so what is found under them would not hold.
  const free = constraints.value.length === 0;
  const stated = accepted.value ? treeCount.value && `${treeCount.value} :` : "*";
  const addBest = () =>
    background.call("bestBrackets").then(
      (tree) => tree && append(`best : ${tree}`),
      () => undefined,
    );
  return (
    <p class="row">
      <button
        type="button"
        disabled={!text || !stated || !free}
        onClick={() => append(`${stated} ${text}`)}
      >
        Add the sentence
      </button>
      <button type="button" disabled={!accepted.value || !free} onClick={addBest}>
        Add its tree
      </button>
      <FilePicker label="Open tests" open={openLists} quiet />
      <button
        type="button"
        class="quiet"
        disabled={testList.value === ""}
        onClick={() => download(`${fileStem()}-tests.txt`, testList.value)}
      >
        Save tests
      </button>
    </p>
  );
}

export default function Tests() {
  const call = report.value;
  return (
    <div class="columns">
      <Card title="Tests, one to a line">
        <textarea
          class="test-list"
          aria-label="Test list"
          rows={10}
          autocapitalize="off"
          spellcheck={false}
          value={testList.value}
          onInput={(event) => {
            testList.value = event.currentTarget.value;
          }}
        />
        <Buttons />
        <dl class="test-forms small">
          {FORMS.map(([line, meaning]) => (
            <div key={line}>
              <dt class="rule">{line}</dt>
              <dd class="muted">{meaning}</dd>
            </div>
          ))}
        </dl>
      </Card>
      <div class="stack" aria-busy={call.pending}>
        <WithGrammar promise={PROMISE}>
          {testList.value.trim() === "" && <p class="empty-state">Write some tests. {PROMISE}</p>}
          {call.value && <Outcomes report={call.value} />}
          <CallStatus of={call} label="Running the tests" />
        </WithGrammar>
      </div>
    </div>
  );
}
