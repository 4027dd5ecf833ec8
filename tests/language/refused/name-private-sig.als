open modules/secret
run { some Hidden }  // error
