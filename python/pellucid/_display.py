"""An answer at a glance, as text or for a notebook."""

import contextlib
import html
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ._errors import Undecided
from ._integer import shortened, shown

if TYPE_CHECKING:
    from ._answer import Answer

_ROWS = 5
_RULES = 12
# Seconds for each question, so that showing an answer never takes long.
_PATIENCE = 1.0


@dataclass
class Summary:
    fields: dict[str, str]
    rows: list[dict[str, str]] = field(default_factory=list)
    has_more: bool = True
    general: str | None = None

    @staticmethod
    def of(answer: "Answer") -> "Summary":
        asked = answer._problem.asked()
        summary = Summary({} if asked is None else {"Asked": shortened(asked)})
        summary.fields["Problem"] = shortened(answer._problem.typeset())
        if answer.filters:
            summary.fields["Filters"] = shortened(", ".join(answer.filters)) + " (tested, and no part of any proof)"
        if answer.over != "integers":
            summary.fields["Order"] = "they grow, but in no order that is proved"
        try:
            summary._describe(answer)
        except Undecided as stop:
            summary.fields["Not shown"] = f"the rest, as {stop}"
        grounds = ["the generalized Riemann hypothesis (GRH)", "probable primes"]
        # Should even this take too long, either may hold.
        with contextlib.suppress(Undecided):
            assumptions = answer._solver(_PATIENCE).assumptions(_PATIENCE)
            grounds = [ground for ground, holds in zip(grounds, assumptions, strict=True) if holds]
        if grounds:
            summary.fields["Caveat"] = f"that no solution is missed rests on {' and on '.join(grounds)}"
        return summary

    def _describe(self, answer: "Answer") -> None:
        solutions = answer._solver(_PATIENCE)
        while len(self.rows) < _ROWS and (solution := answer._at(len(self.rows), _PATIENCE)):
            self.rows.append({name: shown(value) for name, value in solution.values.items()})
        if answer.filters and solutions.is_uncounted(_PATIENCE):
            return
        count = solutions.count(_PATIENCE)
        self.fields["Solutions"] = "infinitely many" if count is None else shown(count) if count else "none"
        self.has_more = count != len(self.rows)
        if count == 0:
            refutation = solutions.refutation(_PATIENCE)
            lack = "none: each solution was tested, and fails a filter" if answer.filters else "none so far"
            self.fields["Proof"] = lack if refutation is None else f"checked. {refutation.reason() or ''}"
        elif self.has_more and not answer._names.keys() - answer._names.values():
            self.general = solutions.general_solution(_RULES, _PATIENCE)

    def text(self) -> str:
        lines = [f"{label:10} {value}" for label, value in self.fields.items()]
        for index, row in enumerate(self.rows):
            lines.append(f"  [{index}]  " + "   ".join(f"{name} = {value}" for name, value in row.items()))
        lines += ["  …"] * self.has_more
        lines += ["Every solution", self.general.rstrip()] if self.general else []
        return "\n".join(lines)

    def html(self) -> str:
        def row(label: str, cells: list[str], tag: str = "td", align: str = "right") -> str:
            data = "".join(f'<{tag} style="text-align: {align}">{html.escape(cell)}</{tag}>' for cell in cells)
            return f'<tr><th style="text-align: {align}">{html.escape(label)}</th>{data}</tr>'

        tables = [[row(label, [value], align="left") for label, value in self.fields.items()]]
        if self.rows:
            rows = [row(str(index), list(values.values())) for index, values in enumerate(self.rows)]
            tables.append([row("", list(self.rows[0]), "th"), *rows, *[row("…", [])] * self.has_more])
        general = f"<p><b>Every solution</b></p><pre>{html.escape(self.general)}</pre>" if self.general else ""
        return "".join(f"<table>{''.join(table)}</table>" for table in tables) + general
