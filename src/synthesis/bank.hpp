#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "model/factory.hpp"
#include "support/function_ref.hpp"
#include "support/stop.hpp"
#include "synthesis/sliced/kernels.hpp"

namespace assay::synthesis {

/// Expressions built bottom-up from some leaves, cheapest first, each with its table on the
/// samples. Formulas are atomic or temporal; `findFormulas` and `findConditions` combine them.
class Bank {
 public:
  enum class Role : std::uint8_t {
    Plain,
    /// `iden` or `*r`, whose table leaves out the atoms of other sigs. It is used only where those
    /// make no difference.
    Reflexive,
    Numeric,  ///< written as a number, so not used as a set
  };

  struct Entry {
    Op op = Op::True;
    bool negated = false;
    Role role = Role::Plain;
    /// A bit for each variable of interest that it mentions. Part of what tells entries apart.
    std::uint8_t subjects = 0;
    unsigned cost = 0;
    const Entry* left = nullptr;
    const Entry* right = nullptr;
    const Expr* leaf = nullptr;
    const sliced::Shape* shape = nullptr;
    const sliced::Word* table = nullptr;
    const sliced::Word* sum = nullptr;  ///< for a set of integers
  };
  using Entries = std::vector<const Entry*>;

  /// What is built, and what it costs. By default that is all of Alloy's operators at about 1 each.
  struct Grammar {
    /// The least that an operator adds to the cost of its operands.
    struct Prices {
      unsigned unary = 1;
      unsigned join = 1;
      /// Whole relations are composed less often than they are navigated.
      unsigned composition = 2;
      unsigned setOperator = 1;
      unsigned count = 1;
      /// Of a comparison, or of a test such as `some`.
      unsigned formula = 1;
    };

    Prices prices;
    unsigned mostCost = 24;
    unsigned mostArity = 2;
    std::size_t mostRelations = SIZE_MAX;
    bool temporal = false;
    bool integers = false;
    /// Products, sums and differences, which make values that the model does not have.
    bool constructs = true;
    /// `some a & b` as one comparison: `Op::Some` with two operands, which `build` does not take.
    bool overlaps = false;
    /// What an entry that has no table yet costs beyond those prices; absent if it is not wanted.
    std::function<std::optional<unsigned>(const Entry&)> surcharge;
    /// Whether a formula with this table is wanted. By default it is, unless it is constant.
    std::function<bool(const sliced::Word*)> isWanted;
  };

  /// `valid` marks the cells of a row that stand for something, and gives the rows' width.
  Bank(const sliced::Lanes& lanes, sliced::Row valid, Grammar grammar);

  /// The entry needs its `role`, `subjects`, `cost` and `leaf`.
  void addLeaf(Entry leaf, const sliced::Shape& shape, sliced::Row table);
  /// Call it once, after the leaves were added. `budget` counts the words computed.
  void grow(std::uint64_t budget, const Stop& stop);
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Cheapest first; the shape without columns gives the formulas.
  [[nodiscard]] Entries entries(const sliced::Shape& shape) const;
  static const Expr* build(const Entry& entry, ExprFactory& factory,
                           FunctionRef<const Expr*(const Expr&)> leaf);

 private:
  struct Group {
    sliced::Shape shape;
    std::size_t size = 0;  ///< words in a table
    std::vector<Entries> byCost;
    const sliced::Word* identity = nullptr;
    std::size_t index = 0;
  };
  /// A leaf, or an entry with a surcharge, until all the cheaper ones have been offered.
  struct Waiting {
    Entry entry;
    Group* group;
    sliced::Row table;
  };

  Group& groupOf(const sliced::Shape& shape);
  [[nodiscard]] bool exhausted() const { return work_ >= budget_; }
  [[nodiscard]] sliced::View view(const Group& group, const sliced::Word* table) const {
    return {table, &group.shape, valid_.size()};
  }
  sliced::Word* room(const Group& group);
  void compute(sliced::Kernel kernel, const Group& result, sliced::View left, sliced::View right);
  void complement();
  [[nodiscard]] std::optional<unsigned> surchargeOf(const Entry& entry) const;
  [[nodiscard]] unsigned roundOf(const Group& group, unsigned cost) const;
  void postpone(Waiting waiting);
  /// Offers the table just computed now, or once its surcharge is due.
  void submit(Group& group, Entry entry, unsigned surcharge);
  /// Keeps the table just computed, unless it is constant or known.
  void offer(Group& group, Entry entry);
  /// Computes a relation from its operands, if the grammar wants it.
  void derive(Group& result, const Entry& entry, sliced::Kernel kernel, sliced::View left,
              sliced::View right);
  /// Submits the formula just computed and its negation.
  void submitBoth(Entry entry);
  const sliced::Word* store(std::size_t size);
  template <typename Visit>
  void forPairs(const Group& left, const Group& right, unsigned cost, bool symmetric, Visit visit);

  void offerWaiting();
  void growRelations(unsigned cost);
  void growUnary(Group& group, unsigned cost);
  void growJoins(Group& left, Group& right, unsigned cost);
  void growProducts(Group& left, Group& right, unsigned cost);
  void growSetOperations(Group& group, unsigned cost);
  void growCounts(unsigned cost);
  void growArithmetic(unsigned cost);
  void growTests(Group& group, unsigned cost);
  void growComparisons(Group& group, unsigned cost);
  void growTenses(unsigned cost);
  void growConnectives(unsigned cost);

  const sliced::Lanes* lanes_;
  sliced::Row valid_;
  Grammar grammar_;
  /// By round. Their tables stay where they are, for `Group::identity`.
  std::vector<std::vector<Waiting>> waiting_;
  std::deque<Group> groups_;
  Group* formulas_;
  Group* integers_;
  std::deque<Entry> entries_;
  absl::flat_hash_set<std::uint64_t> signatures_;
  std::vector<sliced::Row> pages_;
  sliced::Row scratch_;
  unsigned round_ = 0;
  std::size_t relations_ = 0;
  std::size_t storedWords_ = 0;
  std::uint64_t offers_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t budget_ = 0;
  const Stop* stop_ = nullptr;
};

}  // namespace assay::synthesis
