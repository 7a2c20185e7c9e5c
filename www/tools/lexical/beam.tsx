// The three settings that cut the search short, and what came of them.

import { useEffect, useState } from "preact/hooks";
import { counted } from "../../components/format.ts";
import { views } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import { options, setOptions } from "../../state/workspace.ts";
import type { Pruning, SearchOutcome } from "../../wasm/full/bitgrove.js";
import "./lexical.css";

interface Setting {
  key: keyof Pruning;
  label: string;
  meaning: string;
  range: string;
  allows: (value: number) => boolean;
}

const SETTINGS: Setting[] = [
  {
    key: "beam",
    label: "Beam",
    meaning: "Drops an edge that is this many times less likely than the best of its cell.",
    range: "a ratio of 1 or more",
    allows: (value) => value >= 1 && Number.isFinite(value),
  },
  {
    key: "beamSize",
    label: "Size",
    meaning: "The most complete edges, and the most incomplete ones, that a cell keeps.",
    range: "a whole number up to a million",
    allows: (value) => Number.isInteger(value) && value > 0 && value <= 1e6,
  },
  {
    key: "coarse",
    label: "Coarse",
    meaning: "Skips a constituent whose posterior in the PCFG is below this.",
    range: "a probability",
    allows: (value) => value > 0 && value <= 1,
  },
];

function Field({ setting, standard }: { setting: Setting; standard: number | undefined }) {
  const { key, label, meaning, range, allows } = setting;
  const set = options.value[key];
  const [draft, setDraft] = useState<{ text: string; refused: boolean }>();
  useEffect(() => setDraft(undefined), [set]);
  function commit(text: string) {
    const value = text.trim() === "" ? undefined : Number(text);
    if (value === undefined || value === 0 || allows(value)) setOptions({ [key]: value });
    else setDraft({ text, refused: true });
  }
  return (
    <>
      <label title={`${meaning} 0 switches it off.`}>
        {label}{" "}
        <input
          type="text"
          inputMode="decimal"
          placeholder={String(standard ?? "")}
          value={draft?.text ?? String(set ?? "")}
          aria-invalid={draft?.refused}
          onInput={(event) => setDraft({ text: event.currentTarget.value, refused: false })}
          onChange={(event) => commit(event.currentTarget.value)}
        />
      </label>
      {draft?.refused && (
        <span role="alert" class="refused">
          {label} is {range}, or 0 for off.
        </span>
      )}
    </>
  );
}

function summary({ complete, incomplete, widened, fellBack }: SearchOutcome): string {
  if (fellBack) return "No edge spans the sentence, so the tree is the PCFG’s.";
  const again = widened ? ", after widening" : "";
  return `Kept ${counted(complete, "complete edge")} and ${incomplete.toLocaleString("en")} incomplete${again}.`;
}

export default function Beam() {
  const outcome = useCall("lexicalSearch", [], views).value;
  const all = (value: 0 | undefined) => () =>
    setOptions({ beam: value, beamSize: value, coarse: value });
  const changed = SETTINGS.some(({ key }) => options.value[key] !== undefined);
  return (
    <fieldset class="beam row small" aria-label="Beam settings">
      {SETTINGS.map((setting) => (
        <Field key={setting.key} setting={setting} standard={outcome?.defaults[setting.key]} />
      ))}
      <button type="button" onClick={all(changed ? undefined : 0)}>
        {changed ? "Restore defaults" : "Switch all off"}
      </button>
      <span class="muted">{outcome && summary(outcome)}</span>
    </fieldset>
  );
}
