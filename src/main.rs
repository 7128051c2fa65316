//! The `catstar` program.

fn main() {}
