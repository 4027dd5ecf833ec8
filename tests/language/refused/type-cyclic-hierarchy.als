sig A extends A {}  // error
