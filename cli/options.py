"""The arguments that commands share, and the decorator that gives a command its `Session`."""

import inspect
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from pensiondb.cli.session import Format, Session
from pensiondb.errors import PensionDBError
from pensiondb.units import Language

Db = Annotated[
    Path | None,
    typer.Option(
        "--db", metavar="FILE", help="The database. Else $PENSIONDB_PATH, else ./pension.duckdb."
    ),
]
RunArgument = Annotated[str, typer.Argument(metavar="RUN", help="A run, as name or name@2.")]
RunArguments = Annotated[list[str], typer.Argument(metavar="RUN...", help="As name or name@2.")]
ScenarioArgument = Annotated[
    str, typer.Argument(metavar="SCENARIO", help="A preset, or a TOML file that extends one.")
]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Override a scenario key. May be repeated."),
]
DatasetOption = Annotated[
    str | None,
    typer.Option("--dataset", metavar="DATASET", help="By default, the latest loaded."),
]
Name = Annotated[str | None, typer.Option("--name", help="The name to store it under.")]


def _option(name: str, annotation: Any, default: object) -> inspect.Parameter:
    kind = inspect.Parameter.KEYWORD_ONLY
    return inspect.Parameter(name, kind, default=default, annotation=annotation)


_FORMAT = typer.Option("--format", help="csv and json are whole and unrounded.")
_LANG = typer.Option("--lang", help="The language of labels.")
_TABLE = typer.Option("--table", metavar="NAME", help="Print only this table, with every row.")

STORES = (_option("db", Db, None),)
PRINTS = (
    _option("format", Annotated[Format, _FORMAT], "table"),
    _option("lang", Annotated[Language, _LANG], "en"),
    *STORES,
)
PRINTS_TABLES = (_option("table", Annotated[str | None, _TABLE], None), *PRINTS)


def command(
    shared: Sequence[inspect.Parameter],
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Replaces a function's first parameter, a `Session`, with the options that make one."""

    def decorate(function: Callable[..., None]) -> Callable[..., None]:
        _, *own = inspect.signature(function).parameters.values()
        parameters = [*own, *shared, _option("context", typer.Context, inspect.Parameter.empty)]

        @wraps(function)
        def invoke(context: typer.Context, **arguments: Any) -> None:
            # --db may come before the command's name or after it.
            given = {option.name: arguments.pop(option.name) for option in shared}
            path = given.pop("db", None) or _inherited(context, "db")
            with closing(Session(path, **given)) as session:
                try:
                    function(session, **arguments)
                except RuntimeError as error:
                    # DuckDB wraps a Ctrl-C that comes during a query.
                    if isinstance(error.__cause__, KeyboardInterrupt):
                        raise error.__cause__ from None
                    raise

        vars(invoke)["__signature__"] = inspect.Signature(parameters)
        invoke.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return invoke

    return decorate


def _inherited(context: Any, name: str) -> Any:
    return context and (context.params.get(name) or _inherited(context.parent, name))


def assignments(pairs: Sequence[str] | None, flag: str = "--set") -> dict[str, str]:
    """`KEY=VALUE` options, by key."""
    values: dict[str, str] = {}
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not equals or not key.strip():
            raise PensionDBError(f'{flag} "{pair}": write KEY=VALUE.')
        if values.setdefault(key.strip(), value) != value:
            raise PensionDBError(f"{flag}: {key} is given twice, with different values.")
    return values


def group(summary: str) -> typer.Typer:
    """A command with subcommands."""
    return typer.Typer(help=summary, rich_markup_mode=None, no_args_is_help=True)


def listing_group(summary: str, listing: Callable[..., None]) -> typer.Typer:
    """A command with subcommands, which on its own does what its subcommand `list` does."""

    @wraps(listing)
    def alone(context: typer.Context, **arguments: Any) -> None:
        if context.invoked_subcommand is None:
            listing(context=context, **arguments)

    app = typer.Typer(rich_markup_mode=None)
    app.callback(invoke_without_command=True, help=summary)(alone)
    app.command("list")(listing)
    return app
