//! Each starter program passes once its search is written.

use std::{fs, process::Command};

use super::{EIGHT, Folder, GRAPH, PLAIN, TERRAIN, python, repository_file};

const RUST_SEARCH: &str = "
    let mut g = vec![f64::MAX; problem.h.len()];
    let mut parent = vec![None; problem.h.len()];
    let mut open = vec![problem.start];
    g[problem.start] = 0.0;
    loop {
        open.sort_by(|a, b| (g[*b] + problem.h[*b]).total_cmp(&(g[*a] + problem.h[*a])));
        let here = open.pop()?;
        if here == problem.goal {
            let back: Vec<_> = std::iter::successors(Some(here), |at| parent[*at]).collect();
            return Some(back.into_iter().rev().collect());
        }
        for &(next, cost) in &problem.moves[here] {
            if g[here] + cost < g[next] {
                g[next] = g[here] + cost;
                parent[next] = Some(here);
                open.push(next);
            }
        }
    }";

const PYTHON_SEARCH: &str = "
    waiting, closed = [(0.0, 0.0, [problem.start])], set()
    while waiting:
        waiting.sort()
        _, g, path = waiting.pop(0)
        if path[-1] == problem.goal:
            return path
        if path[-1] not in closed:
            closed.add(path[-1])
            waiting += [(g + cost + problem.h[to], g + cost, path + [to]) for to, cost in problem.moves[path[-1]]]
    return None";

const JAVA_SEARCH: &str = "
    Map<String, Double> g = new HashMap<>(Map.of(problem.start, 0.0));
    Map<String, String> parent = new HashMap<>();
    List<String> open = new ArrayList<>(List.of(problem.start));
    while (!open.isEmpty()) {
        open.sort(Comparator.comparing(place -> g.get(place) + problem.h.get(place)));
        String here = open.remove(0);
        if (here.equals(problem.goal)) {
            List<String> path = new ArrayList<>();
            for (String place = here; place != null; place = parent.get(place)) path.add(0, place);
            return path;
        }
        for (Move move : problem.moves.get(here)) {
            if (g.get(here) + move.cost < g.getOrDefault(move.to, Double.MAX_VALUE)) {
                g.put(move.to, g.get(here) + move.cost);
                parent.put(move.to, here);
                open.add(move.to);
            }
        }
    }
    return null;";

const CPP_SEARCH: &str = "
    std::map<Place, double> g = {{problem.start, 0}};
    std::map<Place, std::vector<Place>> paths = {{problem.start, {problem.start}}};
    std::set<std::pair<double, Place>> open = {{0, problem.start}};
    while (!open.empty()) {
        Place here = open.extract(open.begin()).value().second;
        if (here == problem.goal) return paths[here];
        for (const Move& move : problem.moves[here]) {
            if (!g.count(move.to) || g[here] + move.cost < g[move.to]) {
                g[move.to] = g[here] + move.cost;
                paths[move.to] = paths[here];
                paths[move.to].push_back(move.to);
                open.insert({g[move.to] + problem.h[move.to], move.to});
            }
        }
    }
    return {};";

const JAVASCRIPT_SEARCH: &str = "
  const open = [{ g: 0, path: [problem.start] }];
  const closed = new Set();
  while (open.length > 0) {
    open.sort((a, b) => a.g + problem.h[a.path.at(-1)] - b.g - problem.h[b.path.at(-1)]);
    const { g, path } = open.shift();
    const here = path.at(-1);
    if (here === problem.goal) return path;
    if (closed.has(here)) continue;
    closed.add(here);
    console.log('expand', here);
    for (const { to, cost } of problem.moves[here]) open.push({ g: g + cost, path: [...path, to] });
  }
  return null;";

/// A folder with the starter in it, and `search` in place of the line that asks for one.
fn completed_starter(starter: &str, search: &str) -> Folder {
    let text = fs::read_to_string(repository_file(&format!("starters/{starter}"))).unwrap();
    let gap = text
        .lines()
        .find(|line| line.contains("write your search here"))
        .unwrap();
    Folder::with(&[(starter, &text.replace(gap, search))])
}

fn assert_passes_on_every_kind_of_board(folder: &Folder, program: &[&str]) {
    for (board_flags, moves) in [
        (PLAIN, "4"),
        (&[EIGHT, TERRAIN].concat(), "8"),
        (GRAPH, "4"),
    ] {
        let output = folder.check(
            &[board_flags, &["--timeout", "60"]].concat(),
            &[program, &[moves]].concat(),
        );
        assert!(
            output.status == 0 && output.out.starts_with("Passed") && !output.out.contains("Step"),
            "{output:?}"
        );
    }
}

#[test]
fn the_rust_starter_needs_only_its_search() {
    let folder = completed_starter("astar.rs", RUST_SEARCH);
    assert_passes_on_every_kind_of_board(
        &folder,
        &[&folder.compile(&folder.file("astar.rs").display().to_string())],
    );
}

#[test]
#[ignore = "needs python3"]
fn the_python_starter_needs_only_its_search() {
    assert_passes_on_every_kind_of_board(
        &completed_starter("astar.py", PYTHON_SEARCH),
        &[&python(), "astar.py"],
    );
}

fn build(folder: &Folder, command: &str) {
    let words: Vec<&str> = command.split(' ').collect();
    let status = Command::new(words[0])
        .args(&words[1..])
        .current_dir(folder.path())
        .status();
    assert!(status.unwrap().success(), "{command}");
}

#[test]
#[ignore = "needs javac"]
fn the_java_starter_needs_only_its_search() {
    let folder = completed_starter("AStar.java", JAVA_SEARCH);
    build(&folder, "javac -Xlint -Werror AStar.java");
    assert_passes_on_every_kind_of_board(&folder, &["java", "AStar"]);
}

#[test]
#[ignore = "needs g++"]
fn the_cpp_starter_needs_only_its_search() {
    let folder = completed_starter("astar.cpp", CPP_SEARCH);
    build(
        &folder,
        "g++ -std=c++17 -Wall -Wextra -Werror -o astar astar.cpp",
    );
    assert_passes_on_every_kind_of_board(&folder, &["./astar"]);
}

#[test]
#[ignore = "needs node"]
fn the_javascript_starter_needs_only_its_search() {
    let folder = completed_starter("astar.mjs", JAVASCRIPT_SEARCH);
    assert_passes_on_every_kind_of_board(&folder, &["node", "astar.mjs"]);
}
