"""The ifc-rc command."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from ifc_rc.model.problems import InputError
from ifc_rc.version import __version__

BAD_INPUT = 2

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

Models = Annotated[list[Path], typer.Argument(help="IFC files, read as one model.")]
ConfigFile = Annotated[Path | None, typer.Option("--config", help="TOML config.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"ifc-rc {__version__}")
        raise typer.Exit


@app.callback()
def _overview(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Check the reinforcement in IFC models against Eurocode 2."""


@contextmanager
def _working() -> Iterator[Callable[[str], object]]:
    """Shows progress on a terminal, and ends bad input with one message."""
    try:
        with Console(stderr=True, quiet=not sys.stderr.isatty()).status("Starting") as status:
            yield status.update
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        raise typer.Exit(BAD_INPUT) from error


@app.command()
def check(
    models: Models,
    output: Annotated[Path, typer.Option("--output", "-o", help="Output folder.")] = Path("out"),
    config: ConfigFile = None,
    code: Annotated[str | None, typer.Option(help="din-en (default), en or din1045.")] = None,
    concrete: Annotated[str | None, typer.Option(help="Where not stated, e.g. C30/37.")] = None,
    steel: Annotated[str | None, typer.Option(help="Where not stated, e.g. B500B.")] = None,
    exposure: Annotated[str | None, typer.Option(help="Where not stated, e.g. XC1.")] = None,
    forces: Annotated[list[Path] | None, typer.Option(help="Force table; repeatable.")] = None,
    no_analysis: Annotated[
        bool, typer.Option("--no-analysis", help="Use supplied forces only, as all runs do so far.")
    ] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Leave unchecked what rests on an assumption.")
    ] = False,
    formats: Annotated[str | None, typer.Option(help="Some of ifc,json,csv.")] = None,
) -> None:
    """Check a model. Exit status: 0 nothing fails, 1 failures, 2 bad input, 3 no check ran."""
    with _working() as progress:
        from ifc_rc.config.loading import load_config
        from ifc_rc.pipeline import run
        from ifc_rc.reports.console import print_summary
        from ifc_rc.reports.files import chosen_formats, write_outputs

        wanted = chosen_formats(None if formats is None else formats.split(","))
        settings = load_config(
            config,
            {"code": code, "strict": strict or None},
            {"concrete": concrete, "steel": steel, "exposure": exposure},
        )
        outcome = run(models, settings, forces or [], progress)
        progress("Writing the results")
        written = write_outputs(outcome, output, wanted)
    print_summary(outcome, written)
    raise typer.Exit(outcome.exit_status)


@app.command()
def inspect(models: Models, config: ConfigFile = None) -> None:
    """Show what was understood of a model, with no checks."""
    with _working() as progress:
        from ifc_rc.config.loading import load_config
        from ifc_rc.pipeline import reconstruct
        from ifc_rc.reports.inspection import print_inspection

        structure = reconstruct(models, load_config(config, {}, {}), progress)
    print_inspection(structure)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a cp1252 console lacks some characters
    app(prog_name="ifc-rc")
