"""The exceptions. Their arguments are kept whole, so that they survive pickling."""

from typing import Literal


class ProblemError(ValueError):
    """A text that is no problem or form. The message underlines `text[span[0]:span[1]]`."""

    __module__ = "pellucid"

    def __init__(self, message: str, text: str, span: tuple[int, int]) -> None:
        super().__init__(message, text, span)
        self.text = text
        self.span = span

    def __str__(self) -> str:
        return str(self.args[0])


class Undecided(Exception):
    """The work stopped before it reached an answer. This never means that there is no solution."""

    __module__ = "pellucid"

    def __init__(self, message: str, cause: Literal["timeout", "memory", "limit", "internal"]) -> None:
        super().__init__(message, cause)
        self.cause = cause

    def __str__(self) -> str:
        return str(self.args[0])
