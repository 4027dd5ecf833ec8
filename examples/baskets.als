// Two baskets hold at least as much as one, unless the sum wraps around.
sig Basket { apples: Int }

fact Capacity { all b: Basket | b.apples >= 0 and b.apples <= 6 }

assert TogetherIsMore { all a, b: Basket | plus[a.apples, b.apples] >= a.apples }
check TogetherIsMore
