"""Calls a student's search function for `catstar check`, which starts this package in `main`.

1. `source` reads the file without running it, and `modules` runs all of it but the demo.
2. `target` finds the search function, and `roles` guesses from their names what its inputs are.
3. `shapes` lists the ways in which it might want a board, and `call` tries one of them.
4. `probe` takes the first way in which it follows two small mazes. `answers` finds the path in what
   comes back, and `steps` finds the order in which it took places.
5. If no way works, `explain` says what was tried.

It uses only the standard library of Python 3.8.
"""
