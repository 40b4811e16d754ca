"""The `emfreg` program, which is also `python manage.py`."""

import os
import sys
from importlib import import_module

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands, load_command_class

from emfreg import __version__

FIRST_COMMANDS = ("serve", "demo")
HELP = """\
Usage: emfreg COMMAND [OPTIONS]

{commands}

`emfreg COMMAND --help` explains one. Django's commands work too, such as `migrate` and `check`;
`emfreg help --commands` names them all."""


def main() -> None:
    arguments = sys.argv[1:]
    if arguments in (["--version"], ["version"]):
        sys.stdout.write(f"emfreg {__version__}\n")
        return
    try:
        import_module(os.environ.setdefault("DJANGO_SETTINGS_MODULE", "emfreg.settings"))
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    if arguments in ([], ["help"], ["--help"], ["-h"]):
        sys.stdout.write(f"{_help()}\n")
    else:
        execute_from_command_line(sys.argv)


def _help() -> str:
    django.setup()
    ours = {name: app for name, app in get_commands().items() if app.startswith("emfreg.")}
    names = [*FIRST_COMMANDS, *sorted(ours.keys() - FIRST_COMMANDS)]
    width = max(map(len, names))
    lines = (f"  {name:{width}}  {_summary(ours[name], name)}" for name in names)
    return HELP.format(commands="\n".join(lines))


def _summary(app: str, name: str) -> str:
    return load_command_class(app, name).help.partition(". ")[0].removesuffix(".")
