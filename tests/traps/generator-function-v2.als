// expect: code missing-generator
// No page need have the number before.
sig Page { number: one Int }
fun before_[p: Page]: set Page { { q: Page | minus[p.number, 1] = q.number } }
assert HasPrevious { all p: Page | p.number = 3 implies some before_[p] }
check HasPrevious
