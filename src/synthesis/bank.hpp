#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "model/factory.hpp"
#include "support/function_ref.hpp"
#include "support/stop.hpp"
#include "synthesis/sliced/kernels.hpp"

namespace assay::synthesis {

/// Expressions built bottom-up from some leaves, cheapest first, each with its table on the
/// samples. Of those with equal tables only the first is kept. Formulas are atomic or temporal;
/// `findFormulas` combines them.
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
    unsigned cost = 0;
    const Entry* left = nullptr;
    const Entry* right = nullptr;
    const Expr* leaf = nullptr;
    const sliced::Word* table = nullptr;
    const sliced::Word* sum = nullptr;  ///< for a set of integers
  };
  using Entries = std::vector<const Entry*>;

  struct Grammar {
    bool temporal = false;
    bool integers = false;
    unsigned mostArity = 2;
  };

  /// `valid` marks the cells of a row that stand for something, and gives the rows' width.
  Bank(const sliced::Lanes& lanes, sliced::Row valid, Grammar grammar);

  void addLeaf(const Expr& leaf, unsigned cost, Role role, const sliced::Shape& shape,
               sliced::Row table);
  /// Call it once, after the leaves were added. `budget` counts the words computed.
  void grow(std::uint64_t budget, const Stop& stop);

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
  struct Leaf {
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
  /// Keeps the table just computed, unless it is constant or known.
  void offer(Group& group, Entry entry);
  /// Offers the formula just computed and its negation.
  void offerBoth(Entry entry);
  const sliced::Word* store(std::size_t size);
  template <typename Visit>
  void forPairs(const Group& left, const Group& right, unsigned cost, bool symmetric, Visit visit);

  void offerLeaves(unsigned round);
  void growRelations(unsigned cost);
  void growUnary(Group& group, unsigned cost);
  void growJoins(Group& left, Group& right, unsigned cost);
  void growProducts(Group& left, Group& right, unsigned cost);
  void growSetOperations(Group& group, unsigned cost);
  void growNumbers(unsigned cost);
  void growTests(Group& group, unsigned cost);
  void growComparisons(Group& group, unsigned cost);
  void growTenses(unsigned cost);
  void growConnectives(unsigned cost);

  const sliced::Lanes* lanes_;
  sliced::Row valid_;
  Grammar grammar_;
  std::vector<Leaf> leaves_;
  std::deque<Group> groups_;
  Group* formulas_;
  Group* integers_;
  std::deque<Entry> entries_;
  absl::flat_hash_set<std::uint64_t> signatures_;
  std::vector<sliced::Row> pages_;
  sliced::Row scratch_;
  std::size_t storedWords_ = 0;
  std::uint64_t offers_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t budget_ = 0;
  const Stop* stop_ = nullptr;
};

}  // namespace assay::synthesis
