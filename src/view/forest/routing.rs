//! Draws each branch straight, or bowed just enough to pass beside the nodes in its way.

use super::WindowNode;
use super::layout::HALF_HEIGHT;
use std::fmt::Write;

type Point = [f32; 2];

/// How far a branch's control point may move aside, in the order tried.
const BOWS: [f32; 11] = [0.0, 20.0, -20.0, 40.0, -40.0, 65.0, -65.0, 95.0, -95.0, 130.0, -130.0];
const SAMPLES: usize = 24;
const CLEARANCE: f32 = 5.0;
/// In a larger window branches stay straight, as each is tested against every node.
const MOST_NODES_AVOIDED: usize = 400;

pub(super) fn route(nodes: &mut [WindowNode]) {
    for place in 0..nodes.len() {
        for index in 0..nodes[place].alternatives.len() {
            let alternative = &nodes[place].alternatives[index];
            let mut path = String::new();
            for &child in &alternative.children {
                branch(&mut path, nodes, [place, child], [alternative.x, alternative.y]);
            }
            nodes[place].alternatives[index].branches = path;
        }
    }
}

fn branch(path: &mut String, nodes: &[WindowNode], ends: [usize; 2], from: Point) {
    let child = &nodes[ends[1]];
    let to = [child.x, child.y - HALF_HEIGHT];
    let mut add = |command: char, points: &[Point]| {
        path.push(command);
        points.iter().for_each(|[x, y]| _ = write!(path, "{} {} ", x.round() as i32, y.round() as i32));
    };
    add('M', &[from]);
    if to[1] <= from[1] {
        // A branch that closes a cycle swings out to the side and comes back up.
        let side = child.x - child.width / 2.0 - 3.0;
        return add('C', &[[side - 25.0, from[1] + 22.0], [side - 40.0, child.y], [side, child.y]]);
    }
    let (left, right) = (from[0].min(to[0]) - 70.0, from[0].max(to[0]) + 70.0);
    let between = |node: &&WindowNode| {
        from[1] < node.y && node.y < to[1] && left < node.x + node.width && node.x - node.width < right
    };
    let obstacles: Vec<_> = nodes.iter().take_while(|_| nodes.len() <= MOST_NODES_AVOIDED).filter(between).collect();
    let (across, down) = (to[0] - from[0], to[1] - from[1]);
    let length = across.hypot(down);
    let control =
        |bow: f32| [from[0] + across / 2.0 + bow * down / length, from[1] + down / 2.0 - bow * across / length];
    // A control point above the start or below the end would make the branch double back.
    let controls = BOWS.into_iter().map(control).filter(|point| from[1] <= point[1] && point[1] <= to[1]);
    let best = controls.min_by_key(|&control| collisions([from, control, to], &obstacles));
    add('Q', &[best.unwrap_or(to), to]);
}

fn collisions([from, control, to]: [Point; 3], obstacles: &[&WindowNode]) -> usize {
    let hits = |&step: &usize| {
        let t = step as f32 / SAMPLES as f32;
        let [x, y] =
            [0, 1].map(|axis| (1.0 - t).powi(2) * from[axis] + 2.0 * t * (1.0 - t) * control[axis] + t * t * to[axis]);
        let covers = |node: &&WindowNode| {
            (x - node.x).abs() < node.width / 2.0 + CLEARANCE && (y - node.y).abs() < HALF_HEIGHT + CLEARANCE
        };
        obstacles.iter().any(covers)
    };
    (1..SAMPLES).filter(hits).count()
}
