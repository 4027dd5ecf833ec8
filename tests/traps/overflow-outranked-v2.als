// expect: first scope
// A sum of positive numbers wraps around at every width.
sig Bill { net, tax, gross: one Int }
fact { all b: Bill | b.net > 0 and b.tax > 0 and b.gross = plus[b.net, b.tax] }
check { all b: Bill | b.gross > b.net }
