enum Size { Small }
sig Other extends Size {} // error
run {}
