sig Person {}
sig Student in Person {}
sig Tutor extends Student {}  // error
run {}
