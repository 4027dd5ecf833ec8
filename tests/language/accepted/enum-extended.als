enum Size { Small, Medium }
one sig Large extends Size {}
run isAMember { #Size = 3 } expect 1
run comesLast { Large = last and Medium.next = Large } expect 1
run neverFirst { Large = first } expect 0
