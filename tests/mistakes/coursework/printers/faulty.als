// Print room of the department

sig Student {}

abstract sig Mode {}
one sig Colour, Mono extends Mode {}

sig Job {
	owner: one Student,
	mode: one Mode
}

sig Printer {
	modes: some Mode,
	var current: lone Job
}

one sig Spooler {
	var waiting: set Job,
	var printed: set Job
}

fact allPrintersDoMono {
	all p: Printer | Mono in p.modes
}

fun known: set Job {
	Spooler.waiting + Spooler.printed + Printer.current
}

pred submit[j: Job] {
	j not in known
	Spooler.waiting' = Spooler.waiting + j
	printed' = printed
	current' = current
}

pred start[p: Printer, j: Job] {
	j in Spooler.waiting
	no p.current
	j.mode in p.modes
	current' = current + p -> j
	Spooler.waiting = Spooler.waiting - j
	printed' = printed
}

pred finish[p: Printer] {
	some p.current
	Spooler.printed = Spooler.printed + p.current
	current' = current - p -> Job
	waiting' = waiting
}

pred skip {
	waiting' = waiting
	printed' = printed
	current' = current
}

fact system {
	no known
	always (skip or (some j: Job | submit[j])
		or (some p: Printer, j: Job | start[p, j])
		or (some p: Printer | finish[p]))
}

assert printedOnce {
	always no Spooler.printed & (Spooler.waiting + Printer.current)
}

assert rightPrinter {
	always all p: Printer | p.current.mode in p.modes
}

pred queueGrows { eventually #Spooler.waiting = 2 }

pred somethingPrinted { eventually some Spooler.printed }

run queueGrows for 3 but 6 steps
run somethingPrinted for 3 but 6 steps
check printedOnce for 3 but 6 steps
check rightPrinter for 3 but 6 steps
