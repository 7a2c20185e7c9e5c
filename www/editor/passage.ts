// Colours the visible text from the reader's own tokens, and ties it to the shared selection.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { effect, signal } from "@preact/signals";
import { fresh, watchCall } from "../engine/watch-call.ts";
import { summary } from "../state/parse.ts";
import { type Focus, focus, hover } from "../state/selection.ts";
import type { Passage, SourceFile, Token } from "../wasm/full/bitgrove.js";
import { typingAhead } from "./state.ts";

type Marked = { from: number; to: number; class: string };

const MOST_COLOURED = 60_000;

/** Marks that move with the text until they are replaced. */
function markLayer() {
  const replace = StateEffect.define<Marked[]>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, { changes, effects, newDoc }) {
      const next = effects.find((one) => one.is(replace))?.value;
      if (!next) return marks.map(changes);
      const inside = (next as Marked[]).filter(({ from, to }) => from < to && to <= newDoc.length);
      return Decoration.set(
        inside.map((mark) => Decoration.mark({ class: mark.class }).range(mark.from, mark.to)),
        true,
      );
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { field, replace };
}

function litBy(target: Focus | undefined, { tokens, rules }: Passage): Marked[] {
  const named = (token: Token) =>
    token.symbol !== undefined &&
    token.symbol === target?.symbol &&
    (target.word
      ? token.kind === "word"
      : token.kind === "head" || (token.kind === "use" && target.begin === undefined));
  const ranges =
    target?.rule === undefined
      ? tokens.filter(named)
      : rules.filter(({ rule }) => rule === target.rule);
  return ranges.map(({ from, to }) => ({ from, to, class: "lit" }));
}

export function linkedPassage(file: SourceFile): {
  extension: Extension;
  tokenAt: (offset: number) => Token | undefined;
} {
  const [colours, lights] = [markLayer(), markLayer()];
  const visible = signal<[number, number] | undefined>(undefined);
  const call = watchCall(
    "passage",
    () =>
      visible.value && !summary.value.pending
        ? ([file === "lexicon", ...visible.value] as const)
        : undefined,
    { ofGrammar: true },
  );
  const current = () => (typingAhead.value ? undefined : fresh(call.value));
  const holds = (offset: number) => (range: { from: number; to: number }) =>
    range.from <= offset && offset <= range.to;
  const tokenAt = (offset: number) =>
    current()?.tokens.find((token) => token.symbol !== undefined && holds(offset)(token));

  /** A left side stands for its symbol, and anything on the right for its rule. */
  function point(offset: number | null): void {
    const token = offset === null ? undefined : tokenAt(offset);
    const rule =
      offset === null || token?.kind === "head" ? undefined : current()?.rules.find(holds(offset));
    const target = rule
      ? { rule: rule.rule, symbol: rule.symbol }
      : token && { symbol: token.symbol, word: token.kind === "word" };
    if (JSON.stringify(target) !== JSON.stringify(hover.value)) hover.value = target;
  }

  const follower = ViewPlugin.define((view) => {
    // CodeMirror forbids a change from within a change, and signals may be set from within one.
    const show = (layer: typeof colours, marks: () => Marked[] | undefined) =>
      effect(() => {
        const [next, doc] = [marks(), view.state.doc];
        if (next)
          queueMicrotask(
            () => view.state.doc === doc && view.dispatch({ effects: layer.replace.of(next) }),
          );
      });
    const stops = [
      show(colours, () =>
        current()?.tokens.map(({ from, to, kind }) => ({ from, to, class: `token-${kind}` })),
      ),
      show(lights, () => litBy(focus.value, current() ?? { tokens: [], rules: [] })),
    ];
    // In a very long line only a part is drawn, which the viewport alone does not tell.
    const watch = () => {
      const from = view.visibleRanges[0]?.from ?? 0;
      visible.value = [from, Math.min(view.visibleRanges.at(-1)?.to ?? 0, from + MOST_COLOURED)];
    };
    queueMicrotask(watch);
    return {
      update(update) {
        if (update.viewportChanged) queueMicrotask(watch);
        const byKeys = update.transactions.some(
          (one) => one.isUserEvent("select") && !one.isUserEvent("select.pointer"),
        );
        if (byKeys) queueMicrotask(() => point(view.state.selection.main.head));
      },
      destroy() {
        for (const stop of stops) stop();
      },
    };
  });

  const pointer = EditorView.domEventHandlers({
    mousemove(event, view) {
      const overText =
        event.target instanceof Element && !event.target.matches(".cm-line, .cm-content");
      if (event.buttons === 0) point(overText ? view.posAtCoords(event) : null);
    },
    mouseleave: () => point(null),
    blur: () => point(null),
  });
  return { extension: [colours.field, lights.field, follower, pointer], tokenAt };
}
