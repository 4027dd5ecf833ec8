// Alloy finds an instance of the first: in a comparison of numbers it reads `#3` as 3.
run contradiction { #3 = 1 and #3 > 1 } expect 0
