// A guided lesson is data: each `www/tools/<area>/lessons/<id>.ts` default-exports one `Lesson`.

import type { Focus } from "../../state/selection.ts";
import type { Workspace } from "../../state/workspace.ts";

export interface Lesson {
  title: string;
  /** One line for the list of lessons. */
  summary: string;
  /** The list is sorted by this. The CKY lessons take 1 to 5. */
  order: number;
  /** The grammar, sentence and tab that the lesson starts from. */
  load: () => Promise<Partial<Workspace>>;
  pages: LessonPage[];
}

export interface LessonPage {
  /** Two or three sentences. `Backticks` mark symbols and rules. */
  text: string;
  /** Something for the student to do in the views before going on. */
  task?: string;
  /** What changes from the page before. `tools` and `options` are merged key by key. */
  show?: Partial<Workspace>;
  /** What the views light up on this page. */
  select?: Focus;
}
