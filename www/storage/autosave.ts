// Keeps the open work on the shelf, and remembers in the tab's history which entry is this tab's.

import { batch, effect } from "@preact/signals";
import { dismiss, notify } from "../state/notices.ts";
import { openings, openWorkspace, type Workspace, workspace } from "../state/workspace.ts";
import { plainAddress } from "./address.ts";
import { downloadWorkspace } from "./download.ts";
import { type Entry, loadWork } from "./shelf.ts";
import { type Origin, Slot, sameContent } from "./slot.ts";

/** How many openings back an Undo still returns to its own entry rather than to a copy. */
const REMEMBERED_SLOTS = 5;

let current: Slot | undefined;
let currentOpening = 0;
let earlier: Slot[] = [];
let savingFails = false;

/** Opens work in a slot of its own, without an Undo notice. */
export function openAs(origin: Origin, work: Partial<Workspace>, entry?: Entry): void {
  batch(() => {
    openWorkspace(work, { undoable: false });
    switchTo(new Slot(workspace.peek(), origin, entry));
  });
}

export async function openEntry(entry: Entry): Promise<void> {
  openAs("own", await loadWork(entry), entry);
}

/** A function that brings back the work as it is now. */
export function wayBack(): (() => void) | undefined {
  const slot = current;
  if (!slot) return undefined;
  return () =>
    batch(() => {
      openWorkspace(slot.work, { undoable: false });
      switchTo(slot);
    });
}

export function currentEntryId(): string | undefined {
  return current?.id;
}

/** The entry that this tab showed before it was reloaded. */
export function entryIdInHistory(): string | undefined {
  const id: unknown = history.state?.entry;
  return typeof id === "string" ? id : undefined;
}

export function startAutosave(): void {
  effect(() => {
    const work = workspace.value;
    if (openings.value !== currentOpening) {
      switchTo(earlier.find((slot) => sameContent(slot.work, work)) ?? new Slot(work, "own"));
    }
    if (!current) return;
    current.work = work;
    current.touch();
    stepAside(current);
    save(current);
  });
  addEventListener("storage", () => {
    if (current && stepAside(current)) save(current);
  });
  addEventListener("beforeunload", (event) => {
    if (current?.hasUnsavedEdits) event.preventDefault();
  });
}

function switchTo(slot: Slot): void {
  if (current) earlier = [current, ...earlier].slice(0, REMEMBERED_SLOTS);
  current = slot;
  currentOpening = openings.peek();
}

function stepAside(slot: Slot): boolean {
  if (!slot.leaveIfTaken()) return false;
  notify(
    "This work changed in another tab. This tab keeps its own copy; both are in Recent work.",
    {
      key: "two-tabs",
      kind: "warning",
    },
  );
  return true;
}

async function save(slot: Slot): Promise<void> {
  try {
    await slot.save();
  } catch (error) {
    return warnUnsaved(error);
  }
  if (slot !== current || !slot.isOnShelf) return;
  if (savingFails) dismiss("unsaved");
  savingFails = false;
  // A link in the address no longer describes this work, and would replace it on a reload.
  if (entryIdInHistory() !== slot.id) history.replaceState({ entry: slot.id }, "", plainAddress());
}

function warnUnsaved(error: unknown): void {
  if (savingFails) return;
  savingFails = true;
  const full = error instanceof DOMException && error.name === "QuotaExceededError";
  const cause = full ? "This browser’s storage is full" : "This browser forbids storage";
  notify(`${cause}, so your work is not being saved. It stays here while this tab is open.`, {
    key: "unsaved",
    kind: "warning",
    action: { label: "Save as a file", run: downloadWorkspace },
  });
}
