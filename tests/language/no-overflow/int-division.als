run truncatesTowardZero { div[-7, 2] = -3 and div[7, -2] = -3 } expect 1
run remainderFollowsDividend { rem[-7, 2] = -1 and rem[7, -2] = 1 } expect 1
check positiveOverZero { all i: Int | i > 0 implies div[i, 0] = -1 } expect 0
check negativeOverZero { all i: Int | i < 0 implies div[i, 0] = 1 } expect 0
check zeroOverZero { div[0, 0] = 0 } expect 0
check remainderByZero { all i: Int | rem[i, 0] = i } expect 0
check minimumOverMinusOne { div[-8, -1] = -8 } expect 0
check quotientAndRemainderAgree { all i, j: Int | plus[mul[div[i, j], j], rem[i, j]] = i } expect 0
