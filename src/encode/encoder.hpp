#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "encode/pinning.hpp"
#include "encode/relations.hpp"
#include "encode/shortcuts.hpp"
#include "encode/traits.hpp"
#include "prove/tableau.hpp"
#include "sat/bit_vector.hpp"
#include "support/function_ref.hpp"

namespace assay {

/// A variable that the solver chooses, in place of an existential quantifier.
struct Skolem {
  const Variable* variable = nullptr;
  Matrix value;
  /// Whether this value is a witness for its quantifier.
  Literal proves;
  /// The claim cannot hold without it. The Analyzer skolemizes only these.
  bool required = false;
};

struct EncodedClaim {
  /// Implies the claim, and can be made true in every instance that satisfies it.
  Literal literal;
  /// Over single atoms; see also `Encoder::setSkolems`.
  std::vector<Skolem> skolems;
};

/// Turns typed trees into circuits by grounding their quantifiers. A subterm is encoded once for
/// each value of the variables that it mentions and each part of the trace that it reads.
class Encoder {
 public:
  Encoder(const Model& model, const Bounds& bounds, Relations& relations, Circuit& circuit,
          Semantics semantics, Stop stop, Shortcuts shortcuts);

  /// The claim in the first state of `lasso`.
  const EncodedClaim& encode(Claim claim, const Lasso& lasso);
  /// The claim for just those values of its outermost universal variables that `witnesses` gives.
  Literal encodeOnWitnesses(Claim claim, const Lasso& lasso, std::span<const Binding> witnesses);

  /// A consequence of the claim that speaks only of the first steps of the trace, as many as the
  /// lasso has, and not of its loop. So it holds in traces of every length.
  Literal encodePrefix(Claim claim, const Lasso& lasso);

  enum class Witnesses : std::uint8_t { Chosen, Grounded };
  /// The claim at any one step of a trace, from state 0 to state 1, with monitors for what reads
  /// further. An encoder that is used so serves nothing else. Throws `LimitError` if a variable
  /// over sets is chosen anew at each step and yet read at other steps.
  Literal encodeStep(Claim claim, Tableau& tableau, Witnesses witnesses);

  /// The skolems over sets and relations, of all claims so far.
  [[nodiscard]] const std::vector<Skolem>& setSkolems() const { return setSkolems_; }
  /// From this gate on, up to the next entry's, gates were made for `statement`; null for none.
  struct Authorship {
    std::size_t firstGate = 0;
    const Expr* statement = nullptr;
  };
  /// Appends to `log` from now on. A statement is a claim, or a line of a block that the user
  /// wrote.
  void recordAuthors(std::vector<Authorship>& log) { authors_ = &log; }
  /// From now on, for the witnesses that a claim cannot hold without. Every claim must be one that
  /// all answers satisfy.
  void pinWitnesses(WitnessPinning& pinning) { pinning_ = &pinning; }
  /// Lets the claims from now on have the variable free, with this value.
  void bindFree(const Variable& variable, Matrix value);
  /// From now on the formula counts as true unless `selector` is. No claim may deny it.
  void makeOptional(const Expr& formula, Literal selector) { selectors_[&formula] = selector; }
  /// From now on the static sig stands for itself together with any further atoms of `within`.
  void enlarge(const Sig& sig, const Sig& within);
  /// An expression's tuples in the first state of `lasso`.
  Matrix encodeValue(const Expr& expression, const Lasso& lasso);
  Reach reachOf(const Expr& expr) { return traits_.of(expr).reach; }
  /// The nodes and tuples encoded so far.
  [[nodiscard]] std::uint64_t visited() const { return visited_; }

 private:
  /// Equal values have equal ids. An atom's id is its index.
  using ValueId = std::uint32_t;
  /// A place on the path from a claim's root along which quantifiers can be skolemized; 0 is off
  /// it.
  using Site = std::uint32_t;

  using Cases = std::map<std::int64_t, Literal>;

  /// A relation or a number. The other form is derived when it is first needed.
  struct Term {
    bool isNumber = false;
    std::optional<Matrix> matrix;
    BitVector bits;
    /// For `#e`: what is counted, since comparing with a constant needs no adders.
    std::optional<Literals> counted;
    /// A literal for each value that it can have as a number, of which exactly one is true.
    std::optional<Cases> cases;
    Literal sumOverflows;
    /// For a number, with overflow prevented: as a set it is then empty.
    Literal undefined;
    std::optional<ValueId> id;
  };
  using Value = std::shared_ptr<Term>;

  /// What has been met since the enclosing atomic formula began its operand.
  struct Taint {
    Literal overflow;
    Literal universalInteger;
  };

  /// A state of the lasso, on one of the laps that past operators can tell apart.
  struct Time {
    unsigned state = 0;
    unsigned lap = 0;
  };

  struct Slot;
  struct Context {
    const Slot* scope = nullptr;
    const Expr* parent = nullptr;
    Time time;
    Site site = 0;
    /// How often the quantifiers around this node will have it encoded.
    std::uint64_t repeats = 1;
    bool negated = false;
    /// Left of an odd number of `implies`, which the Analyzer's overflow rule takes for no
    /// negation.
    bool premise = false;
    /// See `analyzerSkolemizesIn`.
    bool skolemizedByAnalyzer = true;
    bool bothWays = false;  ///< both truth values matter, as under `iff`
    bool underAlways = false;
    bool underDisjunction = false;
  };

  /// One variable in scope: a value, or a definition that is encoded wherever it is read.
  struct Slot {
    const Variable* variable = nullptr;
    const Slot* outer = nullptr;
    ValueId id = 0;
    Value value;
    const Expr* definition = nullptr;
    const Slot* definitionScope = nullptr;
    Reach reach = Reach::Nothing;
    bool universalInteger = false;
  };

  struct Key {
    const Expr* node = nullptr;
    std::uint64_t circumstances = 0;
    std::array<ValueId, 4> values{};

    bool operator==(const Key&) const = default;
    template <typename Hash>
    friend Hash AbslHashValue(Hash hash, const Key& key) {
      return Hash::combine(std::move(hash), key.node, key.circumstances, key.values);
    }
  };
  struct CachedValue {
    Value value;
    Taint taint;
  };

  // encoder.cpp: the walk's bookkeeping, variables and calls
  Literal encodeRoot(Claim claim, const Lasso& lasso, bool prefixOnly,
                     std::optional<std::span<const Binding>> witnesses);
  Context begin(const Expr& root, const Lasso& lasso);
  Literal formula(const Expr& expr, Context context);
  Literal statement(const Expr& expr, const Context& context);
  Value relation(const Expr& expr, Context context);
  const Matrix& matrixOf(const Value& value);
  static Value valueOf(Matrix matrix);
  void checkLimits(const Expr& expr, std::size_t tuples = 0);
  void checkGates(const Expr& expr, std::size_t more) const;
  void taint(const Taint& more, Literal when = kTrue);
  static const Slot& lookUp(const Variable& variable, const Context& context);
  Value variableValue(const Expr& expr, const Context& context);
  Slot define(const Variable& variable, const Expr& definition, const Context& context);
  /// Runs `encodeBody` on the body of a `let` or call, unless recursion is cut off there.
  void enter(const Expr& expr, const Context& context,
             FunctionRef<void(const Expr&, const Context&)> encodeBody);

  // cache_keys.cpp
  [[nodiscard]] bool worthCaching(const Expr& expr, const Context& context) const;
  Reach reachIn(const Expr& expr, const Context& context);
  Key timelessKey(const Expr& expr, const Context& context);
  Key keyOf(const Expr& expr, const Context& context);
  ValueId idOf(const Key& key);
  ValueId idOf(const Value& value);

  // encode_formula.cpp
  Literal computeFormula(const Expr& expr, const Context& context);
  Literal connective(const Expr& expr, const Context& context);
  Literal atomic(const Expr& expr, Context context);
  Literal compare(const Expr& expr, const Context& context, Taint& left);
  Literal test(const Expr& expr, const Context& context);
  Literal hasSize(Multiplicity multiplicity, const Matrix& matrix);
  Literal conforms(const Matrix& value, const Expr& bound, const Context& context);
  Literal obeysArrows(const Matrix& value, const Expr& bound, const Context& context);
  Literal isTotalOrder(const Expr& expr, const Context& context);

  // encode_quantifier.cpp
  struct Grounding;
  Context branch(const Context& context, unsigned ordinal);
  static Context offSite(Context context);
  Literal quantified(const Expr& expr, Context context);
  Literal someBinding(const Expr& expr, const Expr& part, const Context& context);
  Literal skolemized(const Expr& expr, const Context& context, bool pinned);
  Matrix skolemFor(const Declaration& declaration, const Variable& variable, const Matrix& bound,
                   const Context& context);
  [[nodiscard]] const Binding* witnessFor(const Variable& variable) const;
  /// Calls `visit` with each binding of the node's variables, and the condition that it is one.
  void forEachBinding(const Expr& expr, const Context& context, bool skips,
                      FunctionRef<bool(const Context&, Literal)> visit);
  bool bindFrom(const Grounding& grounding, std::size_t declaration, std::size_t variable,
                const Context& context, Literal guard, Value bound);
  const Value& atomValue(Tuple atom);
  Value comprehension(const Expr& expr, const Context& context);

  // encode_relation.cpp
  Value computeRelation(const Expr& expr, const Context& context);
  Value stored(RelationId relation, const Context& context);
  Value leaf(const Expr& expr, const Context& context);
  Value binary(const Expr& expr, const Context& context);
  Value unionOf(const Expr& expr, const Context& context);
  Value join(const Expr& expr, const Context& context);
  Value closure(const Expr& expr, const Context& context);
  Value conditional(const Expr& expr, const Context& context);

  // encode_number.cpp
  const BitVector& bitsOf(const Value& value);
  BitVector number(const Expr& expr, const Context& context);
  Value definedNumber(const Expr& expr, const Context& context);
  Value computeNumber(const Expr& expr, const Context& context);
  /// An operand that is needed as a number.
  Value summand(const Expr& expr, const Context& context);
  Value count(const Expr& expr, const Context& context);
  BitVector arithmetic(const Expr& expr, const BitVector& a, const BitVector& b);
  Value wrapped(const BitVector& exact);
  void sumAtoms(Term& term);
  Matrix atomsOf(const BitVector& bits);
  Literal compareNumbers(Op op, const Value& a, const Value& b);

  // encode_cases.cpp: each gives nothing unless its numbers have few cases
  const Cases* casesOf(const Value& value);
  Value numberOf(const std::map<std::int64_t, Literals>& sources);
  Value tabulated(const Expr& expr, const Value& a, const Value& b);
  std::optional<Literal> compareCases(Op op, const Value& a, const Value& b);
  static bool comparisonHolds(Op op, std::int64_t a, std::int64_t b);

  // encode_time.cpp
  Literal temporal(const Expr& expr, const Context& context);
  Literal monitored(const Expr& expr, const Context& context);
  Value monitoredRelation(const Expr& operand, const Context& context);
  Tableau& tableauFor(const Expr& expr);
  Literal onPrefix(const Expr& expr, const Context& context);
  Literal nextFormula(const Expr& operand, Context context);
  Value nextRelation(const Expr& operand, Context context);
  Literal previous(Time time, FunctionRef<Literal(Time)> valueAt);
  Literal throughout(const Expr& expr, const Context& context);
  Literals future(const Expr& expr, const Context& context, unsigned laps);
  Literals past(const Expr& expr, const Context& context, unsigned times);
  std::pair<Literal, Literal> goalAndKeep(const Expr& expr, Context context, Time time);
  [[nodiscard]] unsigned nextLap(unsigned lap) const { return std::min(lap + 1, lastLap_); }

  const Model* model_;
  const Universe* universe_;
  Relations* relations_;
  Circuit* circuit_;
  Semantics semantics_;
  Stop stop_;
  Shortcuts shortcuts_;
  MatrixAlgebra algebra_;
  Arithmetic arithmetic_;
  TraitTable traits_;

  // About the claim being encoded
  Traits root_;
  const Lasso* lasso_ = nullptr;
  unsigned lastLap_ = 0;
  bool prefixOnly_ = false;
  Tableau* tableau_ = nullptr;
  bool groundsAtoms_ = false;
  /// The variables over sets around this node that have a value for one step only.
  unsigned fleetingSkolems_ = 0;
  std::optional<std::span<const Binding>> witnesses_;
  std::vector<Skolem> atomSkolems_;
  std::vector<const Function*> calls_;
  Taint taint_;
  std::uint64_t visited_ = 0;
  std::uint64_t visitedAtCheck_ = 0;
  std::vector<Authorship>* authors_ = nullptr;
  WitnessPinning* pinning_ = nullptr;

  // Kept across claims
  std::deque<Slot> freeVariables_;
  absl::flat_hash_map<const Expr*, Literal> selectors_;
  std::map<std::tuple<const Expr*, bool, unsigned>, EncodedClaim> claims_;
  absl::flat_hash_map<Key, Literal> formulas_;
  absl::flat_hash_map<Key, CachedValue> values_;
  absl::flat_hash_map<Key, ValueId> keyIds_;
  absl::flat_hash_map<std::size_t, std::vector<Value>> valuesByHash_;
  absl::flat_hash_map<ValueId, Value> closures_;
  absl::flat_hash_map<const Matrix*, Value> stored_;
  std::vector<Value> atoms_;
  ValueId nextId_;
  absl::flat_hash_map<std::tuple<Site, const Expr*, unsigned>, Site> sites_;
  absl::flat_hash_map<std::tuple<Site, const Variable*, Tuple>, Literal> skolemInputs_;
  std::vector<Skolem> setSkolems_;
};

}  // namespace assay
