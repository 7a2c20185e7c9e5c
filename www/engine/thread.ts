// One worker with one wasm instance, from its start to its end.

import type { Signal } from "@preact/signals";
import { proxy, type Remote, wrap } from "comlink";
import coreUrl from "../wasm/core/bitgrove_bg.wasm?url";
import fullUrl from "../wasm/full/bitgrove_bg.wasm?url";
import { EngineError } from "./error.ts";
import type { Build, Outcome, Progress, WorkerApi } from "./protocol.ts";

/** A call that runs this long may never end. The wait for the download does not count. */
const OVERDUE_MS = 3000;

const modules = new Map<Build, Promise<WebAssembly.Module>>();

async function download(build: Build): Promise<WebAssembly.Module> {
  const response = await fetch(build === "core" ? coreUrl : fullUrl);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Compiled once, so that replacing a worker takes milliseconds. A failure is not remembered. */
export function compiled(build: Build): Promise<WebAssembly.Module> {
  const module = modules.get(build) ?? download(build);
  modules.set(build, module);
  module.catch(() => modules.delete(build));
  return module;
}

function unavailable(cause: unknown): EngineError {
  const reason = cause instanceof Error ? ` (${cause.message})` : "";
  const advice = "Check the connection and try again. Your work is still here.";
  return new EngineError("unavailable", `The parser could not be downloaded${reason}. ${advice}`);
}

export class Thread {
  private readonly worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  private readonly remote: Remote<WorkerApi> = wrap(this.worker);
  private readonly started: Promise<void>;
  private readonly sentAhead = new WeakMap<readonly unknown[], Promise<Outcome>>();
  private interrupt: ((error: EngineError) => void) | undefined;
  private ending: EngineError | undefined;
  private readonly overdue: Signal<boolean>;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(build: Build, overdue: Signal<boolean>, report: (now: Progress) => void) {
    this.overdue = overdue;
    this.worker.onerror = () => this.end(unavailable(undefined));
    this.started = compiled(build)
      .then((module) => this.remote.start(build, module, proxy(report)))
      .catch((cause: unknown) => this.end(unavailable(cause)));
  }

  get alive(): boolean {
    return this.ending === undefined;
  }

  /** Starts a call before its turn. It must then be invoked in turn, with this same array of arguments. */
  sendAhead(method: string, args: readonly unknown[]): void {
    if (!this.sentAhead.has(args)) this.sentAhead.set(args, this.send(method, args));
  }

  isAhead(args: readonly unknown[]): boolean {
    return this.alive && this.sentAhead.has(args);
  }

  /** One call at a time. It rejects only when the thread ends. */
  invoke(method: string, args: readonly unknown[]): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      this.interrupt = reject;
      this.started.then(() => this.timed(method, args)).then(resolve, reject);
    });
  }

  private send(method: string, args: readonly unknown[]): Promise<Outcome> {
    const sent = args.map((arg) => (typeof arg === "function" ? proxy(arg) : arg));
    return this.remote.invoke(method, ...sent);
  }

  private async timed(method: string, args: readonly unknown[]): Promise<Outcome> {
    if (this.ending) throw this.ending;
    this.timer = setTimeout(() => {
      this.overdue.value = true;
    }, OVERDUE_MS);
    try {
      return await (this.sentAhead.get(args) ?? this.send(method, args));
    } finally {
      this.sentAhead.delete(args);
      this.stopTimer();
    }
  }

  private stopTimer(): void {
    clearTimeout(this.timer);
    this.overdue.value = false;
  }

  /** Wasm cannot be interrupted from outside, so stopping work means ending its worker. */
  end(reason: EngineError): void {
    this.ending ??= reason;
    this.worker.terminate();
    this.stopTimer();
    this.interrupt?.(reason);
  }
}
