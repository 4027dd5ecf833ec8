sig A {}
sig A {}  // error
