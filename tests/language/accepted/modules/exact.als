module modules/exact[exactly item]
open modules/stack[item] as inner
fun every: set item { item }
