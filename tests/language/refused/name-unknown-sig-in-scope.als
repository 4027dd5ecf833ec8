sig Node {}
run {} for 3 but 2 Nodes  // error
