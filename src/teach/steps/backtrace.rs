//! Reads the best tree out of a scored chart, one node at a time.

use super::code::Line;
use super::filter::Filtering;
use super::frame::{EntryMark, GrowingTree, Picture, StepFrame};
use super::{StepMode, StepSettings, Steps, Task, finished_chart, narrate};
use crate::Error;
use crate::teach::chart::{Chart, Entry, Stretch};
use crate::teach::rules::{Category, Children};
use crate::teach::wording::{probability, quoted};
use crate::view::{SketchNode, TreeDrawing};

/// An empty tree can double with each rule, so past this many nodes empty ones are shown without children.
const EMPTY_NODES: usize = 10_000;

#[derive(Clone, Copy)]
enum Part {
    Phrase(Stretch, Entry),
    Empty(Category),
    Word(usize),
}

struct Node {
    part: Part,
    parent: Option<usize>,
    /// The step that adds it to the tree.
    step: usize,
}

/// The best tree with its helper symbols, in preorder.
pub(super) struct Derivation {
    nodes: Vec<Node>,
    /// The phrases; step `n + 1` finds the children of phrase `n`.
    phrases: Vec<(Stretch, Entry)>,
}

impl Derivation {
    pub(super) fn new(task: &Task, chart: &Chart) -> Option<Self> {
        let rules = &task.rules;
        let phrase = |(at, category)| chart.cell(at).get(category).map(|&entry| Part::Phrase(at, entry));
        let root = phrase((Stretch::whole(&task.words), rules.start))?;
        let mut this = Self { nodes: Vec::new(), phrases: Vec::new() };
        let mut pending = vec![Node { part: root, parent: None, step: 0 }];
        while let Some(node) = pending.pop() {
            let (mut children, mut step) = (Vec::new(), node.step);
            match node.part {
                Part::Phrase(at, entry) => {
                    this.phrases.push((at, entry));
                    step = this.phrases.len();
                    children.extend(entry.back.children(rules, at).into_iter().filter_map(phrase));
                    match rules.left_out(entry.back.rule) {
                        Some((is_first, empty)) => children.insert(usize::from(!is_first), Part::Empty(empty)),
                        None if children.is_empty() => children.push(Part::Word(at.begin)),
                        None => {}
                    }
                }
                Part::Empty(category) if this.nodes.len() < EMPTY_NODES => {
                    children.extend(rules.empty_children(category).into_iter().map(Part::Empty));
                }
                Part::Empty(_) | Part::Word(_) => {}
            }
            let parent = Some(this.nodes.len());
            pending.extend(children.into_iter().rev().map(|part| Node { part, parent, step }));
            this.nodes.push(node);
        }
        Some(this)
    }

    /// Shows the tree in the author's symbols, and marks its entries.
    pub(super) fn show_whole(&self, picture: &mut Picture) {
        self.mark(picture, self.phrases.len());
        let (mut sketch, mut stand_ins) = (Vec::new(), Vec::new());
        for node in &self.nodes {
            let parent = node.parent.map(|parent| stand_ins[parent]);
            if parent.is_some() && node.category().is_some_and(|category| picture.task.rules.is_helper(category)) {
                stand_ins.extend(parent);
            } else {
                stand_ins.push(sketch.len() as u32);
                sketch.push(SketchNode { parent, ..node.sketch(picture.task) });
            }
        }
        picture.frame.tree = Some(GrowingTree { drawing: TreeDrawing::new(sketch), added: Vec::new() });
    }

    /// Shows the nodes that exist after `step`, each where it will be in the end, and all the words.
    fn show_part(&self, picture: &mut Picture, step: usize) {
        self.mark(picture, step);
        let mut drawing = TreeDrawing::new(self.nodes.iter().map(|node| node.sketch(picture.task)).collect());
        let (mut places, mut added) = (Vec::new(), Vec::new());
        for (index, mut drawn) in std::mem::take(&mut drawing.nodes).into_iter().enumerate() {
            // An ε, which the layout adds, comes with its parent.
            let node = self.nodes.get(index).unwrap_or_else(|| &self.nodes[drawn.parent.unwrap_or(0) as usize]);
            places.push(drawing.nodes.len() as u32);
            if node.step <= step {
                drawn.parent = drawn.parent.map(|parent| places[parent as usize]);
                added.extend((node.step == step).then_some(drawing.nodes.len()));
                drawing.nodes.push(drawn);
            } else if let Part::Word(_) = node.part {
                (drawn.parent, drawn.branch) = (None, String::new());
                drawing.nodes.push(drawn);
            }
        }
        picture.frame.tree = Some(GrowingTree { drawing, added });
    }

    fn mark(&self, picture: &mut Picture, phrases: usize) {
        self.phrases[..phrases].iter().for_each(|(at, entry)| picture.mark(*at, entry.category, EntryMark::Best));
    }
}

impl Node {
    fn category(&self) -> Option<Category> {
        match self.part {
            Part::Phrase(_, Entry { category, .. }) | Part::Empty(category) => Some(category),
            Part::Word(_) => None,
        }
    }

    fn sketch(&self, task: &Task) -> SketchNode {
        let (label, position, rule) = match self.part {
            Part::Phrase(_, entry) => (task.rules.name(entry.category), None, task.rules.origin(entry.back.rule)),
            Part::Empty(category) => (task.rules.name(category), None, None),
            Part::Word(position) => (task.words[position].as_str(), Some(position as u32), None),
        };
        let (parent, rule) = (self.parent.map(|parent| parent as u32), rule.map(|id| id.0));
        SketchNode { label: label.to_owned(), parent, position, rule, ..SketchNode::default() }
    }
}

pub(super) struct Backtrace {
    task: Task,
    chart: Chart,
    derivation: Option<Derivation>,
}

impl Backtrace {
    pub(super) fn new(task: Task) -> Result<Self, Error> {
        let useful = Filtering::new(task.clone())?.useful_chart();
        let chart = finished_chart(&task, StepMode::Scoring, Some(useful))?;
        Ok(Self { derivation: Derivation::new(&task, &chart), task, chart })
    }

    fn tell(&self, picture: &mut Picture, derivation: &Derivation, step: usize) {
        let (rules, (whole, root)) = (&self.task.rules, derivation.phrases[0]);
        let (start, best) = (rules.name(root.category), probability(root.score));
        if step > derivation.phrases.len() {
            derivation.show_whole(picture);
            return picture.say(Line::Done, format!("The best tree is complete, with the probability {best}."));
        }
        derivation.show_part(picture, step);
        if step == 0 {
            picture.mark(whole, root.category, EntryMark::Subject);
            return picture
                .say(Line::Start, format!("The tree grows from {start} in cell {whole}, whose score is {best}."));
        }
        let (at, entry) = derivation.phrases[step - 1];
        picture.apply(at, entry.back);
        picture.mark(at, entry.category, EntryMark::Subject);
        let (line, ending) = match rules.get(entry.back.rule).children {
            Children::Word => (Line::Word, "so the word is attached".into()),
            Children::Chain(child) => (Line::Chain, format!("so {} goes beneath it", rules.name(child))),
            Children::Pair(..) => (Line::Pair, format!("at split {}, so the tree branches there", entry.back.split)),
        };
        let (name, words) = (rules.name(entry.category), quoted(&self.task.words, at));
        let (score, rule) = (probability(entry.score), rules.text(entry.back.rule));
        picture.say(line, format!("{name} over {words} got its {score} from {rule}, {ending}."));
    }

    fn phrases(&self) -> &[(Stretch, Entry)] {
        self.derivation.as_ref().map_or(&[], |derivation| &derivation.phrases)
    }
}

impl Steps for Backtrace {
    fn frame(&mut self, step: usize) -> Result<StepFrame, Error> {
        let mut picture = Picture::new(&self.task, StepSettings::plain(StepMode::Backtrace));
        let last = self.derivation.as_ref().map_or(0, |derivation| derivation.phrases.len() + 1);
        let step = step.min(last);
        match &self.derivation {
            Some(derivation) => self.tell(&mut picture, derivation, step),
            None => picture.say(Line::Start, narrate::verdict(&self.task, StepMode::Backtrace, &self.chart)),
        }
        let frame = picture.draw(&self.chart, |at| Some(self.chart.cell(at)), None);
        Ok(frame.numbered(step, last, |step| self.phrases().get(step.wrapping_sub(1)).map(|&(at, _)| at)))
    }

    fn step_of(&mut self, cell: Stretch) -> Result<Option<usize>, Error> {
        Ok(self.phrases().iter().position(|&(at, _)| at == cell).map(|index| index + 1))
    }
}
