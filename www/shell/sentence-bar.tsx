import { Failed, Working } from "../components/call-status.tsx";
import { counted } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { Message } from "../editor/message.tsx";
import { views } from "../engine/engine.ts";
import { constraints } from "../state/constraints.ts";
import { editorShown, embedded } from "../state/display.ts";
import { summary, totals, treeCount, verdict } from "../state/parse.ts";
import { revealed } from "../state/selection.ts";
import { EXPLORE_TAB, grammar, name, sentence, tab } from "../state/workspace.ts";
import { examples } from "../tools/registry.ts";

const HINT = "Point at a cell, a node or a word to see it in every view. Select it for its scores.";
const MOST_UNKNOWN_SHOWN = 6;
/** A sentence of more characters is set in smaller type, and wraps. */
const LONG_TEXT = 64;

function resultText(): { tone: string; sign: string; head: string; rest?: string } {
  const { value, error } = verdict.value;
  if (grammar.value.trim() === "") return { tone: "idle", sign: "", head: "No grammar yet" };
  if (error?.kind === "cancelled") return { tone: "idle", sign: "", head: "Stopped" };
  if (error) {
    const head = summary.value.value?.error ? "Grammar error" : "Not parsed";
    return { tone: "bad", sign: "!", head };
  }
  if (!value) return { tone: "idle", sign: "", head: "Parsing…" };
  if (!value.accepted) return { tone: "bad", sign: "✗", head: "Rejected", rest: "0 trees" };
  const waiting = totals.value.error ? "not counted" : "counting…";
  const rest = treeCount.value ? counted(treeCount.value, "tree") : waiting;
  return { tone: "good", sign: "✓", head: "Accepted", rest };
}

function Result() {
  const { tone, sign, head, rest } = resultText();
  return (
    <p class={`result ${tone}`} role="status" aria-label="Result" aria-busy={verdict.value.pending}>
      <span class="sign" data-sign={sign} aria-hidden="true" />
      <strong>{head}</strong>
      {rest && <span title={treeCount.value}>, {rest}</span>}
    </p>
  );
}

/** What the user must know beside the verdict, or failing that, the example's line and sentences. */
function Remarks() {
  const { value, error, pending } = verdict.value;
  const fault = summary.value.value?.error;
  if (grammar.value.trim() === "") return null;
  if (error && fault && error.kind === "refused") {
    const show = () => {
      editorShown.value = true;
      revealed.value = { text: fault.span.file, line: fault.line, column: fault.column };
    };
    return (
      <p class="remark">
        <button type="button" class="link" onClick={show}>
          Line {fault.line}
        </button>
        : <Message text={fault.message} />
        {fault.hint && (
          <span class="muted">
            {" "}
            <Message text={fault.hint} />
          </span>
        )}
      </p>
    );
  }
  if (error) return <Failed error={error} />;
  const unknown = value?.unknown ?? [];
  const notes = value?.notes ?? [];
  if (value && (!value.accepted || unknown.length > 0) && value.words.length > 0) {
    return (
      <p class="remark" aria-busy={pending}>
        {unknown.length > 0 && (
          <>
            The grammar lacks{" "}
            <span class="word">{unknown.slice(0, MOST_UNKNOWN_SHOWN).join(", ")}</span>
            {unknown.length > MOST_UNKNOWN_SHOWN && " and more"}.{" "}
          </>
        )}
        {notes.join(" ")}{" "}
        {!value.accepted && !embedded && tab.value !== "why" && (
          <button
            type="button"
            class="link"
            onClick={() => {
              tab.value = "why";
            }}
          >
            Why is there no parse?
          </button>
        )}
      </p>
    );
  }
  if (notes.length > 0) return <p class="remark">{notes.join(" ")}</p>;
  const example = examples.find(({ title }) => title === name.value);
  return <p class="remark muted">{example?.note ?? (tab.value === EXPLORE_TAB && HINT)}</p>;
}

function Suggestions() {
  const sentences = examples.find(({ title }) => title === name.value)?.sentences ?? [];
  if (sentences.length < 2) return null;
  return (
    <select
      class="suggestions quiet"
      aria-label="Try another"
      title="Other sentences for this example"
      value=""
      onChange={({ currentTarget: menu }) => {
        sentence.value = menu.value;
        menu.value = "";
      }}
    >
      <option value="" disabled hidden>
        Try another
      </option>
      {sentences.map((text) => (
        <option key={text}>{text}</option>
      ))}
    </select>
  );
}

function Constraints() {
  if (constraints.value.length === 0) return null;
  return (
    <p class="row">
      {constraints.value.map((one) => {
        const verb = one.kind === "require" ? "Requiring" : "Forbidding";
        const text = `${verb} ${one.label ?? "a phrase"} over ${one.begin}–${one.end}`;
        const remove = () => {
          constraints.value = constraints.value.filter((other) => other !== one);
        };
        return (
          <span key={text} class="chip constraint">
            {text}
            <Icon
              name="close"
              label={`Stop ${text.replace(verb, verb.toLowerCase())}`}
              onClick={remove}
            />
          </span>
        );
      })}
    </p>
  );
}

function Busy() {
  const slow = verdict.value.pending || views.progress.value !== undefined;
  return slow ? <Working engine={views} label="Parsing" /> : null;
}

/** The page itself, with the same work, for a reader who wants more than the frame. */
function wholePage(): string {
  const address = new URL(location.href);
  address.searchParams.delete("embed");
  return address.href;
}

export function SentenceBar() {
  return (
    <div class="sentence-bar">
      <div class={sentence.value.length > LONG_TEXT ? "sentence-field long" : "sentence-field"}>
        <textarea
          rows={1}
          enterkeyhint="done"
          aria-label="Sentence"
          placeholder="Type a sentence"
          dir="auto"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={sentence.value}
          onKeyDown={(event) =>
            event.key === "Enter" && !event.isComposing && event.preventDefault()
          }
          onInput={(event) => {
            sentence.value = event.currentTarget.value;
          }}
        />
        <Suggestions />
      </div>
      <Result />
      <div class="remarks">
        <Remarks />
        <Constraints />
        <Busy />
        {embedded && (
          <a href={wholePage()} target="_blank" rel="noopener">
            Open in Bitgrove
          </a>
        )}
      </div>
    </div>
  );
}
