// The one selection that every view, the editor included, both shows and sets.

import { computed, signal } from "@preact/signals";

/** Positions count the gaps between words from 0. */
export interface Span {
  begin: number;
  end: number;
}

/** A cell has a span; an entry has a span and a symbol; a word has a span and `word`. */
export interface Item extends Partial<Span> {
  symbol?: string | undefined;
  /** The id in the forest, where it is known. */
  node?: number | undefined;
  /** The positions covered, when they have gaps. */
  words?: number[] | undefined;
  word?: boolean | undefined;
}

export interface Focus extends Item {
  /** The rule's index in the grammar as written; the editor lights it. */
  rule?: number | undefined;
  /** The children of one analysis; the chart lights their cells. */
  children?: Item[] | undefined;
}

/** Set on a click or on Enter. */
export const selection = signal<Focus | undefined>(undefined);
/** Set while the pointer or the keyboard rests on something. */
export const hover = signal<Focus | undefined>(undefined);
/** What the views light up. */
export const focus = computed(() => hover.value ?? selection.value);

/** Event handlers that make an element point at `target`: `<button {...pointsAt(target)}>`. */
export function pointsAt(target: Focus) {
  const enter = () => {
    hover.value = target;
  };
  const leave = () => {
    hover.value = undefined;
  };
  const onClick = () => {
    selection.value = target;
    leave();
  };
  return { onPointerEnter: enter, onPointerLeave: leave, onFocus: enter, onBlur: leave, onClick };
}

export function spanOf(item: Item | undefined): Span | undefined {
  if (item?.begin === undefined || item.end === undefined) return undefined;
  return { begin: item.begin, end: item.end };
}

export function coversWord(item: Item | undefined, position: number): boolean {
  if (item?.words) return item.words.includes(position);
  const span = spanOf(item);
  return span !== undefined && span.begin <= position && position < span.end;
}

/** Whether `item` is what `target` names: it agrees with all that `target` states. */
export function matches(target: Focus | undefined, item: Focus): boolean {
  if (!target) return false;
  if (target.node !== undefined && item.node !== undefined) return target.node === item.node;
  if (target.begin === undefined) {
    if (target.rule !== undefined) return target.rule === item.rule;
    return target.symbol !== undefined && target.symbol === item.symbol;
  }
  if (target.begin !== item.begin || target.end !== item.end) return false;
  if (target.symbol === undefined) return true;
  return target.symbol === item.symbol && Boolean(target.word) === Boolean(item.word);
}

/** A place in one of the two texts. Lines and columns count from 1. */
export interface Place {
  text?: "grammar" | "lexicon";
  line: number;
  column?: number;
}

/** Assign to move the editor's cursor there and scroll to it. */
export const revealed = signal<Place | undefined>(undefined);
