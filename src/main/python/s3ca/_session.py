"""Finds the jar, and a Spark session that has it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession


def jar() -> str:
    """The path of the jar that came with this package, for `spark.jars`."""
    return str(Path(__file__).with_name("s3ca.jar"))


def session(config: Mapping[str, str] | None = None) -> SparkSession:
    """Starts Spark with the jar and these settings. A session that runs already is returned, if it has the jar."""
    settings = dict(config or {})
    settings["spark.jars"] = ",".join(filter(None, [settings.get("spark.jars"), jar()]))
    spark = SparkSession.builder.config(map={**settings}).getOrCreate()
    call_class(spark)
    return spark


def call_class(spark: SparkSession) -> Any:
    """The Java class through which commands are called."""
    jvm = getattr(spark, "_jvm", None)
    if jvm is None:
        raise RuntimeError("s3ca needs a classic Spark session; Spark Connect cannot run its jar")
    found = jvm.s3ca.cli.EmbeddedCall
    # Py4J takes any name that it cannot find for a package.
    if type(found).__name__ != "JavaClass":
        raise RuntimeError(
            "this Spark was started without the s3ca jar; restart Python, and call s3ca.session() first "
            f"or put {jar()} in spark.jars"
        )
    return found
