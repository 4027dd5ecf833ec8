"""Generated models of any size, so that the benchmarks need no corpus."""

from collections.abc import Callable


def pipeline(stages: int, faulty: int | None = None) -> str:
    """Grows in length at a fixed scope, like a translated program: each stage has its own
    variable, and all but the faulty one keep it within the nodes that the root reaches."""
    lines = ["sig Node { left, right: lone Node }", "one sig Root extends Node {}",
             "fun reachable: set Node { Root.*(left + right) }", "one sig State {"]
    lines += [f"  v{stage}: lone Node," for stage in range(stages + 1)]
    lines += ["}", "fact { State.v0 = Root }"]
    for stage in range(stages):
        old, new = f"State.v{stage}", f"State.v{stage + 1}"
        step = f"right.({old})" if stage == faulty else f"{old}.right"
        lines += [f"fact stage{stage} {{", f"  some {old}.left implies {new} = {old}.left",
                  f"  no {old}.left and some {old}.right implies {new} = {step}",
                  f"  no {old}.(left + right) implies {new} = Root", "}"]
    lines.append(f"check staysReachable {{ State.v{stages} in reachable }} for 4")
    return "\n".join(lines) + "\n"


def file_system(scope: int) -> str:
    return f"""
abstract sig Object {{ parent: lone Dir }}
sig File extends Object {{}}
sig Dir extends Object {{ entries: set Object }}
one sig Root extends Dir {{}}
fact {{
  parent = ~entries
  no Root.parent
  Object in Root.*entries
}}
check noCycle {{ no d: Dir | d in d.^entries }} for {scope}
run deep {{ some File.parent.parent.parent }} for {scope}
"""


def token_ring(steps: int) -> str:
    return f"""
sig Process {{ successor: one Process }}
var sig Holding, Waiting, Working in Process {{}}
fact {{ all p: Process | Process in p.^successor }}
fact {{ one Holding and no Waiting + Working }}
pred ask[p: Process] {{ Waiting' = Waiting + p and Working' = Working and Holding' = Holding }}
pred enter[p: Process] {{
  p in Holding & Waiting
  Waiting' = Waiting - p and Working' = Working + p and Holding' = Holding
}}
pred pass[p: Process] {{
  p in Holding
  Waiting' = Waiting and Working' = Working - p and Holding' = Holding - p + p.successor
}}
fact {{ always some p: Process | ask[p] or enter[p] or pass[p] }}
check exclusion {{ always lone Working }} for 4 but {steps} steps
"""


def faulty_pipeline(stages: int) -> str:
    return pipeline(stages, faulty=stages - 1)


# By name: assay's verb, the model of a size, and the default sizes.
FAMILIES: dict[str, tuple[str, Callable[[int], str], tuple[int, ...]]] = {
    "length": ("check", pipeline, (10, 100, 1000)),
    "length-locate": ("locate", faulty_pipeline, (10, 100, 1000)),
    "scope": ("check", file_system, (4, 8, 12, 16)),
    "steps": ("check", token_ring, (5, 10, 20, 40)),
}
