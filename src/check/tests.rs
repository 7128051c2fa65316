//! Crosses conventions with mistakes. The search here shares no code with the checker's own.

use std::{collections::HashMap, sync::LazyLock};

use super::{notation::PrintedPos, output::PrintedAnswer, subject::Reply, *};
use crate::{Board, Corners, Moves, Pos, search::steps_from};

/// Every corner rule and every cost of a diagonal. There are few, because each needs its own suite.
const FOUR_MOVES: MoveRules = MoveRules {
    moves: Moves::Four,
    corners: Corners::Never,
    diagonal_cost: None,
};
const NEVER_ROOT_2: MoveRules = eight_moves(Corners::Never, None);
const ALWAYS_1: MoveRules = eight_moves(Corners::Always, Some(1.0));
const ALWAYS_1_4: MoveRules = eight_moves(Corners::Always, Some(1.4));
const NEVER_1_5: MoveRules = eight_moves(Corners::Never, Some(1.5));
const ONE_2: MoveRules = eight_moves(Corners::One, Some(2.0));

const fn eight_moves(corners: Corners, diagonal_cost: Option<f64>) -> MoveRules {
    MoveRules {
        moves: Moves::Eight,
        corners,
        diagonal_cost,
    }
}

static POOL: LazyLock<BoardPool> = LazyLock::new(|| {
    BoardPool::new(BoardKind {
        terrain: false,
        graph: false,
    })
});

/// Whether a search tries the step between two places, which its conventions allow.
type StepTest = fn(&Board, Pos, Pos) -> bool;

/// An A* with any conventions, and any of a few mistakes.
struct Student {
    conventions: Conventions,
    mistakes: Vec<Mistake>,
    shows_steps: bool,
    tries_step: StepTest,
}

impl Student {
    /// A right search that shows its steps. The bits of `style` choose how it writes a path.
    fn new(rules: MoveRules, style: usize) -> Self {
        let choices = [
            PathQuirk::RowFirst,
            PathQuirk::FromTheBone,
            PathQuirk::WithoutTheCat,
        ];
        let quirks = (0..choices.len())
            .filter(|bit| style >> bit & 1 == 1)
            .map(|bit| choices[bit])
            .collect();
        Self {
            conventions: Conventions {
                rules,
                quirks,
                ..Conventions::default()
            },
            mistakes: Vec::new(),
            shows_steps: true,
            tries_step: |_, _, _| true,
        }
    }

    fn h(&self, pos: Pos, bone: Pos) -> f64 {
        let dx = f64::from(pos.x.abs_diff(bone.x));
        let dy = f64::from(pos.y.abs_diff(bone.y));
        let rules = self.conventions.rules;
        if self.mistakes.contains(&Mistake::Overestimates) {
            dx * dx + dy * dy
        } else if rules.has_diagonals() {
            dx + dy - (2.0 - rules.diagonal_length()) * dx.min(dy)
        } else {
            dx + dy
        }
    }

    /// The places that it takes, and the parent of each place that it reaches.
    fn search(&self, trial: &Trial) -> (Vec<Pos>, HashMap<Pos, Pos>) {
        let options = self.conventions.rules.options();
        let g_weight = if self.mistakes.contains(&Mistake::Greedy) {
            0.0
        } else {
            1.0
        };
        let improves = !self.mistakes.contains(&Mistake::NeverImproves);
        let board = &trial.map.board;
        // Each entry is a place, its G and its F.
        let mut open = vec![(trial.cat, 0.0, 0.0_f64)];
        let mut closed = Vec::new();
        let mut parents = HashMap::new();
        while !open.is_empty() && closed.last() != Some(&trial.bone) {
            open.sort_by(|a, b| a.2.total_cmp(&b.2));
            let (here, g, _) = open.remove(0);
            closed.push(here);
            for (next, cost) in steps_from(board, here, &options) {
                if !(self.tries_step)(board, here, next) {
                    continue;
                }
                let new_g = g + cost.to_f64();
                let entry = (next, new_g, g_weight * new_g + self.h(next, trial.bone));
                match open.iter().position(|&(pos, ..)| pos == next) {
                    None if next == trial.cat || parents.contains_key(&next) => continue,
                    None => open.push(entry),
                    Some(index) if improves && new_g < open[index].1 => open[index] = entry,
                    Some(_) => continue,
                }
                parents.insert(next, here);
            }
        }
        (closed, parents)
    }

    fn write(&self, pos: Pos) -> PrintedPos {
        let place = PrintedPos::from(pos);
        if self.conventions.has(PathQuirk::RowFirst) {
            place.transposed()
        } else {
            place
        }
    }
}

impl Subject for Student {
    fn reply_to(
        &mut self,
        trial: &Trial,
        time_limit: Duration,
    ) -> Result<Option<Reply>, CannotRun> {
        let (steps, parents) = self.search(trial);
        let mut path: Vec<Pos> =
            std::iter::successors(Some(trial.bone), |pos| parents.get(pos).copied()).collect();
        let is_found = path.len() > 1;
        if self.conventions.has(PathQuirk::WithoutTheCat) && is_found {
            path.pop();
        }
        if self.mistakes.contains(&Mistake::StopsShort) {
            path.remove(0);
        }
        if !self.conventions.has(PathQuirk::FromTheBone) {
            path.reverse();
        }
        let answer = if !is_found && self.mistakes.contains(&Mistake::Hangs) {
            Err(Breakdown::TimedOut(time_limit))
        } else if !path.is_empty() && (is_found || self.mistakes.contains(&Mistake::InventsAPath)) {
            Ok(PrintedAnswer::Path(
                path.into_iter().map(|pos| self.write(pos)).collect(),
            ))
        } else {
            Ok(PrintedAnswer::NoPath)
        };
        let shown_steps = steps.into_iter().filter(|_| self.shows_steps);
        Ok(Some(Reply {
            answer,
            steps: shown_steps.map(|pos| self.write(pos)).collect(),
            has_printed_steps: true,
            out: Vec::new(),
            err: Vec::new(),
        }))
    }
}

fn check_student(student: &mut Student, requirements: Requirements) -> CheckReport {
    let settings = CheckSettings {
        kind: POOL.kind,
        requirements,
        timeout: Duration::from_mins(1),
    };
    check_with_pool(student, &settings, &POOL, |_| {}).unwrap()
}

fn own_rules() -> Requirements {
    Requirements {
        rules: MoveRules::default(),
        held: Vec::new(),
    }
}

fn mistakes_in(report: &CheckReport) -> Vec<Vec<Mistake>> {
    report
        .findings
        .iter()
        .map(|finding| finding.mistakes.clone())
        .collect()
}

#[test]
fn a_right_search_passes_by_its_own_conventions() {
    let all_rules = [
        FOUR_MOVES,
        NEVER_ROOT_2,
        ALWAYS_1,
        ALWAYS_1_4,
        NEVER_1_5,
        ONE_2,
        FOUR_MOVES,
        ONE_2,
    ];
    for (style, rules) in all_rules.into_iter().enumerate() {
        let mut student = Student::new(rules, style);
        let conventions = student.conventions.clone();
        let report = check_student(&mut student, own_rules());
        assert!(
            report.findings.is_empty() && report.odd_steps.is_none(),
            "{conventions:?}: {:?}",
            mistakes_in(&report)
        );
        let found = report.conventions.unwrap();
        assert_eq!(found.quirks, conventions.quirks);
        // A diagonal of 2 saves nothing unless it passes between two walls, so it may never be taken.
        if conventions.rules.diagonal_cost != Some(2.0) {
            assert_eq!(
                (found.rules.moves, found.rules.corners),
                (conventions.rules.moves, conventions.rules.corners)
            );
        }
    }
}

#[test]
fn a_convention_hides_no_mistake() {
    use Mistake::{Greedy, Hangs, InventsAPath, NeverImproves, Overestimates, StopsShort};
    // A mistake takes far longer to find from costs than from steps, so only one case needs that.
    // The command's tests name every mistake from costs, under the usual conventions.
    let cases: [(MoveRules, &[Mistake], bool); 9] = [
        (FOUR_MOVES, &[Overestimates], true),
        (ONE_2, &[Overestimates], true),
        (ONE_2, &[Hangs, Greedy], true),
        (NEVER_1_5, &[NeverImproves, StopsShort], true),
        (FOUR_MOVES, &[InventsAPath], true),
        (ALWAYS_1, &[InventsAPath, Overestimates], false),
        (NEVER_1_5, &[StopsShort], false),
        (ALWAYS_1_4, &[Overestimates, NeverImproves], true),
        (NEVER_ROOT_2, &[Hangs, NeverImproves], true),
    ];
    for (style, (rules, mistakes, shows_steps)) in cases.into_iter().enumerate() {
        let mut student = Student {
            mistakes: mistakes.to_vec(),
            shows_steps,
            ..Student::new(rules, style)
        };
        let report = check_student(&mut student, own_rules());
        let found = mistakes_in(&report);
        assert!(
            found.iter().all(|names| !names.is_empty()),
            "case {style}: {found:?}"
        );
        assert_eq!(
            found.concat(),
            mistakes,
            "case {style}: {:?}",
            student.conventions
        );
    }
}

#[test]
fn a_diagonal_of_2_hides_no_mistake_in_the_moves() {
    fn is_free(board: &Board, x: u32, y: u32) -> bool {
        !board.tile(Pos::new(x, y)).is_blocked()
    }
    fn is_up_left(from: Pos, to: Pos) -> bool {
        to.x < from.x && to.y < from.y
    }
    let tests_its_row: StepTest = |board, from, to| is_free(board, to.x, from.y);
    let tests_its_column: StepTest = |board, from, to| is_free(board, from.x, to.y);
    let forgets_one_test: StepTest = |board, from, to| {
        is_free(board, to.x, from.y) && (is_free(board, from.x, to.y) || is_up_left(from, to))
    };
    let forgets_one_move: StepTest = |_, from, to| !is_up_left(from, to);
    let cases = [
        (None, tests_its_row, Mistake::UnevenCorners),
        (Some(1.5), tests_its_column, Mistake::UnevenCorners),
        (None, forgets_one_test, Mistake::UnevenCorners),
        (None, forgets_one_move, Mistake::MissesAMove),
    ];
    for (style, (diagonal_cost, tries_step, mistake)) in cases.into_iter().enumerate() {
        let mut student = Student {
            tries_step,
            ..Student::new(eight_moves(Corners::One, diagonal_cost), style)
        };
        let report = check_student(&mut student, own_rules());
        assert_eq!(mistakes_in(&report), [[mistake]], "case {style}");
        let board = &report.findings[0].map.board;
        assert_eq!((board.width(), board.height()), (2, 2), "case {style}");
    }
}

#[test]
fn a_convention_that_is_not_allowed_comes_after_the_mistake() {
    let mut student = Student::new(MoveRules::LOOSEST, 0);
    student.conventions.quirks = vec![PathQuirk::RowFirst, PathQuirk::FromTheBone];
    student.mistakes = vec![Mistake::Greedy];
    let asked = MoveRules {
        corners: Corners::Never,
        ..MoveRules::LOOSEST
    };
    let report = check_student(&mut student, Requirements::strict(asked));
    assert_eq!(
        mistakes_in(&report).concat(),
        [
            Mistake::Greedy,
            Mistake::CutsCorners,
            Mistake::SwapsXY,
            Mistake::Reversed
        ]
    );
    let sentence = &report.findings[0].review.as_ref().unwrap().sentence;
    assert!(sentence.contains("was open with F"), "{sentence}");

    student.mistakes.clear();
    let report = check_student(
        &mut student,
        Requirements {
            rules: asked,
            held: vec![Rule::Corners],
        },
    );
    assert_eq!(mistakes_in(&report), [[Mistake::CutsCorners]]);
    assert!(report.is_right_by_own_conventions);
}
