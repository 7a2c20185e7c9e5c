// How often each category is built and used, with a box to make it context-dependent.

import type { DialSurvey } from "../../wasm/full/bitgrove.js";
import { dial, namedCategories, setDial } from "./dial.tsx";

const MOST_ROWS = 200;

export function Categories({ survey }: { survey: DialSurvey }) {
  const { categories, suggestion } = survey;
  if (categories.length === 0) {
    return <p class="empty-state">A suggestion takes at least one sentence that has a parse.</p>;
  }
  const all = categories.map(({ name }) => name);
  const named =
    namedCategories.value ?? { none: [], gaps: ["gaps"], all }[String(dial.value)] ?? [];
  const gapped = all.filter((name) => name.includes("/"));
  const chosen = named.flatMap((name) => (name === "gaps" ? gapped : [name]));
  // Naming VP takes in VP/NP too.
  const isImplied = (name: string) =>
    name.includes("/") && chosen.includes(name.replace(/\/.*/, ""));
  const toggle = (name: string, on: boolean) =>
    setDial({ only: on ? [...chosen, name].sort() : chosen.filter((other) => other !== name) });

  return (
    <>
      {suggestion.length === 0 ? (
        <p>No category is often built and seldom used here: pure bottom-up parsing will do.</p>
      ) : (
        <div class="row">
          <span>
            Often built and seldom used: <span class="symbol">{suggestion.join(", ")}</span>
          </span>
          <button type="button" onClick={() => setDial({ only: suggestion })}>
            Use this setting
          </button>
        </div>
      )}
      <div class="scroll category-uses">
        <table aria-label="Categories built and used">
          <thead>
            <tr>
              <th scope="col">Context-dependent</th>
              <th scope="col" class="number">
                Built
              </th>
              <th scope="col" class="number">
                Used
              </th>
            </tr>
          </thead>
          <tbody>
            {categories.slice(0, MOST_ROWS).map(({ name, built, used }) => (
              <tr key={name}>
                <th scope="row">
                  <label>
                    <input
                      type="checkbox"
                      checked={chosen.includes(name) || isImplied(name)}
                      disabled={isImplied(name)}
                      onChange={(event) => toggle(name, event.currentTarget.checked)}
                    />{" "}
                    <span class="symbol">{name}</span>
                  </label>
                </th>
                <td class="number">{built.toLocaleString("en")}</td>
                <td class="number">{used.toLocaleString("en")}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
