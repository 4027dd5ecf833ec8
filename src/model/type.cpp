#include "model/type.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "model/model.hpp"
#include "model/typing.hpp"

namespace assay {
namespace {

/// A type with more products is widened, since products of unions grow exponentially.
constexpr std::size_t kMostProducts = 256;

bool within(const Sig* inner, const Sig* outer) {
  while (inner != nullptr && inner != outer) inner = inner->parent;
  return inner != nullptr;
}

bool within(const Type::Product& inner, const Type::Product& outer) {
  return std::ranges::equal(inner, outer, [](auto* a, auto* b) { return within(a, b); });
}

void addExactly(Type& type, Type::Product added) {
  const auto covers = [&](const Type::Product& present) { return within(added, present); };
  if (std::ranges::any_of(type.products, covers)) return;
  std::erase_if(type.products, [&](const Type::Product& old) { return within(old, added); });
  type.products.push_back(std::move(added));
}

unsigned depthOf(const Sig* sig) {
  unsigned depth = 0;
  for (; sig->parent != nullptr; sig = sig->parent) ++depth;
  return depth;
}

/// Replaces the sigs that lie deepest in the hierarchy by their parents.
void widen(Type& type) {
  unsigned deepest = 1;
  for (const Type::Product& columns : type.products) {
    for (const Sig* sig : columns) deepest = std::max(deepest, depthOf(sig));
  }
  for (Type::Product& columns : std::exchange(type.products, {})) {
    for (const Sig*& sig : columns) {
      if (depthOf(sig) == deepest) sig = sig->parent;
    }
    addExactly(type, std::move(columns));
  }
}

void appendName(std::string& text, const Sig& sig) {
  text += sig.builtin == Sig::Builtin::SeqInt ? sig.label : sig.name;
}

}  // namespace

void addProduct(Type& type, Type::Product added) {
  addExactly(type, std::move(added));
  while (type.products.size() > kMostProducts) widen(type);
}

const Sig* meet(const Sig* left, const Sig* right) {
  if (within(left, right)) return left;
  return within(right, left) ? right : nullptr;
}

bool overlap(const Sig& left, const Sig& right) { return meet(&left, &right) != nullptr; }

bool overlap(const Type::Product& left, const Type::Product& right) {
  return std::ranges::equal(left, right, [](auto* a, auto* b) { return overlap(*a, *b); });
}

bool overlap(const Type& left, const Type& right) {
  return std::ranges::any_of(left.products, [&](const Type::Product& a) {
    return std::ranges::any_of(right.products, [&](const auto& b) { return overlap(a, b); });
  });
}

bool isSubtype(const Type& inner, const Type& outer) {
  return std::ranges::all_of(inner.products, [&](const Type::Product& a) {
    return std::ranges::any_of(outer.products, [&](const auto& b) { return within(a, b); });
  });
}

Type unite(const Type& left, const Type& right) {
  Type result = left;
  for (const Type::Product& added : right.products) addProduct(result, added);
  return result;
}

Type intersect(const Type& left, const Type& right) {
  Type result;
  for (const Type::Product& a : left.products) {
    for (const Type::Product& b : right.products) {
      if (!overlap(a, b)) continue;
      Type::Product common(a.size());
      std::ranges::transform(a, b, common.begin(), meet);
      addProduct(result, std::move(common));
    }
  }
  return result;
}

Type join(const Type& left, const Type& right) {
  Type result;
  for (const Type::Product& a : left.products) {
    for (const Type::Product& b : right.products) {
      if (a.size() + b.size() == 2 || !overlap(*a.back(), *b.front())) continue;
      Type::Product joined(a.begin(), a.end() - 1);
      joined.insert(joined.end(), b.begin() + 1, b.end());
      addProduct(result, std::move(joined));
    }
  }
  return result;
}

Type product(const Type& left, const Type& right) {
  Type result;
  for (const Type::Product& a : left.products) {
    for (const Type::Product& b : right.products) {
      Type::Product both = a;
      both.insert(both.end(), b.begin(), b.end());
      addProduct(result, std::move(both));
    }
  }
  return result;
}

Type transpose(const Type& type) {
  Type result;
  for (const Type::Product& pair : type.products) {
    if (pair.size() == 2) result.products.push_back({pair[1], pair[0]});
  }
  return result;
}

Type closure(const Type& type) {
  Type result = withArities(type, arityBit(2));
  for (Type longer = join(result, result); !isSubtype(longer, result);
       longer = join(result, result)) {
    result = unite(result, longer);
  }
  return result;
}

Type column(const Type& type, unsigned index) {
  Type result;
  for (const Type::Product& columns : type.products) {
    if (index < columns.size()) addProduct(result, {columns[index]});
  }
  return result;
}

std::string describe(const Type& type) {
  if (type.empty()) return "none";
  std::string text;
  for (const Type::Product& columns : type.products) {
    if (!text.empty()) text += " + ";
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (i > 0) text += " -> ";
      appendName(text, *columns[i]);
    }
  }
  return text;
}

}  // namespace assay
