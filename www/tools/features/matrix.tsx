// An attribute-value matrix: features in a column between tall brackets.

import type { FeatureMatrix } from "../../wasm/full/bitgrove.js";
import "./features.css";

export function Matrix({ value }: { value: FeatureMatrix }) {
  const { text, tag, features } = value;
  const bracketed = features !== undefined && (features.length > 0 || text === "");
  return (
    <div class="avm">
      {tag !== undefined && (
        <span class="avm-tag" title="Values with the same number are one structure">
          <span class="visually-hidden">shared value </span>
          {tag}
        </span>
      )}
      {text && <bdi class={features ? "symbol" : "avm-atom"}>{text}</bdi>}
      {bracketed && (
        <dl>
          {features.map((row) => (
            <div key={row.name}>
              <dt>{row.name === "/" ? "SLASH" : row.name}</dt>
              <dd>
                <Matrix value={row.value} />
              </dd>
            </div>
          ))}
        </dl>
      )}
    </div>
  );
}
