"""Solves ax² + bxy + cy² + dx + ey + f = 0 over the integers, with side conditions, and proves the answer.

>>> import pellucid
>>> pellucid.solve("x^2 - 61y^2 = 1, x > 0, y > 0")[0]
Solution(x=1766319049, y=226153980)
"""

from . import families
from ._answer import Answer, solve
from ._certificate import Certificate, Outcome, check
from ._classes import ClassGroup, Unit, class_group
from ._equivalence import Equivalence, equiv
from ._errors import ProblemError, Undecided
from ._form import Form
from ._integer import Huge
from ._solution import Solution
from ._steps import Steps
from ._survey import Row, Survey, Total, survey

__all__ = [
    "Answer",
    "Certificate",
    "ClassGroup",
    "Equivalence",
    "Form",
    "Huge",
    "Outcome",
    "ProblemError",
    "Row",
    "Solution",
    "Steps",
    "Survey",
    "Total",
    "Undecided",
    "Unit",
    "check",
    "class_group",
    "equiv",
    "families",
    "solve",
    "survey",
]
