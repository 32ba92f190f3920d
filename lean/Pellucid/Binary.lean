import Pellucid.Question

/-! The exchange with the program `pellucid`. Nothing that it says is trusted. -/

namespace Pellucid

open Lean

def Quadratic.words (P : Quadratic) : String := s!"{P.a} {P.b} {P.c} {P.d} {P.e} {P.f}"

/-- Each operator comes before its operands. -/
def Formula.words : Formula → String
  | .nonneg P => s!"nonneg {P.words}"
  | .divides m P => s!"divides {m} {P.words}"
  | .not F => s!"not {F.words}"
  | .and F G => s!"and {F.words} {G.words}"
  | .or F G => s!"or {F.words} {G.words}"

inductive Reply
  /-- A `Witness` or a `Refutation`, as a term. -/
  | certificate (text : String)
  /-- The claim is false, for this reason. -/
  | untrue (reason : String)
  | outOfReach (reason : String)

def protocolVersion := 1

def ask (claim : Claim) (x y : String) (F : Formula) : CoreM Reply := do
  let word := match claim with | .somewhere => "somewhere" | .nowhere => "nowhere"
  let request := s!"{protocolVersion}\n{word}\n{x}\n{y}\n{F.words}\n"
  let output ← (IO.Process.output { cmd := "pellucid", args := #["lean"] } request).toBaseIO
  let (output, errors) := match output with
    | .ok output => (output.stdout, output.stderr.trimAscii.toString)
    | .error error => ("", toString error)
  let text := ("\n".intercalate (output.splitOn "\n").tail).trimAscii.toString
  match (output.splitOn "\n").head? with
  | some "certificate" => return .certificate text
  | some "false" => return .untrue text
  | some "out of reach" => return .outOfReach text
  | _ => throwError "pellucid: the program `pellucid` could not be run, or gave no answer:\n  {errors}\n\
      It must be on the path that Lean has, and of the same release as this package. \
      A proof that `pellucid?` has printed needs no program."

end Pellucid
