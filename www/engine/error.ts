export type Failure =
  /** The input changed before the answer came. There is nothing to show. */
  | "stale"
  | "cancelled"
  /** The engine declined, and the message says why. */
  | "refused"
  | "crashed"
  /** The wasm module or the worker's script could not be fetched. */
  | "unavailable";

export class EngineError extends Error {
  readonly kind: Failure;

  constructor(kind: Failure, message: string) {
    super(message);
    this.kind = kind;
  }
}

export function asEngineError(error: unknown): EngineError {
  if (error instanceof EngineError) return error;
  return new EngineError("refused", error instanceof Error ? error.message : String(error));
}

export function isStale(error: unknown): boolean {
  return error instanceof EngineError && error.kind === "stale";
}
