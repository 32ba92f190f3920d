"""Forms and class groups."""

import pickle
from decimal import Decimal

import pellucid
import pytest
from pellucid import Form, class_group
from sympy import symbols


def test_a_form_comes_from_numbers_text_or_sympy():
    x, y = symbols("x y")
    forms = {Form(2, 1, 5), Form((2, 1, 5)), Form("[2, 1, 5]"), Form(2 * x**2 + x * y + 5 * y**2), Form(Form(2, 1, 5))}
    assert forms == {Form(2, 1, 5)}
    assert (Form(2, 1, 5).discriminant, Form(2, 1, 5)(1, -1), tuple(Form(2, 1, 5))) == (-39, 6, (2, 1, 5))
    with pytest.raises(pellucid.ProblemError):
        Form(1, 2)


def test_a_reduction_has_its_matrix():
    form = Form(10**30 + 1, 2 * 10**15 + 3, -7)
    reduced, ((p, q), (r, s)) = form.reduction()
    assert (p * s - q * r, form(p, r), form(q, s)) == (1, reduced.a, reduced.c)
    assert reduced.reduced() == reduced and form.is_equivalent(reduced)
    assert "[1, 0, 1]" in Form(10, 34, 29).steps().text


@pytest.mark.parametrize("discriminant", [-260, -4027, 316, 1129])
def test_the_forms_make_a_group(discriminant):
    group = class_group(discriminant)
    forms, cycles = group.forms(), group.cycles()
    place = {form: index for index, cycle in enumerate(cycles or [[form] for form in forms]) for form in cycle}
    assert len(forms) == group.narrow_class_number
    for form in forms:
        assert sorted(place[form * other] for other in forms) == list(range(len(forms)))
        assert place[form * form**-1] == place[form ** len(forms)] == place[form**0] == 0
        assert place[form ** (10**100 * len(forms) + 2)] == place[form * form]


def test_forms_that_have_no_composite_are_refused():
    with pytest.raises(ValueError, match="-39 and -4 differ"):
        Form(2, 1, 5) * Form(1, 0, 1)
    with pytest.raises(ValueError, match="not primitive"):
        Form(2, 2, 2) ** 2
    with pytest.raises(TypeError):
        Form(2, 1, 5) * 2


def test_a_real_order_has_a_unit():
    group = class_group(field=61)
    assert (group.class_number, group.structure, group.unit, group.assumes_grh) == (1, (), (39, 5, -1), False)
    assert group.regulator(10) == Decimal("3.664218461")
    assert pellucid.check(group.prove_unit()).valid
    assert class_group(-4).unit is class_group(-4).regulator() is class_group(-4).prove_unit() is None


def test_a_long_unit_survives_a_pickle():
    group = class_group(10**40 + 121)
    copy = pickle.loads(pickle.dumps(group))
    x, y, norm = copy.unit
    assert (copy, copy.class_number, copy.assumes_grh, copy.regulator()) == (group, 3, True, group.regulator())
    assert ((x % 1009) ** 2 - (10**40 + 121) * (y % 1009) ** 2 - 4 * norm) % 1009 == 0
    assert group.prove_unit() is None


def test_what_is_no_discriminant_is_refused():
    with pytest.raises(ValueError, match="did you mean 316"):
        class_group(79)
    with pytest.raises(TypeError):
        class_group(5, field=5)
    with pytest.raises(pellucid.Undecided):
        class_group(-(10**79) - 3, timeout=0.05)


def test_a_folder_keeps_one_discriminant(tmp_path):
    first = class_group(-(10**30) - 3, work=tmp_path)
    assert list(tmp_path.glob("relations-*")) and class_group(-(10**30) - 3, work=tmp_path) == first
    with pytest.raises(ValueError, match="another folder"):
        class_group(-(10**30) - 7, work=tmp_path)
