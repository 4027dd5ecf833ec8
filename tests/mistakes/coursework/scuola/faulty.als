module registroElettronico

abstract sig Materia {}
one sig Matematica, Italiano, Inglese extends Materia {}

abstract sig Persona {}

sig Studente extends Persona {
	classe: one Classe,
	genitori: some Genitore
} { #genitori <= 2 }

sig Genitore extends Persona {}

sig Docente extends Persona {
	abilitazioni: some Materia
}

sig Classe {
	coordinatore: one Docente
}

sig Cattedra {
	docente: one Docente,
	materia: one Materia,
	presso: one Classe
}

sig Voto {
	alunno: one Studente,
	assegnatoDa: one Docente,
	disciplina: one Materia,
	valore: one Int
} {
	valore >= 1
	valore <= 10
}

fun cattedreDi[d: Docente]: set Cattedra { docente.d }

fact docenteAbilitato {
	all c: Cattedra | c.materia in c.docente.abilitazioni
}

fact unaCattedraPerMateria {
	no disj a, b: Cattedra | a.presso = b.presso and a.materia = b.materia
}

fact coordinatoreInsegna {
	all c: Classe | c in cattedreDi[c.coordinatore].presso
}

fact genitoriConFigli {
	all g: Genitore | some genitori.g
}

fact votiLegittimi {
	all v: Voto | let c = cattedreDi[v.assegnatoDa] {
		v.disciplina in c.materia
		v.alunno.classe in c.presso
	}
}

assert unSoloValutatore {
	all a, b: Voto | (a.alunno = b.alunno and a.disciplina = b.disciplina)
		implies a.assegnatoDa = b.assegnatoDa
}

assert votoDaAbilitato {
	all v: Voto | v.disciplina in v.assegnatoDa.abilitazioni
}

pred mondo {
	#Studente = 2
	#Voto = 2
}

run mondo for 4 but 5 Int
check unSoloValutatore for 4 but 5 Int
check votoDaAbilitato for 4 but 5 Int
