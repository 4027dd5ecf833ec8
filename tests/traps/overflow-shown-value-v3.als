// expect: code overflow
// Eight is shown as -8.
sig Guest {}
fun guests: Int { #Guest }
run {} for exactly 8 Guest
