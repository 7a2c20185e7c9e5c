// One CodeMirror editor, kept equal to one of the workspace's two texts.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { batch, effect } from "@preact/signals";
import { openings } from "../state/workspace.ts";
import type { SourceFile } from "../wasm/full/bitgrove.js";
import { completion, inlineProblems, navigation } from "./assistance.ts";
import { linkedPassage } from "./passage.ts";
import { replacing } from "./replacing.ts";
import { texts, typingAhead } from "./state.ts";

/** A longer text is passed on only at a pause in typing, as each copy of it takes milliseconds. */
const LONG_TEXT = 50_000;
const PAUSE_MS = 250;

const PLACEHOLDERS = {
  grammar: "Type or paste rules, or drop a file:\n\nS -> NP VP\nNP -> 'she' | 'he'\nVP -> 'runs'",
  lexicon:
    "For grammars that keep their words apart, as BitPar’s do. Each line has a word, then its tags with their frequencies:\n\nsaw\tV 3\tN 1",
};

export function createEditor(
  file: SourceFile,
  parent: HTMLElement,
): { view: EditorView; destroy: () => void } {
  const text = texts[file];
  const passage = linkedPassage(file);
  let known = { text: text.peek(), opening: openings.peek() };
  let timer: ReturnType<typeof setTimeout> | undefined;
  let following = false;

  function passOn(): void {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    known.text = view.state.doc.toString();
    batch(() => {
      text.value = known.text;
      typingAhead.value = false;
    });
  }

  const extensions: Extension = [
    lineNumbers(),
    history(),
    placeholder(PLACEHOLDERS[file]),
    tooltips({ position: "fixed" }),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({
      "aria-label": file === "grammar" ? "Grammar" : "Lexicon",
      tabindex: "0",
    }),
    passage.extension,
    inlineProblems(file),
    completion,
    replacing,
    navigation(passage.tokenAt),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
    EditorView.domEventHandlers({ blur: passOn }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged || following) return;
      clearTimeout(timer);
      timer = setTimeout(passOn, PAUSE_MS);
      if (state.doc.length < LONG_TEXT) passOn();
      else typingAhead.value = true;
    }),
  ];
  const view = new EditorView({
    parent,
    state: EditorState.create({ doc: known.text, extensions }),
  });

  const stopFollowing = effect(() => {
    const next = { text: text.value, opening: openings.value };
    const isOtherWork = next.opening !== known.opening;
    if (next.text === known.text && !isOtherWork) return;
    known = next;
    clearTimeout(timer);
    timer = undefined;
    typingAhead.value = false;
    following = true;
    // Other work starts with a clean history. A tool's change to this work can be undone.
    if (isOtherWork) view.setState(EditorState.create({ doc: next.text, extensions }));
    else view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: next.text } });
    if (isOtherWork) view.scrollDOM.scrollTop = 0;
    following = false;
  });

  // Heard on the way down, so that the last keys are in the workspace before it is saved or replaced.
  const moments = ["pagehide", "visibilitychange", "drop"];
  for (const moment of moments) addEventListener(moment, passOn, true);
  return {
    view,
    destroy() {
      for (const moment of moments) removeEventListener(moment, passOn, true);
      stopFollowing();
      view.destroy();
    },
  };
}
