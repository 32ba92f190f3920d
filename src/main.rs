fn main() -> std::process::ExitCode {
    pellucid::run_command_line()
}
