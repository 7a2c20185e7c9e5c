// The works that this browser keeps, one entry each.
// Entries are in localStorage, which is written at once and so survives an instant reload.
// Texts too large for it are in IndexedDB, under the entry's id.

import { createStore, del, get, set, type UseStore } from "idb-keyval";
import type { Workspace } from "../state/workspace.ts";
import { readWorkspace, Unreadable, writeWorkspace } from "./format.ts";

const PREFIX = "bitgrove.work.";
const MAX_INLINE_CHARACTERS = 50_000;
/** Works whose texts were never edited can be opened again from their source, so few are kept. */
const MAX_UNEDITED = 8;

export interface Entry {
  id: string;
  savedAt: number;
  /** Changes with the content, so that a tab can tell when another has written here. */
  revision: string;
  edited: boolean;
  /** From a link or a lesson, rather than the user's own. */
  guest: boolean;
  /** Whether the texts are in IndexedDB rather than in `work`. */
  large: boolean;
  work: Workspace;
}

type Texts = Pick<Workspace, "grammar" | "lexicon" | "tools">;

let store: UseStore | undefined;
function database(): UseStore {
  store ??= createStore("bitgrove", "texts");
  return store;
}

/** Undefined if there is no such entry, it is unreadable, or storage is forbidden. */
export function findEntry(id: string): Entry | undefined {
  try {
    const stored = JSON.parse(localStorage.getItem(PREFIX + id) ?? "");
    const { savedAt, revision, edited, guest, large, work } = stored as Omit<Entry, "work"> & {
      work: string;
    };
    return { id, savedAt, revision, edited, guest, large, work: readWorkspace(work) };
  } catch {
    return undefined;
  }
}

/** The newest first. */
export function listEntries(): Entry[] {
  try {
    const ids = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    const entries = ids.flatMap((key) => findEntry(key.slice(PREFIX.length)) ?? []);
    return entries.sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

export async function loadWork({ id, large, work }: Entry): Promise<Workspace> {
  if (!large) return work;
  const texts = await get<Texts>(id, database());
  if (!texts) throw new Unreadable("the browser has cleared its text");
  return { ...work, ...texts };
}

/**
 * Stores an entry; a small one before this returns. Rejects if storage is full or forbidden.
 * `textsAreStored` spares writing megabytes again when only the sentence or the view has changed.
 */
export async function saveEntry(
  entry: Omit<Entry, "large">,
  textsAreStored: boolean,
): Promise<void> {
  const { grammar, lexicon, tools, ...rest } = entry.work;
  const wasLarge = findEntry(entry.id)?.large;
  const size = [grammar, lexicon, ...Object.values(tools)].reduce((n, text) => n + text.length, 0);
  if (size <= MAX_INLINE_CHARACTERS) {
    writeEntry(entry, entry.work, false);
    if (wasLarge) dropTexts(entry.id);
    return;
  }
  if (!(wasLarge && textsAreStored)) {
    try {
      await set(entry.id, { grammar, lexicon, tools } satisfies Texts, database());
    } catch {
      // Some private windows forbid IndexedDB alone, and localStorage holds a few megabytes.
      return writeEntry(entry, entry.work, false);
    }
  }
  writeEntry(entry, rest, true);
}

export function removeEntry({ id, large }: Entry): void {
  localStorage.removeItem(PREFIX + id);
  if (large) dropTexts(id);
}

export function removeOldUnedited(): void {
  const unedited = listEntries().filter((entry) => !entry.edited);
  // Counted apart, so that opening many links never pushes out the user's own work.
  for (const guest of [true, false]) {
    unedited
      .filter((entry) => entry.guest === guest)
      .slice(MAX_UNEDITED)
      .forEach(removeEntry);
  }
}

function writeEntry(entry: Omit<Entry, "large">, work: Partial<Workspace>, large: boolean): void {
  localStorage.setItem(
    PREFIX + entry.id,
    JSON.stringify({ ...entry, large, work: writeWorkspace(work) }),
  );
}

function dropTexts(id: string): void {
  // A failure only leaves unused text behind.
  del(id, database()).catch(() => {});
}
