import { name, workspace } from "../state/workspace.ts";
import { FILE_ENDING, writeWorkspace } from "./format.ts";

/** Hands a file to the browser to save. */
export function download(fileName: string, content: Blob | string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The work's name as the start of a file name. */
export function fileStem(): string {
  const words = name
    .peek()
    .replace(/\.\w+$/, "")
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return words?.join("-").toLowerCase().slice(0, 60) ?? "grammar";
}

export function downloadWorkspace(): void {
  download(fileStem() + FILE_ENDING, `${writeWorkspace(workspace.peek(), 2)}\n`);
}
