// Finds the lessons of every area, and puts a lesson's page into the real views.

import { batch } from "@preact/signals";
import { enlarged } from "../../state/display.ts";
import { notify } from "../../state/notices.ts";
import { selection } from "../../state/selection.ts";
import type { Workspace } from "../../state/workspace.ts";
import { leaveVisit, visit } from "../../storage/index.ts";
import type { Lesson } from "./lesson.ts";
import { PLACE_KEY, place } from "./place.ts";

export interface NamedLesson extends Lesson {
  /** Its file's name. */
  id: string;
}

const files = import.meta.glob<Lesson>("../*/lessons/*.ts", { eager: true, import: "default" });

export const lessons: NamedLesson[] = Object.entries(files)
  .map(([path, lesson]) => ({ ...lesson, id: path.replace(/^.*\/|\.ts$/g, "") }))
  .sort((a, b) => a.order - b.order);

/** The open lesson, with the index of its page. */
export function openPage(): { lesson: NamedLesson; index: number } | undefined {
  const [id, number] = place.value.split("/");
  const lesson = lessons.find((one) => one.id === id);
  const index = Number(number) - 1;
  return lesson?.pages[index] && { lesson, index };
}

function changed(work: Partial<Workspace>, changes: Partial<Workspace> = {}): Partial<Workspace> {
  return {
    ...work,
    ...changes,
    options: { ...work.options, ...changes.options },
    tools: { ...work.tools, ...changes.tools },
  };
}

/** Each page is set up afresh, so that its text is true whatever was tried on the one before. */
export async function turnTo(lesson: NamedLesson, index: number): Promise<void> {
  const start = await lesson.load().catch(() => undefined);
  if (!start) {
    return notify("This lesson could not be downloaded. Check the connection.", { kind: "error" });
  }
  const changes = lesson.pages.slice(0, index + 1).map((page) => page.show);
  const work = changes.reduce<Partial<Workspace>>(changed, start);
  batch(() => {
    visit(changed(work, { tools: { [PLACE_KEY]: `${lesson.id}/${index + 1}` } }));
    selection.value = lesson.pages[index]?.select;
    enlarged.value = undefined;
  });
}

export function leave(): void {
  leaveVisit();
  selection.value = undefined;
  // A lesson that came in a link has no earlier work to go back to.
  if (place.value !== "") place.value = "";
}
