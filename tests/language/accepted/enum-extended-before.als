one sig Tiny extends Size {}
enum Size { Small, Medium }
run comesFirst { Tiny = first } expect 1
run neverLast { Tiny = last } expect 0
