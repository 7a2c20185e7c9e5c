// The package's public types. Logs are natural; positions count the gaps between words from 0.

import type { Rejection } from "./rejection.js";

/** Text, or the bytes of a file in any common encoding. */
export type Text = string | Uint8Array;

export interface LoadOptions {
  /** The lexicon, for notations that keep it apart. */
  lexicon?: Text | undefined;
  /** The start symbol, in place of the grammar's own. */
  start?: string | undefined;
  /** The notation of a context-free grammar, if it is detected wrongly. */
  notation?: Notation | undefined;
  /** Names to read as words. */
  words?: string[] | undefined;
  /** Names to read as categories. */
  categories?: string[] | undefined;
  /** Where to split a sentence into words. */
  split?: "spaces" | "punctuation" | "anywhere" | "characters" | undefined;
}

export type Notation =
  | "nltk"
  | "unquoted"
  | "letters"
  | "grammophone"
  | "yacc"
  | "bnf"
  | "ebnf"
  | "prolog"
  | "trailingWeights"
  | "bracketedWeights"
  | "weightFirst"
  | "bitpar"
  | "berkeley";

/** A grammar or a model, compiled and ready. */
export interface Grammar {
  /** The method that parses it. */
  readonly engine: "contextFree" | "treebank" | "lexicalised" | "features" | "wordOrder";
  /** Parses one sentence. The result has the fields of `bitgrove parse --json`. */
  parse(sentence: string, options?: ParseOptions): ParseResult;
  /** The text of a file that shows one sentence's tree, forest or chart. */
  export<S extends keyof Formats>(
    sentence: string,
    subject: S,
    format: Formats[S],
    options?: ExportOptions,
  ): string;
  /** Releases the grammar's memory now, rather than when it is garbage collected. */
  free(): void;
}

/** Each engine ignores the settings of the others. */
export interface EngineOptions {
  /** Label trees with a model's annotations, head words or features. */
  annotated?: boolean;
  /** Treebank models: how the first tree is chosen. */
  decoding?: "viterbi" | "brackets";
  /** Collins models: drop an edge this many times less likely than its cell's best. 0 keeps all. */
  beam?: number;
  /** Collins models: the most edges kept in a cell. 0 keeps all. */
  beamSize?: number;
  /** Collins models: skip a constituent whose posterior in the PCFG is below this. 0 keeps all. */
  coarse?: number;
  /** Feature grammars: the categories that are built only where they are predicted. */
  dependent?: "none" | "gaps" | "all" | { only: string[] };
  /** Word-order grammars: prune with the masks. True by default. */
  masks?: boolean;
}

export interface ParseOptions extends EngineOptions {
  /** How many trees to return, best first. 1 by default. */
  best?: number;
  /** Count the trees. */
  count?: boolean;
  /** Sum the probabilities of all trees. */
  inside?: boolean;
  /** Say why a rejected sentence has no parse. */
  explain?: boolean;
  /** Say only whether the sentence is accepted, which is faster. */
  recognise?: boolean;
}

/** The fields of `Rejection` are there if `explain` was set and the sentence is rejected. */
export interface ParseResult extends Partial<Rejection> {
  /** Whether the start symbol derives the sentence. */
  accepted: boolean;
  /** The best trees, in brackets and in the author's own symbols. */
  trees: { tree: string; logprob: number }[];
  /** The words that the grammar lacks. */
  unknown: string[];
  /** With `count`: the number of trees in decimal, or `"infinite"`. */
  count?: string;
  /** With `inside`: the log of the summed probability, or null if the sentence is rejected. */
  inside?: number | null;
  /** True if the tree is no parse, but a model's fragments joined under one root. */
  joined?: boolean;
  /** The beam of a lexicalised search. Likelier trees may lie outside it. */
  pruning?: string;
  /** What to know about this result, such as a beam or a fallback. */
  notes?: string[];
}

/** The formats of each subject. */
export interface Formats {
  tree: "svg" | "brackets" | "latex";
  forest: "svg" | "dot" | "json";
  chart: "svg" | "latex";
}

export interface ExportOptions extends EngineOptions {
  /** Which tree, from 0 for the best. */
  rank?: number;
  /** Show probabilities in a tree or a chart. */
  probabilities?: boolean;
  /** Write LaTeX as a whole document. */
  standalone?: boolean;
  /** Where a chart's cells lie. */
  layout?: "pyramid" | "matrix" | "rows";
}

export interface Diagnostic {
  severity: "error" | "warning" | "note";
  /** The kind of fault, such as `syntax` or `undefined`. */
  code: string;
  /** From 1. */
  line: number;
  /** In characters, from 1. */
  column: number;
  message: string;
  hint: string | null;
  /** The text that it is about. */
  span: Span;
  /** Safe repairs. Each edit puts `text` in the place of `span`. */
  fixes: { title: string; edits: { span: Span; text: string }[] }[];
}

/** A range of UTF-8 bytes in one text. */
export interface Span {
  file: "grammar" | "lexicon";
  start: number;
  end: number;
}
