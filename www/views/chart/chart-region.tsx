import { signal } from "@preact/signals";
import { LayoutPicker } from "../../components/chart-grid.tsx";
import { counted } from "../../components/format.ts";
import { Icon } from "../../components/icon.tsx";
import { Loaded } from "../../components/loaded.tsx";
import { Toggle } from "../../components/toggle.tsx";
import { machineView, picks, rank, verdict } from "../../state/parse.ts";
import { offered } from "../../tools/registry.ts";
import { Region } from "../region.tsx";
import { BitChart } from "./bit-chart.tsx";
import { ChartTable, SHORT_TABLE } from "./chart-table.tsx";

const asTable = signal(false);

function Legend() {
  const tree =
    picks.value.length > 0 ? "your tree" : rank.value > 0 ? `tree ${rank.value + 1}` : "the best";
  return (
    <>
      <span class="key found">found</span>
      <span class="key useful">in a parse</span>
      <span class="key best">in {tree}</span>
      <Toggle of={machineView}>Machine’s view</Toggle>
    </>
  );
}

export function ChartRegion() {
  const { words = [], rightToLeft = false } = verdict.value.value ?? {};
  const [own] = offered((tool) => tool.chart);

  function body() {
    if (own) return <Loaded load={own.load} props={{}} />;
    if (words.length === 0) return <p class="empty-state">The empty sentence has no cells.</p>;
    if (asTable.value) return <ChartTable words={words} unseen={false} />;
    return (
      <>
        <BitChart words={words} mirrored={rightToLeft} />
        {words.length <= SHORT_TABLE && <ChartTable words={words} unseen />}
        {offered((tool) => tool.underChart).map(({ load }) => (
          <Loaded key={load} load={load} props={{}} />
        ))}
      </>
    );
  }

  return (
    <Region
      view="chart"
      title="Chart"
      promise="Each stretch of words gets a cell here, with a bit for every symbol that can cover it."
      caption={counted(words.length, "word")}
      controls={
        !own && (
          <>
            {!asTable.value && <LayoutPicker />}
            <Icon
              name={asTable.value ? "bits" : "table"}
              label={asTable.value ? "Show as bits" : "Show as a table"}
              onClick={() => {
                asTable.value = !asTable.value;
              }}
            />
          </>
        )
      }
      footer={!own && <Legend />}
    >
      {body()}
    </Region>
  );
}
