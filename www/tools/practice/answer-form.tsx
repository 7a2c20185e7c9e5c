import type { RefObject } from "preact";

/** More symbols than this are quicker to type than to find. */
const MOST_BUTTONS = 20;

interface Props {
  field: RefObject<HTMLInputElement | null>;
  cell: string;
  text: string;
  symbols: string[];
  probabilities: boolean;
  onEdit: (text: string) => void;
  onCheck: (text: string) => void;
}

/** One cell's answer: typed, or put together from a button for each symbol. */
export function AnswerForm({ field, cell, text, symbols, probabilities, onEdit, onCheck }: Props) {
  const typed = text.split(/\s+/).filter(Boolean);
  function press(symbol: string) {
    if (probabilities) {
      onEdit(`${[...typed, symbol].join(" ")} `);
      field.current?.focus();
    } else {
      const others = typed.filter((other) => other !== symbol);
      onEdit((others.length < typed.length ? others : [...typed, symbol]).join(" "));
    }
  }
  return (
    <form
      class="answer-form"
      onSubmit={(event) => {
        event.preventDefault();
        onCheck(text);
      }}
    >
      <input
        ref={field}
        type="text"
        aria-label={`Entries of cell ${cell}`}
        placeholder={probabilities ? "Each symbol, then its probability" : "Symbols, or nothing"}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={(event) => onEdit(event.currentTarget.value)}
      />
      <button type="submit" class="primary">
        {typed.length > 0 ? "Check" : "It is empty"}
      </button>
      {symbols.length <= MOST_BUTTONS && (
        <fieldset class="row" aria-label="Symbols">
          {symbols.map((symbol) => (
            <button
              key={symbol}
              type="button"
              class="chip"
              aria-pressed={probabilities ? undefined : typed.includes(symbol)}
              onClick={() => press(symbol)}
            >
              {symbol}
            </button>
          ))}
        </fieldset>
      )}
    </form>
  );
}
