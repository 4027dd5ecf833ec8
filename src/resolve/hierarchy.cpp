#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "resolve/phases.hpp"

namespace assay {
namespace {

class HierarchyResolver {
 public:
  explicit HierarchyResolver(Draft& draft)
      : draft_(draft), declared_(std::exchange(draft.sigSources, {})) {
    for (const SigSource& source : declared_) states_[source.sig].source = &source;
  }

  void run() {
    for (const SigSource& source : declared_) {
      draft_.checking.attempt([&] { place(*source.sig, 0); });
    }
  }

 private:
  struct State {
    const SigSource* source = nullptr;
    bool started = false;
    unsigned level = 0;  ///< 1 for a top-level sig, and 0 until it is placed
  };

  /// Places the ancestors of `sig`, then `sig` itself, and returns its level.
  unsigned place(Sig& sig, unsigned descendants) {
    if (sig.builtin != Sig::Builtin::No) return 0;
    State& state = states_.at(&sig);
    if (state.level > 0) return state.level;
    if (std::exchange(state.started, true)) {
      if (draft_.checking.failures > 0) throw FollowUpError();
      throw ModelError(Code::BadHierarchy, sig.nameSpan,
                       fmt::format("`{}` is its own ancestor", sig.name));
    }
    requireShallow(sig, descendants);

    const syntax::SigDecl* decl = state.source->decl;
    Sig* parent = draft_.storage->globalSig("univ");
    unsigned level = 1;
    for (std::size_t i = 0; decl != nullptr && i < decl->parents.size(); ++i) {
      parent = draft_.sigNamed(*state.source->module, decl->parents[i]);
      level = std::max(level, place(*parent, descendants + 1) + 1);
      if (decl->relation == syntax::TokenKind::Extends) {
        requireExtensible(*parent, *decl);
      } else if (std::ranges::find(sig.supersets, parent) == sig.supersets.end()) {
        sig.supersets.push_back(parent);
      }
    }
    if (sig.isSubset() && sig.isAbstract) {
      throw ModelError(Code::BadHierarchy, sig.abstractSpan, "a subset sig cannot be abstract",
                       "only a sig that others extend can be; drop `abstract`");
    }
    if (sig.isVariable && sig.madeExactBy) {
      throw ModelError(
          Code::BadHierarchy, *sig.madeExactBy,
          fmt::format("this module needs an exact scope for `{}`, which is `var`", sig.name),
          "order a static sig, and declare the varying one `in` it");
    }
    requireShallow(sig, level);
    draft_.enterHierarchy(sig, sig.isSubset() ? nullptr : parent);
    draft_.sigSources.push_back(*state.source);
    return state.level = level;
  }

  static void requireShallow(const Sig& sig, unsigned levels) {
    if (levels <= limits::kHierarchy) return;
    throw LimitError(sig.nameSpan, fmt::format("the hierarchy of `{}` has more than {} levels",
                                               sig.name, limits::kHierarchy));
  }

  static void requireExtensible(const Sig& parent, const syntax::SigDecl& child) {
    if (parent.isEnum && child.multiplicity != syntax::TokenKind::One) {
      throw ModelError(
          Code::BadHierarchy, child.parents.front().span,
          fmt::format("`{}` is an enum, so only a `one sig` can extend it", parent.name),
          fmt::format("declare `one sig {0}`, or make it a subset: `sig {0} in {1}`",
                      child.name.text, parent.name));
    }
    std::string_view what;
    if (parent.isSubset()) what = "a subset sig";
    if (parent.parent != nullptr && parent.parent->isEnum) what = "a member of an enum";
    if (parent.builtin != Sig::Builtin::No && parent.builtin != Sig::Builtin::Univ)
      what = "built in";
    if (what.empty()) return;
    throw ModelError(Code::BadHierarchy, child.parents.front().span,
                     fmt::format("`{}` cannot be extended, since it is {}", parent.name, what),
                     fmt::format("make it a subset: `sig {} in {}`", child.name.text, parent.name));
  }

  Draft& draft_;
  std::vector<SigSource> declared_;
  std::unordered_map<const Sig*, State> states_;
};

}  // namespace

void resolveHierarchy(Draft& draft) { HierarchyResolver(draft).run(); }

}  // namespace assay
