// Webhook delivery with retries over a lossy network
sig Hook {}
var sig Pending, Request, Response, Handled in Hook {}

pred send[h: Hook] {
  h in Pending - Request - Response
  Request' = Request + h
  Pending' = Pending and Response' = Response and Handled' = Handled
}

pred handle[h: Hook] {
  h in Request
  Request' = Request - h
  Response' = Response + h
  Handled' = Handled + h
  Pending' = Pending
}

pred acknowledge[h: Hook] {
  h in Response
  Response' = Response - h
  Pending' = Pending - h
  Request' = Request and Handled' = Handled
}

// covers a quiet network as well as one that drops packets
pred network {
  Request' in Request and Response' in Response
  Pending' = Pending and Handled' = Handled
}

fact delivery {
  Pending = Hook
  no Request + Response + Handled
  always (network or some h: Hook | send[h] or handle[h] or acknowledge[h])
}

fact progress {
  all h: Hook {
    (always eventually h in Pending - Request - Response) implies (always eventually send[h])
    (always eventually h in Request) implies (always eventually handle[h])
    (always eventually h in Response) implies (always eventually acknowledge[h])
  }
}

assert AckedWasHandled { always Hook - Pending in Handled }
assert AllHandled { eventually Handled = Hook }
assert RetriesStop { eventually always no Pending }

check AckedWasHandled for 2 but 8 steps
check AllHandled for 2 but 8 steps
check RetriesStop for 2 but 8 steps
run duplicate { eventually some Request & Handled } for 2 but 8 steps
