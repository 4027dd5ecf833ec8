run left { 1 << 2 = 4 } expect 1
run leftIntoSignBit { 1 << 3 = -8 } expect 1
run arithmeticRight { -8 >> 1 = -4 } expect 1
run logicalRight { -8 >>> 1 = 4 } expect 1
run countUsesLowBits { 1 << 4 = 1 and 4 >> 5 = 2 } expect 1
run negativeCount { 1 << -1 = -8 } expect 1
run widthFiveUsesThreeBits { 1 << 5 = 0 and 1 << 8 = 1 } for 5 Int expect 1
run looserThanUnion { 1 << 1 + 2 = -8 } expect 1
