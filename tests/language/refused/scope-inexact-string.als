run { some "a" } for 3 but 2 String  // error
