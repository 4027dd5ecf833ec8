run { univ < 1 }  // error
