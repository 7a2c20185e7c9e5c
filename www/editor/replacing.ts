// Typing over a selection, done by the editor and not by the browser.
//
// Chromium would wrap the new text in inline styles, which the content security policy refuses. And
// of a long text it holds only the lines in sight, so its own "select all" would replace only those.

import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

function selectedRange(): Range | undefined {
  const selection = getSelection();
  return selection?.rangeCount && !selection.isCollapsed ? selection.getRangeAt(0) : undefined;
}

/** Whether the editor's element is selected whole, as by a browser's menu or by dictation software. */
function isAllSelected({ contentDOM }: EditorView): boolean {
  const range = selectedRange();
  const holds = range?.startContainer === contentDOM && range.endContainer === contentDOM;
  return holds && range.startOffset === 0 && range.endOffset === contentDOM.childNodes.length;
}

const all = ({ doc }: EditorState) => ({ anchor: 0, head: doc.length });

// The editor hears of such a selection late, and a redraw before then would undo it.
const keepAllSelected = EditorState.transactionFilter.of((change) => {
  const active = document.activeElement;
  const view = active instanceof HTMLElement ? EditorView.findFromDOM(active) : null;
  const keeps = view?.state === change.startState && !change.docChanged && isAllSelected(view);
  return keeps && !change.selection?.main.empty
    ? [change, { selection: all(change.startState) }]
    : change;
});

const handlers = EditorView.domEventHandlers({
  focus(_, view) {
    queueMicrotask(() => isAllSelected(view) && view.dispatch({ selection: all(view.state) }));
  },
  beforeinput({ inputType, data, isComposing }, view) {
    const range = selectedRange();
    if (inputType !== "insertText" || isComposing || data === null || !range) return false;
    if (isAllSelected(view)) view.dispatch({ selection: all(view.state) });
    if (view.state.selection.main.empty) return false;
    const userEvent = "input.type";
    view.dispatch(view.state.replaceSelection(data), { scrollIntoView: true, userEvent });
    return true;
  },
});

export const replacing = [keepAllSelected, handlers];
