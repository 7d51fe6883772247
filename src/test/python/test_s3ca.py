"""Runs against the installed wheel, in a folder of its own. .ci/python sets that up."""

import csv
import html
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import s3ca

PROJECT = Path(__file__).parents[3]
SAMPLES = PROJECT / "data-samples"
QUIET = {
    "spark.master": "local[2]",
    "spark.ui.enabled": "false",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
}


@pytest.fixture(scope="module")
def spark():
    assert PROJECT not in Path(s3ca.__file__).parents
    with s3ca.session(QUIET) as started:
        yield started


@pytest.fixture(scope="module")
def tiny(spark):
    """Ann is worth 20, and brings Bob, who is worth 30, six times in ten."""
    return {
        "edges": spark.createDataFrame([("ann", "bob", 0.6)], "src string, dst string, probability double"),
        "users": spark.createDataFrame([("ann", 20, "a@x"), ("bob", 30, "b@x")], "id string, ltv int, mail string"),
        "column": {"benefit": "ltv"},
        "seed_cost": 10,
        "coupon_cost": 2.0,
    }


def test_the_plan_is_that_of_the_command_line(spark, tmp_path):
    edges, users = SAMPLES / "edges.parquet", SAMPLES / "users.parquet"
    flags = ["--edges", edges, "--users", users, "--budget", "1000", "--csv", "--out", tmp_path]
    environment = {key: value for key, value in os.environ.items() if key != "SPARK_HOME"}
    subprocess.run([PROJECT / "submit/s3ca", "plan", *flags], check=True, env=environment)

    plan = s3ca.plan(edges=spark.read.parquet(str(edges)), users=users, budget=1000)

    with (tmp_path / "deployment.csv").open() as file:
        expected = [(int(row["id"]), row["is_seed"] == "true", int(row["coupons"])) for row in csv.DictReader(file)]
    assert len(expected) > 10
    assert [tuple(row) for row in plan.deployment.select("id", "is_seed", "coupons").collect()] == expected
    assert plan.summary["benefit"] == json.loads((tmp_path / "summary.json").read_text())["benefit"]
    assert plan.frontier.where("is_plan").count() == 1
    assert plan.changes is None


def test_an_evaluation_takes_frames_and_keywords(spark, tiny, caplog):
    given = spark.createDataFrame([("ann", True, 1)], "id string, is_seed boolean, coupons int").cache()

    result = s3ca.evaluate(deployment=given, exact=True, keep=["mail"], **tiny)

    assert result.summary["benefit"] == pytest.approx(20 + 0.6 * 30)
    assert result.deployment.first().mail == "a@x"
    assert "take `seed_cost`" in caplog.text
    assert repr(result).startswith("Given deployment")
    assert html.unescape(re.search('srcdoc="([^"]*)"></iframe>$', result._repr_html_())[1]) == result.report
    assert given.storageLevel.useMemory


def test_the_defaults_are_safe_and_the_paper_is_one_keyword_away(tiny):
    """Ann costs 10 and her coupon 2, so with it a budget of 11.5 holds on average, and is passed six times in ten."""
    seeds = tiny["users"].selectExpr("*", "id = 'ann' as can_seed")
    options = {**tiny, "users": seeds, "budget": 11.5, "exact": True}
    safe = s3ca.plan(**options)
    named = s3ca.plan(**options, overrun_risk="average", name_users=True)

    assert (safe.summary["coupons"], named.summary["coupons"]) == (0, 1)
    assert ("<td>ann</td>" in safe.report, "<td>ann</td>" in named.report) == (False, True)
    assert s3ca.plan(**options, paper=True).summary["settings"]["objective"] == "rate"


def test_a_night_needs_a_folder_for_its_books(spark, tiny, tmp_path):
    log = spark.createDataFrame([("ann", 1.0)], "id string, time double")
    with pytest.raises(s3ca.BadInputError, match="`out` is required for a running campaign"):
        s3ca.plan(budget=12, launch=1, **tiny)
    with pytest.raises(s3ca.BadInputError, match="only its folder keeps its terms and its books"):
        s3ca.plan(previous=s3ca.plan(budget=12, **tiny), joined=log, out=tmp_path / "lost", **tiny)

    first = s3ca.plan(budget=12, launch=1, out=tmp_path / "first", **tiny)
    with pytest.raises(s3ca.BadInputError, match=r"had a data frame as `edges`.*give it again"):
        s3ca.plan(previous=first, joined=log, out=tmp_path / "second")
    second = s3ca.plan(previous=first, joined=log, out=tmp_path / "second", **tiny)

    assert (second.summary["budget"], second.summary["books"]["paid"]) == (12, 10)


def test_a_rehearsal_has_its_nights(tiny):
    rehearsal = s3ca.rehearse(budget=12, waves=2, runs=3, **tiny)

    assert rehearsal.nights.count() == 6
    assert rehearsal.summary["audit"]["paid_twice"] == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"budget": -1}, "`budget` must be a positive number"),
        ({"budget": "much"}, "`budget`.*much"),
        ({"budget": None}, "`budget` is required"),
        ({"budgte": 1}, "plan has no option 'budgte'"),
        ({"overrun_risk": "never"}, "`overrun_risk` must be from 0.001 to 0.5, or 'average'"),
        ({"duration": 30}, "3 things are missing.*`acceptance`.*`organic`.*`no_customers`.*`paper`"),
        ({"column": None}, 'missing column .benefit.*`column="benefit=ltv"`'),
        ({"column": {"benefit": "mail"}}, r"benefit 'a@x' is not a finite number \(2 rows"),
        ({"lambda_": 2}, "make up prices"),
        ({"users": object()}, "`users` cannot be a builtins.object"),
    ],
)
def test_bad_input_raises_its_message(tiny, options, message):
    with pytest.raises(s3ca.BadInputError, match=message):
        s3ca.plan(**{"budget": 12, **tiny, **options})


def test_the_examples_in_the_manual_run(spark, tmp_path):
    manual = (PROJECT / "docs/python.md").read_text().split("## A session of your own")[0]
    code = "\n".join(re.findall("```python\n(.*?)```", manual, re.DOTALL)).replace('"out/', f'"{tmp_path}/out/')
    names = {}

    exec(code.replace('"data-samples/', f'"{SAMPLES}/'), names)

    assert names["plan"].summary["chances"] == "model"
    assert names["model"].edges.columns == ["src", "dst", "probability"]
    assert (tmp_path / "out/python-model/report.html").read_text() == names["model"].report


def test_a_session_without_the_jar_is_told_what_to_do():
    script = f"""
import s3ca
from pyspark.sql import SparkSession
SparkSession.builder.config(map={QUIET}).getOrCreate()
s3ca.session()
"""
    failed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)

    assert "RuntimeError: this Spark was started without the s3ca jar" in failed.stderr
