sig Node { edge: set Node }
pred loopFree { no iden & edge }
check loopFree  // error
