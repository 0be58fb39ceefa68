"""Each module here has `run(bench: Workbench) -> list[Result]`, and is run by its name."""
