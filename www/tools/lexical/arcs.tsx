// Dependencies as arcs over the words. A grid places them, so words of any script need no measuring.

import { rightToLeft } from "../../state/parse.ts";
import { coversWord, type Focus, focus, pointsAt } from "../../state/selection.ts";
import type { Dependency } from "../../wasm/full/bitgrove.js";

interface Arc {
  dependent: number;
  first: number;
  last: number;
  level: number;
}

/** Each arc lies one level above the highest arc beneath it. */
function stacked(dependencies: Dependency[]): Arc[] {
  const arcs = dependencies.flatMap(({ head }, dependent) =>
    head === undefined
      ? []
      : { dependent, first: Math.min(head, dependent), last: Math.max(head, dependent), level: 0 },
  );
  const heights = dependencies.map(() => 0);
  for (const arc of [...arcs].sort((a, b) => a.last - a.first - (b.last - b.first))) {
    arc.level = 1 + Math.max(...heights.slice(arc.first, arc.last));
    heights.fill(arc.level, arc.first, arc.last);
  }
  return arcs;
}

interface Props {
  dependencies: Dependency[];
  /** What a dependency selects: the phrase in which it is made. */
  target: (dependency: Dependency) => Focus;
}

export function Arcs({ dependencies, target }: Props) {
  const arcs = stacked(dependencies);
  const levels = 1 + Math.max(0, ...arcs.map((arc) => arc.level));
  // Each word has two columns, so that a grid line runs through its middle.
  const middle = (position: number) => 2 * position + 2;
  const rows = (level: number) => `${levels - level + 1} / ${levels + 1}`;
  const root = dependencies.findIndex(({ head }) => head === undefined);
  return (
    <div class="scroll">
      <div
        class="arcs"
        dir={rightToLeft.value ? "rtl" : "ltr"}
        style={{ gridTemplateRows: `repeat(${levels}, 1.25rem) auto` }}
      >
        {arcs.map(({ dependent, first, last, level }) => (
          <div
            key={dependent}
            aria-hidden="true"
            class={`arc ${dependent === first ? "backward" : "forward"} ${dependencies[dependent]?.relation}`}
            style={{ gridRow: rows(level), gridColumn: `${middle(first)} / ${middle(last)}` }}
          >
            <span>{dependencies[dependent]?.relation}</span>
          </div>
        ))}
        <div
          aria-hidden="true"
          class="arc top"
          style={{ gridRow: rows(levels), gridColumn: middle(root) }}
        >
          <span>root</span>
        </div>
        {dependencies.map((dependency, position) => {
          const { word, tag, head, relation, triple } = dependency;
          const role = head === undefined ? "root" : `${relation} of ${dependencies[head]?.word}`;
          return (
            <button
              key={position}
              type="button"
              class={coversWord(focus.value, position) ? "quiet lit" : "quiet"}
              title={`${role} ${triple}`}
              style={{ gridRow: levels + 1, gridColumn: `${middle(position) - 1} / span 2` }}
              {...pointsAt(target(dependency))}
            >
              <span class="word">{word}</span> <span class="muted small">{tag}</span>
              <span class="visually-hidden">, {role}</span>
            </button>
          );
        })}
      </div>
    </div>
  );
}
