"""Certificates, `check` and `equiv`."""

import pickle

import pytest
from pellucid import Certificate, Huge, check, equiv, solve


def test_a_certificate_survives_a_file_and_a_pickle(tmp_path):
    certificate, path = solve("x^2 - 61y^2 = 1, y > 0", succinct=True).certificate, tmp_path / "c.ron"
    path.write_text("old")
    path.chmod(0o640)
    certificate.save(path)
    assert list(tmp_path.iterdir()) == [path] and path.stat().st_mode & 0o777 == 0o640
    assert (
        check(path) and check(str(path)) and check(certificate.text) and check(pickle.loads(pickle.dumps(certificate)))
    )
    assert Certificate.load(path).problem == "x^2 - 61y^2 = 1, y >= 1"
    path.write_text(certificate.text, encoding="utf-16")
    assert check(path)


def test_a_forgery_is_named_and_not_exported():
    forged = Certificate(solve("x^2 - 61y^2 = 1, y > 0", succinct=True).certificate.text.replace('"-1")', '"-2")', 1))
    assert not check(forged) and check(forged).fault.startswith("transform")
    with pytest.raises(ValueError, match="invalid"):
        forged.export("coq")
    with pytest.raises(ValueError, match="line 1"):
        check("claim: nonsense")


def test_exports_say_what_they_cannot_hold():
    certificate = solve("x^2 - 34y^2 = -1").certificate
    assert "Theorem 1.3" in certificate.reason and certificate.export("latex").startswith("\\documentclass")
    with pytest.raises(ValueError, match="NegativePell"):
        certificate.export("coq")


def test_a_list_is_complete_only_with_every_solution():
    answer = solve("x^2 + y^2 = 65")
    proofs = [answer.prove(count) for count in (3, 16, 10**6)]
    assert [(proof.listed, proof.complete) for proof in proofs] == [(3, False), (16, True), (16, True)]
    assert all(map(check, proofs)) and answer.certificate.listed is None
    assert solve("x^2 + y^2 = 3").prove(1).verdict == "unsolvable"


@pytest.mark.parametrize(("d", "is_huge"), [(61, False), (1000000009, True)])
def test_a_matrix_takes_one_form_to_the_other(d, is_huge):
    found = equiv((1, 0, -d), [-1, 0, d])
    assert isinstance(found.matrix[0][1], Huge) == is_huge and check(found.certificate)
    (p, q), (r, s) = ([int(entry) for entry in row] for row in found.matrix)
    assert (p * s - q * r, p * p - d * r * r, p * q - d * r * s, q * q - d * s * s) == (1, -1, 0, d)


def test_inequivalent_forms_have_a_proof_and_no_matrix():
    found = equiv("[1, 0, 5]", "2x^2 + 2xy + 3y^2")
    assert not found and found.matrix is None and found.certificate.verdict == "inequivalent"
    with pytest.raises(ValueError, match="degree 2"):
        equiv("x^2 + y", (1, 0, 1))
