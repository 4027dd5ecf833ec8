run { some "" }  // error
