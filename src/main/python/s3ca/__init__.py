"""Plans referral campaigns from PySpark. docs/python.md is the manual.

Each function runs the s3ca command of its name in the jar, and takes that command's options as keywords.
"""

from s3ca._commands import BadInputError, evaluate, learn, plan, rehearse
from s3ca._results import Model, Plan, Rehearsal, Result
from s3ca._session import jar, session

__all__ = [
    "BadInputError",
    "Model",
    "Plan",
    "Rehearsal",
    "Result",
    "evaluate",
    "jar",
    "learn",
    "plan",
    "rehearse",
    "session",
]
