import { useEffect, useState } from "preact/hooks";

/** Copies `text`, and says whether that worked: a page on plain http has no clipboard. */
export function CopyButton({ text, label }: { text: string; label: string }) {
  const [outcome, setOutcome] = useState("");
  useEffect(() => setOutcome(""), [text]);

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      setOutcome("The browser refused. Select the text and copy it yourself.");
    }
  }
  return (
    <>
      <button type="button" onClick={copy}>
        {label}
      </button>
      <span class="muted small" aria-live="polite">
        {outcome}
      </span>
    </>
  );
}
