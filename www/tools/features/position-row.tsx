// A button for each position of the sentence, which opens what was predicted and ruled out there.

import { useState } from "preact/hooks";
import { rightToLeft, words } from "../../state/parse.ts";
import type { PredictedAt } from "../../wasm/full/bitgrove.js";
import { PositionDetails, RuledOutCount, total } from "./predictions.tsx";

const MOST_NAMED = 2;

export function PositionRow({ positions }: { positions: PredictedAt[] }) {
  const [open, setOpen] = useState<number>();
  const opened = open === undefined ? undefined : positions[open];
  return (
    <>
      <ol class="positions" aria-label="Predictions" dir={rightToLeft.value ? "rtl" : "ltr"}>
        {positions.map((at, position) => {
          const { predicted } = at;
          const ruledOut = total([at], "ruledOut");
          const named = predicted.length > MOST_NAMED ? 1 : MOST_NAMED;
          return (
            <li key={position}>
              <button
                type="button"
                title={`${predicted.length} predicted here, ${ruledOut} ruled out`}
                aria-expanded={open === position}
                onClick={() => setOpen(open === position ? undefined : position)}
              >
                <span>
                  <span class="muted">{position}</span>{" "}
                  <span class="word">{words.value[position]}</span>
                </span>
                <span dir="ltr">
                  {predicted.length > 0 && <span class="visually-hidden">predicts </span>}
                  <span class="symbol">
                    {predicted.slice(0, named).join(" ")}
                    {predicted.length > named && ` +${predicted.length - named}`}
                  </span>{" "}
                  <RuledOutCount count={ruledOut} />
                </span>
              </button>
            </li>
          );
        })}
      </ol>
      {open !== undefined && opened && (
        <PositionDetails position={open} at={opened} words={words.value} />
      )}
    </>
  );
}
