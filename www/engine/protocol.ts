// The types that let the page call any export of the wasm module by name.

import type * as Wasm from "../wasm/full/bitgrove.js";

type Callable = (...args: never[]) => unknown;
type Callables<T> = { [K in keyof T as T[K] extends Callable ? K : never]: T[K] };

/** The methods of `Session` and the free functions, by name. */
export type Api = Omit<Callables<Wasm.Session> & Callables<typeof Wasm>, "default" | "initSync">;
export type Method = keyof Api & string;
export type Args<M extends Method> = Api[M] extends (...args: infer A) => unknown ? A : never;
export type Answer<M extends Method> = Api[M] extends (...args: never[]) => infer R ? R : never;

export type Build = "core" | "full";

/** How a call ended. Comlink's own errors would lose the difference between the last three. */
export type Outcome =
  | { kind: "answer"; value: unknown }
  | { kind: "refused"; message: string }
  | { kind: "needs-full" }
  | { kind: "crashed"; message: string };

export interface Progress {
  task: string;
  /** From 0 to 1. */
  share: number;
}

export interface WorkerApi {
  start(build: Build, module: WebAssembly.Module, report: (now: Progress) => void): Promise<void>;
  invoke(method: string, ...args: unknown[]): Outcome;
}
