// Everyone has a parent and nobody is their own ancestor, so there is nobody.
sig Person { parent: one Person }

fact Ancestry { no p: Person | p in p.^parent }

run Somebody { some Person }
