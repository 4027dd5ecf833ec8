#pragma once

#include <map>
#include <optional>
#include <vector>

#include "query/scenario.hpp"
#include "query/valuations.hpp"
#include "query/verifier.hpp"

namespace assay {

/// What a correction does to the model, apart from making the commands pass.
struct SideEffects {
  /// The conclusion of the check has become true of anything.
  bool trivial = false;
  /// So has the edited formula, or false of anything.
  bool voids = false;
  /// It allows something that the text ruled out.
  bool widens = false;
  /// Branches, predicates and relations that could be used, and no longer can.
  unsigned lost = 0;
  /// Shapes of data that the assertion allows and that are no longer possible, and scenarios that
  /// are left possible only among few atoms.
  unsigned narrowed = 0;
  /// Scenarios of either kind that were impossible, and now are not.
  unsigned revived = 0;
  /// The share of the good instances that it rules out.
  double lostInstances = 0;
  /// In them, the share of the valuations on which an edited predicate held and no longer does.
  std::optional<double> lostFirings;
};

/// What the faulty model rightly allows within one scope: instances on which the checks hold, and
/// the scenarios that its text provides for, less what the author has said "no" to. A correction is
/// measured by what it does to these.
class GoodBehaviours {
 public:
  /// `wanted` are the assertions that fail.
  GoodBehaviours(Workbench& bench, const Roles& roles, std::size_t command,
                 std::vector<Claim> wanted, std::vector<Scenario> scenarios);
  /// The same behaviours, for questions to another workbench.
  GoodBehaviours(Workbench& bench, const GoodBehaviours& other);

  /// Varied and full, with each action firing in some.
  const std::vector<Sample*>& instances();
  /// The valuations among those on which a formula of the model holds; in an action, only those on
  /// which the state changes.
  const std::vector<Valuation>& firingsOf(const Expr& formula);

  /// Absent if the correction forbids too much to be a fix.
  std::optional<SideEffects> effectsOf(const TreeEdit& correction, const Variant& variant);
  /// The share of the good firings, or else of the good instances, that it rules out. This takes no
  /// solver.
  double shareLost(const TreeEdit& correction, const Variant& variant);
  /// The share of the good instances that a change of declarations rules out.
  double shareLostIn(EditedModel& edited);

  [[nodiscard]] const std::vector<Claim>& wanted() const { return wanted_; }

 private:
  struct Entry {
    Scenario scenario;
    bool possible = false;
    /// Also with several atoms of each sig.
    bool crowded = false;
  };
  class Edited;

  void establish();
  void settleWanted();
  void chooseCrowd();
  void addEntry(const Scenario& scenario);
  void drawVaried();
  Verdict show(std::vector<Claim> claims, bool inGood);
  bool disablesItself(Edited& edited, const TreeEdit& correction);
  double shareOfInstancesLost(const Variant& variant);
  std::optional<double> shareOfFiringsLost(const TreeEdit& correction);

  Workbench& bench_;
  const Roles& roles_;
  std::size_t command_;
  std::vector<Claim> wanted_;
  std::vector<Claim> refusals_;
  std::vector<Scenario> scenarios_;
  bool established_ = false;
  std::vector<Entry> entries_;
  Claim crowd_;
  std::vector<Sample*> good_;
  std::map<const Expr*, std::vector<Valuation>> firings_;
};

/// Whether one formula is shown to imply the other for all atoms, whatever the facts say.
bool entails(Workbench& bench, std::size_t command, const Expr& stronger, const Expr& weaker);

/// What an instance of the model with the first correction satisfies if the model with the other
/// differs on it: a fact of that fails, or an edited predicate is true of less. An empty correction
/// stands for the model as it is. Null if the difference cannot be said.
const Expr* allowedOnlyBy(Workbench& bench, const TreeEdit& allowing, const TreeEdit& other);

/// Whether two corrections are shown to mean the same within the command's scope.
bool areEquivalent(Workbench& bench, std::size_t command, const TreeEdit& one,
                   const TreeEdit& other);

}  // namespace assay
