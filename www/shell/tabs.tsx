import { useEffect, useRef } from "preact/hooks";
import { Loaded } from "../components/loaded.tsx";
import { embedded } from "../state/display.ts";
import { EXPLORE_TAB, tab } from "../state/workspace.ts";
import { offered } from "../tools/registry.ts";
import { Views } from "../views/views.tsx";

const group = (order: number) => Math.floor(order / 10);

export function Tabs() {
  const list = useRef<HTMLDivElement>(null);
  const others = offered((tool) => tool.tabs).sort((a, b) => a.order - b.order);
  const all = [{ id: EXPLORE_TAB, title: "Explore", order: 0 }, ...others];
  const tool = others.find(({ id }) => id === tab.value);
  const current = tool?.id ?? EXPLORE_TAB;

  useEffect(() => {
    const [strip, chosen] = [list.current, document.getElementById(`tab-${current}`)];
    if (strip && chosen) strip.scrollLeft = chosen.offsetLeft - strip.clientWidth / 2;
  }, [current]);

  function onKeyDown(event: KeyboardEvent) {
    const at = all.findIndex(({ id }) => id === current);
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const next = to === undefined ? undefined : all.at(to % all.length);
    if (!next) return;
    event.preventDefault();
    tab.value = next.id;
    document.getElementById(`tab-${next.id}`)?.focus();
  }

  return (
    <>
      <div
        ref={list}
        class="tabs"
        role="tablist"
        aria-label="Tools"
        hidden={embedded}
        onKeyDown={onKeyDown}
      >
        {all.map(({ id, title, order }, at) => (
          <button
            key={id}
            id={`tab-${id}`}
            type="button"
            class={group(order) > group(all[at - 1]?.order ?? 0) ? "first-of-group" : ""}
            role="tab"
            aria-selected={id === current}
            aria-controls="tab-panel"
            tabIndex={id === current ? 0 : -1}
            onClick={() => {
              tab.value = id;
            }}
          >
            {title}
          </button>
        ))}
      </div>
      <div id="tab-panel" class="tab-panel" role="tabpanel" aria-labelledby={`tab-${current}`}>
        {tool && (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
          <div key={tool.id} class={`tool ${tool.placement ?? "full"}`} tabIndex={0}>
            <Loaded load={tool.load} props={{}} />
          </div>
        )}
        {(!tool || tool.placement === "dock") && <Views key="views" />}
      </div>
    </>
  );
}
