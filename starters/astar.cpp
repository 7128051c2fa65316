// A starting point for your own A*. It reads the board and prints the path; you write `search`.
//
// Check it with:  g++ -std=c++17 -o astar astar.cpp && catstar check -- ./astar
// With diagonals: catstar check --moves 8 -- ./astar 8
//
// It also reads the boards of --terrain and the graphs of --graph.
// To watch your search in the game, print a line of "expand " and the place as you close each place.

#include <algorithm>
#include <cctype>
#include <cmath>
#include <iostream>
#include <map>
#include <queue>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

// A place is a name: "3,1" for a tile, or "A" for a node.
using Place = std::string;

// Where one move leads, and what it costs.
struct Move {
    Place to;
    double cost;
};

// What to search.
struct Problem {
    Place start;
    Place goal;
    // For each place, the moves that lead from it.
    std::map<Place, std::vector<Move>> moves;
    // For each place, an estimate of the cost from there to the goal. It is never too high.
    std::map<Place, double> h;
};

// A cheapest path from problem.start to problem.goal, with both in it, or an empty one if there is none.
std::vector<Place> search(Problem& problem) {
    throw std::logic_error("write your search here, from " + problem.start);
}

// You do not need to change anything below this line.

using Lines = std::vector<std::string>;

// Each is a change of x and of y. The first four are straight.
const int STEPS[8][2] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}};

// Reads lines such as `from A`, `to B`, `h A 3` and `edge A B 5`.
Problem read_graph(const Lines& lines) {
    Problem problem;
    for (const std::string& line : lines) {
        std::istringstream words(line);
        std::string kind;
        Place name;
        words >> kind >> name;
        if (kind == "from") {
            problem.start = name;
        } else if (kind == "to") {
            problem.goal = name;
        } else if (kind == "h") {
            words >> problem.h[name];
            problem.moves[name] = {};
        } else {
            Move move;
            words >> move.to >> move.cost;
            problem.moves[name].push_back(move);
        }
    }
    return problem;
}

Place tile_name(int x, int y) {
    return std::to_string(x) + "," + std::to_string(y);
}

bool is_free(const Lines& rows, int x, int y) {
    return 0 <= y && y < int(rows.size()) && 0 <= x && x < int(rows[y].size()) && rows[y][x] != '#';
}

// The cost of crossing this many columns and rows of an empty board.
double estimate(int columns, int rows, bool diagonals) {
    // Each diagonal step replaces two straight ones.
    double saving = diagonals ? (2 - std::sqrt(2.0)) * std::min(columns, rows) : 0;
    return columns + rows - saving;
}

std::vector<Move> moves_from(const Lines& rows, int x, int y, bool diagonals) {
    std::vector<Move> moves;
    for (int index = 0; index < (diagonals ? 8 : 4); index++) {
        int to_x = x + STEPS[index][0];
        int to_y = y + STEPS[index][1];
        // A diagonal step may not cut a corner, so the two tiles beside it must be free too.
        if (is_free(rows, to_x, to_y) && is_free(rows, to_x, y) && is_free(rows, x, to_y)) {
            char tile = rows[to_y][to_x];
            int entry_cost = std::isdigit(tile) ? tile - '0' : 1;
            moves.push_back({tile_name(to_x, to_y), std::hypot(to_x - x, to_y - y) * entry_cost});
        }
    }
    return moves;
}

// Reads rows of `.` (floor), `#` (wall), `2` to `9` (terrain), `C` (the start) and `B` (the goal).
Problem read_board(const Lines& rows, bool diagonals) {
    std::string tiles;
    for (const std::string& row : rows) {
        tiles += row;
    }
    int width = int(rows[0].size());
    int start = int(tiles.find('C'));
    int goal = int(tiles.find('B'));
    Problem problem;
    problem.start = tile_name(start % width, start / width);
    problem.goal = tile_name(goal % width, goal / width);
    for (int y = 0; y < int(rows.size()); y++) {
        for (int x = 0; x < width; x++) {
            if (is_free(rows, x, y)) {
                problem.h[tile_name(x, y)] = estimate(std::abs(x - goal % width), std::abs(y - goal / width), diagonals);
                problem.moves[tile_name(x, y)] = moves_from(rows, x, y, diagonals);
            }
        }
    }
    return problem;
}

int main(int argument_count, char** arguments) {
    Lines lines;
    for (std::string line; std::getline(std::cin, line);) {
        lines.push_back(line);
    }
    bool diagonals = argument_count > 1 && std::string(arguments[1]) == "8";
    Problem problem = lines[0].substr(0, 4) == "from" ? read_graph(lines) : read_board(lines, diagonals);
    std::vector<Place> path = search(problem);
    for (const Place& place : path) {
        std::cout << place << " ";
    }
    std::cout << (path.empty() ? "no path\n" : "\n");
}
