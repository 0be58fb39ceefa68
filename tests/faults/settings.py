"""Running a stack's program under another configuration."""

import configparser
from contextlib import contextmanager


def change_settings(source, target, **sections):
    config = configparser.ConfigParser(interpolation=None)
    config.read(source)
    config.read_dict(sections)
    target.touch(0o600)
    with target.open("w") as file:
        config.write(file)


@contextmanager
def configured(stack, **sections):
    """The commands use these settings meanwhile."""
    before = stack.config_file.read_text()
    change_settings(stack.config_file, stack.config_file, **sections)
    try:
        yield
    finally:
        stack.config_file.write_text(before)


@contextmanager
def serving(stack, **sections):
    """And so does the server."""
    try:
        with configured(stack, **sections):
            stack.program.restart()
            yield
    finally:
        stack.program.restart()
