open util/ordering  // error
sig A {}
