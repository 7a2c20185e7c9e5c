// Draws a tree that Rust laid out: words on one baseline, branches crossing where they must.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { coversWord, type Focus, focus, matches, pointsAt } from "../state/selection.ts";
import type { NodeMarks } from "../tools/tool.ts";
import type { DrawnNode, TreeDrawing } from "../wasm/full/bitgrove.js";
import { probability } from "./format.ts";
import { PinnedWords } from "./overview.tsx";
import { type Camera, median, Stage, useCamera, useInSight, Viewport } from "./viewport.tsx";
import "./tree-view.css";

/** An arrow between two nodes, such as from a gap to its filler, by their indices. */
export interface TreeLink {
  from: number;
  to: number;
  label?: string;
}

interface Props {
  drawing: TreeDrawing;
  /** Names the tree for screen readers. */
  label: string;
  marks?: NodeMarks | undefined;
  links?: readonly TreeLink[] | undefined;
  /** Shows each node's `logprob` beneath its label. */
  probabilities?: boolean;
  /** False for a tree over other words than the page's sentence, which shares no selection. */
  linked?: boolean;
  onPick?: (node: DrawnNode, index: number) => void;
}

const MARK_SIGNS = { differs: "≠", wrong: "✗", missing: "?", right: "✓", new: "+", dim: "" };
const LINK_DEPTH = 34;
const MOST_LIT = 1000;

export function focusOf(drawing: TreeDrawing, index: number): Focus {
  const node = drawing.nodes[index];
  if (!node) return {};
  const item = (of: DrawnNode) => ({
    begin: of.begin,
    end: of.end,
    words: of.gapped,
    symbol: of.symbol ?? of.label,
    node: of.node,
    word: of.kind === "word",
  });
  const children = drawing.nodes.filter(
    (child) => child.parent === index && child.kind !== "empty",
  );
  return { ...item(node), rule: node.rule, children: children.map(item) };
}

function box(node: DrawnNode) {
  return { x: node.x - node.width / 2 - 4, y: node.y - 11, width: node.width + 8, height: 22 };
}

function Highlights({ drawing }: { drawing: TreeDrawing }) {
  const target = focus.value;
  const lit = drawing.nodes.filter((node) => {
    if (node.kind === "word" && coversWord(target, node.begin)) return true;
    const { begin, end, rule, kind } = node;
    const item = { begin, end, rule, symbol: node.symbol ?? node.label, word: kind === "word" };
    return kind !== "empty" && matches(target, item);
  });
  return (
    <g class="highlights">
      {lit.slice(0, MOST_LIT).map((node, at) => (
        <rect key={at} class={node.kind} rx="5" {...box(node)} />
      ))}
    </g>
  );
}

function Link({ drawing, link }: { drawing: TreeDrawing; link: TreeLink }) {
  const [from, to] = [drawing.nodes[link.from], drawing.nodes[link.to]];
  if (!from || !to) return null;
  // The arrow runs beneath the words and rises beside its target, clear of the branches.
  const low = drawing.height + LINK_DEPTH - 14;
  const side = from.x > to.x ? -1 : 1;
  const tip = to.x + side * (to.width / 2 + 4);
  const below = drawing.nodes.slice(link.to + 1);
  const beyond = below.findIndex((node) => node.depth <= to.depth);
  const phrase = beyond < 0 ? below : below.slice(0, beyond);
  const reach = phrase.reduce(
    (far, node) => Math.max(far, side * node.x + node.width / 2),
    -Infinity,
  );
  const lane = side * Math.max(side * tip + 14, reach + 6);
  const foot = drawing.height - 4;
  const path = `M${from.x} ${foot}V${low - 8}q0 8 ${side * 8} 8H${lane - side * 8}q${side * 8} 0 ${side * 8} -8V${to.y + 6}q0 -6 ${-side * 6} -6H${tip}`;
  return (
    <g class="tree-link">
      <path d={path} />
      <path class="tip" d={`M${tip} ${to.y}l${side * 7} -4v8z`} />
      <text x={(from.x + lane) / 2} y={low + 9}>
        {link.label}
      </text>
    </g>
  );
}

/** The node that an arrow key leads to: up to the parent, down to a child, across the level. */
function step(nodes: DrawnNode[], from: number, key: string): number | undefined {
  const node = nodes[from];
  if (!node || !key.startsWith("Arrow")) return undefined;
  if (key === "ArrowUp") return node.parent ?? from;
  if (key === "ArrowDown") return nodes[from + 1]?.parent === from ? from + 1 : from;
  const ahead = (other: DrawnNode) => (other.x - node.x) * (key === "ArrowRight" ? 1 : -1);
  const beside = nodes.filter(
    (other) => (other.y === node.y || other.parent === node.parent) && ahead(other) > 0,
  );
  const nearest = beside.sort((a, b) => ahead(a) - ahead(b))[0];
  return nearest ? nodes.indexOf(nearest) : from;
}

function Nodes(props: Props & { camera?: Camera }) {
  const { drawing, marks, probabilities, linked = true, onPick, camera } = props;
  const group = useRef<SVGGElement>(null);
  const inSight = useInSight(camera, drawing.nodes.length);
  // The keyboard's node has an element even while it is out of sight.
  const [cursor, setCursor] = useState<{ index: number }>();
  useLayoutEffect(() => {
    group.current?.querySelector<SVGElement>(`[data-index="${cursor?.index}"]`)?.focus();
  }, [cursor]);

  function handlers(node: DrawnNode, index: number) {
    const shared = () => (linked ? pointsAt(focusOf(drawing, index)) : undefined);
    const pick = () => {
      shared()?.onClick();
      onPick?.(node, index);
    };
    return {
      onPointerEnter: () => shared()?.onPointerEnter(),
      onPointerLeave: () => shared()?.onPointerLeave(),
      onFocusIn({ target }: FocusEvent) {
        shared()?.onFocus();
        if (target instanceof Element && target.matches(":focus-visible"))
          camera?.reveal(box(node));
      },
      onFocusOut: () => shared()?.onBlur(),
      onClick: pick,
      onKeyDown(event: KeyboardEvent) {
        const to = step(drawing.nodes, index, event.key);
        const target = to === undefined ? undefined : drawing.nodes[to];
        if (event.key === "Enter" || event.key === " ") pick();
        else if (!target) return;
        event.preventDefault();
        setCursor({ index: to ?? index });
      },
    };
  }

  return (
    <g ref={group} role="tree" aria-label={props.label}>
      {drawing.nodes.map((node, index) => {
        if (index > 0 && index !== cursor?.index && !inSight(node)) return null;
        const mark = marks?.get(index);
        const chance = probabilities && node.logprob !== undefined;
        const note = chance ? probability(node.logprob ?? 0) : node.note;
        const name = [node.label, node.head && `head ${node.head}`, note, mark];
        return (
          <g
            key={index}
            class={`tree-node ${node.kind} ${mark ? `mark-${mark}` : ""}`}
            role="treeitem"
            aria-level={node.depth + 1}
            aria-label={name.filter(Boolean).join(", ")}
            data-index={index}
            tabindex={index === 0 ? 0 : -1}
            {...handlers(node, index)}
          >
            <rect rx="5" {...box(node)} />
            <text x={node.x} y={node.y}>
              {node.label}
              {node.head && <tspan class="head">({node.head})</tspan>}
            </text>
            {note && (
              <text class="note" x={node.x} y={node.y + 15}>
                {note}
              </text>
            )}
            {mark && (
              <text class="sign" x={node.x + node.width / 2 + 10} y={node.y - 8}>
                {MARK_SIGNS[mark]}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}

function Picture(props: Props & { camera?: Camera }) {
  const { drawing, marks, links, linked = true } = props;
  const branches = useMemo(() => {
    const joined = (wanted: (node: DrawnNode) => boolean) =>
      drawing.nodes.map((node) => (wanted(node) ? node.branch : "")).join("");
    const leaf = (node: DrawnNode) => node.kind !== "category";
    return (
      <g class="branches">
        <path d={joined((node) => !node.isHead && !leaf(node))} />
        <path class="to-word" d={joined((node) => !node.isHead && leaf(node))} />
        <path class="head-path" d={joined((node) => node.isHead)} />
      </g>
    );
  }, [drawing]);
  return (
    <>
      {linked && <Highlights drawing={drawing} />}
      {branches}
      {links?.map((link) => (
        <Link key={`${link.from} ${link.to}`} drawing={drawing} link={link} />
      ))}
      <Nodes {...props} marks={marks} />
    </>
  );
}

function size({ drawing, links }: Props) {
  const pad = links?.length ? 20 : 0;
  return { pad, width: drawing.width + 2 * pad, height: drawing.height + (pad && LINK_DEPTH) };
}

/** A tree in the flow of text. It shrinks a little to fit, and scrolls beyond that. */
export function TreeView(props: Props) {
  const { pad, width, height } = size(props);
  return (
    <div class="tree-scroll">
      <svg
        class="tree"
        role="none"
        viewBox={`${-pad} 0 ${width} ${height}`}
        style={{ maxWidth: `${width / 16}rem`, minWidth: `${(0.65 * width) / 16}rem` }}
      >
        <Picture {...props} />
      </svg>
    </div>
  );
}

/** A tree that fills a region (a flex column), with pan and zoom. */
export function ZoomableTree(props: Props) {
  const { pad, width, height } = size(props);
  const { nodes } = props.drawing;
  const identity = nodes.map((node) => (node.kind === "word" ? node.label : "")).join("");
  // A tree that is too deep for its window opens where most of its phrases are.
  const levels = nodes.flatMap(({ kind, y }) => (kind === "category" ? y : []));
  const anchor: [number, number] = [nodes[0]?.x ?? 0, median(levels)];
  const camera = useCamera({ width, height, legible: 0.6, anchor, identity });
  const outline = useMemo(() => nodes.map((node) => node.branch).join(""), [nodes]);
  const words = nodes.flatMap((node) => (node.kind === "word" ? { ...node, x: node.x + pad } : []));
  return (
    <Viewport camera={camera} subject="the tree" outline={outline}>
      <svg class="tree" role="none">
        <Stage camera={camera}>
          <g transform={`translate(${pad} 0)`}>
            <Picture {...props} camera={camera} />
          </g>
        </Stage>
      </svg>
      <PinnedWords camera={camera} words={words} linked={props.linked} />
    </Viewport>
  );
}
