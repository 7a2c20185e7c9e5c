// What `explain` adds to the result for a rejected sentence.

export interface Rejection {
  /** The fewest constituents that cover the sentence. A bare word has no tree. */
  fragments: { symbol: string; begin: number; end: number; tree: string | null }[];
  /** How many leading words can still begin a sentence. */
  prefix: number;
  /** The words that could follow that prefix. */
  expected: string[];
  /** Whether the prefix is a sentence by itself. */
  couldEnd: boolean;
  /** Whether a word outside the grammar could follow it, as one of an open class. */
  openClass: boolean;
  /** For a feature or word-order grammar: no prefix longer than this can go on. */
  prefixAtMost: number | null;
  /** Each unknown word, with the grammar's words that are spelt nearly so. */
  spellings: { word: string; near: string[] }[];
  /** Feature clashes and failed order constraints, with the positions of each phrase's words. */
  reasons: { message: string; rule: CitedRule | null; phrases: number[][] }[];
  /** The rules that lacked just one child, nearest first. */
  nearest: NearMiss[];
  /** The smallest edit of the sentence that parses. */
  repair: Repair | null;
  /** What was left out, and why. */
  omitted: string[];
}

export interface CitedRule {
  text: string;
  file: "grammar" | "lexicon";
  line: number;
  /** Its place among the rules, from 0. */
  id: number;
}

export interface NearMiss {
  rule: CitedRule;
  /** Each over the words that it covers, or would have to. */
  children: { symbol: string; begin: number; end: number; text: string }[];
  /** The place among them of the child that was not found. */
  lacking: number;
  /** Whether that child is a category without any rule. */
  undefined: boolean;
  /** The categories that were found over that child's words. */
  instead: string[];
  /** Whether that child would have completed the whole sentence. */
  completes: boolean;
}

export interface Repair {
  /** The new sentence. */
  words: string[];
  /** `at` is the gap before the word; an insertion has no `old`, and a deletion no `new`. */
  changes: { at: number; old: string | null; new: string | null }[];
  /** Whether fewer changes are known not to do. */
  smallest: boolean;
}
