// Beside the chart: the pseudo-code, and a closer look at what the step did.

import { counted, probability } from "../../components/format.ts";
import { ZoomableTree } from "../../components/tree-view.tsx";
import { wordsOf } from "../../views/wording.ts";
import type { GrowingTree, Product, ShownRule, StepFrame } from "../../wasm/full/bitgrove.js";
import { BitVectors } from "./bits/view.tsx";
import { Entries, inPlay, isSame } from "./cells.tsx";

export function Code({ frame }: { frame: StepFrame }) {
  const { code, line, current, split } = frame;
  const values = Object.entries({ i: current?.begin, k: split, j: current?.end });
  const known = values.filter(([, value]) => value !== undefined);
  return (
    <div class="pseudo-code">
      <span class="variables">{known.map((pair) => pair.join("=")).join(" ")}</span>
      <ol aria-label="Pseudo-code">
        {code.map((text, at) => (
          <li
            key={at}
            aria-current={at === line ? "step" : undefined}
            style={{ "--indent": text.search(/\S/) }}
          >
            <code>{text.trim()}</code>
          </li>
        ))}
      </ol>
    </div>
  );
}

function RuleUsed({ rule }: { rule: ShownRule }) {
  return (
    <p class="rule-used">
      <bdi class="rule">{rule.text}</bdi>{" "}
      {rule.written && (
        <span class="muted small">
          from <bdi class="rule">{rule.written}</bdi>
        </span>
      )}
    </p>
  );
}

function CellsInPlay({ frame }: { frame: StepFrame }) {
  const whole = { role: "current", at: { begin: 0, end: frame.words.length } };
  const roles = frame.current || frame.listed ? inPlay(frame) : [whole];
  if (roles.length === 0) return null;
  return (
    <dl class="in-play" aria-label="Cells involved">
      {roles.map(({ role, at }) => {
        const cell = frame.cells.find((one) => isSame(one.at, at));
        return (
          <div key={role} class={`is-${role}`}>
            <dt>
              <span class="number">{`${at.begin}–${at.end}`}</span>{" "}
              <bdi class="word">{wordsOf(frame.words, at)}</bdi>
            </dt>
            <dd>{cell ? <Entries cell={cell} /> : <span class="muted">empty</span>}</dd>
          </div>
        );
      })}
    </dl>
  );
}

function Arithmetic({ product }: { product: Product }) {
  const { symbol, factors, logprob, before, wins, backpointer } = product;
  const [offered, kept] = [probability(logprob), probability(wins ? logprob : (before ?? 0))];
  return (
    <dl class="arithmetic">
      <dt>Product</dt>
      <dd class="factors">
        {factors.map((factor, at) => (
          <span key={at} class={`factor factor-${at}`}>
            <span>{`${at > 0 ? "× " : ""}${probability(factor.logprob)}`}</span>{" "}
            <bdi class="small">{factor.label}</bdi>{" "}
          </span>
        ))}
        {factors.length > 1 && <strong>= {offered}</strong>}
      </dd>
      <dt>Maximum</dt>
      <dd>
        {before === undefined ? (
          <>
            <strong>{kept}</strong>, as the first <bdi>{symbol}</bdi> here
          </>
        ) : (
          <>
            <strong>{kept}</strong>, not <s>{probability(wins ? before : logprob)}</s>
          </>
        )}
      </dd>
      <dt>Backpointer</dt>
      <dd>
        <bdi class="rule">{backpointer}</bdi> {!wins && <span class="muted">stays</span>}
      </dd>
    </dl>
  );
}

function TreeSoFar({ tree: { drawing, added } }: { tree: GrowingTree }) {
  const marks = new Map(added.map((place) => [place, "new"] as const));
  return <ZoomableTree drawing={drawing} marks={marks} label="The best tree so far" />;
}

function FilterKey() {
  return (
    <p class="row small">
      <span class="entry is-found">not reached</span>
      <span class="entry is-useful">
        <span class="entry-symbol">marked</span>
      </span>
      <span class="entry is-useless">
        <span class="entry-symbol">dropped</span>
      </span>
    </p>
  );
}

export function Detail({ frame }: { frame: StepFrame }) {
  const { bits, operations, tree, product, rule } = frame;
  if (bits && operations) return <BitVectors frame={frame} bits={bits} operations={operations} />;
  if (tree) return <TreeSoFar tree={tree} />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div class="steps-detail" tabIndex={0}>
      {product ? <Arithmetic product={product} /> : rule && <RuleUsed rule={rule} />}
      {!(product && frame.listed) && <CellsInPlay frame={frame} />}
      {frame.step === 0 && (
        <p class="muted">
          Step with <kbd>←</kbd> and <kbd>→</kbd>, play with <kbd>Space</kbd>, or choose a cell to
          jump to it.
        </p>
      )}
      {frame.step === 0 && frame.converted && (
        <p class="muted">
          CKY needs short rules, so some of yours were rewritten. Symbols in italics are helpers.
        </p>
      )}
      <div class="steps-foot">
        {frame.mode === "filter" && <FilterKey />}
        {operations && <p class="muted small">{counted(operations.tests, "rule test")} so far</p>}
      </div>
    </div>
  );
}
