#pragma once

#include <vector>

#include "resolve/checking.hpp"
#include "resolve/term.hpp"

namespace assay {

/// Makes the terms of the upward pass, with their shapes.
class TermBuilder {
 public:
  explicit TermBuilder(Checking& checking) : checking_(checking) {}

  const Term* store(Term term);
  const Term* ready(const Expr* expr);
  /// Throws `ModelError` if the operands do not suit the operator.
  const Term* node(Expr draft, std::vector<const Term*> operands = {}, int weight = 0);
  /// A function by its name alone, which is a call only if it has no parameters.
  const Term* call(const Function& function, Span span, int weight);
  const Term* choice(std::vector<const Term*> meanings, Span span, Span nameSpan);
  /// `argument.target`: one more argument for each meaning that is a call in need of one, and a
  /// join for the others. The result may be illegal, since further arguments can still follow.
  const Term* join(const Term& argument, const Term& target, const Expr& draft);
  /// Quirk: Alloy forgets the multiplicities in a macro, in its arguments and in braces. Warns.
  const Term* withoutMultiplicity(const Term& term);
  /// `target[]`, which is `target` itself, but a call's span takes the brackets in.
  const Term* withEmptyBrackets(const Term& target, Span span);

 private:
  const Term* tentativeNode(Expr draft, std::vector<const Term*> operands, int weight);
  const Term* completeIfPossible(Term call);
  void checkMultiplicity(const Expr& draft, const Term& operand, std::size_t position) const;

  Checking& checking_;
};

}  // namespace assay
