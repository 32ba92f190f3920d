"""A worked solution."""

from dataclasses import dataclass


@dataclass(frozen=True, repr=False)
class Steps:
    """The working, as a textbook would give it. A notebook typesets it. The wording may change."""

    __module__ = "pellucid"

    text: str
    markdown: str
    """With formulas between dollar signs."""
    latex: str
    """A whole document."""

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_markdown_(self) -> str:
        return self.markdown
