sig A {}
assert a { no A }
run { a }  // error
