module biblioteca

sig Titulo {}
sig Autor {}

sig Livro {
	titulo: one Titulo,
	autores: some Autor
}

abstract sig Leitor {}
sig Aluno extends Leitor {}
sig Professor extends Leitor {}

sig Biblioteca {
	acervo: set Livro,
	inscritos: set Leitor,
	suspensos: set Leitor,
	emprestimos: Livro -> Leitor
}

fact mesmoTituloMesmosAutores {
	all l1, l2: Livro | l1.titulo = l2.titulo => l1.autores = l2.autores
}

fun livrosDe[b: Biblioteca, l: Leitor]: set Livro {
	b.emprestimos.l
}

fun disponiveis[b: Biblioteca]: set Livro {
	b.acervo - b.emprestimos.Leitor
}

pred inv[b: Biblioteca] {
	b.emprestimos in b.acervo -> b.inscritos
	all l: Livro | lone l.(b.emprestimos)
	all a: Aluno | #livrosDe[b, a] <= 2
	all s: b.suspensos | no livrosDe[b, s]
}

pred inscrever[b, b2: Biblioteca, l: Leitor] {
	l not in b.inscritos
	b2.inscritos = b.inscritos + l
	b2.acervo = b.acervo
	b2.suspensos = b.suspensos
	b2.emprestimos = b.emprestimos
}

pred emprestar[b, b2: Biblioteca, x: Livro, l: Leitor] {
	x in disponiveis[b]
	l in b.inscritos - b.suspensos
	l in Aluno => #livrosDe[b, l] < 2
	b2.emprestimos = b.emprestimos + x -> l
	b2.acervo = b.acervo
	b2.inscritos = b.inscritos
	b2.suspensos = b.suspensos
}

pred devolver[b, b2: Biblioteca, x: Livro, l: Leitor] {
	x -> l in b.emprestimos
	b2.emprestimos = b.emprestimos - x -> l
	b2.acervo = b.acervo
	b2.inscritos = b.inscritos
}

assert inscreverOk {
	all b, b2: Biblioteca, l: Leitor | inv[b] and inscrever[b, b2, l] => inv[b2]
}

assert emprestarOk {
	all b, b2: Biblioteca, x: Livro, l: Leitor | inv[b] and emprestar[b, b2, x, l] => inv[b2]
}

assert devolverOk {
	all b, b2: Biblioteca, x: Livro, l: Leitor | inv[b] and devolver[b, b2, x, l] => inv[b2]
}

pred show {}

run show for 3
check inscreverOk for 3 but 2 Biblioteca
check emprestarOk for 3 but 2 Biblioteca
check devolverOk for 3 but 2 Biblioteca
