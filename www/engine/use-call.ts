import { useEffect, useState } from "preact/hooks";
import { background, type Engine } from "./engine.ts";
import { asEngineError, type EngineError, isStale } from "./error.ts";
import { input } from "./input.ts";
import type { Answer, Args, Method } from "./protocol.ts";

export interface Call<T> {
  /** The latest answer. While `pending` it is the one before, which keeps the page from blinking. */
  value: T | undefined;
  error: EngineError | undefined;
  pending: boolean;
  engine: Engine;
}

interface Settled<T> {
  question: unknown[];
  value?: T;
  error?: EngineError;
}

/**
 * The answer of a wasm function for the page's current grammar and sentence. It is asked again
 * when they or `args` (plain data) change, and not at all while `args` is undefined.
 *
 *     const why = useCall("whyNoParse", rejected ? [] : undefined);
 */
export function useCall<M extends Method>(
  method: M,
  args: Args<M> | undefined,
  engine: Engine = background,
): Call<Answer<M>> {
  const question = [input.value, method, JSON.stringify(args), engine];
  const [settled, settle] = useState<Settled<Answer<M>>>({ question: [] });

  useEffect(() => {
    if (!args) return settle({ question });
    const abort = new AbortController();
    engine.request(method, args, abort.signal).then(
      (value) => settle({ question, value }),
      (error) => isStale(error) || settle({ question, error: asEngineError(error) }),
    );
    return () => abort.abort();
  }, question);

  const pending = args !== undefined && question.some((part, i) => part !== settled.question[i]);
  const value = args && settled.value;
  return { value, error: pending || !args ? undefined : settled.error, pending, engine };
}
