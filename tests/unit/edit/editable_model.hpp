#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "analyze/check.hpp"
#include "edit/mutation.hpp"
#include "resolve/load.hpp"

namespace assay {

/// A model with everything that editing it needs.
struct EditableModel {
  explicit EditableModel(const std::string& text, const std::vector<std::string>& trusted = {},
                         const std::vector<std::string>& suspected = {})
      : loaded(loadText(text)),
        model(checked(loaded)),
        trust(model, trusted, suspected),
        sites(model, trust),
        factory(model) {}

  static const Model& checked(const LoadResult& result) {
    if (!result.model) throw std::invalid_argument(result.diagnostics.front().message);
    return *result.model;
  }

  [[nodiscard]] std::vector<const Command*> commands() const {
    std::vector<const Command*> all;
    for (const Command& command : model.commands) all.push_back(&command);
    return all;
  }

  [[nodiscard]] std::vector<CommandResult> results() const {
    return checkCommands(model, commands());
  }

  [[nodiscard]] std::string after(const Fix& fix) const {
    return model.sources->files().front().editedText(fix.edits);
  }

  [[nodiscard]] std::string after(const Mutation& mutation) const {
    return after(fixOf(sites, {&mutation, 1}));
  }

  std::vector<Mutation> mutations() {
    std::vector<Mutation> all;
    for (const Site* site : sites.all()) {
      for (Mutation& mutation : mutationsOf(sites, *site, factory)) all.push_back(mutation);
    }
    return all;
  }

  /// The cheapest mutation of the first site that has one after which the text contains `wanted`.
  Mutation mutationGiving(const std::string& wanted) {
    for (const Mutation& mutation : mutations()) {
      if (after(mutation).find(wanted) != std::string::npos) return mutation;
    }
    throw std::invalid_argument("no mutation gives " + wanted);
  }

  LoadResult loaded;
  const Model& model;
  Trust trust;
  Sites sites;
  ExprFactory factory;
};

/// Between them these use most operators. The predicate `p` is the one to edit.
inline const std::vector<std::string>& variedModels() {
  static const std::vector<std::string> models = {
      R"(sig A { f: set A, g: B -> A } sig B { h: lone A } sig C in A {}
         pred p {
           all disj x, y: A | x in y.^f => (some x.f & C or no g[x][B]) and x->y !in ~f
           some b: B | b.h in C.*f - {a: A | lone a.f} iff !(one (C <: f ++ iden :> C).A)
           let s = A.f | s = C implies no h else disj[s, B.h]
         }
         run p)",
      R"(sig N { link: lone N, v: Int }
         fun depth[n: N]: Int { #n.^link }
         pred p {
           all n: N | depth[n] - 1 < n.v or plus[n.v, 1] >= (sum m: n.link | m.v)
           some n: N | n.link.v in n.v.^next
         }
         run p)",
      R"(sig K { var to: lone K } var sig H in K {}
         pred p {
           always (some H and H' != H implies eventually no to)
           all k: K | k in H until (once k.to in H or before no k.to')
           (some H ; no H) releases historically some to
         }
         run p for 2 but 3 steps)",
      R"(sig A { r: set B, t: B -> A } sig B {}
         pred p {
           r in A some -> lone B
           t in A -> (B one -> set A)
         }
         run p for 2)",
  };
  return models;
}

}  // namespace assay
