abstract sig Bool {}
one sig True, False extends Bool {}

abstract sig Risk {}
one sig Theft, Fire, Crash, Glass extends Risk {}

abstract sig ClaimStatus {}
one sig Submitted, Paid, Denied extends ClaimStatus {}

sig Client { policies: set Policy }

sig Vehicle { owner: one Client }

sig Policy {
	insured: one Vehicle,
	covers: some Risk,
	active: one Bool
}

sig Expert {}

sig Claim {
	vehicle: one Vehicle,
	damages: some Risk,
	expert: lone Expert,
	status: one ClaimStatus
}

fun activePolicy[v: Vehicle]: set Policy {
	insured.v & active.True
}

pred covered[c: Claim] {
	all r: c.damages | r in activePolicy[c.vehicle].covers
}

fact policyHolderIsOwner {
	all p: Policy | policies.p = p.insured.owner
}

fact oneActivePolicy {
	all v: Vehicle | lone activePolicy[v]
}

fact glassIsAnExtra {
	all p: Policy | Glass in p.covers implies Crash in p.covers
}

fact expertBeforeDecision {
	all c: Claim | c.status != Submitted implies one c.expert
}

fact payOnlyCovered {
	all c: Claim | c.status = Paid implies covered[c]
}

fact denyWithReason {
	all c: Claim | c.status = Denied implies not covered[c]
}

assert paidClientsAreInsured {
	all c: Claim | c.status = Paid implies True in c.vehicle.owner.policies.active
}

assert paidClaimsWereInspected {
	no c: Claim | c.status = Paid and no c.expert
}

pred show {
	#Claim = 2
	Paid + Denied in Claim.status
}

run show for 3
check paidClientsAreInsured for 4
check paidClaimsWereInspected for 4
