import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Failed } from "../../components/call-status.tsx";
import { probability } from "../../components/format.ts";
import { PinnedWords } from "../../components/overview.tsx";
import {
  type Camera,
  median,
  Stage,
  useCamera,
  useInSight,
  Viewport,
} from "../../components/viewport.tsx";
import { enlarged } from "../../state/display.ts";
import { forest, forestAspect, words as sentenceWords, verdict } from "../../state/parse.ts";
import { coversWord, focus, matches, pointsAt, selection } from "../../state/selection.ts";
import type { ForestWindow, WindowNode } from "../../wasm/full/bitgrove.js";
import { placeOf } from "../wording.ts";
import { focusOf, isUnfolded, pick, toggleFold, touched } from "./picking.ts";
import { roving } from "./roving.ts";
import "./forest.css";

const HALF_HEIGHT = 11;
/** From the middle of the words to the drawing's foot. */
const BASELINE = 18;
/** The engine stops counting folded alternatives here. */
const MANY = 10;

function box({ x, y, width }: WindowNode, grown = 0) {
  const [left, top] = [x - width / 2 - grown, y - HALF_HEIGHT - grown];
  return { x: left, y: top, width: width + 2 * grown, height: 2 * (HALF_HEIGHT + grown) };
}

function Highlights({ window }: { window: ForestWindow }) {
  const target = focus.value;
  const wanted = target?.children?.map((child) => child.node).join();
  const isLit = ({ item, alternatives }: WindowNode) =>
    (item.word && coversWord(target, item.begin)) ||
    matches(target, item) ||
    alternatives.some(({ choice }) => matches(target, { ...item, rule: choice.rule }));
  const lit = window.nodes.filter(isLit);
  const taken = lit
    .flatMap((node) => node.alternatives)
    .filter(({ choice }) =>
      wanted
        ? choice.children.join() === wanted
        : target?.rule === undefined || choice.rule === target.rule,
    );
  return (
    <g class="forest-lit">
      <path d={taken.map((one) => one.branches).join("")} />
      {lit.map((node) => (
        <rect
          key={node.item.node}
          class={node.item.word ? "" : "outlined"}
          rx="10"
          {...box(node, node.item.word ? 2 : 6)}
        />
      ))}
    </g>
  );
}

/** A textbook's triangle, over the words of a phrase whose parts are not drawn. */
function Closed({
  node: { x, y, width, gloss },
  baseline,
}: {
  node: WindowNode;
  baseline: number;
}) {
  return (
    <g class="closed">
      <path d={`M${x} ${y + HALF_HEIGHT}L${x + width / 2} ${baseline - HALF_HEIGHT}h${-width}z`} />
      <text x={x} y={baseline}>
        {gloss}
      </text>
    </g>
  );
}

function Node({ window, node }: { window: ForestWindow; node: WindowNode }) {
  const { item, x, y, width, alternatives, folded } = node;
  const ambiguous = alternatives.length + folded > 1;
  const name = item.word ? item.label : `${item.label} ${placeOf(item)}`;
  const only = alternatives.length === 1 ? alternatives[0] : undefined;
  const ways = folded >= MANY ? "many" : alternatives.length + folded;
  return (
    <g class={`forest-node ${item.word ? "leaf" : "phrase"} ${node.onTree ? "on-tree" : ""}`}>
      {alternatives.length > 1 &&
        alternatives.map((one, index) => {
          const pointing = pointsAt(focusOf(window, node, one));
          const parts = one.children.map((place) => window.nodes[place]?.item.label).join(" ");
          const text = `${name} → ${parts || "ε"}, ${probability(one.logprob)}`;
          const onClick = () => {
            pick(node, one);
            pointing.onClick();
          };
          return (
            <g key={index} class={`dot ${one.onTree ? "on-tree" : ""}`}>
              <path d={`M${x} ${y + HALF_HEIGHT}L${one.x} ${one.y}`} />
              <g {...roving(one, text, { ...pointing, onClick, "aria-pressed": one.onTree })}>
                <title>{text}</title>
                <circle class="reach" cx={one.x} cy={one.y} r="10" />
                <circle cx={one.x} cy={one.y} r="5" />
              </g>
            </g>
          );
        })}
      <g
        {...roving(
          node,
          ambiguous ? `${name}, ambiguous, ${ways} ways` : name,
          pointsAt(focusOf(window, node, only)),
        )}
        tabindex={node === window.nodes[0] ? 0 : -1}
      >
        {ambiguous && <rect class="ring" rx="9" {...box(node, 3)} />}
        <rect rx="6" {...box(node)} />
        <text x={x} y={y}>
          {item.label}
          {!item.word && (
            <tspan class="span" dx="3" dy="1">
              {`\u2066${placeOf(item)}\u2069`}
            </tspan>
          )}
        </text>
        {node.gloss && <Closed node={node} baseline={window.height - BASELINE} />}
        {only?.children.length === 0 && (
          <text class="nothing" x={x} y={y + 19}>
            ε
          </text>
        )}
      </g>
      {(folded > 0 || isUnfolded(node)) && (
        <g
          class="fold"
          {...roving({ x: x + width / 2 + 17, y }, `${folded > 0 ? "Unfold" : "Fold"} ${name}`, {
            onClick: () => toggleFold(node),
          })}
        >
          <rect x={x + width / 2 + 5} y={y - 9} width="23" height="18" rx="9" />
          <text x={x + width / 2 + 16.5} y={y}>
            {folded === 0 ? "−" : `+${folded < MANY ? folded : "…"}`}
          </text>
        </g>
      )}
    </g>
  );
}

function Graph({ window, camera }: { window: ForestWindow; camera: Camera }) {
  const edges = useMemo(() => {
    const all = window.nodes.flatMap((node) => node.alternatives);
    const joined = (onTree: boolean) =>
      all.map((one) => (one.onTree === onTree ? one.branches : "")).join("");
    return (
      <>
        <path class="forest-edges" d={joined(false)} />
        <path class="forest-edges on-tree" d={joined(true)} />
      </>
    );
  }, [window]);
  const inSight = useInSight(camera, window.nodes.length);
  const reveal = ({ target }: FocusEvent) => {
    const byKeyboard = target instanceof SVGGraphicsElement && target.matches(":focus-visible");
    if (byKeyboard) camera.reveal(target.getBBox());
  };
  return (
    <g onFocusIn={reveal}>
      <Highlights window={window} />
      {edges}
      {window.nodes.map(
        (node, place) =>
          (place === 0 || inSight(node)) && (
            <Node key={node.item.node} window={window} node={node} />
          ),
      )}
    </g>
  );
}

function onResize({ width, height }: { width: number; height: number }): void {
  if (width > 0) forestAspect.value = Math.floor((10 * (height - 20)) / width) / 10;
}

/** Keeps the node that was just touched under the pointer, when the forest around it is laid out anew. */
function useSteadyNode(camera: Camera, window: ForestWindow): void {
  const drawn = useRef(window);
  const { x, y, k, width, height } = camera.view.peek();
  useLayoutEffect(() => {
    const [before, after] = [drawn.current, window].map(({ nodes }) =>
      nodes.find(({ item }) => item.node === touched.node),
    );
    drawn.current = window;
    touched.node = undefined;
    const selected = window.nodes.find(({ item }) => matches(selection.peek(), item));
    if (!before && selected) camera.reveal({ ...box(selected, 6), height: 100 });
    if (!before || !after || camera.view.peek().k !== k) return;
    camera.centreOn(
      (width / 2 - x) / k + after.x - before.x,
      (height / 2 - y) / k + after.y - before.y,
    );
  }, [window]);
}

function Drawing({ window }: { window: ForestWindow }) {
  const { width, height, nodes } = window;
  const words = nodes.flatMap(({ item, x, y }) => (item.word ? { ...item, x, y } : []));
  const outline = nodes.flatMap((node) => node.alternatives.map((one) => one.branches)).join("");
  const isCrown = nodes.some((node) => node.gloss);
  // Drawn down to its words, a forest has most of its phrases just above them.
  const phrases = nodes.filter(({ item }) => item.end - item.begin > 1);
  const camera = useCamera({
    width,
    height,
    legible: 0.62,
    onResize,
    anchor: isCrown ? [nodes[0]?.x ?? 0, 0] : [median(phrases.map(({ x }) => x)), height],
    identity: `${enlarged.value} ${sentenceWords.value.join()}`,
  });
  useSteadyNode(camera, window);
  return (
    <Viewport camera={camera} subject="the forest" outline={outline}>
      {/* biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset */}
      <svg class="forest" role="group" aria-label="Packed nodes. The arrow keys move among them.">
        <Stage camera={camera}>
          <Graph window={window} camera={camera} />
        </Stage>
      </svg>
      <PinnedWords camera={camera} words={words} />
    </Viewport>
  );
}

/** The forest of the page's sentence. It fills a flex column. */
export function ForestView() {
  const { value: window, error } = forest.value;
  if (verdict.value.value?.accepted === false) {
    return (
      <p class="empty-state">
        No tree covers the whole sentence, so the forest is empty. The chart shows what was found.
      </p>
    );
  }
  if (error) return <Failed error={error} />;
  return window ? <Drawing window={window} /> : <div class="viewport" />;
}
