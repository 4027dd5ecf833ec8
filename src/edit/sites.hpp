#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "edit/trust.hpp"
#include "model/model.hpp"

namespace assay {

/// What a truer formula, or a larger relation, at some place does to the formula around it.
enum class Polarity : std::uint8_t { Positive, Negative, Mixed };

/// The polarity of a child of `parent`, numbered as `forEachChild` visits them. Arguments of calls
/// and values of `let` are `Mixed`.
Polarity polarityOf(const Expr& parent, std::size_t child);
Polarity compose(Polarity outer, Polarity inner);

/// Whether this is a field named on its own in a sig fact, where it stands for `this.field`.
bool isOwnField(const Expr& node);

/// A written expression that may be edited.
struct Site {
  const Expr* node = nullptr;
  /// The node that it is a child of, which may be implicit or trusted; null for a whole body.
  const Expr* holder = nullptr;
  /// The nearest site around it, if there is one.
  const Site* parent = nullptr;
  /// Where its text is: the macro, for a node expanded from one.
  const Paragraph* paragraph = nullptr;
  /// The variables that its text can name, outermost first; parameters and `this` included.
  std::vector<const Variable*> variables;
  /// Relative to the fact, function body or command formula that it is part of.
  Polarity polarity = Polarity::Positive;
  /// Position in `Sites::all()`.
  std::size_t index = 0;
};

/// The editable expressions of a model's facts, functions and commands, and what depends on each.
/// Immutable, so threads may share it. The model and `trust` must outlive it.
class Sites {
 public:
  Sites(const Model& model, const Trust& trust);
  Sites(const Sites&) = delete;
  Sites& operator=(const Sites&) = delete;

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] const Trust& trust() const { return *trust_; }
  /// Each before those inside it. Of nodes that share their text only the first is listed.
  [[nodiscard]] const std::vector<const Site*>& all() const { return listed_; }
  /// Null if the node is trusted, implicit or not of the model.
  [[nodiscard]] const Site* find(const Expr* node) const;
  /// The sites whose text this is: several for a macro or a module that is expanded several times.
  [[nodiscard]] const std::vector<const Site*>& at(Span span) const;
  /// `nodes`, and every node of the model that contains one of them or reaches it through calls.
  [[nodiscard]] std::unordered_set<const Expr*> dependents(std::vector<const Expr*> nodes) const;
  /// Whether the node belongs to the model, rather than to an edit.
  [[nodiscard]] bool isOriginal(const Expr* node) const { return users_.contains(node); }
  /// The text of one of the model's files, with spaces in place of its comments.
  [[nodiscard]] const std::string& code(FileId file) const;
  [[nodiscard]] std::string_view code(Span span) const;

 private:
  using Users = std::unordered_map<const Expr*, std::vector<const Expr*>>;

  void add(const Expr& node, Site context, bool written);
  void addChildren(const Expr& node, Site context, bool written);

  const Model* model_;
  const Trust* trust_;
  std::vector<std::string> code_;
  std::map<Span, const Paragraph*> paragraphs_;
  std::deque<Site> sites_;
  std::vector<const Site*> listed_;
  std::unordered_map<const Expr*, const Site*> byNode_;
  std::map<Span, std::vector<const Site*>> bySpan_;
  Users users_;  ///< the parents of each node
  Users calls_;  ///< by the body of the function
  std::vector<const Site*> noSites_;
};

}  // namespace assay
