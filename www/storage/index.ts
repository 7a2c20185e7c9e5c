// Decides which work a visit opens, and keeps it from then on.

import { firstExample } from "../examples/index.ts";
import { dismiss, notify } from "../state/notices.ts";
import { openings, type Workspace } from "../state/workspace.ts";
import { linkInAddress, parameter } from "./address.ts";
import { entryIdInHistory, openAs, openEntry, startAutosave, wayBack } from "./autosave.ts";
import { readLink } from "./link.ts";
import { startOffline } from "./offline.ts";
import { reportUnreadable } from "./report.ts";
import { type Entry, findEntry, listEntries } from "./shelf.ts";

// A frame in someone else's page shows what its link says, and leaves the user's work alone.
const embedded = parameter("embed") !== undefined;
let endVisit: (() => void) | undefined;
let visitOpening: number | undefined;

/** Opens the address's link or file, else the saved work, else the first example. */
export async function startStorage(): Promise<void> {
  if (parameter("grammar") && !linkInAddress()) openCourse();
  else if (!(await openLink())) await openSaved();
  addEventListener("hashchange", openLink);
  if (embedded) return;
  startAutosave();
  startOffline();
}

/** Shows other work for a while. The user's own stays saved, and is what a reload opens. */
export function visit(work: Partial<Workspace>): void {
  // Work that the user opened in the middle of a visit is their own, and the one to go back to.
  if (openings.peek() !== visitOpening) endVisit = wayBack();
  openAs("lesson", work);
  visitOpening = openings.peek();
}

/** Brings back the work that was open before `visit`. */
export function leaveVisit(): void {
  if (openings.peek() === visitOpening) endVisit?.();
  endVisit = undefined;
}

async function openLink(): Promise<boolean> {
  const link = linkInAddress();
  return link !== undefined && openGuest(readLink(link), wayBack());
}

/** The page starts empty rather than not at all, since a course's server may be slow. */
function openCourse(): void {
  openAs("link", {});
  notify("Fetching the grammar…", { key: "opened" });
  const files = import("./course.ts").then(({ readCourseFiles }) => readCourseFiles());
  void openGuest(files.finally(() => dismiss("opened"))).then((opened) =>
    opened ? undefined : openSaved(),
  );
}

async function openGuest(
  work: Promise<Partial<Workspace>>,
  toOpenWork?: () => void,
): Promise<boolean> {
  const back = toOpenWork ?? (savedEntry() && openSaved);
  try {
    openAs("link", await work);
  } catch (error) {
    reportUnreadable("This link", error);
    return false;
  }
  dismiss("unreadable");
  if (back && !embedded) {
    const action = { label: "Back to my work", run: back };
    notify("Opened a link. Your own work is kept.", { key: "opened", action });
  }
  return true;
}

function savedEntry(): Entry | undefined {
  if (embedded) return undefined;
  const entries = listEntries();
  const ofThisTab = findEntry(entryIdInHistory() ?? "");
  return ofThisTab ?? entries.find((entry) => !entry.guest) ?? entries[0];
}

async function openSaved(): Promise<void> {
  const entry = savedEntry();
  try {
    if (entry) return await openEntry(entry);
  } catch (error) {
    reportUnreadable("Your saved work", error);
  }
  const { title, sentences, load } = firstExample;
  openAs("default", { name: title, sentence: sentences[0], ...(await load()) });
}
