// The forest's six arrays as a table, and the graph that they describe.

import { useEffect } from "preact/hooks";
import { forest } from "../../state/parse.ts";
import {
  type Focus,
  focus,
  type Item,
  matches,
  pointsAt,
  selection,
} from "../../state/selection.ts";
import { ForestView } from "../../views/forest/forest-view.tsx";
import type { ArraysView } from "../../wasm/full/bitgrove.js";
import { useReveal } from "./reveal.ts";
import { useSpotlight } from "./spotlight.ts";
import "./arrays.css";

interface Props {
  view: ArraysView;
  onSeek: (step: number) => void;
}

/** One place of the arrays that share an index. */
interface Column {
  values: (string | number)[];
  /** What the place stands for. */
  gloss?: string | undefined;
  isRead: boolean;
  target?: Focus;
  step?: number | undefined;
}

/** The places of item `index` in an array of `length`, where each item's first place is known. */
function run(firsts: number[], index: number | undefined, length: number): number[] {
  if (index === undefined) return [];
  const first = firsts[index] ?? length;
  return Array.from({ length: (firsts[index + 1] ?? length) - first }, (_, at) => first + at);
}

function labelOf({ table }: ArraysView, node: number): string | undefined {
  return table.catname[table.catnum[node] ?? -1];
}

/** A value of the child array, as the other views know it. */
function itemOf(view: ArraysView, child: number): Item {
  const item =
    child < 0
      ? { begin: -child - 1, end: -child, word: true }
      : { ...view.stretches[child], symbol: labelOf(view, child) };
  // The graph comes from another worker, whose ids are its own.
  const drawn = forest.value.value?.nodes.find(
    (node) => node.item.word === child < 0 && matches(item, node.item),
  );
  return drawn?.item ?? item;
}

function focusOf(view: ArraysView, node: number, analysis?: number): Focus {
  if (analysis === undefined) return itemOf(view, node);
  const { child, firstChild, ruleNumber } = view.table;
  const number = ruleNumber[analysis];
  const children = run(firstChild, analysis, child.length).map((at) =>
    itemOf(view, child[at] ?? 0),
  );
  return { ...itemOf(view, node), rule: number ? number - 1 : undefined, children };
}

interface StripProps {
  index: string;
  arrays: string[];
  columns: Column[];
  onSeek: Props["onSeek"];
}

function Strip({ index, arrays, columns, onSeek }: StripProps) {
  const state = ({ isRead, target }: Column) => {
    if (isRead) return "is-read";
    return target && !target.children && matches(focus.value, target) ? "is-pointed" : "";
  };
  // The player reaches every column by keyboard, so they are no stops for the Tab key.
  const linked = ({ target, step }: Column) =>
    target && {
      onPointerEnter: pointsAt(target).onPointerEnter,
      onPointerLeave: pointsAt(target).onPointerLeave,
      onClick: () => step !== undefined && onSeek(step),
    };
  const row = (name: string, text: (column: Column, at: number) => unknown, kind = "") => (
    <tr key={name} class={kind}>
      <th scope="row">{name}</th>
      {columns.map((column, at) => (
        <td key={at} class={state(column)} {...linked(column)}>
          {String(text(column, at) ?? "")}
        </td>
      ))}
    </tr>
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div class="array-strip" tabIndex={0}>
      <table aria-label={arrays.join(" and ")}>
        <tbody>
          {row(index, (_, at) => at, "array-index")}
          {arrays.map((name, which) => row(name, (column) => column.values[which]))}
          {columns[0]?.gloss && row("stands for", (column) => column.gloss, "array-gloss")}
        </tbody>
      </table>
    </div>
  );
}

export function ArraysTable({ view, onSeek }: Props) {
  const { catname, catnum, firstAnalysis, ruleNumber, firstChild, child } = view.table;
  const root = useReveal(".array-index .is-read", ".array-strip", [view]);
  const analysesOf = (node?: number) => run(firstAnalysis, node, ruleNumber.length);
  const read = view.analysis === undefined ? analysesOf(view.node) : [view.analysis];
  const readChildren = run(firstChild, view.analysis, child.length);

  const names = catname.map((name, at) => ({
    values: [name],
    isRead: at === catnum[view.node ?? -1],
  }));
  const nodes = catnum.map((number, node) => ({
    values: [number, firstAnalysis[node] ?? 0],
    gloss: catname[number],
    isRead: node === view.node,
    target: focusOf(view, node),
    step: view.nodeSteps[node],
  }));
  const analyses = catnum.flatMap((_, node) =>
    analysesOf(node).map((analysis) => ({
      values: [ruleNumber[analysis] ?? 0, firstChild[analysis] ?? 0],
      isRead: read.includes(analysis),
      target: focusOf(view, node, analysis),
      step: view.analysisSteps[analysis],
    })),
  );
  const children = child.map((value, at) => ({
    values: [value < 0 ? `−${-value}` : value],
    isRead: readChildren.includes(at),
    target: itemOf(view, value),
    step: view.nodeSteps[value],
  }));
  const strip = (index: string, arrays: string[], columns: Column[]) => (
    <Strip index={index} arrays={arrays} columns={columns} onSeek={onSeek} />
  );
  return (
    <div ref={root} class="arrays">
      {strip("category", ["catname"], names)}
      {strip("node n", ["catnum", "first-analysis"], nodes)}
      {strip("analysis a", ["rule-number", "first-child"], analyses)}
      {strip("place", ["child"], children)}
    </div>
  );
}

export function ArraysGraph({ view, onSeek }: Props) {
  useSpotlight(view.node === undefined ? undefined : focusOf(view, view.node, view.analysis));

  const chosen = selection.value;
  useEffect(() => {
    if (chosen?.symbol === undefined || chosen.word) return;
    const { symbol, begin, end } = chosen;
    const isChosen = (_: number, node: number) =>
      matches({ symbol, begin, end }, itemOf(view, node));
    const step = view.nodeSteps.find(isChosen);
    if (step === undefined) return;
    // The step takes the selection's place, so that one node is lit and not two.
    selection.value = undefined;
    onSeek(step);
  }, [chosen]);

  return <ForestView />;
}
