/* Edge caches in front of a single origin server. */
sig Url {}
sig Body {}

one sig Origin { var content: Url -> lone Body }
sig Edge { var cached: Url -> lone Body }

pred publish[u: Url, b: Body] {
  Origin.content' = Origin.content ++ u->b
  cached' = cached - Edge->u->Body
}

pred fill[e: Edge, u: Url] {
  no e.cached[u]
  some Origin.content[u]
  cached' = cached + e->u->Origin.content[u]
  content' = content
}

pred purge[e: Edge, u: Url] {
  some e.cached[u]
  cached' = cached - e->u->Body
  content' = content
}

pred skip { cached' = cached && content' = content }

fact {
  no cached
  no content
  always {
    skip
    || (some u: Url, b: Body | publish[u, b])
    || (some e: Edge, u: Url | fill[e, u] || purge[e, u])
  }
}

check Fresh { always all e: Edge | e.cached in Origin.content } for 2 but 7 steps
run Warm { #Edge = 2 && eventually (all e: Edge | some e.cached) } for 2 but 7 steps
