// The Export dialog of the three views. The engine writes each file; only PNG is made here.

import { useEffect, useMemo, useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { useCall } from "../../engine/use-call.ts";
import { notify } from "../../state/notices.ts";
import { whichTree } from "../../state/parse.ts";
import { layout, options } from "../../state/workspace.ts";
import { download, fileStem } from "../../storage/download.ts";
import type { ExportFormat, ExportSubject } from "../../wasm/full/bitgrove.js";
import type { ActionPlace } from "../tool.ts";
import { CopyButton } from "./copy.tsx";
import { toPng } from "./png.ts";
import "./share.css";

const FORMATS: Record<ExportSubject, ExportFormat[]> = {
  tree: ["svg", "latex", "brackets"],
  forest: ["svg", "dot", "json"],
  chart: ["svg", "latex"],
};

const KINDS: Record<ExportFormat, { title: string; ending: string }> = {
  svg: { title: "Picture", ending: "svg" },
  latex: { title: "LaTeX", ending: "tex" },
  brackets: { title: "Brackets", ending: "txt" },
  dot: { title: "DOT", ending: "dot" },
  json: { title: "JSON", ending: "json" },
};

/** A text box that holds megabytes freezes the page. */
const MOST_SHOWN = 20_000;

export default function Export({ place }: { place: ActionPlace }) {
  const subject = place === "page" ? "tree" : place;
  const [format, setFormat] = useState<ExportFormat>("svg");
  const [probabilities, setProbabilities] = useState(false);
  const [standalone, setStandalone] = useState(false);
  const view = {
    layout: layout.value,
    annotated: options.value.annotated ?? false,
  };
  const file = useCall("exportFile", [
    { subject, format, probabilities, standalone, ...view },
    whichTree.value,
  ]);
  const text = file.pending ? undefined : file.value;
  const stem = `${fileStem()}-${subject}`;

  return (
    <div class="share export stack">
      <div class="row">
        <fieldset class="row" aria-label="Format">
          {FORMATS[subject].map((choice) => (
            <label key={choice}>
              <input
                type="radio"
                name="export-format"
                checked={choice === format}
                onChange={() => setFormat(choice)}
              />{" "}
              {KINDS[choice].title}
            </label>
          ))}
        </fieldset>
        {subject !== "forest" && format !== "brackets" && (
          <Switch label="Probabilities" on={probabilities} set={setProbabilities} />
        )}
        {format === "latex" && (
          <Switch label="Whole document" on={standalone} set={setStandalone} />
        )}
      </div>
      {text === undefined ? (
        <div class="preview">
          <CallStatus of={file} label="Writing" />
        </div>
      ) : format === "svg" ? (
        <Picture svg={text} subject={subject} stem={stem} />
      ) : (
        <Text text={text} fileName={`${stem}.${KINDS[format].ending}`} />
      )}
    </div>
  );
}

function Switch({ label, on, set }: { label: string; on: boolean; set: (on: boolean) => void }) {
  return (
    <label>
      <input type="checkbox" checked={on} onChange={() => set(!on)} /> {label}
    </label>
  );
}

function Picture({ svg, subject, stem }: { svg: string; subject: ExportSubject; stem: string }) {
  const blob = useMemo(() => new Blob([svg], { type: "image/svg+xml" }), [svg]);
  const address = useMemo(() => URL.createObjectURL(blob), [blob]);
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  const savePng = () =>
    toPng(address).then(
      (png) => download(`${stem}.png`, png),
      () => notify("This browser could not draw the PNG. Save the SVG instead.", { kind: "error" }),
    );
  return (
    <>
      <img class="preview" src={address} alt={`The ${subject} as it will be saved`} />
      <div class="row">
        <button type="button" class="primary" onClick={() => download(`${stem}.svg`, blob)}>
          Save SVG
        </button>
        <button type="button" onClick={savePng}>
          Save PNG
        </button>
      </div>
    </>
  );
}

function Text({ text, fileName }: { text: string; fileName: string }) {
  const shown =
    text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}\n… the file has the rest` : text;
  return (
    <>
      <textarea class="preview" readOnly aria-label="Exported text" value={shown} />
      <div class="row">
        <button type="button" class="primary" onClick={() => download(fileName, text)}>
          Save file
        </button>
        <CopyButton text={text} label="Copy" />
      </div>
    </>
  );
}
