"""Proofs as objects and as files."""

import os
import shutil
import uuid
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, SupportsIndex

from . import _native
from ._integer import shortened

# One byte past the limit is enough to have a file refused.
_READ_BYTES = (64 << 20) + 1


class Certificate:
    """A claim with its proof, in the format that `pellucid check` reads. Reading one does not check it."""

    __module__ = "pellucid"

    def __init__(self, text: str) -> None:
        self._proof = _native.Certificate(text)

    @staticmethod
    def _of(proof: _native.Certificate) -> "Certificate":
        certificate = Certificate.__new__(Certificate)
        certificate._proof = proof
        return certificate

    @staticmethod
    def load(path: str | os.PathLike[str]) -> "Certificate":
        with open(path, "rb") as file:
            data = file.read(_READ_BYTES)
        return Certificate(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8"))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Replaces the file in one step."""
        target = Path(path).resolve()
        draft = target.with_name(f".pellucid-{uuid.uuid4().hex}")
        try:
            with draft.open("xb") as file:
                file.write(self.text.encode())
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)

    @property
    def text(self) -> str:
        return self._proof.text()

    @property
    def verdict(self) -> str:
        """What it claims: solvable, unsolvable, equivalent or inequivalent."""
        return self._proof.verdict()

    @property
    def problem(self) -> str | None:
        """What the claim is about, unless that is two forms."""
        return self._proof.problem()

    @property
    def reason(self) -> str | None:
        """Its argument for a "no", in a sentence."""
        return self._proof.reason()

    @property
    def listed(self) -> int | None:
        """How many solutions it claims to be the first, if it has a list."""
        listing = self._proof.listing()
        return None if listing is None else listing[0]

    @property
    def complete(self) -> bool:
        """Whether it claims that its list has every solution."""
        listing = self._proof.listing()
        return listing is not None and listing[1]

    def export(
        self,
        format: Literal["coq", "gp", "latex", "lean"],
        *,
        mod: SupportsIndex | None = None,
        timeout: float | None = None,
    ) -> str:
        """Checks it, and writes it for another tool. A `ValueError` says if it is invalid or not covered.

        With `mod`, the claim also states the residues of the solution, or of the least of a list.
        """
        return self._proof.export(format, mod, timeout)

    def __reduce__(self) -> tuple[type["Certificate"], tuple[str]]:
        return Certificate, (self.text,)

    def __repr__(self) -> str:
        about = "" if self.problem is None else f": {shortened(self.problem)}"
        return f"<Certificate, claims {self.verdict}{about}>"


@dataclass(frozen=True)
class Outcome:
    """True if the claim is proved. Otherwise `fault` is the first rule that fails, and the claim may still be true."""

    valid: bool
    fault: str | None

    def __bool__(self) -> bool:
        return self.valid


def check(certificate: Certificate | str | os.PathLike[str], *, timeout: float | None = None) -> Outcome:
    """Checks a certificate, its text, or the file that holds it. A check that cannot finish raises `Undecided`."""
    if isinstance(certificate, str) and "claim" in certificate and ":" in certificate:
        certificate = Certificate(certificate)
    elif not isinstance(certificate, Certificate):
        certificate = Certificate.load(certificate)
    fault = certificate._proof.fault(timeout)
    return Outcome(fault is None, fault)
