"""The `hullkit` command."""

import importlib
import os
import pkgutil
import sys
import warnings
from collections.abc import Sequence
from typing import Any

from cyclopts import App, CycloptsError, Parameter

from hullkit import __version__
from hullkit.cli import commands
from hullkit.errors import HullkitError, HullkitWarning
from hullkit_geometry.errors import system_libraries

USER_ERROR, INTERRUPTED = 2, 130  # a command returns 1 when a rule check fails


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    arguments = [_respelled(argument) for argument in (sys.argv[1:] if arguments is None else arguments)]
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a legacy Windows code page lacks some of the units' signs
    with warnings.catch_warnings():
        warnings.simplefilter("default", HullkitWarning)
        warnings.showwarning = _show_warning
        try:
            with system_libraries():
                return int(_app(arguments)(arguments, exit_on_error=False, result_action="return_value") or 0)
        except CycloptsError:  # which has printed its own message
            return USER_ERROR
        except HullkitError as error:
            print(f"error: {error}", file=sys.stderr)
            return USER_ERROR
        except KeyboardInterrupt:
            print("interrupted", file=sys.stderr)
            return INTERRUPTED
        except BrokenPipeError:  # as in `hullkit ... | head`
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 1


def _respelled(argument: str) -> str:
    """A flag may say "draught" for "draft". Its value stays as typed."""
    flag, equals, value = argument.partition("=")
    return flag.replace("draught", "draft") + equals + value if flag.startswith("--") else argument


def _app(arguments: list[str]) -> App:
    app = App(
        name="hullkit",
        help="Ship design from one geometric model. Start with: hullkit demo --out demo",
        version=__version__,
        default_parameter=Parameter(negative=()),
        suppress_keyboard_interrupt=False,
    )
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    # Only the command that is asked for is imported.
    for name in [name for name in names if arguments[:1] == [name]] or names:
        app.command(getattr(importlib.import_module(f"{commands.__name__}.{name}"), name), name=name)
    return app


def _show_warning(message: Any, *_: Any, **__: Any) -> None:
    print(f"warning: {message}", file=sys.stderr)
