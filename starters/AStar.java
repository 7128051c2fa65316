// A starting point for your own A*. It reads the board and prints the path; you write `search`.
//
// Check it with:  javac AStar.java && catstar check -- java AStar
// With diagonals: catstar check --moves 8 -- java AStar 8
//
// It also reads the boards of --terrain and the graphs of --graph.
// To watch your search in the game, print "expand " + place as you close each place.

import java.util.*;

public class AStar {
    /** Where one move leads, and what it costs. */
    static class Move {
        final String to;
        final double cost;

        Move(String to, double cost) {
            this.to = to;
            this.cost = cost;
        }
    }

    /** What to search. A place is a name: "3,1" for a tile, or "A" for a node. */
    static class Problem {
        String start;
        String goal;
        /** For each place, the moves that lead from it. */
        final Map<String, List<Move>> moves = new HashMap<>();
        /** For each place, an estimate of the cost from there to the goal. It is never too high. */
        final Map<String, Double> h = new HashMap<>();
    }

    /** A cheapest path from problem.start to problem.goal, with both in it, or null if there is none. */
    static List<String> search(Problem problem) {
        throw new UnsupportedOperationException("write your search here");
    }

    // You do not need to change anything below this line.

    /** Each is a change of x and of y. The first four are straight. */
    static final int[][] STEPS = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}};

    /** Reads lines such as `from A`, `to B`, `h A 3` and `edge A B 5`. */
    static Problem readGraph(List<String> lines) {
        Problem problem = new Problem();
        for (String line : lines) {
            String[] words = line.split(" ");
            if (words[0].equals("from")) {
                problem.start = words[1];
            } else if (words[0].equals("to")) {
                problem.goal = words[1];
            } else if (words[0].equals("h")) {
                problem.h.put(words[1], Double.parseDouble(words[2]));
                problem.moves.put(words[1], new ArrayList<>());
            } else {
                problem.moves.get(words[1]).add(new Move(words[2], Double.parseDouble(words[3])));
            }
        }
        return problem;
    }

    /** Reads rows of `.` (floor), `#` (wall), `2` to `9` (terrain), `C` (the start) and `B` (the goal). */
    static Problem readBoard(List<String> rows, boolean diagonals) {
        int width = rows.get(0).length();
        String tiles = String.join("", rows);
        int goalX = tiles.indexOf('B') % width;
        int goalY = tiles.indexOf('B') / width;
        Problem problem = new Problem();
        problem.start = tileName(tiles.indexOf('C') % width, tiles.indexOf('C') / width);
        problem.goal = tileName(goalX, goalY);
        for (int y = 0; y < rows.size(); y++) {
            for (int x = 0; x < width; x++) {
                if (isFree(rows, x, y)) {
                    problem.h.put(tileName(x, y), estimate(Math.abs(x - goalX), Math.abs(y - goalY), diagonals));
                    problem.moves.put(tileName(x, y), movesFrom(rows, x, y, diagonals));
                }
            }
        }
        return problem;
    }

    static List<Move> movesFrom(List<String> rows, int x, int y, boolean diagonals) {
        List<Move> moves = new ArrayList<>();
        for (int[] step : Arrays.copyOf(STEPS, diagonals ? 8 : 4)) {
            int toX = x + step[0];
            int toY = y + step[1];
            // A diagonal step may not cut a corner, so the two tiles beside it must be free too.
            if (isFree(rows, toX, toY) && isFree(rows, toX, y) && isFree(rows, x, toY)) {
                char tile = rows.get(toY).charAt(toX);
                int entryCost = Character.isDigit(tile) ? tile - '0' : 1;
                moves.add(new Move(tileName(toX, toY), Math.hypot(step[0], step[1]) * entryCost));
            }
        }
        return moves;
    }

    static boolean isFree(List<String> rows, int x, int y) {
        return 0 <= y && y < rows.size() && 0 <= x && x < rows.get(y).length() && rows.get(y).charAt(x) != '#';
    }

    static String tileName(int x, int y) {
        return x + "," + y;
    }

    /** The cost of crossing this many columns and rows of an empty board. */
    static double estimate(int columns, int rows, boolean diagonals) {
        // Each diagonal step replaces two straight ones.
        double saving = diagonals ? (2 - Math.sqrt(2)) * Math.min(columns, rows) : 0;
        return columns + rows - saving;
    }

    public static void main(String[] arguments) {
        List<String> lines = new ArrayList<>();
        Scanner input = new Scanner(System.in);
        while (input.hasNextLine()) {
            lines.add(input.nextLine());
        }
        boolean diagonals = arguments.length > 0 && arguments[0].equals("8");
        Problem problem = lines.get(0).startsWith("from") ? readGraph(lines) : readBoard(lines, diagonals);
        List<String> path = search(problem);
        System.out.println(path == null ? "no path" : String.join(" ", path));
    }
}
