// The panel that says more about the selection: a cell's symbols, or a symbol's analyses.

import { useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { counted, probability } from "../../components/format.ts";
import { Icon } from "../../components/icon.tsx";
import { Loaded } from "../../components/loaded.tsx";
import { views } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import { fresh } from "../../engine/watch-call.ts";
import { constrain } from "../../state/constraints.ts";
import { machineView, summing, whichTree, words } from "../../state/parse.ts";
import { type Focus, pointsAt, type Span, selection, spanOf } from "../../state/selection.ts";
import { offered } from "../../tools/registry.ts";
import type { CellEntry } from "../../wasm/full/bitgrove.js";
import { placeOf, STANDINGS, wordsOf } from "../wording.ts";
import "./details.css";

const PAGE = 20;

function Analyses({ entry, current }: { entry: CellEntry; current: boolean }) {
  const { item, standing } = entry;
  const [most, setMost] = useState(PAGE);
  const call = useCall(
    "entryAnalyses",
    current ? [item.node, machineView.value, most + 1] : undefined,
    views,
  );
  const share = useCall(
    "posterior",
    current && standing !== "found" ? [item.node] : undefined,
    summing.value,
  );
  const posterior = fresh(share);
  const analyses = call.value ?? [];
  const chosen = selection.value?.children?.map((child) => child.node).join();
  return (
    <>
      <p class="muted">
        {STANDINGS[standing].replace("i", "I")}
        {posterior !== undefined && `; posterior ${probability(Math.log(posterior))}`}.{" "}
        {call.value &&
          `Built in ${analyses.length > most ? `over ${most} ways` : counted(analyses.length, "way")}:`}
      </p>
      <CallStatus of={call} />
      <ul class="choices" aria-label="Analyses">
        {analyses.slice(0, most).map(({ rule, children, logprob }, at) => (
          <li key={at}>
            <button
              type="button"
              class={children.map((child) => child.node).join() === chosen ? "quiet lit" : "quiet"}
              {...pointsAt({ ...item, rule, children })}
            >
              <span>
                →{children.length === 0 && " ε"}
                {children.map((child, place) => (
                  <span key={place}>
                    {" "}
                    <span class={child.word ? "word" : "symbol"}>{child.label}</span>
                    {!child.word && <sub>{` ${placeOf(child)}`}</sub>}
                  </span>
                ))}
              </span>{" "}
              <span class="number">{probability(logprob)}</span>
            </button>
          </li>
        ))}
      </ul>
      {analyses.length > most && (
        <button type="button" class="link" onClick={() => setMost(2 * most)}>
          Show more
        </button>
      )}
    </>
  );
}

function Entries({ entries }: { entries: CellEntry[] }) {
  return (
    <ul class="choices" aria-label="Symbols of the cell">
      {entries.map(({ item, standing, logprob }) => (
        <li key={item.node}>
          <button type="button" class="quiet" {...pointsAt(item)}>
            <span class={`key ${standing}`} title={STANDINGS[standing]}>
              <span class="symbol">{item.label}</span>
              <span class="visually-hidden">, {STANDINGS[standing]},</span>
            </span>{" "}
            <span class="number">{probability(logprob)}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

function Constrain({ span, label }: { span: Span; label: string | undefined }) {
  const what = label === undefined ? "this span" : `${label} here`;
  return (
    <p class="row small">
      <button type="button" onClick={() => constrain({ kind: "require", ...span, label })}>
        Require {what}
      </button>
      <button type="button" onClick={() => constrain({ kind: "forbid", ...span, label })}>
        Forbid {what}
      </button>
    </p>
  );
}

function Panel({ target, span }: { target: Focus; span: Span }) {
  const [most, setMost] = useState(PAGE);
  const { symbol, node } = target.word ? ({} as Focus) : target;
  const query = { ...span, most, symbol, node, machine: machineView.value };
  const call = useCall("cellEntries", [whichTree.value, query], views);
  const { entries = [], total = 0 } = call.value ?? {};
  const entry = symbol !== undefined && entries.length === 1 ? entries[0] : undefined;
  const select = (next: Focus | undefined) => () => {
    selection.value = next;
  };
  return (
    <aside class="details" aria-label="Selection">
      <div class="heading-row">
        <h2>
          {symbol !== undefined && <span class="symbol">{entry?.item.label ?? symbol} </span>}
          <span class="muted number">{`${placeOf({ ...span, words: target.words })} `}</span>
          <span class="word">{wordsOf(words.value, { ...span, words: target.words })}</span>
        </h2>
        {symbol !== undefined && (
          <Icon name="previous" label="List the whole cell" onClick={select(span)} />
        )}
        <Icon name="close" label="Clear the selection" onClick={select(undefined)} />
      </div>
      <div class="details-body">
        <CallStatus of={call} />
        {call.value && total === 0 && (
          <p class="muted">
            {symbol ?? "Nothing"} {symbol === undefined ? "covers" : "does not cover"} these words.
          </p>
        )}
        {entry ? <Analyses entry={entry} current={!call.pending} /> : <Entries entries={entries} />}
        {total > entries.length && (
          <button type="button" class="link" onClick={() => setMost(4 * most)}>
            Show more of the {counted(total, "symbol")}
          </button>
        )}
        {!call.pending &&
          offered((tool) => tool.details).map(({ load }) => (
            <Loaded key={load} load={load} props={{ focus: { ...target, ...entry?.item } }} />
          ))}
        {span.begin < span.end && !target.words && <Constrain span={span} label={symbol} />}
      </div>
    </aside>
  );
}

export function Details() {
  const target = selection.value;
  const span = spanOf(target);
  if (!target || !span || span.end > words.value.length) return null;
  return <Panel key={`${span.begin} ${span.end} ${target.symbol}`} target={target} span={span} />;
}
