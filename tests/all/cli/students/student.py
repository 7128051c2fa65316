"""A student's A*, right or wrong: student.py MOVES STYLE MISTAKE < board-or-graph

Style 0: a heap with stale entries, oldest first on ties, Manhattan or octile H; prints a Python list.
Style 1: a plain list, scanned, Euclidean H; prints debug lines, then arrows.
Style 2: a dict, nearest the bone first on ties, Chebyshev H; prints one point a line.
"""
import heapq
import math
import sys

MOVES, STYLE, MISTAKE = int(sys.argv[1]), int(sys.argv[2]), sys.argv[3]
DIRECTIONS = [
    [(0, -1), (1, 0), (0, 1), (-1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1)],
    [(dx, dy) for dy in (-1, 0, 1) for dx in (-1, 0, 1) if dx or dy],
    [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)],
][STYLE]


def distance(dx, dy):
    if MISTAKE == "overestimates":  # Manhattan despite diagonals, a forgotten root, tenths for H but not for G
        return [(dx + dy) * (2 if MOVES == 4 else 1), dx * dx + dy * dy, 10 * max(dx, dy)][STYLE]
    exact = dx + dy if MOVES == 4 else max(dx, dy) + (math.sqrt(2) - 1) * min(dx, dy)
    return [exact, math.hypot(dx, dy), max(dx, dy)][STYLE]


def read_board(rows):
    where = {tile: (x, y) for y, row in enumerate(rows) for x, tile in enumerate(row)}
    goal, width, height = where["B"], len(rows[0]), len(rows)

    def free(x, y):
        if MISTAKE == "wraps-round":  # Python takes a negative index from the far end
            return -width <= x < width and -height <= y < height and rows[y][x] != "#"
        return 0 <= x < width and 0 <= y < height and rows[y][x] != "#"

    def neighbours(node):
        x, y = node
        for dx, dy in DIRECTIONS:
            nx, ny = x + dx, y + dy
            if not free(nx, ny) or (dx and dy and MOVES == 4):
                continue
            sides = free(nx, y) + free(x, ny)
            if sides < ([0, 1, 0][STYLE] if MISTAKE == "cuts-corners" else 2):
                continue
            tile = rows[ny][nx]
            cost = int(tile) if tile.isdigit() and MISTAKE != "ignores-terrain" else 1
            if MISTAKE == "wraps-round" and (STYLE == 2 or tile == "B"):
                nx, ny = nx % width, ny % height
            yield (nx, ny), cost * math.hypot(dx, dy)

    return where["C"], goal, neighbours, lambda node: distance(abs(node[0] - goal[0]), abs(node[1] - goal[1]))


def read_graph(lines):
    words = [line.split() for line in lines]
    scale = [2, 3, 10][STYLE] if MISTAKE == "overestimates" else 1
    h = {w[1]: scale * float(w[2]) for w in words if w[0] == "h"}
    edges = {name: [] for name in h}
    for _, tail, head, cost in (w for w in words if w[0] == "edge"):
        edges[tail].append((head, 1 if MISTAKE == "ignores-terrain" else float(cost)))
    return words[0][1], words[1][1], edges.get, h.get


def search(start, goal, neighbours, h):
    g, parent, closed = {start: 0}, {start: None}, set()
    frontier, pushes = [[(0, 0, start)], [start], {start: (0, 0)}][STYLE], 0

    def f(node):
        return h(node) if MISTAKE == "greedy" else g[node] + h(node)

    def trace(node):
        path = []
        while node is not None:
            path.append(node)
            node = parent[node]
        return path if MISTAKE == "reversed" else path[::-1]

    while goal not in closed:
        if not frontier:
            if MISTAKE == "hangs":
                continue
            if MISTAKE != "crashes":
                return None
        if STYLE == 0:
            node = heapq.heappop(frontier)[2]
            if node in closed:
                continue
        elif STYLE == 1:
            node = min(frontier, key=f)
            frontier.remove(node)
        else:
            node = min(frontier, key=frontier.get)
            del frontier[node]
        closed.add(node)
        for near, cost in neighbours(node):
            if MISTAKE == "adds-up-h":  # builds on the priority, not on the cost so far
                cost += h(node)
            if near in closed:
                continue
            if near in g and MISTAKE != "always-overwrites":
                if MISTAKE == "never-improves" or g[node] + cost >= g[near]:
                    continue
            g[near], parent[near] = g[node] + cost, node
            if near == goal and MISTAKE == "stops-on-sight":
                return trace(goal)
            if STYLE == 0:
                pushes += 1
                heapq.heappush(frontier, (f(near), pushes, near))
            elif STYLE == 2:
                frontier[near] = (f(near), h(near))
            elif near not in frontier:
                frontier.append(near)
    return trace(goal)


def main():
    lines = [line for line in sys.stdin.read().splitlines() if line]
    graph = lines[0].startswith("from")
    start, goal, neighbours, h = (read_graph if graph else read_board)(lines)
    if STYLE == 1:
        print(f"read {len(lines)} lines\nstart: {start} goal: {goal}\nsearching...")
    path = search(start, goal, neighbours, h)
    if path is None:
        print("no path")
        return
    if MISTAKE == "swaps-x-y" and not graph:
        path = [(y, x) for x, y in path]
    if STYLE == 0:
        print(path)
    elif STYLE == 1:
        print(" -> ".join(path if graph else (f"{x},{y}" for x, y in path)))
    else:
        print("\n".join(path if graph else (f"{x} {y}" for x, y in path)))


main()
