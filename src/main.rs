//! The `catstar` program.

fn main() -> std::process::ExitCode {
    catstar::run_program()
}
