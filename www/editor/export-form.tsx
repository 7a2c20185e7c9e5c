// The grammar in another notation, to copy or to save.

import { useState } from "preact/hooks";
import { CallStatus } from "../components/call-status.tsx";
import { useCall } from "../engine/use-call.ts";
import { fresh } from "../engine/watch-call.ts";
import { download, fileStem } from "../storage/download.ts";
import { CopyButton } from "../tools/share/copy.tsx";
import type { Target } from "../wasm/full/bitgrove.js";

const TARGETS: { target: Target; title: string; ending: string }[] = [
  { target: "nltk", title: "NLTK", ending: "cfg" },
  { target: "bitpar", title: "BitPar", ending: "gram" },
  { target: "bnf", title: "BNF", ending: "bnf" },
];

/** A longer text would make the dialog slow to open. */
const MOST_PREVIEWED = 20_000;

function Part(props: { title: string; ending: string; text: string; rows: number }) {
  const { title, text, rows } = props;
  const file = `${fileStem()}.${props.ending}`;
  const preview = text.length > MOST_PREVIEWED ? `${text.slice(0, MOST_PREVIEWED)}…` : text;
  return (
    <>
      <textarea
        class="exported"
        aria-label={`Exported ${title}`}
        readOnly
        rows={rows}
        value={preview}
      />
      <p class="row">
        <button type="button" class="primary" onClick={() => download(file, text)}>
          Save {file}
        </button>
        <CopyButton text={text} label={`Copy the ${title}`} />
      </p>
    </>
  );
}

export default function ExportForm() {
  const [chosen, choose] = useState<Target>("nltk");
  const call = useCall("printGrammar", [chosen]);
  const printed = fresh(call);
  const ending = TARGETS.find(({ target }) => target === chosen)?.ending ?? "txt";
  const { grammar = "", lexicon, openClass, notes = [] } = printed ?? {};
  const rows = lexicon === undefined ? 12 : 6;
  return (
    <>
      <p class="muted">Read back, the result gives the same trees and probabilities.</p>
      <div class="row" role="radiogroup" aria-label="Notation">
        {TARGETS.map(({ target, title }) => (
          <label key={target} class="toggle">
            <input
              type="radio"
              name="target"
              checked={target === chosen}
              onChange={() => choose(target)}
            />
            {title}
          </label>
        ))}
      </div>
      <CallStatus of={call} />
      {notes.map((note) => (
        <p key={note} class="callout warning">
          {note}
        </p>
      ))}
      {printed && <Part title="rules" ending={ending} text={grammar} rows={rows} />}
      {lexicon && <Part title="lexicon" ending="lex" text={lexicon} rows={rows} />}
      {openClass && <Part title="open classes" ending="oc" text={openClass} rows={2} />}
    </>
  );
}
