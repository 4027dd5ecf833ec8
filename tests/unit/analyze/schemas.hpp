// The declarations of tiny models: some written to reach one operator each, and random ones.

#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <random>
#include <string>
#include <vector>

namespace assay::exhaustive {

using Words = std::vector<std::string>;

/// Each has a top-level sig `A`.
struct Schema {
  std::string text;
  std::string scope;
  Words sets;
  Words relations;
  bool isTemporal = false;
  /// The evaluator can then try every relation over `A`.
  bool hasTwoAtoms = false;
};

inline const std::vector<Schema> kSchemas{
    {"sig A { f: lone A }", "3 but 3 Int", {"A"}, {"f"}},
    {"sig A { f: set A } sig P in A {}", "2 but 3 Int", {"A", "P"}, {"f"}, false, true},
    {"abstract sig A {} sig B extends A { f: one A } sig C extends A {}",
     "3 A, 2 B, 3 C, 3 Int",
     {"A", "B", "C"},
     {"f"}},
    {"sig A { f: set B } sig B { g: lone A }",
     "2 but exactly 2 A, 3 Int",
     {"A", "B"},
     {"f", "g"},
     false,
     true},
    {"sig A {} one sig B extends A { t: A lone -> A } lone sig C extends A {}",
     "2 but 3 Int",
     {"A", "B", "C"},
     {"B.t"},
     false,
     true},
    {"open util/ordering[A] as o sig A {} sig P in A {}",
     "3 but 3 Int",
     {"A", "P", "o/first", "o/last"},
     {"o/next"}},
    {"sig A { f: disj lone Int }", "2 but 2 Int", {"A", "A.f", "Int"}, {"f"}, false, true},
    {"sig A { f, g: lone Int }", "1 but 3 Int", {"A", "A.f", "A.g", "Int"}, {"f", "g"}},
    {"sig A { f: one A } fact { f = ~f } sig P in A {}", "3 but 3 Int", {"A", "P"}, {"f"}},
    {"sig A {} var sig P in A {} fact { always lone P' - P }",
     "2 but 3 steps, 3 Int",
     {"A", "P"},
     {"(P -> P')"},
     true},
    {"var sig A { var f: lone A }", "1 but 3 steps, 3 Int", {"A"}, {"f"}, true},
    {"one sig A {} var sig P in A {} fact { always eventually some P }",
     "1 but 6 steps, 3 Int",
     {"A", "P"},
     {"(P -> P')"},
     true},
};

/// Hierarchies up to four deep, with any multiplicities and scopes, and perhaps an ordering, a
/// subset sig, a field and `var`. A few are not valid Alloy.
class SchemaWriter {
 public:
  explicit SchemaWriter(unsigned seed) : random_(seed) {}

  Schema write() && {
    schema_.isTemporal = oneIn(4);
    schema_.scope = fmt::format("{} but 4 Int", 2 + below(schema_.isTemporal ? 2 : 4));
    if (schema_.isTemporal) schema_.scope += ", 2 steps";
    addSig("A", "", 1, false);
    if (oneIn(6)) addSig("B", "", 3, false);
    schema_.relations = {fmt::format("({} -> {})", anySet(), anySet())};
    if (oneIn(4)) addField();
    if (oneIn(4) && !staticSigs_.empty()) addOrdering();
    if (oneIn(4) || (schema_.isTemporal && schema_.text.find("var") == std::string::npos))
      addSubset();
    return std::move(schema_);
  }

 private:
  static constexpr std::size_t kMostSigs = 8;
  static constexpr unsigned kDeepest = 4;

  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool oneIn(std::size_t times) { return below(times) == 0; }
  std::string anyOf(const Words& words) { return words[below(words.size())]; }
  std::string anySet() { return anyOf(schema_.sets); }

  void addSig(const std::string& name, const std::string& parent, unsigned depth, bool underVar) {
    const std::size_t children = depth == kDeepest ? 0 : (depth == 1 ? 1 : 0) + below(3);
    const bool isVariable = schema_.isTemporal && (depth == 1 || underVar ? oneIn(2) : oneIn(8));
    const std::string multiplicity =
        oneIn(children == 0 ? 2 : 8) ? anyOf({"lone ", "lone ", "one ", "some "}) : "";
    schema_.text += fmt::format("{}{}{}sig {}{} {{}}\n", isVariable ? "var " : "",
                                children > 0 && oneIn(3) ? "abstract " : "", multiplicity, name,
                                parent.empty() ? "" : " extends " + parent);
    schema_.sets.push_back(name);
    if (!isVariable) staticSigs_.push_back(name);
    if (multiplicity.empty() && !isVariable && oneIn(children == 0 ? 2 : 4))
      schema_.scope += fmt::format(", {}{} {}", oneIn(4) ? "exactly " : "", 1 + below(3), name);
    for (std::size_t child = 0; child < children && schema_.sets.size() < kMostSigs; ++child)
      addSig(name + std::to_string(child), name, depth + 1, isVariable);
  }

  void addField() {
    const std::string head = "sig " + anySet() + " ";
    const std::size_t body = schema_.text.find('{', schema_.text.find(head));
    const std::string variable = schema_.isTemporal && oneIn(2) ? "var " : "";
    const std::string multiplicity = anyOf({"lone", "one", "some", "set"});
    schema_.text.insert(body + 1, fmt::format(" {}f: {} {} ", variable, multiplicity, anySet()));
    schema_.relations = {"f"};
  }

  void addOrdering() {
    schema_.text.insert(0, fmt::format("open util/ordering[{}] as o\n", anyOf(staticSigs_)));
    schema_.sets.emplace_back("o/first");
    schema_.relations.emplace_back("o/next");
  }

  void addSubset() {
    const auto anySig = [&] { return oneIn(2) || staticSigs_.empty() ? "A" : anyOf(staticSigs_); };
    const std::string multiplicity = anyOf({"", "", "", "lone ", "one ", "some "});
    std::string supersets = anySig();
    if (oneIn(4)) supersets += " + " + anySig();
    schema_.text += fmt::format("{}{}sig P in {} {{}}\n", schema_.isTemporal ? "var " : "",
                                multiplicity, supersets);
    schema_.sets.emplace_back("P");
  }

  std::mt19937 random_;
  Schema schema_;
  Words staticSigs_;
};

}  // namespace assay::exhaustive
