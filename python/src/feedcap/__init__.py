"""Runs FeedCap's studies from Python, and gives their results as DataFrames."""

from feedcap._errors import BadInput, CouldNotFinish, Problem
from feedcap._results import Results
from feedcap._run import connect, run

__all__ = ["BadInput", "CouldNotFinish", "Problem", "Results", "connect", "run"]
