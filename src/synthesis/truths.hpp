#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "synthesis/sliced/table.hpp"

namespace assay::synthesis {

/// A bit for each valuation, laid out as in the row of a formula whose lanes have one bit each.
class Truths {
 public:
  static constexpr std::size_t kWords = 3;

  Truths() = default;
  explicit Truths(std::span<const sliced::Word> row) { std::ranges::copy(row, words_.begin()); }

  void set(std::size_t bit) {
    words_[bit / 64 / sliced::kHalves][bit / 64 % sliced::kHalves] |= std::uint64_t{1} << bit % 64;
  }
  [[nodiscard]] std::size_t count() const {
    std::size_t bits = 0;
    for (const sliced::Word word : words_) bits += sliced::countBits(word);
    return bits;
  }
  /// Whether it has a bit that `other` lacks.
  [[nodiscard]] bool exceeds(const Truths& other) const {
    sliced::Word beyond{};
    for (std::size_t at = 0; at < kWords; ++at) beyond |= words_[at] & ~other.words_[at];
    return sliced::any(beyond);
  }

  friend Truths operator&(Truths left, const Truths& right) {
    for (std::size_t at = 0; at < kWords; ++at) left.words_[at] &= right.words_[at];
    return left;
  }
  friend Truths operator|(Truths left, const Truths& right) {
    for (std::size_t at = 0; at < kWords; ++at) left.words_[at] |= right.words_[at];
    return left;
  }
  bool operator==(const Truths& other) const { return !exceeds(other) && !other.exceeds(*this); }

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const Truths& truths) {  // NOLINT(*-identifier-naming)
    for (const sliced::Word word : truths.words_)
      hash = Hash::combine(std::move(hash), word[0], word[1]);
    return hash;
  }

 private:
  std::array<sliced::Word, kWords> words_{};
};

}  // namespace assay::synthesis
