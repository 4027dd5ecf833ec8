open util/nothing  // error
