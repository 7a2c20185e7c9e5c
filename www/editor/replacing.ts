// Typing over a selection, done by the editor and not by the browser.
//
// Chromium would wrap the new text in inline styles, which the content security policy refuses. And
// of a long text it holds only the lines in sight, so its own "select all" would replace only those.

import { EditorView } from "@codemirror/view";

export const replacing = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    const range = getSelection()?.rangeCount ? getSelection()?.getRangeAt(0) : undefined;
    const replaces = inputType === "insertText" && !isComposing && data !== null;
    if (!replaces || !range || range.collapsed) return false;

    const { state, contentDOM } = view;
    const shown = {
      from: view.posAtDOM(range.startContainer, range.startOffset),
      to: view.posAtDOM(range.endContainer, range.endOffset),
    };
    const all =
      range.startContainer === contentDOM &&
      range.startOffset === 0 &&
      range.endOffset === contentDOM.childNodes.length;
    const known = state.selection.main;
    const { from, to } = all ? { from: 0, to: state.doc.length } : known.empty ? shown : known;
    const insert = state.toText(data);
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      scrollIntoView: true,
      userEvent: "input.type",
    });
    return true;
  },
});
