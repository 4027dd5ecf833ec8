sig Animal { pen: one Pen }
sig Grazer, Hunter extends Animal {}
sig Pen { keeper: lone Keeper }
sig Keeper {}

fact Apart { no Grazer.pen & Hunter.pen }
fact GrazersTended { all g: Grazer | some g.pen.keeper }
fact HuntersTended { all h: Hunter | some h.pen.keeper }

assert NobodyNeglected { all a: Animal | some a.pen.keeper }
check NobodyNeglected for 4
run { some Grazer and some Hunter and some p: Pen | no p.keeper } for 4
