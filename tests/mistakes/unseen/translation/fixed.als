// Message catalogues with locale fallback
sig Key {}
sig Text {}

sig Locale {
  fallback: lone Locale,
  messages: Key -> lone Text
}
one sig Root extends Locale {}

sig Screen { uses: some Key }

fact Chain {
  no Root.fallback
  all l: Locale | Root in l.*fallback
}

fact RootIsComplete { Screen.uses in Root.messages.Text }

fun defining[l: Locale, k: Key]: set Locale {
  { x: l.*fallback | some x.messages[k] }
}

fun nearest[l: Locale, k: Key]: set Locale {
  defining[l, k] - defining[l, k].^fallback
}

fun lookup[l: Locale, k: Key]: set Text { nearest[l, k].messages[k] }

assert EveryLabelResolves {
  all l: Locale, k: Screen.uses | one lookup[l, k]
}
assert OwnTextWins {
  all l: Locale, k: Key | l.messages[k] in lookup[l, k]
}

check EveryLabelResolves for 4
check OwnTextWins for 4
run Regional { some l: Locale, k: Screen.uses | nearest[l, k] not in l + Root } for 4
