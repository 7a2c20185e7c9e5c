// What an area adds to the page. Each `www/tools/<area>/tool.ts` default-exports one `Tool`.
// That file is part of the first load, so it holds titles and `import()` calls and nothing else.

import type { ReadonlySignal } from "@preact/signals";
import type { ComponentType } from "preact";
import type { Focus } from "../state/selection.ts";
import type { Workspace } from "../state/workspace.ts";
import type { TreeDrawing } from "../wasm/full/bitgrove.js";

/** For instance `() => import("./panel.tsx")`, where the module's default export is a component. */
export type Lazy<Props = object> = () => Promise<{ default: ComponentType<Props> }>;

export interface Tool {
  tabs?: Tab[];
  /** Sections of the details panel, shown while something is selected. */
  details?: EnginePart<{ focus: Focus }>[];
  /** Fills the Chart region in place of the bit-grid. */
  chart?: EnginePart;
  /** Shown beneath the bit-grid, in the Chart region. */
  underChart?: EnginePart;
  /** Fills the Best tree region in place of the plain tree. `rank` counts from 0. */
  tree?: EnginePart<{ drawing: TreeDrawing; rank: number; marks: NodeMarks }>;
  /** Fills the Best tree region when the sentence is rejected. */
  rejected?: EnginePart;
  /** Stays between the sentence and the tabs, whichever tab is open. */
  banner?: { shown: ReadonlySignal<boolean>; load: Lazy };
  actions?: Action[];
  examples?: Example[];
  /** Takes the files of the header's "Open treebank" picker. */
  openTreebank?: (files: File[]) => Promise<void>;
  /** Offered each set of dropped files before they are read as a grammar; true if it took them. */
  drop?: (files: File[]) => Promise<boolean>;
}

interface ForEngines {
  /** Values of `engineName` for which this is offered; all when absent. */
  engines?: string[];
}

export interface EnginePart<Props = object> extends ForEngines {
  load: Lazy<Props>;
}

export interface Tab extends EnginePart {
  /** Stored in links, so it never changes. */
  id: string;
  title: string;
  /** Tabs are sorted by this, and grouped by its tens. Explore is 0. */
  order: number;
  /** `full` (the default) takes the place of the three views; `dock` sits above them. */
  placement?: "full" | "dock";
}

/** A button that opens its component in a dialog, which is titled `title`. */
export interface Action extends EnginePart<{ close: () => void; place: ActionPlace }> {
  title: string;
  order?: number;
  /** The page's header (the default), or the header of one view. */
  place?: ActionPlace;
}

export type ActionPlace = "page" | "chart" | "forest" | "tree";

export interface Example {
  id: string;
  title: string;
  /** A heading in the menu. */
  group?: string;
  /** One line on what to notice. */
  note: string;
  /** The first is parsed on opening. */
  sentences: string[];
  load: () => Promise<Pick<Workspace, "grammar"> & Partial<Workspace>>;
}

/** Each mark has its own shape as well as its own colour. */
export type Mark = "differs" | "wrong" | "missing" | "right" | "new" | "dim";

/** Marks by a node's index in `TreeDrawing.nodes`, which is its place in preorder. */
export type NodeMarks = ReadonlyMap<number, Mark>;
