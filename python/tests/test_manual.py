"""The manual's examples, and the package as it is installed."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pellucid


def test_every_example_prints_what_it_shows():
    # `make test` puts the page beside the tests.
    page = (Path(__file__).parent.parent / "library.md").read_text(encoding="utf-8")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(examples, {}, "library.md", None, 0))
    assert result.attempted > 15 and result.failed == 0
    assert doctest.testmod(pellucid).failed == 0


def test_it_is_installed_with_its_types(tmp_path):
    folder = Path(pellucid.__file__).parent
    assert "site-packages" in folder.parts and (folder / "py.typed").exists()
    ran = subprocess.run([sys.executable, "-m", "mypy.stubtest", "pellucid._native"], cwd=tmp_path, capture_output=True)
    assert ran.returncode == 0, ran.stdout.decode()


def test_it_needs_no_sympy():
    script = """
import sys
sys.modules["sympy"] = sys.modules["typing_extensions"] = None
import pellucid
answer = pellucid.solve("x^2 - 2y^2 = 1")
print(answer[2], answer.families().complete, "Every solution" in repr(answer))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "Solution(x=3, y=2) True True\n"
