"""A grid object with a list of walls, a heuristic as an argument, and the parents for an answer."""

from queue import PriorityQueue


class Field:
    def __init__(self, width, height):
        self.width = width
        self.height = height
        self.walls = set()

    def neighbours(self, place):
        x, y = place
        near = [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
        return [(a, b) for a, b in near if 0 <= a < self.width and 0 <= b < self.height and (a, b) not in self.walls]


def astar(start, goal, graph, heuristic):
    waiting = PriorityQueue()
    waiting.put((0, start))
    came_from = {start: None}
    cost = {start: 0}
    while not waiting.empty():
        _, here = waiting.get()
        if here == goal:
            break
        for near in graph.neighbours(here):
            if cost[here] + 1 < cost.get(near, float("inf")):
                cost[near] = cost[here] + 1
                came_from[near] = here
                waiting.put((cost[near] + heuristic(near, goal), near))
    return came_from, cost
