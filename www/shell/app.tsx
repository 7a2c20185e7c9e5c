import { useEffect } from "preact/hooks";
import { Loaded } from "../components/loaded.tsx";
import { GrammarPane } from "../editor/grammar-pane.tsx";
import { editorShown, embedded, enlarged, present, presenting } from "../state/display.ts";
import { selection } from "../state/selection.ts";
import { tools } from "../tools/registry.ts";
import { Details } from "../views/details/details.tsx";
import { dragging } from "./files.ts";
import { Header } from "./header.tsx";
import { Notices } from "./notices.tsx";
import { SentenceBar } from "./sentence-bar.tsx";
import { Splitter } from "./splitter.tsx";
import { Tabs } from "./tabs.tsx";
import "./shell.css";

/** Escape undoes one thing at a time, the smallest first. */
function backOut(event: KeyboardEvent): void {
  if (event.key !== "Escape" || event.defaultPrevented) return;
  if (document.querySelector("dialog[open]")) return;
  if (selection.value) selection.value = undefined;
  else if (enlarged.value) enlarged.value = undefined;
  else if (presenting.value) present(false);
}

function Banners() {
  const shown = tools.flatMap(({ banner }) => (banner?.shown.value ? [banner] : []));
  return (
    <>
      {shown.map(({ load }) => (
        <Loaded key={load} load={load} props={{}} />
      ))}
    </>
  );
}

export function App() {
  useEffect(() => {
    addEventListener("keydown", backOut);
    return () => removeEventListener("keydown", backOut);
  }, []);
  return (
    <div class={`app ${editorShown.value ? "with-editor" : ""}`}>
      {!embedded && <Header />}
      <aside class="side" hidden={!editorShown.value}>
        <GrammarPane />
        <Splitter />
      </aside>
      <main>
        <SentenceBar />
        <Banners />
        <Tabs />
      </main>
      <Details />
      <Notices />
      {dragging.value && (
        <div class="drop-sheet">Drop a grammar, with its lexicon if it has one</div>
      )}
    </div>
  );
}
