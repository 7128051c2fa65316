"""Letters for tiles, a board in globals, the column first, and a path that is only printed."""

import time

import matplotlib.pyplot as plt
import not_installed_anywhere  # noqa: F401

LEVEL = ["S..X", ".X..", "...E"]
ROWS = 3
COLS = 4


def find(letter):
    return next((x, y) for y in range(ROWS) for x in range(COLS) if LEVEL[y][x] == letter)


def solve():
    end = find("E")
    trails = [[find("S")]]
    seen = set()
    while trails:
        trails.sort(key=lambda trail: len(trail) + abs(trail[-1][0] - end[0]) + abs(trail[-1][1] - end[1]))
        trail = trails.pop(0)
        x, y = trail[-1]
        if (x, y) in seen:
            continue
        seen.add((x, y))
        print("Visiting", x, y)
        plt.pause(1)
        time.sleep(1)
        if (x, y) == end:
            print(" → ".join(map(str, trail)))
            print(f"Path length: {len(trail)}, nodes expanded: {len(seen)}")
            return
        for a, b in [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]:
            if 0 <= a < COLS and 0 <= b < ROWS and LEVEL[b][a] != "X":
                trails.append([*trail, (a, b)])
    print("Es gibt keinen Weg.")


solve()
