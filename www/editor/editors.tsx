// The editors of the grammar and the lexicon, and what the rest of the page may ask of them.

import { EditorView } from "@codemirror/view";
import { batch, effect, untracked } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { views } from "../engine/engine.ts";
import { editorShown } from "../state/display.ts";
import { type Focus, revealed, selection } from "../state/selection.ts";
import { grammar, lexicon, openings } from "../state/workspace.ts";
import type { SourceFile, TextRange } from "../wasm/full/bitgrove.js";
import { type Commands, commands, openText, sought } from "./state.ts";
import { createEditor } from "./text-editor.ts";
import "./code.css";

type Editors = Record<SourceFile, EditorView>;

function commandsOf(editors: Editors): Commands {
  return {
    show({ file, from, to }) {
      const view = editors[file];
      const [anchor, head] = [from, to].map((at) => Math.min(at, view.state.doc.length)) as [
        number,
        number,
      ];
      openText.value = file;
      editorShown.value = true;
      // A hidden editor can neither scroll nor take the focus.
      requestAnimationFrame(() => {
        view.dispatch({
          selection: { anchor, head },
          effects: EditorView.scrollIntoView(anchor, { y: "center" }),
        });
        view.focus();
      });
    },
    repair({ edits }) {
      batch(() => {
        for (const file of ["grammar", "lexicon"] as const) {
          const own = edits.filter(([range]) => range.file === file);
          const changes = own.map(([{ from, to }, insert]) => ({ from, to, insert }));
          if (changes.length > 0) editors[file].dispatch({ changes, userEvent: "repair" });
        }
      });
    },
    lineOf({ file, from }) {
      const { doc } = editors[file].state;
      const { number, text, from: start } = doc.lineAt(Math.min(from, doc.length));
      return {
        number,
        text:
          from - start > 60
            ? `…${text.slice(from - start - 30, from - start + 60)}`
            : text.slice(0, 120),
      };
    },
  };
}

async function rangeOf({ rule, symbol, word }: Focus): Promise<TextRange | undefined> {
  if (rule !== undefined) return views.call("ruleRange", rule);
  if (symbol === undefined) return undefined;
  return (await views.call("occurrences", symbol, word ? "word" : "head")).listed[0];
}

/** Brings the selection's rule into sight, within the editor alone: the page must not jump. */
async function scrollTo(target: Focus, editors: Editors): Promise<void> {
  const range = await rangeOf(target).catch(() => undefined);
  if (!range || selection.peek() !== target) return;
  openText.value = range.file;
  const view = editors[range.file];
  requestAnimationFrame(() => {
    const { top, bottom } = view.lineBlockAt(Math.min(range.from, view.state.doc.length));
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top >= scrollTop && bottom <= scrollTop + clientHeight) return;
    // Heights of distant lines are estimates, which only CodeMirror's own scrolling makes good.
    const page = { left: scrollX, top: scrollY };
    view.dispatch({ effects: EditorView.scrollIntoView(range.from, { y: "center" }) });
    view.requestMeasure({ read: () => queueMicrotask(() => window.scrollTo(page)) });
  });
}

function connect(editors: Editors): () => void {
  const own = commandsOf(editors);
  commands.value = own;
  const stops = [
    effect(() => {
      void openings.value;
      sought.value = undefined;
      openText.value = grammar.peek() === "" && lexicon.peek() !== "" ? "lexicon" : "grammar";
    }),
    effect(() => {
      if (!revealed.value) return;
      const { text: file = "grammar", line, column = 1 } = revealed.value;
      const { doc } = editors[file].state;
      const row = doc.line(Math.max(1, Math.min(line, doc.lines)));
      const from = row.from + [...row.text].slice(0, column - 1).join("").length;
      own.show({ file, from, to: from });
    }),
    effect(() => {
      const target = selection.value;
      if (target) untracked(() => void scrollTo(target, editors));
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

export default function TextEditors() {
  const [first, second] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => {
    if (!first.current || !second.current) return undefined;
    const made = [
      createEditor("grammar", first.current),
      createEditor("lexicon", second.current),
    ] as const;
    const disconnect = connect({ grammar: made[0].view, lexicon: made[1].view });
    return () => {
      disconnect();
      for (const editor of made) editor.destroy();
    };
  }, []);
  return (
    <>
      <div ref={first} hidden={openText.value !== "grammar"} />
      <div ref={second} hidden={openText.value !== "lexicon"} />
    </>
  );
}
