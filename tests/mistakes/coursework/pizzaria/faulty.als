module pizzaria

one sig Pizzaria {
	funcionarios: set Funcionario,
	pedidos: set Pedido
}

abstract sig Funcionario {}
sig Pizzaiolo extends Funcionario {}
sig Motoboy extends Funcionario {}

sig Cliente {}

abstract sig Sabor {}
one sig Calabresa, Mussarela, Frango extends Sabor {}

abstract sig Pizza {
	sabores: some Sabor,
	feitaPor: one Pizzaiolo
}
sig Pequena extends Pizza {}
sig Grande extends Pizza {}

abstract sig Pedido {
	cliente: one Cliente,
	pizzas: some Pizza
}
sig Balcao extends Pedido {}
sig Entrega extends Pedido { motoboy: one Motoboy }

fact fatosPizzaria {
	all f: Funcionario | f in Pizzaria.funcionarios
	all p: Pedido | p in Pizzaria.pedidos
	#Pizzaiolo = 2
	#Motoboy = 1
}

fact fatosPizza {
	all p: Pequena | #p.sabores = 1
	all p: Grande | #p.sabores <= 2
	all p: Pizza | lone pizzas.p
}

fact fatosPedido {
	all z: Pizza, p: Pedido | temPizza[p, z]
	all p: Pedido | #p.pizzas <= 3
	all c: Cliente | some pedidosDoCliente[c]
	all m: Motoboy | #entregasDe[m] <= 2
}

pred temPizza[p: Pedido, z: Pizza] {
	z in p.pizzas
}

fun pedidosDoCliente[c: Cliente]: set Pedido {
	cliente.c
}

fun entregasDe[m: Motoboy]: set Entrega {
	motoboy.m
}

assert todaPizzaTemUmCliente {
	all z: Pizza | one (pizzas.z).cliente
}

assert noMaximoDuasEntregas {
	#Entrega <= 2
}

pred show[] {}

pred noiteDeSabado[] {
	#Cliente = 2
	some Entrega
}

run show for 4
run noiteDeSabado for 4
check todaPizzaTemUmCliente for 4
check noMaximoDuasEntregas for 4
