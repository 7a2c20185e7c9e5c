// Changes to the sentence that one click makes.

import { words } from "../../state/parse.ts";
import type { Misspelling, Repair } from "../../wasm/full/bitgrove.js";
import { setWords } from "./rejection.ts";

export function Respellings({
  of: { word, near },
  most = near.length,
}: {
  of: Misspelling;
  most?: number;
}) {
  const replace = (spelling: string) =>
    setWords(words.value.map((old) => (old === word ? spelling : old)));
  return (
    <span class="row">
      <span>
        <span class="word">{word}</span> is not in the grammar.{near.length > 0 && " Did you mean"}
      </span>
      {near.slice(0, most).map((spelling) => (
        <button key={spelling} type="button" class="chip word" onClick={() => replace(spelling)}>
          {spelling}
        </button>
      ))}
    </span>
  );
}

/** The old sentence, with what goes struck out and what comes underlined. */
export function Edited({ repair }: { repair: Repair }) {
  const gaps = [...words.value, undefined].map((word, at) => {
    const changes = repair.changes.filter((change) => change.at === at);
    const stays = word !== undefined && changes.every(({ old }) => old === undefined);
    return (
      <span key={at}>
        {changes.map((change, place) => (
          <span key={place}>
            {change.old !== undefined && <del>{change.old}</del>}{" "}
            {change.new !== undefined && <ins>{change.new}</ins>}{" "}
          </span>
        ))}
        {stays && `${word} `}
      </span>
    );
  });
  return (
    <p class="word specimen" dir="auto">
      {gaps}
    </p>
  );
}
