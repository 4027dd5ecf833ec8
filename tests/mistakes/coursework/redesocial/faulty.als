module redeSocial

abstract sig Visibilidade {}
one sig Publico, SoAmigos extends Visibilidade {}

sig Usuario {
	amigos: set Usuario,
	bloqueados: set Usuario
}

sig Grupo {
	admin: one Usuario,
	membros: some Usuario,
	subgrupos: set Grupo
}

sig Postagem {
	autor: one Usuario,
	visibilidade: one Visibilidade,
	curtidas: set Usuario
}

sig Comentario {
	escritor: one Usuario,
	post: one Postagem,
	respondeA: lone Comentario
}

fact amizade {
	all u, v: Usuario | u in v.amigos implies v in u.amigos
	all u: Usuario | u not in u.amigos
}

fact bloqueio {
	all u: Usuario | u not in u.bloqueados and no u.amigos & u.bloqueados
}

fact grupos {
	all g: Grupo | g.admin in g.membros
	all g: Grupo | g.subgrupos.membros in g.membros
	all g: Grupo | g not in g.*subgrupos
	all g: Grupo | lone subgrupos.g
}

fact comentarios {
	all c: Comentario | podeVer[c.escritor, c.post]
	all c: Comentario | some c.respondeA implies c.respondeA.post = c.post
	no c: Comentario | c in c.*respondeA
}

fact curtir {
	all p: Postagem, u: p.curtidas | podeVer[u, p]
}

pred podeVer[u: Usuario, p: Postagem] {
	u not in p.autor.bloqueados
	p.visibilidade = SoAmigos implies u in p.autor + p.autor.amigos
}

fun conversa[c: Comentario]: set Comentario {
	c.*respondeA
}

assert bloqueadoNaoComenta {
	all c: Comentario | c.escritor not in c.post.autor.bloqueados
}

assert conversaNoMesmoPost {
	all c: Comentario | conversa[c].post = c.post
}

pred show {}

pred cenario {
	#Usuario = 3
	#Grupo = 1
	#Comentario >= 2
}

run show for 3
run cenario for 4
check bloqueadoNaoComenta for 4
check conversaNoMesmoPost for 4
