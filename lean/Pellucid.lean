import Pellucid.Tactic
