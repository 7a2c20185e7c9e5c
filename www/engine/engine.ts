// The page's side of a worker: a queue of typed calls that survives cancels and crashes.

import { signal } from "@preact/signals";
import { asEngineError, EngineError } from "./error.ts";
import { type Input, input } from "./input.ts";
import type { Answer, Args, Build, Method, Progress } from "./protocol.ts";
import { Thread } from "./thread.ts";

/** Unwanted work is left to finish for this long, or for as long as reloading would take. */
const PATIENCE_MS = 120;

/** Characters of grammar, or of sentence, past which the core build is too slow: it is built for size. */
const HEAVY = { grammar: 20_000, sentence: 200 };

function isHeavy({ source, sentence }: Input): boolean {
  const { grammar, lexicon } = source;
  return grammar.length + lexicon.length > HEAVY.grammar || sentence.length > HEAVY.sentence;
}

/** The calls behind the three views. They go to the worker together, so that it never waits for a frame. */
const PIPELINED: readonly string[] = [
  "verdict",
  "shownTree",
  "forestWindow",
  "paintChart",
] satisfies Method[];

const STALE = new EngineError("stale", "The input changed.");
const CANCELLED = new EngineError("cancelled", "Stopped.");
const HELD = new EngineError("cancelled", "Not run: this work stopped the parser last time.");

interface Job {
  method: string;
  args: readonly unknown[];
  input: Input | undefined;
  abort: AbortSignal | undefined;
  resolve: (value: unknown) => void;
  reject: (error: EngineError) => void;
}

interface Settings {
  build?: Build;
  /**
   * `input` (the default) keeps the session on the page's grammar and sentence, and drops answers
   * when either changes. `source` does so for the grammar alone. `nothing` leaves the session to
   * its owner, and never replaces the worker unless it is cancelled or crashes.
   */
  follows?: "input" | "source" | "nothing";
}

export class Engine {
  readonly busy = signal(false);
  /** Whether one call has been running for so long that it may be a hang. */
  readonly overdue = signal(false);
  readonly progress = signal<Progress | undefined>(undefined);

  private build: Build;
  private readonly firstBuild: Build;
  private readonly follows: Settings["follows"];
  private thread: Thread | undefined;
  private queue: Job[] = [];
  private loaded: { source?: Input["source"]; input?: Input; failure?: EngineError } = {};
  private loadMs = 0;
  private stillWanted: () => boolean = () => true;

  /** The worker starts with the first call. */
  constructor({ build = "full", follows = "input" }: Settings = {}) {
    this.build = build;
    this.firstBuild = build;
    this.follows = follows;
  }

  /** Calls a `Session` method or a free wasm function. It rejects with an `EngineError`. */
  call<M extends Method>(method: M, ...args: Args<M>): Promise<Answer<M>> {
    return this.request(method, args);
  }

  /** As `call`; once `abort` fires the call is dropped, and interrupted if others wait for it. */
  request<M extends Method>(method: M, args: Args<M>, abort?: AbortSignal): Promise<Answer<M>> {
    const answer = new Promise((resolve, reject) => {
      const at = this.follows === "nothing" ? undefined : input.peek();
      this.queue.push({ method, args, input: at, abort, resolve, reject });
    });
    if (this.queue.length === 1) queueMicrotask(() => void this.drain());
    return answer as Promise<Answer<M>>;
  }

  /** Stops the running call and those that wait. The next call gets a new worker. */
  cancel(): void {
    for (const job of this.queue.splice(0)) job.reject(CANCELLED);
    this.thread?.end(CANCELLED);
  }

  private async drain(): Promise<void> {
    if (this.busy.peek()) return;
    this.busy.value = true;
    const watch = setInterval(this.impatience(), PATIENCE_MS / 4);
    for (let job = this.queue.shift(); job; job = this.queue.shift()) {
      await this.answer(job).then(job.resolve, (error) => job.reject(asEngineError(error)));
      this.progress.value = undefined;
    }
    clearInterval(watch);
    this.busy.value = false;
  }

  /** A check that ends the worker once unwanted work has kept others waiting too long. */
  private impatience(): () => void {
    let since = performance.now();
    return () => {
      const blocked = this.queue.length > 0 && this.follows !== "nothing" && !this.stillWanted();
      if (!blocked) since = performance.now();
      else if (performance.now() - since > PATIENCE_MS + this.loadMs) this.thread?.end(STALE);
    };
  }

  private wanted(job: Job): boolean {
    if (job.abort?.aborted) return false;
    if (this.follows === "source") return job.input?.source === input.peek().source;
    return job.input === undefined || job.input === input.peek();
  }

  /** A call that has been sent is waited for even when unwanted, so that a slow one can be stopped. */
  private skippable(job: Job): boolean {
    return !this.wanted(job) && !this.thread?.isAhead(job.args);
  }

  private sendAhead(first: Job): void {
    for (const job of [first, ...this.queue]) {
      if (!PIPELINED.includes(job.method) || job.input !== first.input) return;
      if (this.wanted(job)) this.thread?.sendAhead(job.method, job.args);
    }
  }

  private async answer(job: Job): Promise<unknown> {
    if (this.skippable(job)) throw STALE;
    const outgrown = this.build === "core" && job.input !== undefined && isHeavy(job.input);
    if (outgrown) this.build = "full";
    if (outgrown || !this.thread?.alive) this.restart();
    try {
      if (job.input) await this.catchUp(job.input, () => this.sendAhead(job));
      if (this.skippable(job)) throw STALE;
      const value = await this.invoke(job.method, job.args, () => this.wanted(job));
      if (!this.wanted(job)) throw STALE;
      return value;
    } catch (error) {
      // Light work must not go on failing because the full build could not be fetched.
      if (error instanceof EngineError && error.kind === "unavailable")
        this.build = this.firstBuild;
      if (error !== NEEDS_FULL) throw error;
      if (this.build === "full") throw new Error(`The parser has no function ${job.method}.`);
      this.build = "full";
      this.restart();
      return this.answer(job);
    }
  }

  private restart(): void {
    this.thread?.end(STALE);
    this.thread = new Thread(this.build, this.overdue, (now) => {
      if (this.busy.peek()) this.progress.value = now;
    });
    if (!this.loaded.failure) this.loaded = {};
  }

  private async catchUp(wanted: Input, sendMore: () => void): Promise<void> {
    const { source, sentence, options, constraints } = wanted;
    if (source.held) throw HELD;
    if (this.loaded.source !== source) await this.load(source);
    // A grammar that crashed the worker would do so again for every call that waits.
    if (this.loaded.failure) throw this.loaded.failure;
    if (this.loaded.input === wanted) return sendMore();
    const args = [sentence, options, constraints];
    this.thread?.sendAhead("setSentence", args);
    sendMore();
    await this.invoke("setSentence", args, () => true);
    this.loaded.input = wanted;
  }

  private async load(source: Input["source"]): Promise<void> {
    const began = performance.now();
    this.loaded = {};
    this.loadMs = 0;
    try {
      const args = [source.grammar, source.lexicon, source.reading];
      await this.invoke("load", args, () => source === input.peek().source);
      this.loaded = { source };
      this.loadMs = performance.now() - began;
    } catch (error) {
      // Only what the grammar itself caused is held against it.
      if (!(error instanceof EngineError) || !["refused", "crashed"].includes(error.kind))
        throw error;
      this.loaded = { source, failure: error };
    }
  }

  private async invoke(method: string, args: readonly unknown[], wanted: () => boolean) {
    this.stillWanted = wanted;
    const outcome = await this.thread?.invoke(method, args);
    if (outcome?.kind === "answer") return outcome.value;
    if (outcome?.kind === "refused") throw new EngineError("refused", outcome.message);
    if (outcome?.kind !== "crashed") throw NEEDS_FULL;
    const text = `The parser crashed (${outcome.message}) and was restarted. Your work is safe.`;
    const crash = new EngineError("crashed", text);
    this.thread?.end(crash);
    throw crash;
  }
}

const NEEDS_FULL = new Error("needs the full build");

/** Serves the three views. Calls that take a few milliseconds belong here too. */
export const views = new Engine({ build: "core" });

/** Serves the tools, in a second worker, so that slow work never holds up the views. */
export const background = new Engine();
