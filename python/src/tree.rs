//! The package's nested tuples, as the trees of a statement. A tuple is an operation's name and then its operands.

use pellucid::BigInt;
use pellucid::binding::{
    Binary, NESTING, Property, Proposition, PropositionKind, Relation, Source, Term, TermKind, Unary, is_variable_name,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::integer::Int;

/// `Source::add_tree` gives every node its place.
const NOWHERE: &std::ops::Range<usize> = &(0..0);

/// Each part is a text or a tree.
pub fn source(parts: &[Bound<'_, PyAny>]) -> PyResult<Source> {
    let mut source = Source::default();
    for part in parts {
        match part.cast::<PyString>() {
            Ok(text) => source.add_text(text.to_str()?),
            Err(_) => source.add_tree(proposition(part, 0)?),
        }
    }
    Ok(source)
}

pub fn name(name: String) -> PyResult<String> {
    if is_variable_name(&name) {
        Ok(name)
    } else {
        Err(PyValueError::new_err(format!("{name:?} is not a variable's name")))
    }
}

fn node<'py>(tree: &Bound<'py, PyAny>, depth: usize) -> PyResult<(String, Vec<Bound<'py, PyAny>>)> {
    if depth > NESTING {
        return Err(PyValueError::new_err(format!("the expression is nested past the limit of {NESTING}")));
    }
    let tuple = tree.cast::<PyTuple>()?;
    Ok((tuple.get_item(0)?.extract()?, tuple.iter().skip(1).collect()))
}

fn proposition(tree: &Bound<'_, PyAny>, depth: usize) -> PyResult<Proposition> {
    let (operation, operands) = node(tree, depth)?;
    let parts = || operands.iter().map(|part| proposition(part, depth + 1)).collect::<PyResult<Vec<_>>>();
    let terms = || operands.iter().map(|operand| term(operand, depth + 1)).collect::<PyResult<Vec<_>>>();
    let compare = |relation| terms().map(|terms| PropositionKind::Compare { terms, relations: vec![relation] });
    let kind = match (operation.as_str(), &operands[..]) {
        ("all", [_, ..]) => PropositionKind::All(parts()?),
        ("any", [_, ..]) => PropositionKind::Any(parts()?),
        ("not", [inner]) => return Ok(proposition(inner, depth + 1)?.denied(NOWHERE)),
        ("==", [_, _]) => compare(Relation::Equal)?,
        ("<", [_, _]) => compare(Relation::Less)?,
        ("<=", [_, _]) => compare(Relation::AtMost)?,
        (">", [_, _]) => compare(Relation::Greater)?,
        (">=", [_, _]) => compare(Relation::AtLeast)?,
        ("zero", [value]) => PropositionKind::Zero(term(value, depth + 1)?),
        ("integer", [value]) => PropositionKind::Is(term(value, depth + 1)?, Property::Integer),
        ("odd", [value]) => PropositionKind::Is(term(value, depth + 1)?, Property::Odd),
        ("even", [value]) => PropositionKind::Is(term(value, depth + 1)?, Property::Even),
        ("prime", [value]) => PropositionKind::Is(term(value, depth + 1)?, Property::Prime),
        ("composite", [value]) => PropositionKind::Is(term(value, depth + 1)?, Property::Composite),
        ("divides", [divisor, multiple]) => {
            PropositionKind::Divides { divisor: term(divisor, depth + 1)?, multiple: term(multiple, depth + 1)? }
        }
        ("coefficients", _) => {
            let values =
                operands.iter().map(|value| Ok(value.extract::<Int>()?.0)).collect::<PyResult<Vec<BigInt>>>()?;
            return values.try_into().map(Proposition::of_coefficients).map_err(|_| unknown(&operation));
        }
        _ => return Err(unknown(&operation)),
    };
    Ok(Proposition::new(kind, NOWHERE))
}

fn term(tree: &Bound<'_, PyAny>, depth: usize) -> PyResult<Term> {
    if tree.is_instance_of::<PyString>() {
        return Ok(Term::name(name(tree.extract()?)?, NOWHERE));
    } else if !tree.is_instance_of::<PyTuple>() {
        return Ok(Term::integer(tree.extract::<Int>()?.0, NOWHERE));
    }
    let (operation, operands) = node(tree, depth)?;
    let mut terms = operands.iter().map(|operand| term(operand, depth + 1)).collect::<PyResult<Vec<_>>>()?;
    let kind = match (operation.as_str(), terms.len()) {
        ("sum", 2..) => TermKind::Sum(terms),
        ("product", 2..) => TermKind::Product(terms),
        (name, 1) => TermKind::Unary(unary(name).ok_or_else(|| unknown(name))?, Box::new(terms.remove(0))),
        (name, _) => {
            let (operation, operands) = binary(name).zip(terms.try_into().ok()).ok_or_else(|| unknown(name))?;
            TermKind::Binary(operation, operands)
        }
    };
    Ok(Term { kind, span: NOWHERE.clone() })
}

fn unary(name: &str) -> Option<Unary> {
    Some(match name {
        "negative" => Unary::Negative,
        "reciprocal" => Unary::Reciprocal,
        "abs" => Unary::Absolute,
        "sqrt" => Unary::SquareRoot,
        "factorial" => Unary::Factorial,
        "floor" => Unary::Floor,
        "ceiling" => Unary::Ceiling,
        _ => return None,
    })
}

fn binary(name: &str) -> Option<Binary> {
    Some(match name {
        "power" => Binary::Power,
        "remainder" => Binary::Remainder,
        "binomial" => Binary::Binomial,
        "max" => Binary::Max,
        "min" => Binary::Min,
        _ => return None,
    })
}

fn unknown(operation: &str) -> PyErr {
    PyValueError::new_err(format!("there is no operation {operation:?} with these operands"))
}
