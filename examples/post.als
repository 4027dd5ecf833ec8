// Every letter should be delivered in the end, but nothing makes the postman leave his chair.
sig Letter {}
var sig InBag in Letter {}

pred deliver[l: Letter] {
  l in InBag
  InBag' = InBag - l
}

pred rest { InBag' = InBag }

fact Round {
  InBag = Letter
  always (rest or some l: Letter | deliver[l])
}

check AllDelivered { eventually no InBag } for 3 but 6 steps
