import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { openings } from "../state/workspace.ts";
import { type Engine, views } from "./engine.ts";
import { asEngineError, type EngineError, isStale } from "./error.ts";
import { input, source } from "./input.ts";
import type { Answer, Args, Method } from "./protocol.ts";
import type { Call } from "./use-call.ts";

/** Set once the saved work has been restored. Nothing is asked before. */
export const started = signal(false);

interface Settings {
  engine?: () => Engine;
  /** The answer does not depend on the sentence, so it is asked for once for each grammar. */
  ofGrammar?: boolean;
}

/**
 * `useCall` as a signal for the whole page, which asks without waiting for a render.
 *
 * It is pending while `args` gives undefined. After an error it keeps its last value, unless other
 * work was opened, so that a half-typed rule does not blank the views.
 */
export function watchCall<M extends Method>(
  method: M,
  args: () => Readonly<Args<M>> | undefined,
  { engine = () => views, ofGrammar = false }: Settings = {},
): ReadonlySignal<Call<Answer<M>>> {
  const key = computed(() => (started.value ? JSON.stringify(args()) : undefined));
  const question = computed(() => ({ on: ofGrammar ? source.value : input.value, key: key.value }));
  const settled = signal<{
    question?: unknown;
    opening?: number;
    value?: Answer<M> | undefined;
    error?: EngineError;
  }>({});

  effect(() => {
    // A change of sentence drops any call in flight, which must then be made again.
    const [asked] = [question.value, input.value];
    const { question: answered, error } = settled.peek();
    const known = answered === asked && error?.kind !== "unavailable";
    if (asked.key === undefined || known) return undefined;
    const [abort, opening] = [new AbortController(), openings.peek()];
    const fail = (error: unknown) => {
      const kept = settled.peek().opening === opening ? settled.peek().value : undefined;
      if (isStale(error) || abort.signal.aborted) return;
      settled.value = { question: asked, opening, value: kept, error: asEngineError(error) };
    };
    engine()
      .request(method, JSON.parse(asked.key) as Args<M>, abort.signal)
      .then((value) => {
        settled.value = { question: asked, opening, value };
      }, fail);
    return () => abort.abort();
  });

  return computed(() => {
    const { value, error } = settled.value;
    const pending = settled.value.question !== question.value;
    return { value, error: pending ? undefined : error, pending, engine: engine() };
  });
}

/** A call's answer if it is for the input as it stands. */
export function fresh<T>(call: Call<T>): T | undefined {
  return call.pending || call.error ? undefined : call.value;
}
