// One opened work and its place on the shelf. Each opening has its own, so none overwrites another.

import type { Workspace } from "../state/workspace.ts";
import { type Entry, findEntry, removeOldUnedited, saveEntry } from "./shelf.ts";

/** Who the work came from decides which change makes it worth keeping. */
export type Origin = "own" | "default" | "link" | "lesson";

export class Slot {
  id = randomId();
  /** The work as it last stood in this slot. */
  work: Workspace;
  private stored: Workspace | undefined;
  private revision: string | undefined;
  private edited = false;
  private guest: boolean;
  private savedAt = 0;
  private writing: Promise<void> | undefined;

  constructor(
    private readonly opened: Workspace,
    private readonly origin: Origin,
    entry?: Entry,
  ) {
    this.work = opened;
    this.guest = entry?.guest ?? (origin === "link" || origin === "lesson");
    if (!entry) return;
    this.stored = opened;
    ({ id: this.id, revision: this.revision, edited: this.edited, savedAt: this.savedAt } = entry);
  }

  get isOnShelf(): boolean {
    return this.stored !== undefined;
  }

  /** Whether closing the page now would lose something that the user typed. */
  get hasUnsavedEdits(): boolean {
    return this.isWorthKeeping && !sameContent(this.work, this.stored ?? this.opened);
  }

  /** Moves to a new entry if another tab has changed or removed this one, and says if it did. */
  leaveIfTaken(): boolean {
    if (!this.isOnShelf || this.writing || findEntry(this.id)?.revision === this.revision)
      return false;
    this.id = randomId();
    this.stored = undefined;
    return true;
  }

  /** Brings the shelf up to date. Changes that arrive during a write share the next one. */
  save(): Promise<void> {
    if (!this.writing && this.isWorthKeeping) {
      this.writing = this.writeUntilCurrent().finally(() => {
        this.writing = undefined;
      });
    }
    return this.writing ?? Promise.resolve();
  }

  /** Makes this the work that a new tab opens. */
  touch(): void {
    this.savedAt = Date.now();
  }

  private get isWorthKeeping(): boolean {
    const { work, opened, origin } = this;
    if (origin === "own" || this.revision) return true;
    if (origin === "lesson") return !sameGrammar(work, opened);
    return origin === "link" ? !sameContent(work, opened) : work !== opened;
  }

  private async writeUntilCurrent(): Promise<void> {
    do {
      const { id, work, stored, guest, savedAt } = this;
      const revision =
        stored && this.revision && sameContent(work, stored) ? this.revision : randomId();
      this.edited ||= !sameTexts(work, this.opened);
      const entry = { id, savedAt, revision, edited: this.edited, guest, work };
      await saveEntry(entry, stored !== undefined && sameTexts(work, stored));
      this.stored = work;
      this.revision = revision;
      if (!stored) removeOldUnedited();
    } while (this.stored !== this.work);
  }
}

function sameGrammar(a: Workspace, b: Workspace): boolean {
  return a.grammar === b.grammar && a.lexicon === b.lexicon;
}

function sameTexts(a: Workspace, b: Workspace): boolean {
  return sameGrammar(a, b) && a.tools === b.tools;
}

export function sameContent(a: Workspace, b: Workspace): boolean {
  return sameTexts(a, b) && a.sentence === b.sentence && a.options === b.options;
}

// crypto.randomUUID is missing on plain http, where a course may well host the site.
function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}
