// The npm package: the engine's WebAssembly behind a small typed interface.

import init, { PackageGrammar } from "../wasm/bitgrove.js";
import type { Diagnostic, Grammar, LoadOptions, Text } from "./types.js";

export type * from "./rejection.js";
export type * from "./types.js";

/** A text or a request that cannot be used. A rejected sentence is a result, not an error. */
export class BitgroveError extends Error {
  override readonly name = "BitgroveError";
  /** The faults of a grammar, each with its place. Empty for other errors, such as a limit. */
  readonly diagnostics: Diagnostic[];

  constructor(message: string, diagnostics: Diagnostic[] = []) {
    super(message);
    this.diagnostics = diagnostics;
  }
}

/**
 * Compiles a grammar in any notation, or a trained model.
 *
 * ```js
 * const grammar = await load("S -> S S [0.4] | 'a' [0.6]");
 * grammar.parse("a a a", { count: true }).count; // "2"
 * ```
 */
export async function load(text: Text, options: LoadOptions = {}): Promise<Grammar> {
  await start();
  let loaded: PackageGrammar | undefined = guarded(
    () => new PackageGrammar(...source(text, options)),
  );
  const inner = () => {
    if (!loaded) throw new BitgroveError("this grammar has been freed");
    return loaded;
  };
  return {
    engine: loaded.engine(),
    parse: (sentence, settings = {}) =>
      guarded(() => inner().parse(line(sentence), defined(settings))),
    export: (sentence, subject, format, settings = {}) =>
      guarded(() => {
        const given = defined(settings);
        return inner().export(line(sentence), given, { ...given, subject, format });
      }),
    free() {
      loaded?.free();
      loaded = undefined;
    },
  };
}

/** All that is wrong or doubtful in a grammar, whether or not it can be loaded. */
export async function check(text: Text, options: LoadOptions = {}): Promise<Diagnostic[]> {
  await start();
  return guarded(() => PackageGrammar.check(...source(text, options)));
}

let started: Promise<unknown> | undefined;

function start(): Promise<unknown> {
  started ??= instantiate().catch((error) => {
    // A download that failed is tried again by the next call.
    started = undefined;
    throw error;
  });
  return started;
}

function instantiate(): Promise<unknown> {
  const address = new URL("../wasm/bitgrove_bg.wasm", import.meta.url);
  // Node cannot fetch a file. Asking for `fs` this way keeps it out of browser bundles.
  const fs = address.protocol === "file:" && globalThis.process?.getBuiltinModule("node:fs");
  return init({ module_or_path: fs ? fs.readFileSync(address) : address });
}

function source(text: Text, { lexicon, ...overrides }: LoadOptions) {
  const words = lexicon === undefined || lexicon === null ? undefined : decoded(lexicon, "lexicon");
  return [decoded(text, "grammar"), words, defined(overrides)] as const;
}

function decoded(text: Text, what: string): string {
  if (typeof text === "string") return text;
  if (text instanceof Uint8Array) return PackageGrammar.decode(text);
  throw new TypeError(`the ${what} must be a string or the bytes of a file`);
}

function line(sentence: string): string {
  if (typeof sentence !== "string") throw new TypeError("the sentence must be a string");
  return sentence;
}

/** An option that is `undefined` or `null` takes its default. */
function defined(options: object): object {
  const given = Object.entries(options).filter(
    ([, value]) => value !== undefined && value !== null,
  );
  return Object.fromEntries(given);
}

function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    if (thrown instanceof Error) throw thrown;
    const { message, diagnostics } = thrown as Pick<BitgroveError, "message" | "diagnostics">;
    throw new BitgroveError(message, diagnostics);
  }
}
