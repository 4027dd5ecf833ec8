sig Host, Address {}
sig Zone {
  records: Host -> Address,
  locked: set Host
}

pred wellFormed[z: Zone] {
  all h: Host | lone z.records[h]
  z.locked in z.records.Address
}

pred update[z, z2: Zone, h: Host, a: Address] {
  h not in z.locked
  z2.records = z.records ++ h -> a
  z2.locked = z.locked
}

pred remove[z, z2: Zone, h: Host] {
  h not in z.locked
  z2.records = z.records - h -> Address
  z2.locked = z.locked
}

assert UpdateKeeps { all z, z2: Zone, h: Host, a: Address | wellFormed[z] and update[z, z2, h, a] => wellFormed[z2] }
assert RemoveKeeps { all z, z2: Zone, h: Host | wellFormed[z] and remove[z, z2, h] => wellFormed[z2] }
check UpdateKeeps for 3
check RemoveKeeps for 3
