sig Parcel { fragile: lone Label }
sig Label {}
sig Container { load: set Parcel }

fact LoadedOnce { all p: Parcel | lone load.p }
fact WorthShipping { all c: Container | #c.load >= 2 }

pred fleet { #Container = 3 }
run fleet for 4
