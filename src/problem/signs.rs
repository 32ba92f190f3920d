//! The signs in which plain and typeset text differ.

pub struct Signs {
    pub minus: &'static str,
    pub either_sign: &'static str,
    pub times: &'static str,
    pub square: &'static str,
    pub at_most: &'static str,
    pub at_least: &'static str,
    pub unequal: &'static str,
    pub congruent: &'static str,
    pub incongruent: &'static str,
    /// What stands before a modulus, and after it.
    pub modulus: [&'static str; 2],
}

impl Signs {
    pub const ASCII: &Signs = &Signs {
        minus: "-",
        either_sign: "+/-",
        times: "*",
        square: "^2",
        at_most: "<=",
        at_least: ">=",
        unequal: "!=",
        congruent: "=",
        incongruent: "!=",
        modulus: ["mod ", ""],
    };

    pub const UNICODE: &Signs = &Signs {
        minus: "−",
        either_sign: "±",
        times: "·",
        square: "²",
        at_most: "≤",
        at_least: "≥",
        unequal: "≠",
        congruent: "≡",
        incongruent: "≢",
        modulus: ["(mod ", ")"],
    };
}
