#pragma once

#include <deque>
#include <map>
#include <memory>
#include <vector>

#include "compare/names.hpp"
#include "model/factory.hpp"

namespace assay::compare {

/// Rebuilds the trees of one version, the guest, over the sigs and fields of the other, so that
/// they can be asked of that one's instances.
class Transplant {
 public:
  Transplant(const std::shared_ptr<const Model>& host, const std::shared_ptr<const Model>& guest);
  Transplant(const Transplant&) = delete;
  Transplant& operator=(const Transplant&) = delete;

  /// With the guest's files after its own, which is where the spans of what is moved lie.
  [[nodiscard]] const std::shared_ptr<const Model>& host() const { return joint_; }
  [[nodiscard]] const Model& guest() const { return *guest_; }
  [[nodiscard]] const Names& hostNames() const { return hostNames_; }
  [[nodiscard]] const Names& guestNames() const { return guestNames_; }
  ExprFactory& factory() { return factory_; }
  /// For further trees of the guest.
  ExprFactory& guestFactory() { return guestFactory_; }

  /// Whether the host declares all that it names, itself or through calls.
  [[nodiscard]] bool canMove(const Expr& node) const;
  /// Both need that. The tree must be closed.
  const Expr* moved(const Expr& node);
  const Function* moved(const Function& function);
  [[nodiscard]] Span moved(Span span) const;

  /// What the guest's hierarchy and its lack of `var` say, where the host's do not.
  struct Rule {
    const Expr* formula = nullptr;
    Span declaration;
  };
  std::vector<Rule> rulesOfShape();

 private:
  [[nodiscard]] const Sig* counterpartOf(const Sig& sig) const;
  [[nodiscard]] const Field* counterpartOf(const Field& field) const;
  Declaration moved(Declaration declaration);
  const Variable* rebound(const Variable& variable, const Expr& value);
  void addRulesOf(const Sig& sig, std::vector<Rule>& rules);
  void addRule(const Expr* formula, Span declaration, std::vector<Rule>& rules);
  const Expr* constancyOf(const Expr* relation);

  std::shared_ptr<const Model> host_;
  std::shared_ptr<const Model> guest_;
  std::shared_ptr<const Model> joint_;
  Names hostNames_;
  Names guestNames_;
  ExprFactory factory_;
  ExprFactory guestFactory_;
  std::deque<Paragraph> paragraphs_;
  std::map<const Variable*, const Variable*> variables_;
  std::map<const Function*, const Function*> functions_;
};

}  // namespace assay::compare
