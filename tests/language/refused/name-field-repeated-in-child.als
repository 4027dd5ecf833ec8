sig Account { owner: lone Account }
sig Savings extends Account { owner: lone Account }  // error
run {}
