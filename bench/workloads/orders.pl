% A join-heavy forward workload. orders.clp holds the same rules for CLIPS.
:- use_module(library(expert)).

line :: order(Order, Customer, Product, Quantity), customer(Customer, Region), product(Product, Supplier, Price),
	supplier(Supplier, Region) ==> { Amount is Quantity * Price }, local_sale(Order, Customer, Amount).
large :: local_sale(_, Customer, Amount), Amount > 2500, \+ blocked(Customer) ==> valued(Customer).
again :: order(First, Customer, Product, _), order(Second, Customer, Product, _), First < Second ==> loyal(Customer).
prize :: valued(Customer), loyal(Customer), customer(Customer, Region) ==> rewarded(Customer, Region).

% The facts are made by arithmetic, as they are for CLIPS: 100,000 of them for each unit of Size.
load(Size) :-
	Customers is 8000 * Size, Products is 1000 * Size, Orders is 90000 * Size,
	forall(between(1, 200, S), (Region is S mod 5, add_fact(supplier(S, Region)))),
	forall(between(1, Products, P), (S is P mod 200 + 1, Price is P mod 97 + 1, add_fact(product(P, S, Price)))),
	forall(between(1, Customers, C), (Region is C mod 5, add_fact(customer(C, Region)))),
	forall(between(1, 800, B), (C is B * 7, add_fact(blocked(C)))),
	forall(between(1, Orders, O), place(O, Customers, Products)).

place(O, Customers, Products) :-
	C is O * 7919 mod Customers + 1,
	P is (C * 31 + O * O mod 23) mod Products + 1,
	Quantity is O mod 50 + 1,
	add_fact(order(O, C, P, Quantity)).

orders(Size) :-
	timed(run, (load(Size), forward)),
	aggregate_all(count, rewarded(_, _), Count),
	format("measured rewarded ~w~n", [Count]),
	Customers is 8000 * Size, Products is 1000 * Size,
	timed(more, forall(between(1000001, 1005000, O), (place(O, Customers, Products), forward))).
