// Random temporal formulas over a tiny model, as Alloy text and as a tree without quantifiers.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace assay::generated {

/// The model's atoms are `X` and `Y`. A condition reads one step, and `x` in it stands for an atom.
struct Schema {
  std::string declarations;
  /// For each relation the formulas that give it a value. Those of the first one are static.
  std::vector<std::vector<std::string>> values;
  std::vector<std::string> conditions;
  std::vector<std::string> actions;
};

inline const std::array<Schema, 3>& schemas() {
  static const std::array<Schema, 3> kSchemas{
      Schema{"sig F in A {} var sig P, Q in A {}",
             {{"no F", "F = X", "F = Y", "F = A"},
              {"no P", "P = X", "P = Y", "P = A"},
              {"no Q", "Q = X", "Q = Y", "Q = A"}},
             {"x in P", "x in Q", "x in F", "no P", "no Q", "P in Q", "lone P + Q", "P = F",
              "x in P'", "P in P'", "no P & Q", "#P > #Q"},
             {"P' = P + x and Q' = Q", "P' = P - x and Q' = Q + x", "Q' = Q - x and P' = P",
              "P' = Q and Q' = P", "P' = P and Q' = Q", "P' in F and Q' = P"}},
      Schema{
          "one sig S { f: A, var n: Int } fact { always (S.n >= 0 and S.n < 6) } var sig P in X {}",
          {{"S.f = X", "S.f = Y"},
           {"S.n = 0", "S.n = 1", "S.n = 2", "S.n = 3", "S.n = 4", "S.n = 5"},
           {"no P", "P = X"}},
          {"S.n = 0", "S.n = 0 and no P", "S.n > 3", "S.n = 5", "S.n < 2", "x in P", "x = S.f",
           "S.n' > S.n", "rem[S.n, 2] = 0", "no P"},
          {"S.n' = plus[S.n, 1] and P' = P", "S.n' = plus[S.n, 2] and P' = X - P",
           "S.n' = 0 and P' = X & x", "S.n' = S.n and P' = P", "S.n' = minus[S.n, #P]"}},
      Schema{"sig F in X {} sig B in A { var r: lone A } fact { B = A } var lone sig V {}",
             {{"no F", "F = X"},
              {"no X.r", "X.r = X", "X.r = Y"},
              {"no Y.r", "Y.r = X", "Y.r = Y"},
              {"no V", "some V"}},
             {"no r", "some x.r", "x in x.^r", "some V", "no V", "r = ~r", "x in F", "x.r' = x.r",
              "x in A.r", "lone r"},
             {"r' = r ++ x -> (A - x) and V' = V", "r' = r - x -> A and (no V' iff some V)",
              "r' = r.r and V' = V", "r' = r and V' = V", "r' = r ++ x -> x and some V'"}}};
  return kSchemas;
}

enum class Operator : std::uint8_t { Leaf, Not, And, Or, After, Until, Before, Since };

struct Node {
  Operator op = Operator::Leaf;
  /// Positions of earlier nodes. For a leaf, that of its text in the schema, and of its atom.
  std::size_t left = 0;
  std::size_t right = 0;
};

/// Conditions, actions, and then one that is always true.
inline std::vector<std::string> leavesOf(const Schema& schema) {
  std::vector<std::string> leaves = schema.conditions;
  leaves.insert(leaves.end(), schema.actions.begin(), schema.actions.end());
  leaves.emplace_back("x = x");
  return leaves;
}

/// A formula in which `x` is free.
struct Formula {
  std::string text;
  /// Its node for each value of `x`.
  std::array<std::size_t, 2> nodes{};
};

class Generator {
 public:
  Generator(const Schema& schema, unsigned seed)
      : schema_(schema), leaves_(leavesOf(schema)), random_(seed) {}

  Formula condition() { return leaf(below(schema_.conditions.size())); }
  Formula action() { return leaf(schema_.conditions.size() + below(schema_.actions.size())); }

  /// One of a few actions, some with guards.
  Formula step() {
    Formula ways = action();
    for (std::size_t more = 1 + below(3); more > 0; --more) {
      const Formula guard = condition();
      const Formula way = action();
      ways = binary("or", ways, below(2) == 0 ? way : binary("and", guard, way));
    }
    return quantified("some", ways);
  }

  Formula formula(unsigned depth) {
    constexpr std::array kUnary{"not",   "always", "always", "eventually",  "eventually",
                                "after", "before", "once",   "historically"};
    constexpr std::array kBinary{"and",   "or",       "implies", "iff",
                                 "until", "releases", "since",   "triggered"};
    if (depth == 0) return below(5) == 0 ? action() : condition();
    const Formula first = formula(depth - 1);
    const std::size_t kind = below(10);
    if (kind == 0) return quantified(below(2) == 0 ? "all" : "some", first);
    if (kind < 6) return unary(kUnary[below(kUnary.size())], first);
    const Formula second = formula(static_cast<unsigned>(below(depth)));
    return binary(kBinary[below(kBinary.size())], first, second);
  }

  Formula unary(const std::string& word, const Formula& operand) {
    return each("(" + word + " " + operand.text + ")", [&](std::size_t x) {
      const std::size_t own = operand.nodes[x];
      if (word == "not") return negated(own);
      if (word == "after" || word == "before")
        return add({word == "after" ? Operator::After : Operator::Before, own, own});
      const Operator op =
          word == "always" || word == "eventually" ? Operator::Until : Operator::Since;
      const std::size_t anything = leaf(leaves_.size() - 1).nodes[0];
      return word == "eventually" || word == "once" ? add({op, anything, own})
                                                    : negated(add({op, anything, negated(own)}));
    });
  }

  Formula binary(const std::string& word, const Formula& first, const Formula& second) {
    return each("(" + first.text + " " + word + " " + second.text + ")", [&](std::size_t x) {
      using enum Operator;
      const std::size_t a = first.nodes[x];
      const std::size_t b = second.nodes[x];
      if (word == "and" || word == "or") return add({word == "and" ? And : Or, a, b});
      if (word == "until" || word == "since") return add({word == "until" ? Until : Since, a, b});
      if (word == "implies") return add({Or, negated(a), b});
      const std::size_t notA = negated(a);
      const std::size_t notB = negated(b);
      if (word != "iff") return negated(add({word == "releases" ? Until : Since, notA, notB}));
      const std::size_t both = add({And, a, b});
      return add({Or, both, add({And, notA, notB})});
    });
  }

  Formula quantified(const std::string& word, const Formula& body) {
    const std::size_t node =
        add({word == "all" ? Operator::And : Operator::Or, body.nodes[0], body.nodes[1]});
    return {"(" + word + " x: A | " + body.text + ")", {node, node}};
  }

  std::size_t below(std::size_t limit) { return random_() % limit; }

  std::vector<Node> nodes;

 private:
  std::size_t add(Node node) {
    for (std::size_t at = 0; at < nodes.size(); ++at) {
      if (nodes[at].op == node.op && nodes[at].left == node.left && nodes[at].right == node.right)
        return at;
    }
    nodes.push_back(node);
    return nodes.size() - 1;
  }

  std::size_t negated(std::size_t node) { return add({Operator::Not, node, node}); }

  template <typename Make>
  static Formula each(std::string text, const Make& make) {
    return {std::move(text), {make(0), make(1)}};
  }

  Formula leaf(std::size_t at) {
    const bool isClosed = leaves_[at].find('x') == std::string::npos;
    return each("(" + leaves_[at] + ")", [&](std::size_t x) {
      return add({Operator::Leaf, at, isClosed ? 0 : x});
    });
  }

  const Schema& schema_;
  std::vector<std::string> leaves_;
  std::mt19937 random_;
};

}  // namespace assay::generated
