sig Person {
  mother: lone Person
  father: lone Person  // error
}
run {}
