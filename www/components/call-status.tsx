import type { Engine } from "../engine/engine.ts";
import type { EngineError } from "../engine/error.ts";
import { runAgain } from "../engine/input.ts";
import type { Call } from "../engine/use-call.ts";
import { useLate } from "./use-late.ts";

/** A progress bar with a Cancel button. It fades in late, so quick work shows nothing. */
export function Working({ engine, label = "Working" }: { engine: Engine; label?: string }) {
  const late = useLate(true);
  if (!late) return <div class="working" hidden />;
  const now = engine.progress.value;
  const text = now?.task || label;
  return (
    <div class="working">
      <span>{text}…</span>
      {now ? <progress aria-label={text} value={now.share} /> : <progress aria-label={text} />}
      <button type="button" onClick={() => engine.cancel()}>
        Cancel
      </button>
    </div>
  );
}

export function Failed({ error }: { error: EngineError }) {
  return (
    <p class={error.kind === "cancelled" ? "callout" : "callout error"}>
      {error.message}{" "}
      {error.kind !== "refused" && (
        <button type="button" onClick={runAgain}>
          {error.kind === "cancelled" ? "Run" : "Try again"}
        </button>
      )}
    </p>
  );
}

/** Shows a call's progress or its error, and nothing once it has an answer. */
export function CallStatus({ of, label = "Working" }: { of: Call<unknown>; label?: string }) {
  if (of.pending) return <Working engine={of.engine} label={label} />;
  return of.error ? <Failed error={of.error} /> : null;
}
