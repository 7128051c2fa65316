// A starting point for your own A*. It reads the board and prints the path; you write `search`.
//
// Check it with:  catstar check -- node astar.mjs
// With diagonals: catstar check --moves 8 -- node astar.mjs 8
//
// It also reads the boards of --terrain and the graphs of --graph.
// To watch your search in the game, call console.log("expand", place) as you close each place.

import { readFileSync } from "node:fs";

/**
 * What to search. A place is a name: "3,1" for a tile, or "A" for a node.
 * @typedef {object} Problem
 * @property {string} start
 * @property {string} goal
 * @property {Record<string, { to: string, cost: number }[]>} moves For each place, the moves that lead from it.
 * @property {Record<string, number>} h For each place, an estimate of the cost to the goal. It is never too high.
 */

/**
 * A cheapest path from problem.start to problem.goal, with both in it, or null if there is none.
 * @param {Problem} problem
 * @returns {string[] | null}
 */
function search(problem) {
  throw new Error("write your search here");
}

// You do not need to change anything below this line.

const STRAIGHT_STEPS = [[0, -1], [-1, 0], [0, 1], [1, 0]];
const DIAGONAL_STEPS = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

/**
 * Reads lines such as `from A`, `to B`, `h A 3` and `edge A B 5`.
 * @param {string[]} lines
 */
function readGraph(lines) {
  /** @type {Problem} */
  const problem = { start: "", goal: "", moves: {}, h: {} };
  for (const line of lines) {
    const [kind, name, ...rest] = line.split(" ");
    if (kind === "from") {
      problem.start = name;
    } else if (kind === "to") {
      problem.goal = name;
    } else if (kind === "h") {
      problem.h[name] = Number(rest[0]);
      problem.moves[name] = [];
    } else {
      problem.moves[name].push({ to: rest[0], cost: Number(rest[1]) });
    }
  }
  return problem;
}

/**
 * Reads rows of `.` (floor), `#` (wall), `2` to `9` (terrain), `C` (the start) and `B` (the goal).
 * @param {string[]} rows
 * @param {boolean} diagonals
 */
function readBoard(rows, diagonals) {
  /** @type {(x: number, y: number) => boolean} */
  const isFree = (x, y) => (rows[y]?.[x] ?? "#") !== "#";
  const [startX, startY] = findTile(rows, "C");
  const [goalX, goalY] = findTile(rows, "B");
  const steps = diagonals ? [...STRAIGHT_STEPS, ...DIAGONAL_STEPS] : STRAIGHT_STEPS;
  /** @type {Problem} */
  const problem = { start: `${startX},${startY}`, goal: `${goalX},${goalY}`, moves: {}, h: {} };
  for (let y = 0; y < rows.length; y++) {
    for (let x = 0; x < rows[y].length; x++) {
      if (!isFree(x, y)) {
        continue;
      }
      const name = `${x},${y}`;
      problem.h[name] = estimate(Math.abs(x - goalX), Math.abs(y - goalY), diagonals);
      problem.moves[name] = [];
      for (const [dx, dy] of steps) {
        // A diagonal step may not cut a corner, so the two tiles beside it must be free too.
        if (isFree(x + dx, y + dy) && isFree(x + dx, y) && isFree(x, y + dy)) {
          const entryCost = Number(rows[y + dy][x + dx]) || 1;
          problem.moves[name].push({ to: `${x + dx},${y + dy}`, cost: Math.hypot(dx, dy) * entryCost });
        }
      }
    }
  }
  return problem;
}

/**
 * The column and the row of a letter.
 * @param {string[]} rows
 * @param {string} letter
 */
function findTile(rows, letter) {
  const y = rows.findIndex((row) => row.includes(letter));
  return [rows[y].indexOf(letter), y];
}

/**
 * The cost of crossing this many columns and rows of an empty board.
 * @param {number} columns
 * @param {number} rows
 * @param {boolean} diagonals
 */
function estimate(columns, rows, diagonals) {
  // Each diagonal step replaces two straight ones.
  const saving = diagonals ? (2 - Math.SQRT2) * Math.min(columns, rows) : 0;
  return columns + rows - saving;
}

const lines = readFileSync(0, "utf8").trim().split(/\r?\n/);
const problem = lines[0].startsWith("from") ? readGraph(lines) : readBoard(lines, process.argv[2] === "8");
const path = search(problem);
console.log(path === null ? "no path" : path.join(" "));
