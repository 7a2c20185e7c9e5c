// The lists beneath the editor: the grammar's problems, and a symbol's uses.

import { counted } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { views } from "../engine/engine.ts";
import { useCall } from "../engine/use-call.ts";
import { fresh } from "../engine/watch-call.ts";
import { grammar } from "../state/workspace.ts";
import type { TextRange } from "../wasm/full/bitgrove.js";
import { Message } from "./message.tsx";
import { commands, problems, sought, typingAhead } from "./state.ts";

/** More than this many are a pattern to mend in the text, not a list to read. */
const MOST_SHOWN = 60;

function LineLink({ range, line }: { range: TextRange; line: number }) {
  return (
    <button type="button" class="link" onClick={() => commands.value?.show(range)}>
      {range.file === "lexicon" ? "Lexicon line" : "Line"} {line}
    </button>
  );
}

export function ProblemList() {
  const { value, pending, error } = problems.value;
  if (!value?.listed.length || error || grammar.value.trim() === "") return null;
  const { listed, errors, warnings, notes } = value;
  const tally = Object.entries({ error: errors, warning: warnings, note: notes });
  const unlisted = errors + warnings + notes - Math.min(listed.length, MOST_SHOWN);
  return (
    <details class="under-editor" open={errors + warnings > 0}>
      <summary>{tally.flatMap(([kind, n]) => (n > 0 ? counted(n, kind) : [])).join(", ")}</summary>
      <ul aria-label="Problems">
        {listed.slice(0, MOST_SHOWN).map((problem, at) => (
          <li key={at} class={`problem ${problem.severity}`}>
            <span class="visually-hidden">{problem.severity}: </span>
            <LineLink range={problem.range} line={problem.line} />{" "}
            <Message text={problem.message} />
            {problem.hint && (
              <span class="muted hint">
                <Message text={problem.hint} />
              </span>
            )}
            {problem.repairs.map((repair) => (
              <button
                key={repair.title}
                type="button"
                class="repair"
                disabled={pending || typingAhead.value}
                onClick={() => commands.value?.repair(repair)}
              >
                {repair.title}
              </button>
            ))}
          </li>
        ))}
        {unlisted > 0 && <li class="muted">and {unlisted.toLocaleString("en")} more</li>}
      </ul>
    </details>
  );
}

export function UseList() {
  const symbol = sought.value;
  const found = fresh(useCall("occurrences", symbol && [symbol.name, symbol.kind], views));
  if (!symbol) return null;
  const close = () => {
    sought.value = undefined;
  };
  return (
    <div class="under-editor">
      <div class="heading-row">
        <span aria-live="polite">
          {found && `${counted(found.total, "use")} of `}
          <span class={symbol.kind === "word" ? "word" : "symbol"}>{symbol.name}</span>
        </span>
        <Icon name="close" label="Close the list of uses" onClick={close} />
      </div>
      <ul aria-label="Uses">
        {found?.listed.map((range) => {
          const line = commands.value?.lineOf(range);
          return (
            <li key={`${range.file} ${range.from}`} class="use">
              <LineLink range={range} line={line?.number ?? 0} /> <code>{line?.text}</code>
            </li>
          );
        })}
        {found && found.total > found.listed.length && (
          <li class="muted">Only the first {found.listed.length} are listed.</li>
        )}
      </ul>
    </div>
  );
}
