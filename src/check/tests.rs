//! Crosses conventions with mistakes. The search here shares no code with the checker's own.

use std::collections::HashMap;

use super::{notation::PrintedPos, output::PrintedAnswer, subject::Reply, *};
use crate::{Corners, Moves, Pos, board::rng::SeededRng, search::steps_from};

/// An A* with any conventions, and any of a few mistakes.
struct Student {
    conventions: Conventions,
    mistakes: Vec<Mistake>,
    shows_steps: bool,
}

impl Student {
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
        let mut open = vec![(trial.cat, 0.0)];
        let mut closed = Vec::new();
        let mut parents = HashMap::new();
        while !open.is_empty() && !closed.contains(&trial.bone) {
            let f = |&(pos, g): &(Pos, f64)| g_weight * g + self.h(pos, trial.bone);
            open.sort_by(|a, b| f(a).total_cmp(&f(b)));
            let (here, g) = open.remove(0);
            closed.push(here);
            for (next, cost) in steps_from(&trial.map.board, here, &options) {
                let new_g = g + cost.to_f64();
                match open.iter().position(|&(pos, _)| pos == next) {
                    None if closed.contains(&next) => continue,
                    None => open.push((next, new_g)),
                    Some(index)
                        if new_g < open[index].1
                            && !self.mistakes.contains(&Mistake::NeverImproves) =>
                    {
                        open[index].1 = new_g;
                    }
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

/// The rules come in turn, and the ways to write a path at random.
fn conventions_for(seed: usize) -> Conventions {
    let mut rules = MoveRules::default();
    if !seed.is_multiple_of(4) {
        rules.moves = Moves::Eight;
        rules.corners = Corners::ALL[seed % 3];
        rules.diagonal_cost = [None, Some(1.0), Some(1.4), Some(1.5), Some(2.0)][seed % 5];
    }
    let mut rng = SeededRng::new(seed as u64);
    let mut quirks = vec![
        PathQuirk::RowFirst,
        PathQuirk::FromTheBone,
        PathQuirk::WithoutTheCat,
    ];
    quirks.retain(|_| rng.chance(0.5));
    Conventions {
        rules,
        quirks,
        ..Conventions::default()
    }
}

fn check_student(student: &mut Student, requirements: Requirements) -> CheckReport {
    let settings = CheckSettings {
        kind: BoardKind {
            terrain: false,
            graph: false,
        },
        requirements,
        timeout: Duration::from_mins(1),
    };
    check(student, &settings, |_| {}).unwrap()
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
    for seed in 0..10 {
        let conventions = conventions_for(seed);
        let mut student = Student {
            conventions: conventions.clone(),
            mistakes: Vec::new(),
            shows_steps: true,
        };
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
    let cases: [(&[Mistake], bool); 10] = [
        (&[Overestimates], false),
        (&[Overestimates], true),
        (&[Hangs, Greedy], true),
        (&[NeverImproves, StopsShort], true),
        (&[Greedy], false),
        (&[InventsAPath, Overestimates], false),
        (&[StopsShort], false),
        (&[Overestimates, NeverImproves], true),
        (&[Hangs, NeverImproves], false),
        (&[InventsAPath], true),
    ];
    for (seed, (mistakes, shows_steps)) in cases.into_iter().enumerate() {
        let conventions = conventions_for(seed);
        let mut student = Student {
            conventions,
            mistakes: mistakes.to_vec(),
            shows_steps,
        };
        let report = check_student(&mut student, own_rules());
        let found = mistakes_in(&report);
        assert!(
            found.iter().all(|names| !names.is_empty()),
            "seed {seed}: {found:?}"
        );
        assert_eq!(
            found.concat(),
            mistakes,
            "seed {seed}: {:?}",
            student.conventions
        );
    }
}

#[test]
fn a_convention_that_is_not_allowed_comes_after_the_mistake() {
    let conventions = Conventions {
        rules: MoveRules::LOOSEST,
        quirks: vec![PathQuirk::RowFirst, PathQuirk::FromTheBone],
        ..Conventions::default()
    };
    let mut student = Student {
        conventions,
        mistakes: vec![Mistake::Greedy],
        shows_steps: true,
    };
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
