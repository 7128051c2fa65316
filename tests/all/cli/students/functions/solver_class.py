"""A class with a method, tile objects from another file, diagonals of 1, and a node for an answer."""

from itertools import product

from tiles import Tile


class Solver:
    def __init__(self, board: list[list[Tile]]):
        self.board = board

    def around(self, tile):
        for row, col in product(range(tile.row - 1, tile.row + 2), range(tile.col - 1, tile.col + 2)):
            if 0 <= row < len(self.board) and 0 <= col < len(self.board[0]) and not self.board[row][col].is_wall:
                yield self.board[row][col]

    def search(self, target, source, on_step):
        source.g = 0
        waiting = [source]
        while waiting:
            best = min(waiting, key=lambda tile: tile.g + max(abs(tile.row - target.row), abs(tile.col - target.col)))
            waiting.remove(best)
            on_step(best)
            if best is target:
                return best
            for tile in self.around(best):
                if best.g + 1 < tile.g:
                    tile.g = best.g + 1
                    tile.parent = best
                    waiting.append(tile)
        raise ValueError("there is no way")
