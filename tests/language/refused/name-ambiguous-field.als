sig Cat { owner: lone Person }
sig Dog { owner: lone Person }
sig Person {}
run { some owner }  // error
