import { useState } from "preact/hooks";
import { Dialog } from "../components/dialog.tsx";
import { counted } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { Loaded } from "../components/loaded.tsx";
import { compiled } from "../engine/thread.ts";
import { summary } from "../state/parse.ts";
import { grammar, lexicon, name, options } from "../state/workspace.ts";
import { ProblemList, UseList } from "./lists.tsx";
import { openText } from "./state.ts";
import "./editor.css";

// The editor's download waits for the parser's, so that the first parse comes as soon as it can.
const loadEditors = () =>
  Promise.allSettled([compiled("core")]).then(() => import("./editors.tsx"));
const loadReading = () => import("./reading-form.tsx");
const loadExport = () => import("./export-form.tsx");

const ENGINE_NAMES = {
  contextFree: undefined,
  treebank: "Treebank model",
  lexicalised: "Lexicalised model",
  features: "Feature grammar",
  wordOrder: "Word-order grammar",
};

function ReadingButton() {
  const [open, setOpen] = useState(false);
  const read = summary.value.value;
  const overruled = Object.keys(options.value.reading ?? {}).length > 0;
  if (grammar.value.trim() === "" || (!read?.reading && !overruled)) return null;
  const kind = (read?.engine && ENGINE_NAMES[read.engine]) ?? read?.notationName ?? "Unread";
  const facts = read?.reading ? [counted(read.rules, "rule"), `start ${read.reading.start}`] : [];
  return (
    <>
      <button
        type="button"
        class="reading quiet small"
        title="How the text was read"
        onClick={() => setOpen(true)}
      >
        <span>
          {[`Read as ${kind}`, ...facts, ...(overruled ? ["overruled"] : [])].join(" · ")}
        </span>
        <u>Change</u>
      </button>
      {open && (
        <Dialog title="How the text was read" onClose={() => setOpen(false)}>
          {() => <Loaded load={loadReading} props={{}} />}
        </Dialog>
      )}
    </>
  );
}

function ExportButton() {
  const [open, setOpen] = useState(false);
  if (grammar.value.trim() === "") return null;
  return (
    <>
      <Icon name="save" label="Export grammar" onClick={() => setOpen(true)} />
      {open && (
        <Dialog title="Export grammar" onClose={() => setOpen(false)}>
          {() => <Loaded load={loadExport} props={{}} />}
        </Dialog>
      )}
    </>
  );
}

export function GrammarPane() {
  const other = openText.value === "grammar" ? "lexicon" : "grammar";
  const switchTo =
    lexicon.value === "" && other === "lexicon" ? "Add a lexicon" : `Show the ${other}`;
  return (
    <>
      <div class="pane-head">
        <h2>{openText.value === "grammar" ? "Grammar" : "Lexicon"}</h2>
        <span class="name muted">{name}</span>
        <button
          type="button"
          class="quiet small muted"
          onClick={() => {
            openText.value = other;
          }}
        >
          {switchTo}
        </button>
        <ExportButton />
      </div>
      <div class="editors">
        <Loaded load={loadEditors} props={{}} />
      </div>
      <UseList />
      <ProblemList />
      <ReadingButton />
    </>
  );
}
