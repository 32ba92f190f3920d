"""What the installed package carries beside its code."""

from importlib.metadata import files


def test_the_licences_of_linked_libraries_are_installed():
    [notices] = [path.read_text(encoding="utf-8") for path in files("pellucid") if path.name == "NOTICES.txt"]
    for words in ["GNU LESSER GENERAL PUBLIC LICENSE", "GNU GENERAL PUBLIC LICENSE", "MPFR", "rug", "pyo3"]:
        assert words in notices
