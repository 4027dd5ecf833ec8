sig Text {}

one sig Editor {
  var text: one Text,
  var undoSlot: lone Text,
  var onDisk: one Text
}

pred edit[t: Text] {
  t != Editor.text
  Editor.text' = t
  Editor.undoSlot' = Editor.text
  onDisk' = onDisk
}

pred undo {
  some Editor.undoSlot
  Editor.text = Editor.undoSlot'
  no Editor.undoSlot'
  onDisk' = onDisk
}

pred save {
  Editor.onDisk' = Editor.text
  text' = text
  undoSlot' = undoSlot
}

fact {
  no undoSlot
  text = onDisk
  always (undo or save or some t: Text | edit[t])
}

assert UndoReverts {
  always all t: Text | (edit[t] and after undo) implies Editor.text'' = Editor.text
}

check UndoReverts for 3 but 6 steps
run ChangeOfMind { eventually undo } for 3 but 6 steps
