// Rolling update of a deployment behind a load balancer
enum Build { Old, New }
sig Pod { var build: one Build }
var sig Serving in Pod {}

enum Stage { Steady, Rolling }
one sig Deployment { var stage: one Stage }

pred beginRollout {
  Deployment.stage = Steady and Pod.build = Old
  Deployment.stage' = Rolling
  build' = build and Serving' = Serving
}

pred drain[p: Pod] {
  Deployment.stage = Rolling
  Serving = Pod and p.build = Old
  Serving' = Serving - p
  build' = build and stage' = stage
}

pred replace[p: Pod] {
  p not in Serving
  build' = build ++ p->New
  Serving' = Serving + p
  stage' = stage
}

pred finishRollout {
  Deployment.stage = Rolling and Pod.build = New
  Deployment.stage' = Steady
  build' = build and Serving' = Serving
}

pred noop { build' = build and Serving' = Serving and stage' = stage }

fact controller {
  Pod.build = Old and Serving = Pod and Deployment.stage = Steady
  always (noop or beginRollout or finishRollout or some p: Pod | drain[p] or replace[p])
}

fact consistentFleet {
  always one Serving.build
}

assert MaxUnavailable { always lone Pod - Serving }

check MaxUnavailable for exactly 3 Pod, 10 steps
run completes { eventually finishRollout } for exactly 3 Pod, 10 steps
