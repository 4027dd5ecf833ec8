sig A { s: seq A }
run {} for 3 but 8 seq  // error
