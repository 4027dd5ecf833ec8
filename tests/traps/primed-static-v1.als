// expect: code primed-static
// The sig lacks `var`.
sig Mail {}
sig Read in Mail {}
var sig Seen in Mail {}
pred read[m: Mail] { m not in Read and Read' = Read + m and Seen' = Seen }
run { some m: Mail | read[m] }
