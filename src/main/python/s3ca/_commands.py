"""Passes keywords to the commands in the jar, which check them."""

import logging
import numbers
import os
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import TypeAlias, TypeVar

from pyspark.sql import DataFrame, SparkSession

from s3ca._results import Model, Plan, Rehearsal, Result
from s3ca._session import call_class, session

Location: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = DataFrame | Location
Value: TypeAlias = Location | float | Decimal | date | Result
Option: TypeAlias = DataFrame | Value | Sequence[Value] | Mapping[str, Value | Sequence[Value]] | None

_R = TypeVar("_R", bound=Result)
_log = logging.getLogger("s3ca")


class BadInputError(ValueError):
    """A table or an option cannot be used. The message names the cause."""


def plan(*, budget: float | None = None, edges: Table | None = None, **options: Option) -> Plan:
    """Finds whom to seed, and how many coupons each user gets. A night needs `out`, the folder to write."""
    return _run("plan", Plan, {"budget": budget, "edges": edges, **options})


def evaluate(*, deployment: Table | Plan | None = None, edges: Table | None = None, **options: Option) -> Plan:
    """Forecasts what a deployment that is given will bring."""
    return _run("evaluate", Plan, {"deployment": deployment, "edges": edges, **options})


def learn(*, out: Location | None = None, edges: Table | None = None, **options: Option) -> Model:
    """Learns the chances from a `log` or from `invitations`, and stores the model in the folder `out`."""
    return _run("learn", Model, {"out": out, "edges": edges, **options})


def rehearse(*, budget: float | None = None, edges: Table | None = None, **options: Option) -> Rehearsal:
    """Plays the campaign in simulation, in waves and at once."""
    return _run("rehearse", Rehearsal, {"budget": budget, "edges": edges, **options})


def _run(command: str, kind: type[_R], options: Mapping[str, Option]) -> _R:
    frames = (value.sparkSession for value in options.values() if isinstance(value, DataFrame))
    spark = next(frames, None) or SparkSession.getActiveSession() or session()
    call = call_class(spark)(spark._jsparkSession, command)
    for keyword, value in options.items():
        # lambda_ stands for a word that Python reserves.
        name = keyword.removesuffix("_")
        if isinstance(value, DataFrame):
            call.table(name, value._jdf)
        else:
            for text in _texts(name, value):
                call.option(name, text)
    refusal = call.run()
    if refusal is not None:
        raise BadInputError(refusal)
    result = kind(spark, call, next(_texts("out", options.get("out")), None))
    for notice in result.summary["notices"]:
        _log.warning("%s", notice)
    return result


def _texts(name: str, value: object) -> Iterator[str]:
    """The value as the command line takes it, once for each time that the flag would be given."""
    if isinstance(value, Result):
        if value.folder is None:
            raise BadInputError(
                f"`{name}` needs a result that was written with `out`, as only its folder keeps its terms and its books"
            )
        yield value.folder
    elif isinstance(value, bool):
        yield str(value).lower()
    elif isinstance(value, os.PathLike):
        yield os.fspath(value)
    elif isinstance(value, str | numbers.Number | date):
        yield str(value)
    elif isinstance(value, Mapping):
        yield from (f"{key}={text}" for key, one in value.items() for text in _texts(name, one))
    elif isinstance(value, list | tuple):
        yield from (text for one in value for text in _texts(name, one))
    elif value is not None:
        raise BadInputError(f"`{name}` cannot be a {type(value).__module__}.{type(value).__name__}")
