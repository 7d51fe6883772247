"""What the commands give back."""

import html
import json
from functools import cached_property
from typing import Any

from pyspark.sql import DataFrame, SparkSession


class Result:
    """A summary and a report. It prints as the command does, and shows its report in a notebook."""

    def __init__(self, spark: SparkSession, call: Any, folder: str | None) -> None:
        self._spark = spark
        self._call = call
        self._text: str = call.text()
        self.summary: dict[str, Any] = json.loads(call.summary())
        """The content of summary.json."""
        self.folder = folder
        """Where it was written, if `out` was given."""

    @cached_property
    def report(self) -> str:
        """The report, as one page of HTML that needs no network."""
        return str(self._call.report())

    @cached_property
    def _tables(self) -> dict[str, DataFrame]:
        return {name: DataFrame(frame, self._spark) for name, frame in self._call.tables().items()}

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        # In a frame of its own, so that its styles and scripts stay apart from the notebook's.
        return (
            '<iframe sandbox="allow-scripts" title="s3ca report" style="width: 100%; height: 720px; border: 0" '
            f'srcdoc="{html.escape(self.report)}"></iframe>'
        )


class Plan(Result):
    """A plan, or the evaluation of a deployment that was given."""

    @property
    def deployment(self) -> DataFrame:
        """A row for each user who is a seed or holds coupons."""
        return self._tables["deployment"]

    @property
    def frontier(self) -> DataFrame | None:
        """What each level of spend brings. An evaluation has none."""
        return self._tables.get("frontier")

    @property
    def changes(self) -> DataFrame | None:
        """The to-do list of a running campaign, or what differs from `previous`."""
        return self._tables.get("changes")


class Model(Result):
    """What was learnt. Give it to `plan` as `model`."""

    @property
    def edges(self) -> DataFrame:
        """The chance of a referral along each tie."""
        return self._tables["edges"]

    @property
    def users(self) -> DataFrame:
        """Each user's chance of accepting an invitation, and their rate of joining unasked."""
        return self._tables["users"]


class Rehearsal(Result):
    """Whole campaigns that were played in simulation."""

    @property
    def nights(self) -> DataFrame:
        """The books after each night of each run."""
        return self._tables["nights"]

    @property
    def joins(self) -> DataFrame:
        """The log of the first run."""
        return self._tables["joins"]
