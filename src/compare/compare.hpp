#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyze/check.hpp"
#include "audit/breach.hpp"

// Two versions of a model, compared by what they allow.

namespace assay::compare {

enum class Side : std::uint8_t { Old, New };
constexpr std::size_t index(Side side) { return static_cast<std::size_t>(side); }
constexpr Side opposite(Side side) { return side == Side::Old ? Side::New : Side::Old; }

struct Version {
  std::shared_ptr<const Model> model;
  /// In whose scopes its instances are looked for.
  std::vector<const Command*> commands;
};

/// What is compared, or declared in only one version.
struct Subject {
  enum class Kind : std::uint8_t {
    Facts,
    Sig,
    Field,
    Ordering,
    Predicate,
    Function,
    Assertion,
    Run
  };
  Kind kind = Kind::Facts;
  std::string name;
  /// In the new version, or in the old if only that has it.
  Span span;
};

/// An instance of one version in which something holds that does not in the other.
struct Witness {
  Side side = Side::Old;
  Instance instance;
  /// The position among that version's commands of the one whose scope it is in.
  std::size_t command = 0;
  std::vector<Step> steps;
  /// What the other version requires, and the instance breaks.
  Span statement;
  std::optional<audit::Scenario> scenario;
  /// In place of a scenario, for a function.
  struct Values {
    std::vector<explain::Evaluation::Variable> arguments;
    std::optional<std::size_t> step;
    std::string own;
    std::string other;
  };
  std::optional<Values> values;
};

struct Finding {
  enum class Change : std::uint8_t { Same, Stricter, Looser, Different, Added, Removed, Undecided };
  Subject subject;
  Change change = Change::Same;
  std::vector<Witness> witnesses;
  /// It reads the same in both, and differs only through what it calls.
  bool isInherited = false;
  /// A search ran out of work, or a statement names what only one version declares. So a version
  /// without a witness may yet allow more.
  bool isPartial = false;

  /// A predicate that comes or goes changes nothing until something calls it.
  [[nodiscard]] bool changesMeaning() const;
};

struct Comparison {
  /// Each version, with the other's files after its own. The spans of a witness lie in the one of
  /// its side, and those of a subject in the one that has it.
  std::array<std::shared_ptr<const Model>, 2> models;
  std::vector<Finding> findings;
  /// It was stopped, and what was not settled by then is undecided.
  bool isCutShort = false;
  /// Owns what the witnesses point to.
  std::array<std::shared_ptr<const void>, 2> storage;
};

Comparison compareVersions(const Version& before, const Version& after,
                           const AnalysisOptions& options);

}  // namespace assay::compare
