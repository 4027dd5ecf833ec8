module lanchonete

one sig Lanchonete {
	clientes: set Cliente,
	entregadores: set Entregador
}

sig Cliente {
	pedidos: set Pedido
}

sig Entregador {
	entregas: set Pedido
}

abstract sig Pedido {
	itens: some Item
}

sig PedidoLocal extends Pedido {}
sig PedidoDelivery extends Pedido {}

abstract sig Item {}

abstract sig Comida extends Item {}
sig Coxinha extends Comida {}
sig Pastel extends Comida {}

abstract sig Bebida extends Item {}
sig Suco extends Bebida {}
sig Refrigerante extends Bebida {}

---------------- FUNCOES ----------------

fun getComidas[p: Pedido]: set Item {
	p.itens & Comida
}

fun getBebidas[p: Pedido]: set Item {
	p.itens & Bebida
}

---------------- PREDICADOS ----------------

pred temDono[p: Pedido] {
	one p.~pedidos
}

pred dentroDoLimite[p: Pedido] {
	#getComidas[p] <= 2
	#getBebidas[p] <= 1
}

---------------- FATOS ----------------

fact Cadastro {
	all c: Cliente | c in Lanchonete.clientes
	all e: Entregador | e in Lanchonete.entregadores
}

fact Pedidos {
	all p: Pedido | temDono[p]
	all p: Pedido | dentroDoLimite[p]
	all c: Cliente | #c.pedidos <= 2
}

fact Itens {
	all i: Item | one i.~itens
}

fact Entregas {
	all p: PedidoDelivery | one p.~entregas
	all p: PedidoLocal | no p.~entregas
	all p: PedidoDelivery | #p.itens >= 2
}

---------------- TESTES ----------------

assert deliveryTemComida {
	all p: PedidoDelivery | some getComidas[p]
}

assert entregadorSoLevaDelivery {
	all e: Entregador | e.entregas in PedidoDelivery
}

pred show[] {}

run show for 5
check deliveryTemComida for 5
check entregadorSoLevaDelivery for 5
