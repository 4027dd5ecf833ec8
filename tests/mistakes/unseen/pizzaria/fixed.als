module pizzaria

one sig Pizzaria {
	funcionarios: set Funcionario,
	pedidos: set Pedido
}

abstract sig Funcionario {}
sig Pizzaiolo extends Funcionario { prepara: set Pizza }
sig Motoboy extends Funcionario { entregas: set Pedido }

abstract sig Tamanho {}
one sig Pequena, Grande extends Tamanho {}

abstract sig Sabor {}
one sig Calabresa, Mussarela, Frango extends Sabor {}

sig Pizza {
	tamanho: one Tamanho,
	sabores: some Sabor
}

sig Cliente {}

abstract sig Pedido {
	cliente: one Cliente,
	pizzas: some Pizza
}
sig PedidoBalcao extends Pedido {}
sig PedidoDelivery extends Pedido {}

------------------ FATOS ------------------

fact tudoNaPizzaria {
	all f: Funcionario | f in Pizzaria.funcionarios
	all p: Pedido | p in Pizzaria.pedidos
}

fact quantidadeFuncionarios {
	#Pizzaiolo = 1
	#Motoboy = 2
}

fact saboresPorTamanho {
	all p: Pizza | ehPequena[p] => #p.sabores = 1
	all p: Pizza | #p.sabores <= 2
}

fact pizzaEmUmPedido {
	all p: Pizza | one p.~pizzas
	all p: Pizza | one p.~prepara
}

fact soDeliveryTemMotoboy {
	all p: PedidoBalcao | no getMotoboys[p]
	all p: PedidoDelivery | some getMotoboys[p]
}

fact entregasSeparadas {
	all m1, m2: Motoboy | m1 != m2 => no (m1.entregas & m2.entregas)
}

fact limiteDaMochila {
	all m: Motoboy | #getPizzas[m] <= 3
}

------------------ PREDICADOS E FUNCOES ------------------

pred ehPequena[p: Pizza] { p.tamanho = Pequena }

fun getMotoboys[p: Pedido]: set Motoboy { entregas.p }

fun getPizzas[m: Motoboy]: set Pizza { m.entregas.pizzas }

------------------ TESTES ------------------

assert deliveryTemUmMotoboy {
	all p: PedidoDelivery | #getMotoboys[p] = 1
}

pred show[] {
	some PedidoDelivery
	some PedidoBalcao
}

check deliveryTemUmMotoboy for 5
run show for 5
