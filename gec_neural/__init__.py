"""Finds, explains and fixes comma errors, run-ons and fragments in English."""

from gec_neural.checking.checker import Checker
from gec_neural.checking.finding import Finding, Fix
from gec_neural.errors import GecError

__version__ = "0.1.0"
__all__ = ["Checker", "Finding", "Fix", "GecError", "__version__"]
