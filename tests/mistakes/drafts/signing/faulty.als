// Code signing chain of trust
sig Org {}
one sig Vendor extends Org {}

sig Cert {
  subject: one Org,
  issuer: lone Cert
}
sig Authority in Cert {}
one sig Root in Authority {}

sig Binary { signedWith: one Cert }

fact Chains {
  no Root.issuer
  no c: Cert | c in c.^issuer
}

fact VendorKeepsItsAuthorities {
  all a: Authority | Root in a.*issuer => a.subject = Vendor
}

pred accepted[b: Binary] { Root in b.signedWith.^issuer }

assert VendorVouched {
  all b: Binary | accepted[b] => b.signedWith.issuer.subject = Vendor
}

check VendorVouched for 5
run ThirdParty { some b: Binary | accepted[b] && b.signedWith.subject != Vendor } for 4
