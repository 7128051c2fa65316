"""A right A* on rows of 0 and 1, with a demo that must not run. Tests change lines of it."""

import heapq

MOVES = [(0, 1), (1, 0), (0, -1), (-1, 0)]


def distance(a, b):
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def a_star(maze, start, goal):
    waiting = [(0, start)]
    cost = {start: 0}
    parent = {start: None}
    while waiting:
        _, here = heapq.heappop(waiting)
        if here == goal:
            path = []
            while here is not None:
                path.append(here)
                here = parent[here]
            return path[::-1]
        for down, right in MOVES:
            row, column = near = (here[0] + down, here[1] + right)
            if not (0 <= row < len(maze) and 0 <= column < len(maze[0])) or maze[row][column] == 1:
                continue
            if near not in cost or cost[here] + 1 < cost[near]:
                cost[near] = cost[here] + 1
                parent[near] = here
                heapq.heappush(waiting, (cost[near] + distance(near, goal), near))
    return None


with open("demo-ran", "w") as log:
    log.write(input("Your name? "))
route = a_star([[0, 0, 0], [0, 1, 0], [0, 0, 0]], (0, 0), (2, 2))
