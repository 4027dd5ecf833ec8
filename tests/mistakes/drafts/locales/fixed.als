// i18n message lookup
sig Key {}
sig Phrase {}

sig Locale {
  fallback: lone Locale,
  messages: Key -> lone Phrase
}
one sig Base extends Locale {}

fact {
  no Base.fallback
  no l: Locale | l in l.^fallback
  all l: Locale - Base | some l.fallback
}

fact BaseIsComplete { all k: Key | some Base.messages[k] }

fun providers[l: Locale, k: Key]: set Locale {
  { x: l.*fallback | some x.messages[k] }
}

fun lookup[l: Locale, k: Key]: set Phrase {
  let ps = providers[l, k] | (ps - ps.^fallback).messages[k]
}

check NeverMissing { all l: Locale, k: Key | some lookup[l, k] } for 4
check NeverTwo { all l: Locale, k: Key | lone lookup[l, k] } for 4
run Overridden { some l: Locale, k: Key | some l.messages[k] and lookup[l, k] != lookup[Base, k] } for 3
