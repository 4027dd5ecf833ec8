#include "diagnose/evidence/diagnosis.hpp"

namespace assay {

SuspectKind kindOf(Mistake mistake) {
  switch (mistake) {
    case Mistake::Expression: return SuspectKind::Wrong;
    case Mistake::TooStrong:
    case Mistake::Stutter:
    case Mistake::Step: return SuspectKind::Conflict;
    case Mistake::Declaration: return SuspectKind::Declaration;
    case Mistake::Scope:
    case Mistake::Overflow: return SuspectKind::Scope;
    case Mistake::Assertion: return SuspectKind::Assertion;
    default: return SuspectKind::Missing;
  }
}

bool lacksConstraint(Mistake mistake) { return kindOf(mistake) == SuspectKind::Missing; }

void untilStopped(Localization& localization, FunctionRef<void()> work) {
  try {
    if (localization.complete) work();
  } catch (const Cancelled&) {
    localization.complete = false;
  }
}

}  // namespace assay
