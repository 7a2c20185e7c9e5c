// What became of the tests: failures and changes first, then the rules that no test uses.

import { useState } from "preact/hooks";
import { counted } from "../../components/format.ts";
import type { TestOutcome, TestReport } from "../../wasm/full/bitgrove.js";
import { askWhyNot } from "../why/ask.ts";
import { Card, parseIn, RuleLink } from "../why/parts.tsx";
import { acceptChanges } from "./run.ts";

const PAGE = 40;

/** Opens the tab that has most to say about an outcome. */
function investigate({ sentence, tree, passed, count }: TestOutcome): void {
  if (count === "0") parseIn(sentence, "why");
  else parseIn(sentence, passed || count === "1" ? undefined : "ambiguity");
  if (tree && !passed) askWhyNot(tree);
}

function Outcome({ outcome, change }: { outcome: TestOutcome; change: string | undefined }) {
  const { test, passed, message, line, count } = outcome;
  return (
    <li class={passed ? "outcome passed" : "outcome failed"}>
      <span class="visually-hidden">{passed ? "Passed" : "Failed"}: </span>
      <span class="rule">{test}</span>
      <p class="small">
        <span class="muted">
          {message} (line {line}).
        </span>{" "}
        {change && <strong>Changed, {change}.</strong>}{" "}
        {count !== undefined && (
          <button type="button" class="link" onClick={() => investigate(outcome)}>
            {passed ? "Show" : "Why?"}
          </button>
        )}
      </p>
    </li>
  );
}

function Unused({ report: { run, unusedCount } }: { report: TestReport }) {
  const [open, setOpen] = useState(false);
  if (unusedCount === 0) return <p class="muted">The tests use every rule.</p>;
  return (
    <details class="card answer" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        Rules that no test uses: {unusedCount.toLocaleString("en")} of{" "}
        {run.rules.toLocaleString("en")}
      </summary>
      {open && (
        <ul class="sentences" aria-label="Unused rules">
          {run.unused.map((rule) => (
            <li key={rule.id}>
              <RuleLink rule={rule} />
            </li>
          ))}
          {unusedCount > run.unused.length && (
            <li class="muted">Only the first {run.unused.length} are listed.</li>
          )}
        </ul>
      )}
    </details>
  );
}

export function Outcomes({ report }: { report: TestReport }) {
  const [most, setMost] = useState(PAGE);
  const { passed, failed, outcomes } = report.run;
  const changes = new Map(report.changes.map(({ line, message }) => [line, message]));
  const urgency = (one: TestOutcome) => 2 * Number(changes.has(one.line)) + Number(!one.passed);
  const sorted = outcomes.toSorted((a, b) => urgency(b) - urgency(a));
  return (
    <>
      <Card title="Outcomes">
        <div class="row">
          <p role="status" aria-label="Tests" class={failed > 0 ? "callout error" : "callout good"}>
            {passed} passed, {failed} failed{changes.size > 0 && `, ${changes.size} changed`}
          </p>
          {changes.size > 0 && (
            <button type="button" onClick={acceptChanges}>
              Accept the changes
            </button>
          )}
        </div>
        <ul class="sentences">
          {sorted.slice(0, most).map((outcome) => (
            <Outcome key={outcome.line} outcome={outcome} change={changes.get(outcome.line)} />
          ))}
        </ul>
        {sorted.length > most && (
          <button type="button" class="link" onClick={() => setMost(most + 3 * PAGE)}>
            Show more of the {counted(sorted.length, "test")}
          </button>
        )}
      </Card>
      <Unused report={report} />
    </>
  );
}
