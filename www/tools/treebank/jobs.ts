// The lab's work: reading, training and scoring, one job at a time in a worker of its own.

import { batch } from "@preact/signals";
import { counted } from "../../components/format.ts";
import { Engine } from "../../engine/engine.ts";
import { asEngineError } from "../../engine/error.ts";
import { grammar, openWorkspace, sentence, setOptions, tab } from "../../state/workspace.ts";
import type { Corpus, Presets, Scored, TreebankFile } from "../../wasm/full/bitgrove.js";
import { modelName, PRESETS, recipeName } from "./recipe.ts";
import {
  type Curve,
  chosenRun,
  curves,
  outcome,
  presets,
  type Recipe,
  type Run,
  recipe,
  runs,
  type Treebank,
  treebank,
  work,
} from "./state.ts";

/** The engine's limit for a file. Checking it here spares reading a film into memory. */
const MOST_BYTES = 32_000_000;
const TEST_FILE = /(^|[^a-z])(dev|test|eval)([^a-z]|$)/i;
/** A learning curve trains on one tree in each of these many. */
const CURVE_STRIDES = [16, 8, 4, 2, 1];

const engine = new Engine({ follows: "nothing" });
let current = new AbortController();
let runsMade = 0;

/** A job's view of the engine: once the job is cancelled, it gets no further. */
class Job {
  private readonly abort = current.signal;
  private readonly sentenceAtStart = sentence.peek();

  readonly call: Engine["call"] = async (method, ...args) => {
    this.abort.throwIfAborted();
    const answer = await engine.call(method, ...args);
    this.abort.throwIfAborted();
    return answer;
  };

  async presets(): Promise<Presets> {
    presets.value ??= await this.call("modelPresets");
    recipe.value ??= { settings: presets.value.tuned, decoding: "viterbi" };
    return presets.value;
  }

  async read(name: string, corpus: Corpus, isSample = false): Promise<Treebank> {
    await this.presets();
    treebank.value = { name, corpus, isSample, facts: await this.call("describeCorpus", corpus) };
    return treebank.value;
  }

  async score(
    model: string,
    { decoding }: Recipe,
    { corpus, facts }: Treebank,
    title: string,
  ): Promise<Scored> {
    work.value = { text: `Loading ${title}` };
    await this.call("load", model, "", {});
    await this.call("setSentence", "", { decoding }, []);
    await this.call("beginScoring", corpus);
    for (let done = 0; done < facts.testTrees; done = await this.call("scoreMore")) {
      work.value = {
        text: `Scoring ${title}: ${done} of ${facts.testTrees}`,
        share: done / facts.testTrees,
      };
    }
    return this.call("finishScoring");
  }

  /** The sentence, if it was typed for an earlier model or while this one was on its way. */
  private ownSentence(): string {
    const now = sentence.peek();
    const forModel = runs.peek().some(({ model }) => model === grammar.peek());
    return forModel || now !== this.sentenceAtStart ? now : "";
  }

  /** With `open`, the model goes to the explorer as soon as it is trained. */
  async run(recipe: Recipe, treebank: Treebank, open: boolean): Promise<string> {
    const name = recipeName(recipe, await this.presets());
    work.value = { text: `Training ${name}` };
    const began = performance.now();
    const { model } = await this.call("trainModel", treebank.corpus, recipe.settings, 1);
    const trained = performance.now();
    if (open)
      openModel(
        { model, recipe, treebank },
        { sentence: this.ownSentence() || treebank.facts.sentence },
      );
    const scored = await this.score(model, recipe, treebank, name);
    const times = { trainingMs: trained - began, scoringMs: performance.now() - trained };
    runsMade += 1;
    runs.value = [
      ...runs.value,
      { number: runsMade, name, recipe, treebank, model, ...times, ...scored },
    ];
    chosenRun.value = undefined;
    const { f1, sentences } = scored.evaluation;
    return `${name}: F1 ${f1.toFixed(2)} on ${counted(sentences, "sentence")}.`;
  }
}

/** Runs a job in place of any other. It answers with a line on what it found. */
async function start(
  text: string,
  steps: (job: Job) => Promise<string | undefined>,
): Promise<void> {
  if (work.peek()) cancel();
  current = new AbortController();
  const { signal } = current;
  work.value = { text };
  outcome.value = undefined;
  const ended = await steps(new Job()).then(
    (said) => (said === undefined ? undefined : { text: said, failed: false }),
    (error) => ({ text: asEngineError(error).message, failed: true }),
  );
  if (signal.aborted) return;
  work.value = undefined;
  outcome.value = ended;
}

export function cancel(): void {
  current.abort();
  engine.cancel();
  work.value = undefined;
  outcome.value = { text: "Stopped.", failed: false };
}

/** Makes the model the explorer's grammar. If it is that already, only the sentence and the tab change. */
export function openModel(
  run: Pick<Run, "model" | "recipe" | "treebank">,
  show: { sentence: string; tab?: string },
): void {
  const { settings, decoding } = run.recipe;
  const options = { decoding: settings && decoding === "brackets" ? decoding : undefined };
  batch(() => {
    if (grammar.peek() !== run.model) {
      const kind = presets.value ? modelName(settings, presets.value) : "";
      openWorkspace({ name: `${run.treebank.name} (${kind} model)`, grammar: run.model });
    }
    setOptions(options);
    sentence.value = show.sentence;
    tab.value = show.tab ?? tab.peek();
  });
}

async function contents(files: File[]): Promise<TreebankFile[]> {
  if (files.reduce((sum, file) => sum + file.size, 0) > MOST_BYTES) {
    throw new Error(
      `These files are past the limit of ${MOST_BYTES.toLocaleString("en")} bytes: use a part of the treebank.`,
    );
  }
  const ordered = files.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  return Promise.all(
    ordered.map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
}

export function nameOf(files: { name: string }[]): string {
  const [first, ...others] = files;
  return `${first?.name}${others.length > 0 ? ` and ${counted(others.length, "more file")}` : ""}`;
}

export function openSample(): Promise<void> {
  return start("Reading the sample", async (job) => {
    const bytes = new TextEncoder().encode((await import("./harbour.ptb?raw")).default);
    await job.read(
      "Harbour sample",
      { training: [{ name: "harbour.ptb", bytes }], test: [] },
      true,
    );
    return undefined;
  });
}

/** Reads, trains, opens the model and scores it. Among several files, those named dev or test are the test. */
export function openTreebank(files: File[]): Promise<void> {
  tab.value = "treebank";
  return start(`Reading ${nameOf(files)}`, async (job) => {
    const all = await contents(files);
    const others = all.filter(({ name }) => !TEST_FILE.test(name));
    const training = others.length > 0 ? others : all;
    const read = await job.read(nameOf(training), {
      training,
      test: all.filter((file) => !training.includes(file)),
    });
    return recipe.value && job.run(recipe.value, read, true);
  });
}

/** With no files, some training trees are held out again. */
export function testOn({ name, corpus, isSample }: Treebank, files: File[]): Promise<void> {
  return start("Reading the test trees", async (job) => {
    await job.read(name, { training: corpus.training, test: await contents(files) }, isSample);
    return undefined;
  });
}

export function trainAndScore(recipe: Recipe, treebank: Treebank): Promise<void> {
  return start("Training", (job) => job.run(recipe, treebank, true));
}

export function compareModels({ decoding }: Recipe, treebank: Treebank): Promise<void> {
  return start("Training", async (job) => {
    const named = await job.presets();
    const models = [...PRESETS.map((preset) => named[preset]), undefined];
    for (const settings of models) await job.run({ settings, decoding }, treebank, false);
    return `Compared ${counted(models.length, "model")}.`;
  });
}

export function drawLearningCurve(recipe: Recipe, treebank: Treebank): Promise<void> {
  return start("Training", async (job) => {
    const name = recipeName(recipe, await job.presets());
    const others = curves.value.filter(
      (curve) => curve.name !== name || curve.treebank !== treebank,
    );
    const points: Curve["points"] = [];
    for (const every of CURVE_STRIDES.filter((every) => every <= treebank.facts.trainingTrees)) {
      work.value = { text: `Training ${name}` };
      const { model, trees } = await job.call(
        "trainModel",
        treebank.corpus,
        recipe.settings,
        every,
      );
      const { evaluation } = await job.score(
        model,
        recipe,
        treebank,
        `${name} from ${counted(trees, "tree")}`,
      );
      points.push({ x: trees, y: Number(evaluation.f1.toFixed(2)) });
      curves.value = [...others, { name, treebank, points: [...points] }];
    }
    return `The learning curve of ${name} is drawn.`;
  });
}
