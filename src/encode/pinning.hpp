#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "encode/bounds.hpp"
#include "encode/matrix.hpp"

namespace assay {

/// Breaks symmetry before anything is encoded: the first witness that is taken from some
/// interchangeable atoms may as well be the first of them, the second one of the first two, and so
/// on.
class WitnessPinning {
 public:
  using Key = std::pair<std::uint32_t, const Variable*>;

  explicit WitnessPinning(std::vector<AtomRange> interchangeable);

  /// Drops from the candidates of a witness those that it need not be. `key` names the witness,
  /// which must have the same candidates whenever it comes again.
  void narrow(Key key, Matrix& candidates);
  /// After `narrow`, with the unknowns filled in.
  void record(Key key, const Matrix& value);

  /// The witnesses in the order of their pinning, each with a cell for every interchangeable atom.
  /// Compared first, they make lex-leader constraints agree with the pinning, so none is pinned
  /// after this.
  const std::vector<Matrix>& freeze();

 private:
  struct Pin {
    /// By range: how many of its atoms the witness can be.
    std::vector<std::uint32_t> reach;
    std::size_t position = 0;
  };

  std::vector<AtomRange> ranges_;
  std::vector<std::uint32_t> taken_;
  std::map<Key, Pin> pins_;
  std::vector<Matrix> values_;
  bool frozen_ = false;
};

}  // namespace assay
