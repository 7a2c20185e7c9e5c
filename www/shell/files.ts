// Opens grammars that come as files: from the picker, dropped, pasted, or named in the address.

import { signal } from "@preact/signals";
import { Engine } from "../engine/engine.ts";
import { notify } from "../state/notices.ts";
import { openWorkspace, type Workspace, workspace } from "../state/workspace.ts";
import { tools } from "../tools/registry.ts";

/** The engine's own limit. Checking it here spares reading a film into memory. */
const MOST_BYTES = 32_000_000;

const reader = new Engine({ build: "core", follows: "nothing" });

/** Whether files are being dragged over the page. */
export const dragging = signal(false);

/** Sorts files into a grammar and its lexicon by what they hold. Either may be absent. */
export async function readFiles(files: File[]): Promise<Partial<Workspace>> {
  if (files.reduce((sum, file) => sum + file.size, 0) > MOST_BYTES) {
    throw new Error(`it is past the limit of ${MOST_BYTES.toLocaleString("en")} bytes`);
  }
  const read = await Promise.all(
    files.map(async (file) => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      return { name: file.name, ...(await reader.call("readFile", bytes)) };
    }),
  );
  const grammars = read.filter(({ kind }) => kind === "grammar");
  const [grammar, second] = grammars;
  if (grammar && second) {
    throw new Error(`${grammar.name} and ${second.name} are both grammars; open one at a time`);
  }
  const lexicons = [
    ...read.filter(({ kind }) => kind === "lexicon").map(({ text }) => text),
    ...read.filter(({ kind }) => kind === "openClass").map(({ text }) => `%open-class\n${text}`),
  ];
  return {
    ...(grammar && { name: grammar.name, grammar: grammar.text }),
    ...(lexicons.length > 0 && { lexicon: lexicons.join("\n") }),
  };
}

export async function openFiles(files: File[]): Promise<void> {
  if (files.length === 0) return;
  try {
    for (const tool of tools) if (await tool.drop?.(files)) return;
    const work = await readFiles(files);
    const current = workspace.peek();
    // A lexicon alone joins the open grammar. The sentence stays, as no file brings one.
    const kept = work.grammar === undefined ? current : { sentence: current.sentence };
    openWorkspace({ ...kept, ...work });
  } catch (error) {
    const names = files.map((file) => file.name).join(", ");
    const reason = error instanceof Error ? error.message : String(error);
    notify(`Could not open ${names}: ${reason}.`, { kind: "error", key: "opened" });
  }
}

export function acceptDroppedFiles(): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  const take = (event: Event, files: FileList | undefined) => {
    dragging.value = false;
    if (!files?.length) return;
    // Caught on the way down, before the editor can insert the file's text.
    event.preventDefault();
    event.stopPropagation();
    void openFiles([...files]);
  };
  addEventListener("dragover", (event) => {
    dragging.value = hasFiles(event);
    if (dragging.value) event.preventDefault();
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) dragging.value = false;
  });
  addEventListener("drop", (event) => take(event, event.dataTransfer?.files), true);
  addEventListener(
    "paste",
    (event) => {
      // Office programs copy a picture of the text along with it.
      const files = event.clipboardData?.files;
      if (!files?.[0]?.type.startsWith("image/")) take(event, files);
    },
    true,
  );
}
