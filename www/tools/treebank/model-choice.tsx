import type { Presets, Settings } from "../../wasm/full/bitgrove.js";
import { modelName, PRESETS, SWITCHES } from "./recipe.ts";
import { type Recipe, recipe } from "./state.ts";

const ABOUT: Record<string, string> = {
  plain: "The treebank’s own rules, by their frequencies.",
  parent: "Each phrase knows its parent, so a subject NP^S differs from an object NP^VP.",
  tuned: "Every switch on: the most accurate PCFG here.",
  collins: "Collins’s lexicalised model: each phrase knows its head word.",
};

function Switches({
  settings,
  set,
}: {
  settings: Settings;
  set: (changes: Partial<Settings>) => void;
}) {
  const setHorizontal = (order: string) =>
    set(order ? { horizontal: Number(order) } : { horizontal: undefined, smoothRules: false });
  return (
    <details>
      <summary>Switches</summary>
      <div class="lab-switches">
        <label>
          Vertical markovisation{" "}
          <select
            value={settings.vertical}
            onChange={(event) => set({ vertical: Number(event.currentTarget.value) })}
          >
            <option value={1}>1: none</option>
            <option value={2}>2: parent</option>
            <option value={3}>3: grandparent</option>
          </select>
        </label>
        <label>
          Horizontal markovisation{" "}
          <select
            value={settings.horizontal ?? ""}
            onChange={(event) => setHorizontal(event.currentTarget.value)}
          >
            <option value="">whole rules</option>
            <option value={2}>2 sisters</option>
            <option value={1}>1 sister</option>
            <option value={0}>no sisters</option>
          </select>
        </label>
        {SWITCHES.map(({ key, title, about }) => {
          const barred = key === "smoothRules" && settings.horizontal === undefined;
          return (
            <label key={key}>
              <input
                type="checkbox"
                checked={settings[key]}
                disabled={barred}
                onChange={(event) => set({ [key]: event.currentTarget.checked })}
              />{" "}
              {title}{" "}
              <span class="muted small">{barred ? "needs horizontal markovisation" : about}</span>
            </label>
          );
        })}
      </div>
    </details>
  );
}

export function ModelChoice({ presets, chosen }: { presets: Presets; chosen: Recipe }) {
  const { settings, decoding } = chosen;
  const name = modelName(settings, presets);
  const change = (changes: Partial<Recipe>) => {
    recipe.value = { ...chosen, ...changes };
  };
  const choices = [
    ...PRESETS.map((preset) => [preset, presets[preset]] as const),
    ["collins", undefined] as const,
  ];
  return (
    <section class="card stack" aria-label="Model">
      <h2>Model</h2>
      <div class="row lab-models" role="radiogroup" aria-label="Kind of model">
        {choices.map(([title, settings]) => (
          <label key={title}>
            <input
              type="radio"
              name="model"
              checked={name === title}
              onChange={() => change({ settings })}
            />{" "}
            {title}
          </label>
        ))}
      </div>
      <p class="muted">{ABOUT[name] ?? `Your own: ${name}.`}</p>
      {settings && (
        <>
          <label>
            Choose the tree{" "}
            <select
              value={decoding}
              onChange={(event) =>
                change({
                  decoding: event.currentTarget.value === "brackets" ? "brackets" : "viterbi",
                })
              }
            >
              <option value="viterbi">that is most probable (Viterbi)</option>
              <option value="brackets">with the most expected correct brackets</option>
            </select>
          </label>
          <Switches
            settings={settings}
            set={(changes) => change({ settings: { ...settings, ...changes } })}
          />
        </>
      )}
    </section>
  );
}
