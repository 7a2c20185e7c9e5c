import type { Workspace } from "../state/workspace.ts";
import { FILE_ENDING, looksLikeWorkspace, readWorkspace, Unreadable } from "./format.ts";

/** Bytes in a workspace file, or in a file that `?grammar=` names. */
export const MAX_FILE_BYTES = 128 << 20;

/** The workspace among some files, if there is one. */
export async function readWorkspaceFile(files: File[]): Promise<Workspace | undefined> {
  for (const file of files) {
    const head = await file.slice(0, 200).text();
    if (!looksLikeWorkspace(head) && !file.name.endsWith(FILE_ENDING)) continue;
    if (file.size > MAX_FILE_BYTES) {
      throw new Unreadable(`it is larger than the limit of ${MAX_FILE_BYTES >> 20} MB`);
    }
    return readWorkspace(await decode(file));
  }
  return undefined;
}

// Decoded loosely, a file that an editor saved in another encoding would open with wrong words.
async function decode(file: File): Promise<string> {
  const bytes = await file.arrayBuffer();
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Unreadable("it is not in UTF-8; save it again in that encoding");
  }
}
