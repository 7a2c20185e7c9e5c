// The worker's side: holds one wasm `Session` and runs its methods by name.

import { expose, transfer } from "comlink";
import type { Outcome, WorkerApi } from "./protocol.ts";

const glue = {
  core: () => import("../wasm/core/bitgrove.js"),
  full: () => import("../wasm/full/bitgrove.js"),
};

/** What `Session.load` throws for a grammar whose engine this build lacks. */
const NEEDS_FULL = "needs-full";

let owners: object[] = [];

function run(method: string, args: unknown[]): Outcome {
  const owner = owners.find((candidate) => method in candidate);
  if (!owner) return { kind: "needs-full" };
  const value: unknown = Reflect.apply(Reflect.get(owner, method), owner, args);
  const bitmap = value instanceof Object && "bitmap" in value ? value.bitmap : undefined;
  return transfer({ kind: "answer", value }, bitmap instanceof ImageBitmap ? [bitmap] : []);
}

function failure(error: unknown): Outcome {
  if (error === NEEDS_FULL) return { kind: "needs-full" };
  const message = error instanceof Object && "message" in error ? error.message : error;
  // A trap or an overflowed stack leaves the module's memory in an unknown state.
  const fatal = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
  return { kind: fatal ? "crashed" : "refused", message: String(message) };
}

const api: WorkerApi = {
  async start(build, module, report) {
    const wasm = await glue[build]();
    await wasm.default({ module_or_path: module });
    wasm.onProgress((task, share) => report({ task, share }));
    owners = [new wasm.Session(), wasm];
  },
  invoke(method, ...args) {
    try {
      return run(method, args);
    } catch (error) {
      return failure(error);
    }
  },
};

expose(api);
