// Problems at their places, completion, and the way to a symbol's rules and uses.

import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, ViewPlugin } from "@codemirror/view";
import { computed, effect, signal } from "@preact/signals";
import { fresh, watchCall } from "../engine/watch-call.ts";
import type { Problem, SourceFile, Token } from "../wasm/full/bitgrove.js";
import { commands, goToRules, problems, sought, typingAhead } from "./state.ts";

function asDiagnostic(problem: Problem, length: number): Diagnostic {
  const { range, severity, message, hint, repairs } = problem;
  // A repair's offsets hold only for the text that was checked.
  const isCurrent = () => !typingAhead.peek() && fresh(problems.peek())?.listed.includes(problem);
  return {
    from: Math.min(range.from, length),
    to: Math.min(range.to, length),
    severity: severity === "note" ? "info" : severity,
    message: hint ? `${message}\n${hint}` : message,
    actions: repairs.map((repair) => ({
      name: repair.title,
      apply: () => isCurrent() && commands.peek()?.repair(repair),
    })),
  };
}

export function inlineProblems(file: SourceFile): Extension {
  const plugin = ViewPlugin.define((view) => ({
    destroy: effect(() => {
      const listed = typingAhead.value ? undefined : fresh(problems.value)?.listed;
      const { doc } = view.state;
      const own = listed
        ?.filter(({ range }) => range.file === file)
        .map((one) => asDiagnostic(one, doc.length));
      if (own)
        queueMicrotask(
          () => view.state.doc === doc && view.dispatch(setDiagnostics(view.state, own)),
        );
    }),
  }));
  return [plugin, keymap.of(lintKeymap)];
}

/** The names are fetched only for someone who edits. */
const editing = signal(false);
const vocabulary = watchCall("vocabulary", () => (editing.value ? ([] as const) : undefined), {
  ofGrammar: true,
});
const suggestions = computed(() => {
  const { categories = [], words = [] } = vocabulary.value.value ?? {};
  return {
    categories: categories.map((label) => ({ label })),
    words: words.map((label) => ({ label })),
  };
});

function complete(context: CompletionContext): CompletionResult | null {
  const name = /[\p{L}\p{N}_$^@.-]*$/u;
  const typed = context.matchBefore(name);
  if (!typed || (!/[\p{L}_]/u.test(typed.text) && !context.explicit)) return null;
  const quoted = /['"]/.test(context.state.sliceDoc(typed.from - 1, typed.from));
  const options = suggestions.peek()[quoted ? "words" : "categories"];
  return { from: typed.from, options, validFor: new RegExp(`^${name.source}`, "u") };
}

export const completion: Extension = [
  // Nothing is chosen at first, so that Enter after a short name starts a new line.
  autocompletion({
    override: [complete],
    selectOnOpen: false,
    icons: false,
    maxRenderedOptions: 40,
  }),
  EditorView.domEventHandlers({
    focus() {
      editing.value = true;
    },
  }),
];

export function navigation(tokenAt: (offset: number) => Token | undefined): Extension {
  function follow(offset: number | null, toUses: boolean): boolean {
    const token = offset === null ? undefined : tokenAt(offset);
    if (token?.symbol === undefined) return false;
    if (token.kind === "use" && !toUses) void goToRules(token.symbol);
    else sought.value = { name: token.symbol, kind: token.kind === "word" ? "word" : "use" };
    return true;
  }
  const atCursor = (toUses: boolean) => (view: EditorView) =>
    follow(view.state.selection.main.head, toUses);
  return [
    keymap.of([{ key: "F12", run: atCursor(false), shift: atCursor(true) }]),
    EditorView.domEventHandlers({
      mousedown: (event, view) =>
        (event.ctrlKey || event.metaKey) && follow(view.posAtCoords(event), event.shiftKey),
    }),
  ];
}
