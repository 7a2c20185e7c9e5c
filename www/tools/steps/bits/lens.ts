// Lays the 64 bits of a machine word across the page. Those near the action get room for the
// words between their gaps; the rest are squeezed to either side, so that all stay in view.

export const WORD_BITS = 64;
/** The width of a bit under the lens. */
export const BOX = 24;
const LONGEST_WORD = 11;
const LETTER = 8;
/** The least room for a bit outside the lens. */
const TIGHTEST = 1.3;

export interface Lens {
  /** The middle of each bit. */
  centres: number[];
  /** The first and last bit under the lens. */
  first: number;
  last: number;
  /** The room for each bit outside it. */
  narrow: number;
}

export function clipped(text: string, most = LONGEST_WORD): string {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

function letterWidth(letter: string): number {
  if (letter > "\u2e7f") return 2;
  if ("mwMW".includes(letter)) return 1.65;
  return "fijlrt.,'".includes(letter) ? 0.7 : 1;
}

/** A guess that errs on the wide side. Letters beyond the alphabets are mostly twice as wide. */
export function textWidth(text: string): number {
  return [...text].reduce((sum, letter) => sum + letterWidth(letter) * LETTER, 0);
}

function roomFor(word = ""): number {
  return Math.max(BOX + 5, textWidth(clipped(word)) + 7);
}

/** The width in which the lens takes in the whole sentence, and so need never move. */
export function widthForAll(words: string[]): number {
  const squeezed = TIGHTEST * (WORD_BITS - words.length);
  return words.reduce((sum, word) => sum + roomFor(word), BOX + 8 + squeezed);
}

/** `words[n]` lies between bits n and n + 1. The lens grows outward from the bit `around`. */
export function lensOver(words: string[], around: number, left: number, right: number): Lens {
  const gaps = Math.min(words.length + 1, WORD_BITS);
  const room = (bit: number) => roomFor(words[bit]);
  const least = gaps > 24 ? 2 * TIGHTEST : TIGHTEST;
  let [first, last, used] = [around, around, BOX + 8];
  const spare = () => right - left - used - least * (WORD_BITS - (last - first + 1));
  for (let grew = true; grew; ) {
    const canRise = last + 1 < gaps && room(last) <= spare();
    if (canRise) used += room(last++);
    const canFall = first > 0 && room(first - 1) <= spare();
    if (canFall) used += room(--first);
    grew = canRise || canFall;
  }
  const outside = WORD_BITS - (last - first + 1);
  const narrow = Math.min(4, least + (0.6 * spare()) / outside);
  const extra = (spare() - (narrow - least) * outside) / Math.max(1, last - first);
  const centres: number[] = [];
  for (let bit = 0, x = left; bit < WORD_BITS; bit++) {
    if (bit === first) x += BOX / 2 + 4;
    const isWide = first <= bit && bit <= last;
    centres.push(isWide ? x : x + narrow / 2);
    if (!isWide) x += narrow;
    else x += bit === last ? BOX / 2 + 4 : room(bit) + Math.min(extra, 50);
  }
  return { centres, first, last, narrow };
}
