#pragma once

#include <deque>
#include <map>
#include <set>
#include <vector>

#include "edit/sites.hpp"
#include "roles/reach.hpp"

namespace assay {

/// What can be blamed as a whole: a written formula, or the body of a function.
struct SourcePlace {
  Span span;
  /// The largest formula around it that is one statement on one line, or else its own span.
  Span line;
  /// Several where a macro or module is expanded several times.
  std::vector<const Expr*> nodes;
  /// The node itself and the relations within it, down to the next formulas.
  std::vector<const Expr*> parts;
  /// The place around it in the same paragraph.
  const SourcePlace* parent = nullptr;
  /// Null if it is a statement itself.
  const SourcePlace* outerStatement = nullptr;
  /// For the body of a predicate or function: the function, and the places that call it.
  const Function* function = nullptr;
  std::vector<const SourcePlace*> callers;
  /// The first way in which it was reached, outermost call first.
  std::vector<Span> callChain;
  /// Null if the place is trusted.
  const Paragraph* paragraph = nullptr;
  /// Relative to what the command searches for: the facts together with its goal.
  Polarity polarity = Polarity::Positive;
  bool inFacts = false;
  /// The `<=>` or `=` of the assertion through which it is reached, if any.
  const Expr* equation = nullptr;
  /// Bit 0 or 1: through the left or right side of it. Bit 2: through a side that is not a call.
  unsigned sides = 0;

  [[nodiscard]] const Expr& node() const { return *nodes.front(); }
  [[nodiscard]] bool editable() const { return paragraph != nullptr; }
  /// Whether it is part of a definition that the assertion equates with something else, and so says
  /// the meaning of.
  [[nodiscard]] bool specified() const { return sides == 1 || sides == 2; }
  /// The statement of a block that it is, or lies in.
  [[nodiscard]] const SourcePlace& statement() const {
    return outerStatement ? *outerStatement : *this;
  }
};

/// The places that one command depends on, through the facts and through calls.
class Places {
 public:
  Places(const Sites& sites, const Command& command);
  Places(const Places&) = delete;
  Places& operator=(const Places&) = delete;

  /// Each after its parent.
  [[nodiscard]] const std::deque<SourcePlace>& all() const { return places_; }
  [[nodiscard]] const SourcePlace* find(Span span) const;

 private:
  class Walk;
  std::deque<SourcePlace> places_;
  std::map<Span, SourcePlace*> bySpan_;
};

/// Whether the place neither connects, quantifies nor calls other formulas of the user's.
bool isElementary(const SourcePlace& place);

}  // namespace assay
