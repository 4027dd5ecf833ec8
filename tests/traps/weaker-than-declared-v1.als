// expect: code weaker-than-declaration
// A field without a multiplicity has exactly one value.
sig Author {}
sig Paper { authors: Author } { some authors }
run {}
