// The Share dialog: a link, code for an iframe, and a workspace file.

import { useEffect, useState } from "preact/hooks";
import { enlarged } from "../../state/display.ts";
import { workspace } from "../../state/workspace.ts";
import { downloadWorkspace } from "../../storage/download.ts";
import { writeLink } from "../../storage/link.ts";
import { CopyButton } from "./copy.tsx";
import "./share.css";

/** Some mail and course software cuts addresses longer than this. */
const SAFE_LENGTH = 2000;

export default function Share() {
  const work = workspace.value;
  const [made, setMade] = useState<{ fragment: string | undefined }>();
  useEffect(() => void writeLink(work).then((fragment) => setMade({ fragment })), [work]);

  return (
    <div class="share stack">
      {made?.fragment && <Links fragment={made.fragment} />}
      {made && !made.fragment && (
        <p class="callout warning">
          This work is too large for a link, whose limit is 64,000 characters. Save it as a file.
        </p>
      )}
      <section class="stack">
        <h3>Workspace file</h3>
        <p class="muted small">
          The same, of any size. Open it like a grammar, or host it and link to{" "}
          <code>?grammar=ITS-ADDRESS</code>.
        </p>
        <div class="row">
          <button type="button" onClick={downloadWorkspace}>
            Save workspace file
          </button>
        </div>
      </section>
    </div>
  );
}

function Links({ fragment }: { fragment: string }) {
  const [present, setPresent] = useState(false);
  const address = (mode: string) => {
    const query = [mode, enlarged.value && `view=${enlarged.value}`].filter(Boolean).join("&");
    return `${location.origin}${location.pathname}${query && `?${query}`}#${fragment}`;
  };
  const link = address(present ? "present" : "");
  const source = address("embed").replaceAll("&", "&amp;");
  const frame = `<iframe src="${source}" title="Bitgrove" width="100%" height="560"></iframe>`;
  return (
    <>
      <section class="stack">
        <h3>Link</h3>
        <p class="muted small">
          It holds the grammar, the sentence, the view and the step. No server sees them.
          {link.length > SAFE_LENGTH &&
            ` At ${link.length.toLocaleString("en")} characters, some mail programs will cut it.`}
        </p>
        <Copyable label="Link" text={link} button="Copy link" />
        <label>
          <input type="checkbox" checked={present} onChange={() => setPresent(!present)} /> Open in
          large type, for a projector
        </label>
      </section>
      <section class="stack">
        <h3>Embed in a page</h3>
        <Copyable label="Embed code" text={frame} button="Copy code" />
      </section>
    </>
  );
}

function Copyable({ label, text, button }: { label: string; text: string; button: string }) {
  return (
    <div class="row">
      <input
        type="text"
        readOnly
        aria-label={label}
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
      <CopyButton text={text} label={button} />
    </div>
  );
}
