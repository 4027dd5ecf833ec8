#include "edit/declaration_edits.hpp"

#include <cstdint>
#include <set>
#include <string>
#include <utility>

#include "edit/fragment.hpp"
#include "edit/notation.hpp"
#include "edit/text_edits.hpp"
#include "edit/token_edits.hpp"

namespace assay {
namespace {

constexpr auto kMultiplicities = {Multiplicity::Lone, Multiplicity::One, Multiplicity::Some,
                                  Multiplicity::Set};

/// Whether `inner` allows a size that `outer` does not.
bool exceeds(Multiplicity inner, Multiplicity outer) {
  return inner != outer && inner != Multiplicity::One && outer != Multiplicity::Set;
}

bool areNeighbours(Multiplicity one, Multiplicity other) {
  const auto isExtreme = [](Multiplicity each) {
    return each == Multiplicity::One || each == Multiplicity::Set;
  };
  return isExtreme(one) != isExtreme(other);
}

using Keyword = DeclarationEdit::Keyword;

DeclarationEdit toggling(Keyword keyword, bool adds) {
  return {.tightens = adds, .loosens = !adds, .keyword = keyword};
}

DeclarationEdit changing(Multiplicity from, Multiplicity to) {
  return {.tightens = exceeds(from, to),
          .loosens = exceeds(to, from),
          .limitsToOne = !exceeds(to, Multiplicity::Lone),
          .isOneStep = areNeighbours(from, to)};
}

class Collector {
 public:
  explicit Collector(const Model& model) : sources_(*model.sources) {
    for (const SourceFile& file : sources_.files())
      code_.push_back(withoutComments(file, model.dialect));
  }

  void editSig(const Sig& sig) {
    sig_ = &sig;
    field_ = nullptr;
    const Span start = at(sig.paragraph->span.file, sig.paragraph->span.begin);
    if (!sig.isSubset() && !sig.children.empty()) {
      add(toggling(Keyword::Abstract, !sig.isAbstract),
          sig.isAbstract ? removal(sig.abstractSpan) : TextEdit{start, "abstract "},
          sig.isAbstract ? "remove `abstract` from " + subject()
                         : "make " + subject() + " abstract",
          "reconsider whether a sig is abstract");
    }
    for (const Multiplicity other : kMultiplicities) {
      if (other == sig.multiplicity) continue;

      changeMultiplicity(other == Multiplicity::Set ? removal(sig.multiplicitySpan)
                                                    : keyword(sig.multiplicitySpan, start, other),
                         sig.multiplicity, other);
    }
  }

  void editField(const Field& field) {
    field_ = &field;
    const Declaration& declaration = field.declaration;
    const Expr& bound = *declaration.bound;
    if (field.isDefined || bound.implicit || !field.owner->paragraph->span.contains(bound.span)) {
      return;
    }
    const std::string& text = codeOf(bound.span.file);
    const std::size_t colon = text.find(':', field.nameSpan.end);
    if (colon >= bound.span.begin) return;
    const auto afterColon = static_cast<std::uint32_t>(text.find_first_not_of(" \t\n", colon + 1));
    if (text.compare(afterColon, 4, "disj") == 0 && afterColon < bound.span.begin) {
      add(toggling(Keyword::Disjoint, false),
          removal({bound.span.file, afterColon, afterColon + 4}), "remove `disj` from " + subject(),
          kSharing);
    } else {
      add(toggling(Keyword::Disjoint, true), {at(bound.span.file, afterColon), "disj "},
          "add `disj` to " + subject(), kSharing);
    }
    if (bound.arity > 1) return editArrows(bound);
    const Span start = at(bound.span.file, withParentheses(text, bound.span).begin);
    for (const Multiplicity other : kMultiplicities) {
      if (other == declaration.multiplicity) continue;
      changeMultiplicity(keyword(declaration.multiplicitySpan, start, other),
                         declaration.multiplicity, other);
    }
  }

  std::vector<DeclarationEdit> take() { return std::move(edits_); }

 private:
  static constexpr const char* kSharing = "reconsider whether atoms may share a field's values";

  static Span at(FileId file, std::uint32_t offset) { return {file, offset, offset}; }

  static TextEdit keyword(Span written, Span start, Multiplicity multiplicity) {
    const std::string word = spell(multiplicity);
    return written.valid() ? TextEdit{written, word} : TextEdit{start, word + " "};
  }

  [[nodiscard]] const std::string& codeOf(FileId file) const {
    return code_[static_cast<std::size_t>(file)];
  }

  [[nodiscard]] TextEdit removal(Span word) const {
    if (word.valid() && sources_.file(word.file).text()[word.end] == ' ') ++word.end;
    return {word, ""};
  }

  [[nodiscard]] std::string subject() const {
    return "`" + (field_ != nullptr ? field_->name : sig_->name) + "`";
  }

  void editArrows(const Expr& arrow) {
    if (arrow.op != Op::Product) return;
    const std::string& code = codeOf(arrow.span.file);
    const Span gap{arrow.span.file, withParentheses(code, arrow.operand(0).span).end,
                   withParentheses(code, arrow.operand(1).span).begin};
    if (gap.begin >= gap.end || code.find("->", gap.begin) >= gap.end) return;
    for (const auto side : {&Expr::multiplicity, &Expr::leftMultiplicity}) {
      for (const Multiplicity other : kMultiplicities) {
        if (other == arrow.*side) continue;
        Expr changed = arrow;
        changed.*side = other;
        const std::string text = spell(changed, false);
        add(changing(arrow.*side, other), {gap, " " + text + " "},
            "declare " + subject() + " with `" + text + "`", "change a declared multiplicity");
      }
    }
    for (const Expr* operand : arrow.operands) editArrows(*operand);
  }

  void changeMultiplicity(const TextEdit& edit, Multiplicity from, Multiplicity to) {
    const bool unwritten = edit.text.empty();
    add(changing(from, to), edit,
        unwritten ? std::string("remove `") + spell(from) + "` from " + subject()
                  : "declare " + subject() + " as `" + spell(to) + "`",
        "change a declared multiplicity");
  }

  /// `change` says how it changes the declaration; the rest is filled in here.
  void add(DeclarationEdit change, const TextEdit& edit, std::string description,
           const char* hint) {
    // Sigs and fields that are declared together share their keywords.
    if (!edit.span.valid() || !seen_.emplace(edit.span, edit.text).second) return;
    change.sig = sig_;
    change.field = field_;
    change.fix = {narrowed(sources_.file(edit.span.file), edit), std::move(description), hint};
    edits_.push_back(std::move(change));
  }

  const Sources& sources_;
  std::vector<std::string> code_;  ///< of each file, without comments
  const Sig* sig_ = nullptr;
  const Field* field_ = nullptr;
  std::set<std::pair<Span, std::string>> seen_;
  std::vector<DeclarationEdit> edits_;
};

}  // namespace

std::vector<DeclarationEdit> declarationEdits(const Model& model, const Trust& trust) {
  Collector collector(model);
  for (const Sig* sig : model.sigs) {
    if (sig->paragraph == nullptr || sig->isMeta || trust.trusts(*sig->paragraph)) continue;
    if (sig->isEnum || (sig->parent != nullptr && sig->parent->isEnum)) continue;
    collector.editSig(*sig);
    for (const Field* field : sig->fields) collector.editField(*field);
  }
  return collector.take();
}

}  // namespace assay
