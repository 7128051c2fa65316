"""The tile class of solver_class.py."""


class Tile:
    def __init__(self, row, col):
        self.row = row
        self.col = col
        self.is_wall = False
        self.g = float("inf")
        self.parent = None
