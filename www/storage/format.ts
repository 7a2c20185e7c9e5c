// The stored form of a workspace, shared by links, files and the browser's storage.

import type { Workspace } from "../state/workspace.ts";

const FORMAT = "bitgrove workspace";
const VERSION = 1;
export const FILE_ENDING = ".bitgrove.json";
const LAYOUTS = ["pyramid", "matrix", "rows"] as const;

/** A fault in stored work, worded for the user. */
export class Unreadable extends Error {}

export function writeWorkspace(work: Partial<Workspace>, indent = 0): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, ...work }, null, indent);
}

/** Whether a file that starts with `head` is a workspace rather than a grammar. */
export function looksLikeWorkspace(head: string): boolean {
  return /^\s*\{\s*"/.test(head) && head.includes(`"${FORMAT}"`);
}

/** Reads what `writeWorkspace` wrote. The text may come from anyone, so each field is checked. */
export function readWorkspace(text: string): Workspace {
  const stored = parseObject(text);
  if (stored.format !== FORMAT) throw new Unreadable("it is not a Bitgrove workspace");
  if (typeof stored.version === "number" && stored.version > VERSION) {
    throw new Unreadable("it comes from a newer Bitgrove; reload the page to update");
  }
  if (stored.version !== VERSION) throw new Unreadable("its version is missing or unknown");

  function field<T>(key: keyof Workspace, isValid: (value: unknown) => value is T, absent: T): T {
    const value = stored[key] ?? absent;
    if (!isValid(value)) throw new Unreadable(`its “${key}” is damaged`);
    return value;
  }
  return {
    name: field("name", isText, ""),
    grammar: field("grammar", isText, ""),
    lexicon: field("lexicon", isText, ""),
    sentence: field("sentence", isText, ""),
    options: field("options", isOptions, {}),
    tab: field("tab", isText, "explore"),
    step: field("step", isCount, 0),
    layout: field("layout", isLayout, "pyramid"),
    tools: field("tools", isTexts, {}),
  };
}

function parseObject(text: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    if (isObject(value)) return value;
  } catch {
    // Reported below, in words that mean something to the user.
  }
  throw new Unreadable("it is damaged or cut short");
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}

function isTexts(value: unknown): value is Record<string, string> {
  return isObject(value) && Object.values(value).every(isText);
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

function isLayout(value: unknown): value is Workspace["layout"] {
  return LAYOUTS.some((layout) => layout === value);
}

// The engine checks what options mean. Here they only have to be shallow enough to pass to it.
function isOptions(value: unknown): value is Workspace["options"] {
  return isObject(value) && isShallow(value, 4);
}

function isShallow(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth > 0 && Object.values(value).every((inner) => isShallow(inner, depth - 1));
}
