"""The product's settings, with one more address for the baseline."""

from lims.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
