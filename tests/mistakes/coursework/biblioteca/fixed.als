module biblioteca

sig Titulo {}
sig Autor {}

sig Livro {
	titulo: one Titulo,
	autores: some Autor
}

sig Exemplar {
	livro: one Livro
}

abstract sig Leitor {}
sig Aluno extends Leitor {}
sig Professor extends Leitor {}

sig Biblioteca {
	acervo: set Exemplar,
	estante: set Exemplar,
	cadastrados: set Leitor,
	emprestimos: Leitor -> Exemplar
}

fact titulosUnicos {
	all l1, l2: Livro | l1 != l2 => l1.titulo != l2.titulo
}

fact todoAutorTemLivro {
	all a: Autor | some l: Livro | a in l.autores
}

fun emprestados[b: Biblioteca]: set Exemplar {
	Leitor.(b.emprestimos)
}

fun exemplaresDe[b: Biblioteca, l: Leitor]: set Exemplar {
	l.(b.emprestimos)
}

-- invariante do sistema
pred inv[b: Biblioteca] {
	b.acervo = b.estante + emprestados[b]
	no b.estante & emprestados[b]
	all e: Exemplar | lone b.emprestimos.e
	all l: Leitor | some exemplaresDe[b, l] => l in b.cadastrados
	all a: Aluno | #exemplaresDe[b, a] <= 2
}

pred cadastrar[b, b2: Biblioteca, l: Leitor] {
	l not in b.cadastrados
	b2.cadastrados = b.cadastrados + l
	b2.acervo = b.acervo
	b2.estante = b.estante
	b2.emprestimos = b.emprestimos
}

pred emprestar[b, b2: Biblioteca, l: Leitor, e: Exemplar] {
	l in b.cadastrados
	e in b.estante
	l in Aluno => #exemplaresDe[b, l] < 2
	b2.emprestimos = b.emprestimos + l->e
	b2.estante = b.estante - e
	b2.acervo = b.acervo
	b2.cadastrados = b.cadastrados
}

pred devolver[b, b2: Biblioteca, l: Leitor, e: Exemplar] {
	l in b.cadastrados
	e in exemplaresDe[b, l]
	b2.emprestimos = b.emprestimos - l->e
	b2.estante = b.estante + e
	b2.acervo = b.acervo
	b2.cadastrados = b.cadastrados
}

assert cadastrarOk {
	all b, b2: Biblioteca, l: Leitor | inv[b] and cadastrar[b, b2, l] => inv[b2]
}

assert emprestarOk {
	all b, b2: Biblioteca, l: Leitor, e: Exemplar |
		inv[b] and emprestar[b, b2, l, e] => inv[b2]
}

assert devolverOk {
	all b, b2: Biblioteca, l: Leitor, e: Exemplar |
		inv[b] and devolver[b, b2, l, e] => inv[b2]
}

pred show[] {}

run show for 3
check cadastrarOk for 4 but 2 Biblioteca
check emprestarOk for 4 but 2 Biblioteca
check devolverOk for 4 but 2 Biblioteca
