// Play, pause, step and scrub through anything that has numbered steps.

import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { LAST_STEP } from "./last-step.ts";
import "./player.css";

export interface PlayerProps {
  /** The step on show, from 0. */
  step: number;
  count: number;
  /** `count` is a guess, so the last step is asked for as `LAST_STEP`. */
  estimated?: boolean;
  /** The step is not on show yet, so playing holds back the next. */
  waiting?: boolean;
  onSeek: (step: number) => void;
  /** Page Up and Page Down move by a larger unit, such as a cell. */
  leap?: { unit: string; back: number; forward: number } | undefined;
}

const SPEEDS = [0.5, 1, 2, 5, 20];
const STEP_MILLISECONDS = 1200;

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  leapBack: "M8 3v10L2 8zM14 3v10L8 8z",
  back: "M10.5 2.5 12 4 8 8l4 4-1.5 1.5L5 8z",
  play: "M4 2.5v11L13.5 8z",
  pause: "M4 3h3v10H4zM9 3h3v10H9z",
  forward: "M5.5 2.5 4 4l4 4-4 4 1.5 1.5L11 8z",
  leapForward: "M2 3v10l6-5zM8 3v10l6-5z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
};

/** Its keys work anywhere on the page, except in a control that needs the key itself. */
export function Player({
  step,
  count,
  estimated = false,
  waiting = false,
  onSeek,
  leap,
}: PlayerProps) {
  const playing = useSignal(false);
  const speed = useSignal(1);
  const last = estimated ? LAST_STEP : Math.max(count - 1, 0);
  const atEnd = step >= last;

  // Keys can come faster than steps are drawn, so each counts from the last one asked for.
  const asked = useRef({ shown: step, step });
  if (asked.current.shown !== step) asked.current = { shown: step, step };
  const seek = (to: number) => {
    asked.current.step = Math.min(Math.max(to, 0), last);
    onSeek(asked.current.step);
  };
  const go = (to: number) => {
    playing.value = false;
    seek(to);
  };
  const toggle = () => {
    if (!playing.value) seek(atEnd ? 0 : step + 1);
    playing.value = !playing.value;
  };
  const back = () => go(asked.current.step - 1);
  const forward = () => go(asked.current.step + 1);

  useKeys({
    " ": toggle,
    ArrowLeft: back,
    ArrowRight: forward,
    Home: () => go(0),
    End: () => go(last),
    PageUp: leap ? () => go(leap.back) : back,
    PageDown: leap ? () => go(leap.forward) : forward,
  });

  useEffect(() => {
    if (atEnd) playing.value = false;
  }, [atEnd]);

  useEffect(() => {
    if (!playing.value || waiting) return;
    const timer = setTimeout(() => seek(step + 1), STEP_MILLISECONDS / speed.value);
    return () => clearTimeout(timer);
  }, [playing.value, speed.value, step, waiting]);

  const position = `Step ${(step + 1).toLocaleString("en")} of ${estimated ? "about " : ""}${count.toLocaleString("en")}`;
  return (
    <fieldset class="player" aria-label="Player">
      <div class="player-buttons">
        <Control icon="first" label="First step" hint="Home" off={step === 0} run={() => go(0)} />
        {leap && (
          <Control
            icon="leapBack"
            label={`Previous ${leap.unit}`}
            hint="Page Up"
            off={step === 0}
            run={() => go(leap.back)}
          />
        )}
        <Control icon="back" label="Step back" hint="←" off={step === 0} run={back} />
        <Control
          icon={playing.value ? "pause" : "play"}
          label={playing.value ? "Pause" : "Play"}
          hint="Space"
          off={count < 2}
          run={toggle}
        />
        <Control icon="forward" label="Step forward" hint="→" off={atEnd} run={forward} />
        {leap && (
          <Control
            icon="leapForward"
            label={`Next ${leap.unit}`}
            hint="Page Down"
            off={atEnd}
            run={() => go(leap.forward)}
          />
        )}
        <Control icon="last" label="Last step" hint="End" off={atEnd} run={() => go(last)} />
      </div>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={position}
        min={0}
        max={Math.max(count - 1, 0)}
        value={step}
        onInput={({ currentTarget: { valueAsNumber } }) =>
          go(valueAsNumber >= count - 1 ? last : valueAsNumber)
        }
      />
      <span class="player-position">{position}</span>
      <select
        aria-label="Speed"
        value={speed.value}
        onChange={(event) => {
          speed.value = Number(event.currentTarget.value);
        }}
      >
        {SPEEDS.map((times) => (
          <option key={times} value={times}>
            {times}×
          </option>
        ))}
      </select>
    </fieldset>
  );
}

interface ControlProps {
  icon: keyof typeof ICONS;
  label: string;
  hint: string;
  off: boolean;
  run: () => void;
}

// A button that is `disabled` would drop the keyboard's focus on reaching the last step.
function Control({ icon, label, hint, off, run }: ControlProps) {
  return (
    <button
      type="button"
      class={`player-${icon}`}
      aria-label={label}
      aria-disabled={off}
      title={`${label} (${hint})`}
      onClick={off ? undefined : run}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}

const TAKES_EVERY_KEY =
  "textarea, select, dialog, [contenteditable], input:not([type=range], [type=checkbox])";
const TAKES_SPACE = "button, summary, [type=checkbox], [role=button]";

function useKeys(actions: Record<string, () => void>): void {
  const current = useRef(actions);
  current.current = actions;
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const action = current.current[event.key];
      if (!action || event.defaultPrevented || !(event.target instanceof Element)) return;
      if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      if (event.target.closest(TAKES_EVERY_KEY)) return;
      if (event.key === " " && event.target.closest(TAKES_SPACE)) return;
      event.preventDefault();
      action();
    };
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  }, []);
}
