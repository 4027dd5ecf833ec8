// Organic certification trace-back
sig Spray {}
sig Approved in Spray {}

sig Block { treatedWith: set Spray }
sig Tree { block: one Block }

sig Lot {
  recordedBlock: one Block,
  pickedFrom: some Tree
}

sig Pallet { lots: some Lot }
sig OrganicPallet extends Pallet {}

pred certified[b: Block] { b.treatedWith in Approved }

fact Packing {
  all l: Lot | lone lots.l
  all p: OrganicPallet, l: p.lots | certified[l.recordedBlock]
}

fact Picking {
  all l: Lot | l.pickedFrom.block = l.recordedBlock
}

assert NoResidue {
  OrganicPallet.lots.pickedFrom.block.treatedWith in Approved
}

check NoResidue for 4
run { some OrganicPallet and some b: Lot.recordedBlock | not certified[b] } for 3
